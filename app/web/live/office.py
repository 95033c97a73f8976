"""The office's pages are sent their version, and what changes by the second, such as fixes."""

from functools import cache
from typing import NamedTuple

from sqlalchemy import func, select

from app.accounts.callers import open_sessions
from app.campaigns.models import Campaign
from app.core.db.base import find
from app.core.db.database import Database
from app.core.errors import NotFound
from app.core.jobs.models import Job
from app.tracking.positions.latest import latest_fixes
from app.web.live import phones
from app.web.live.streams import Answer, Look, Streams
from app.web.live.versions import Version, clock_step, status_of
from app.web.live.views import LiveView

_PROGRESS = select(func.sum(Job.progress)).filter_by(status="running").scalar_subquery()
_STEP_S = 1  # Within this time a fix shows, a worker is missed, and a sign-out ends the stream.


class OfficePage(NamedTuple):
    session_secret: str
    campaign_id: int | None = None  # None for the home page
    is_board: bool = False


class Office:
    def __init__(self, database: Database, boards: LiveView[bytes], drivers: phones.Phones) -> None:
        self._database, self._boards, self._phones = database, boards, drivers
        self.streams = Streams(database, self._begin_round, (_PROGRESS, *phones.UNLOGGED), _STEP_S)

    def status(self, campaign_id: int, is_board: bool = False) -> Answer:
        version, progress, has_worker = status_of(self._database, campaign_id)
        answer = {"version": str(version), "progress": progress, "hasWorker": has_worker}
        return answer | self._for_board(campaign_id, version) if is_board else answer

    def _for_board(self, campaign_id: int, version: Version) -> Answer:
        """A board is told of a version once its data is ready, so all boards fetch the same."""
        ready = self._boards.current(campaign_id, version)[0]
        with self._database.reading() as session:
            campaign = find(session, Campaign, campaign_id)
            fixes = {} if campaign.ended_at else latest_fixes(session, campaign)
        unaware = self._phones.unaware(campaign_id)
        return {"version": str(ready), "fixes": fixes, "unaware": unaware}

    def _begin_round(self, last_change: int) -> Look[OfficePage]:
        status, is_open = cache(self.status), open_sessions(self._database)

        def look(page: OfficePage, _last: Answer) -> Answer:
            if not is_open(page.session_secret):
                raise NotFound("The browser is signed out.")
            if page.campaign_id is None:
                return {"version": str(Version(last_change, clock_step("live", None)))}
            return status(page.campaign_id, page.is_board)

        return look

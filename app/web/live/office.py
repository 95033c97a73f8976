"""A campaign's pages follow its version, and the progress of its searches."""

from functools import cache
from typing import NamedTuple

from sqlalchemy import func, select

from app.accounts.callers import caller_with_session
from app.accounts.models import BrowserSession
from app.core.db.database import Database
from app.core.errors import NotFound
from app.core.jobs.heartbeats import ALIVE
from app.core.jobs.models import Job
from app.web.live.streams import Answer, Look, Streams
from app.web.live.versions import status_of
from app.web.live.views import LiveView

_UNLOGGED = (
    select(func.sum(Job.progress)).filter_by(status="running").scalar_subquery(),
    ALIVE.exists(),
    # Ids are never used again, so no sign-out leaves both of these as they were.
    select(func.count(BrowserSession.id)).scalar_subquery(),
    select(func.max(BrowserSession.id)).scalar_subquery(),
)


class OfficePage(NamedTuple):
    session_secret: str
    campaign_id: int
    is_board: bool


class Office:
    def __init__(self, database: Database, boards: LiveView[bytes]) -> None:
        self._database, self._boards = database, boards
        self.streams = Streams(database, self._begin_round, *_UNLOGGED)

    def status(self, campaign_id: int, is_board: bool = False) -> Answer:
        """A board is told of a version once its data is ready, so all boards fetch the same."""
        version, progress, has_worker = status_of(self._database, campaign_id)
        if is_board:
            version = self._boards.current(campaign_id, version)[0]
        return {"version": str(version), "progress": progress, "hasWorker": has_worker}

    def _begin_round(self) -> Look[OfficePage]:
        status = cache(self.status)

        def look(page: OfficePage) -> tuple[Answer, object]:
            if not caller_with_session(self._database, page.session_secret):
                raise NotFound("The browser is signed out.")
            answer = status(page.campaign_id, page.is_board)
            return answer, answer

        return look

"""A worker logs the fields that become done, or open again, with no report to say so."""

import time
from datetime import timedelta

from sqlalchemy import bindparam, func, select

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.core.changes import LoggedChange
from app.core.db.base import find, utc_now
from app.core.db.database import Database
from app.planning.done_fields import DONE, REOPENED, log_done_fields, unlogged
from app.planning.models import HAS_PLAN
from app.planning.situation import load_situation
from app.worker.rounds import for_each_campaign

_LIVE_EVERY_S = 30
_LOOKS_BACK = timedelta(days=7)  # at its start, for what happened while no worker ran
_WITHOUT_EFFECT = (DONE, REOPENED, "job.queued", "list.changed", "roads.fetched")
_IS_PLANNED = Campaign.copied_at.is_(None) & HAS_PLAN
_LIVE = select(Campaign.id).where(_IS_PLANNED).filter_by(clock="live", ended_at=None)
_CHANGED = (
    select(Campaign.id, func.max(LoggedChange.id))
    .join(LoggedChange, LoggedChange.campaign_id == Campaign.id)
    .where(LoggedChange.id > bindparam("after"), LoggedChange.at > bindparam("since"))
    .where(LoggedChange.type.not_in(_WITHOUT_EFFECT), _IS_PLANNED)
    .group_by(Campaign.id)
)


class DoneFieldLogger:
    def __init__(self, database: Database) -> None:
        self._database, self._after, self._live_at = database, 0, 0.0

    def run_once(self) -> None:
        window = {"after": self._after, "since": utc_now() - _LOOKS_BACK}
        changed = {row[0]: row[1] for row in self._database.query(_CHANGED, window)}
        due = set(changed)
        if time.monotonic() >= self._live_at:
            self._live_at = time.monotonic() + _LIVE_EVERY_S
            due |= {key for (key,) in self._database.query(_LIVE, {})}
        for_each_campaign(due, self._look_at)
        self._after = max([self._after, *changed.values()])

    def _look_at(self, campaign_id: int) -> None:
        """Mostly nothing is new, and then no lock is taken."""
        with self._database.reading() as session:
            campaign = find(session, Campaign, campaign_id)
            if not unlogged(session, campaign, load_situation(session, campaign).timeline_so_far()):
                return
        with self._database.writing() as session:
            campaign = campaigns.lock(session, campaign_id)
            log_done_fields(session, campaign, load_situation(session, campaign).timeline_so_far())

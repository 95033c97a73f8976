"""A worker searches the trackers' positions for visits, and deletes those that are old."""

import time

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.core.authors import acting_as
from app.core.changes import Change, log_change, pending_changes
from app.core.db.base import find
from app.core.db.database import Database
from app.planning.situation import Situation, load_situation
from app.tracking.follow_up import follow_up_stays
from app.tracking.positions import retention, stays
from app.worker.rounds import for_each_campaign

_MACHINES_AT_ONCE = 5  # trackers wait for the campaign's lock meanwhile
_REST = 9  # times as long as a round took, so that it takes a tenth of the time at most


class PositionProcessor:
    def __init__(self, database: Database, days: float) -> None:
        self._database, self._days = database, days
        self._rests_until = 0.0

    def run_once(self) -> None:
        if (began := time.monotonic()) < self._rests_until:
            return
        with self._database.reading() as session:
            unread = stays.unread_machines(session)
            with_old = retention.campaign_with_old_positions(session, self._days)
        for_each_campaign([with_old] if with_old else [], self._delete_old)
        with acting_as("Trackers"):
            for_each_campaign(unread, lambda key: self._search(key, unread[key]))
        self._rests_until = time.monotonic() + min(30.0, _REST * (time.monotonic() - began))

    def _delete_old(self, campaign_id: int) -> None:
        with self._database.writing() as session:
            campaign = campaigns.lock(session, campaign_id)
            retention.delete_old_positions(session, campaign, self._days)

    def _search(self, campaign_id: int, machine_ids: list[int]) -> None:
        """A new stay is stored with its notices and its job, so that no crash can part them."""
        before, cause = None, Change(type="positions.read", data={})
        for first in range(0, len(machine_ids), _MACHINES_AT_ONCE):
            before = before or self._situation(campaign_id)
            some = machine_ids[first : first + _MACHINES_AT_ONCE]
            with self._database.writing() as session:
                campaign = campaigns.lock(session, campaign_id)
                stays.update_stays(session, campaign, some)
                has_found_one = bool(pending_changes(session))
                if has_found_one or some[-1] == machine_ids[-1]:
                    if campaign.clock == "manual":  # pages follow a live clock by themselves
                        log_change(session, campaign_id, cause["type"])
                    follow_up_stays(session, campaign, before, cause)
                    before = None

    def _situation(self, campaign_id: int) -> Situation:
        with self._database.reading() as session:
            return load_situation(session, find(session, Campaign, campaign_id))

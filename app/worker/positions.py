"""A worker searches the trackers' positions for visits, and deletes those that are old."""

import time
from contextlib import suppress

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.core.authors import acting_as
from app.core.changes import Change, log_change
from app.core.db.base import find
from app.core.db.database import Database
from app.core.errors import NotFound
from app.planning.situation import load_situation
from app.tracking.follow_up import follow_up_stays
from app.tracking.positions import retention, stays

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
        if with_old:
            with suppress(NotFound), self._database.writing() as session:
                campaign = campaigns.lock(session, with_old)
                retention.delete_old_positions(session, campaign, self._days)
        for campaign_id, machine_ids in unread.items():
            with suppress(NotFound), acting_as("Trackers"):
                self._search(campaign_id, machine_ids)
        self._rests_until = time.monotonic() + min(30.0, _REST * (time.monotonic() - began))

    def _search(self, campaign_id: int, machine_ids: list[int]) -> None:
        with self._database.reading() as session:
            before = load_situation(session, find(session, Campaign, campaign_id))
        for first in range(0, len(machine_ids), _MACHINES_AT_ONCE):
            with self._database.writing() as session:
                some = machine_ids[first : first + _MACHINES_AT_ONCE]
                stays.update_stays(session, campaigns.lock(session, campaign_id), some)
        with self._database.writing() as session:
            campaign = campaigns.lock(session, campaign_id)
            cause = Change(type="positions.read", data={})
            if campaign.clock == "manual":  # pages follow a live clock by themselves
                log_change(session, campaign_id, cause["type"])
            follow_up_stays(session, campaign, before, cause)

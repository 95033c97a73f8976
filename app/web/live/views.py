"""What boards and phones show is made once for each version of a campaign, and cached."""

from collections.abc import Callable
from typing import Generic, TypeVar

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core import units
from app.core.cache import cached
from app.core.db.base import find
from app.core.db.database import Database
from app.core.unit_choice import chosen_units
from app.planning.history import history_version
from app.planning.situation import Situation, load_neighbours
from app.web.live.versions import Version, clock_step, version_of

Value = TypeVar("Value")


def shown_situation(session: Session, campaign: Campaign) -> Situation:
    """Return the situation that all pages share. It may lag a live clock by a step."""

    def load(_: object) -> Situation:
        situation = neighbours.situation_as_shown(campaign)
        _ = situation.timeline  # under the lock, or every waiting reader would compute it
        return situation

    clock = campaign.manual_now, campaign.ended_at, clock_step(campaign.clock, campaign.ended_at)
    neighbours = load_neighbours(session)
    links = campaign.after_id, neighbours.order.last_change(campaign.id)
    version = history_version(session, campaign), clock, campaign.earlier_hours, links
    return cached(session, ("situation", campaign.id), version, load)


class StillBeingMade(Exception):
    """Another thread is making the value, and the caller does not wait."""


class LiveView(Generic[Value]):
    def __init__(self, database: Database, make: Callable[[Session, Campaign], Value]) -> None:
        self._database, self._make = database, make

    def current(
        self, campaign_id: int, version: Version, waits: bool = True
    ) -> tuple[Version, Value]:
        """Return a value that is at least as new as `version`, and its own version."""
        entry = self._database.cache.entry((self, campaign_id))
        if (item := entry.item) and item[0] >= version:
            return item
        if not entry.lock.acquire(blocking=waits):
            raise StillBeingMade
        try:
            if entry.item is None or entry.item[0] < version:
                with self._database.reading() as session, units.using(chosen_units(session)):
                    campaign = find(session, Campaign, campaign_id)
                    entry.item = version_of(session, campaign_id), self._make(session, campaign)
            return entry.item
        finally:
            entry.lock.release()

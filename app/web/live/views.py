"""What boards and phones show is made once for each version of a campaign, and cached."""

import logging
import threading
import time
from collections.abc import Callable
from typing import Generic, TypeVar

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.cache import Entry, cached
from app.core.db.base import find
from app.core.db.database import Database
from app.planning.history import marks_of
from app.planning.situation import Situation, load_neighbours
from app.web.live.versions import Version, clock_step, version_of

log = logging.getLogger(__name__)
Value = TypeVar("Value")

_MOST_LAG_S = 2.0
_REST_S = 0.4  # between two renewals, or a stream of small changes would take all the time there is


class CacheMiss(Exception):
    """Nothing recent is kept of the campaign."""


def shown_situation(session: Session, campaign: Campaign) -> Situation:
    """It stays the same object until the timeline changes, and may lag a live clock by a step."""

    def load(_: object) -> Situation:
        situation = neighbours.situation_as_shown(campaign)
        _ = situation.timeline  # under the lock, or every waiting reader would compute it
        return situation

    clock = campaign.manual_now, campaign.ended_at, clock_step(campaign.clock, campaign.ended_at)
    neighbours = load_neighbours(session)
    links = campaign.after_id, neighbours.order.last_change(campaign.id)
    version = marks_of(session, campaign), clock, campaign.earlier_hours, links
    return cached(session, ("situation", campaign.id), version, load)


class LiveView(Generic[Value]):
    def __init__(self, database: Database, make: Callable[[Session, Campaign], Value]) -> None:
        self._database, self._make = database, make

    def current(self, campaign_id: int, version: Version) -> tuple[Version, Value]:
        """Return a value that is at least as new as `version`."""
        entry = self._database.cache.entry((self, campaign_id))
        if (item := entry.item) is None or item[0] < version:
            with entry.lock:
                return self._renewed(entry, campaign_id, version)
        entry.current_at = time.monotonic()
        return item

    def recent(self, campaign_id: int, version: Version) -> tuple[Version, Value]:
        """This waits only on a cache miss."""
        try:
            return self.cached(campaign_id, version)
        except CacheMiss:
            return self.current(campaign_id, version)

    def cached(self, campaign_id: int, version: Version) -> tuple[Version, Value]:
        """Return what is kept, if it was current a moment ago, and renew it in the background."""
        entry, now = self._database.cache.entry((self, campaign_id)), time.monotonic()
        if (item := entry.item) and item[0] >= version:
            entry.current_at = now
        elif item is None or now - entry.current_at > _MOST_LAG_S:
            raise CacheMiss
        elif now - entry.made_at > _REST_S and entry.lock.acquire(blocking=False):
            arguments = (entry, campaign_id, version)
            threading.Thread(target=self._renew_and_release, args=arguments, daemon=True).start()
        return item

    def _renew_and_release(self, entry: Entry, campaign_id: int, version: Version) -> None:
        try:
            self._renewed(entry, campaign_id, version)
        except Exception:
            # Soon a request renews it itself, and answers for the fault.
            log.debug("Campaign %d could not be shown anew", campaign_id, exc_info=True)
        finally:
            entry.lock.release()

    def _renewed(self, entry: Entry, campaign_id: int, version: Version) -> tuple[Version, Value]:
        if entry.item is None or entry.item[0] < version:
            with self._database.reading() as session:
                campaign = find(session, Campaign, campaign_id)
                entry.item = version_of(session, campaign_id), self._make(session, campaign)
            entry.current_at = entry.made_at = time.monotonic()
        return entry.item

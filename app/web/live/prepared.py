"""Keeps each campaign's timeline, and what is made of it, until the campaign changes."""

import logging
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from cachetools import LRUCache
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.db.base import find
from app.core.db.database import Database
from app.planning.models import Event, Plan
from app.planning.situation import Situation, load_situation
from app.web.live.versions import Version, version_of

log = logging.getLogger(__name__)
Value = TypeVar("Value")

_MOST_LAG_S = 2.0
_REST_S = 0.4  # between two renewals, or a stream of small changes would take all the time there is
_CAMPAIGNS_KEPT = 32


class CacheMiss(Exception):
    """Nothing recent is kept of the campaign."""


@dataclass
class _Slot(Generic[Value]):
    lock: threading.Lock = field(default_factory=threading.Lock)
    kept: Value | None = None
    current_at: float = 0.0  # when it was last known to be current
    made_at: float = 0.0


class _Slots(Generic[Value]):
    def __init__(self) -> None:
        self._slots: LRUCache[int, _Slot[Value]] = LRUCache(_CAMPAIGNS_KEPT)
        self._lock = threading.Lock()

    def of(self, campaign_id: int) -> _Slot[Value]:
        with self._lock:
            return self._slots.setdefault(campaign_id, _Slot())


class Situations:
    """For showing only: what it returns can be one step of the stamp behind a live clock."""

    def __init__(self) -> None:
        self._slots: _Slots[tuple[object, Situation]] = _Slots()

    def of(self, session: Session, campaign: Campaign) -> Situation:
        """The same object until the timeline changes. Jobs and acknowledgements do not touch it."""
        newest = (
            select(func.max(table.id)).where(table.campaign_id == campaign.id).scalar_subquery()
            for table in (Event, Plan)
        )
        clock = (campaign.manual_now, campaign.ended_at, version_of(campaign).step)
        key, slot = (*session.execute(select(*newest)).one(), *clock), self._slots.of(campaign.id)
        with slot.lock:
            if slot.kept is None or slot.kept[0] != key:
                situation = load_situation(session, campaign)
                _ = situation.timeline  # under the lock, or every waiting reader would compute it
                slot.kept = key, situation
            return slot.kept[1]


class Prepared(Generic[Value]):
    """Keeps what `make` makes of each campaign until the campaign's stamp changes."""

    def __init__(self, database: Database, make: Callable[[Session, Campaign], Value]) -> None:
        self._database, self._make = database, make
        self._slots: _Slots[tuple[Version, Value]] = _Slots()

    def current(self, campaign_id: int, stamp: Version) -> tuple[Version, Value]:
        """At least as new as `stamp`."""
        slot = self._slots.of(campaign_id)
        if (kept := slot.kept) is None or kept[0] < stamp:
            with slot.lock:
                return self._renewed(slot, campaign_id, stamp)
        slot.current_at = time.monotonic()
        return kept

    def recent(self, campaign_id: int, stamp: Version) -> tuple[Version, Value]:
        """Waits only if nothing is at hand."""
        try:
            return self.at_hand(campaign_id, stamp)
        except CacheMiss:
            return self.current(campaign_id, stamp)

    def at_hand(self, campaign_id: int, stamp: Version) -> tuple[Version, Value]:
        """Never waits: what is kept, if it was current a moment ago. It is renewed meanwhile."""
        slot, now = self._slots.of(campaign_id), time.monotonic()
        if (kept := slot.kept) and kept[0] >= stamp:
            slot.current_at = now
        elif kept is None or now - slot.current_at > _MOST_LAG_S:
            raise CacheMiss
        elif now - slot.made_at > _REST_S and slot.lock.acquire(blocking=False):
            arguments = (slot, campaign_id, stamp)
            threading.Thread(target=self._renew_and_release, args=arguments, daemon=True).start()
        return kept

    def _renew_and_release(
        self, slot: _Slot[tuple[Version, Value]], campaign_id: int, stamp: Version
    ) -> None:
        try:
            self._renewed(slot, campaign_id, stamp)
        except Exception:
            # Soon a request renews it itself, and answers for the fault.
            log.debug("Campaign %d could not be prepared", campaign_id, exc_info=True)
        finally:
            slot.lock.release()

    def _renewed(
        self, slot: _Slot[tuple[Version, Value]], campaign_id: int, stamp: Version
    ) -> tuple[Version, Value]:
        if slot.kept is None or slot.kept[0] < stamp:
            with self._database.reading() as session:
                campaign = find(session, Campaign, campaign_id)
                slot.kept = version_of(campaign), self._make(session, campaign)
            slot.current_at = slot.made_at = time.monotonic()
        return slot.kept

"""What is worked out from a campaign once, for all the boards and phones that ask."""

import logging
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeVar

from cachetools import LRUCache
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.db.base import find, utc_now
from app.db.database import Database
from app.planning import history
from app.planning.history import Situation

log = logging.getLogger(__name__)
Value = TypeVar("Value")

LIVE_STEP_S = 15
_MOST_LAG_S = 1.0
_CAMPAIGNS_KEPT = 32


class Stamp(NamedTuple):
    """Grows with every change to a campaign, and as a live clock moves on."""

    revision: int
    step: int

    @classmethod
    def now(cls, revision: int, clock_moves: bool) -> "Stamp":
        return cls(revision, int(utc_now().timestamp() / LIVE_STEP_S) if clock_moves else 0)

    def __str__(self) -> str:
        return f"{self.revision}.{self.step}"


def stamp_of(campaign: Campaign) -> Stamp:
    return Stamp.now(campaign.revision, campaign.clock == "live" and campaign.ended_at is None)


@dataclass
class _Slot(Generic[Value]):
    lock: threading.Lock = field(default_factory=threading.Lock)
    kept: tuple[Stamp, Value] | None = None
    current_at: float = 0.0  # when it was last known to be current


class _Slots(Generic[Value]):
    def __init__(self) -> None:
        self._slots: LRUCache[int, _Slot[Value]] = LRUCache(_CAMPAIGNS_KEPT)
        self._lock = threading.Lock()

    def of(self, campaign_id: int) -> _Slot[Value]:
        with self._lock:
            return self._slots.setdefault(campaign_id, _Slot())


class Situations:
    """For showing only: what it returns can be `LIVE_STEP_S` behind a live clock."""

    def __init__(self) -> None:
        self._slots: _Slots[Situation] = _Slots()

    def of(self, session: Session, campaign: Campaign) -> Situation:
        stamp, slot = stamp_of(campaign), self._slots.of(campaign.id)
        with slot.lock:
            if slot.kept is None or slot.kept[0] != stamp:
                situation = history.load(session, campaign)
                if situation.history.plans:
                    _ = situation.view  # under the lock, or every waiting reader would compute it
                slot.kept = stamp, situation
            return slot.kept[1]


class Prepared(Generic[Value]):
    """Keeps what `make` makes of each campaign until the campaign's stamp changes."""

    def __init__(self, database: Database, make: Callable[[Session, Campaign], Value]) -> None:
        self._database, self._make = database, make
        self._slots: _Slots[Value] = _Slots()

    def current(self, campaign_id: int, stamp: Stamp) -> tuple[Stamp, Value]:
        """At least as new as `stamp`."""
        slot = self._slots.of(campaign_id)
        if (kept := slot.kept) is None or kept[0] < stamp:
            with slot.lock:
                return self._renewed(slot, campaign_id, stamp)
        slot.current_at = time.monotonic()
        return kept

    def recent(self, campaign_id: int, stamp: Stamp) -> tuple[Stamp, Value]:
        """Without waiting, if what is kept was current a moment ago. It is renewed meanwhile."""
        slot = self._slots.of(campaign_id)
        kept = slot.kept
        if kept is None or kept[0] >= stamp or time.monotonic() - slot.current_at > _MOST_LAG_S:
            return self.current(campaign_id, stamp)
        if slot.lock.acquire(blocking=False):
            arguments = (slot, campaign_id, stamp)
            threading.Thread(target=self._renew_and_release, args=arguments, daemon=True).start()
        return kept

    def _renew_and_release(self, slot: _Slot[Value], campaign_id: int, stamp: Stamp) -> None:
        try:
            self._renewed(slot, campaign_id, stamp)
        except Exception:
            # Within a second a request renews it itself, and answers for the fault.
            log.debug("Campaign %d could not be prepared", campaign_id, exc_info=True)
        finally:
            slot.lock.release()

    def _renewed(self, slot: _Slot[Value], campaign_id: int, stamp: Stamp) -> tuple[Stamp, Value]:
        if slot.kept is None or slot.kept[0] < stamp:
            with self._database.reading() as session:
                campaign = find(session, Campaign, campaign_id)
                slot.kept = stamp_of(campaign), self._make(session, campaign)
            slot.current_at = time.monotonic()
        return slot.kept

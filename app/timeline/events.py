"""Each type of event is declared here, once. The REST body and the stored rows follow from this."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, Literal, get_args

from app.timeline.calendar import Instant


@dataclass(frozen=True, kw_only=True)
class _Event:
    type: ClassVar[str]  # the name of its class, in lower case
    id: str
    at: Instant

    def __init_subclass__(cls) -> None:
        cls.type = cls.__name__.lower()


@dataclass(frozen=True, kw_only=True)
class _Report(_Event):
    """A machine reports on a field, or on one part of a big one."""

    machine_id: int
    field_id: int | None = None
    part: int | None = None
    parts: int | None = None  # as the sender took the field to be divided
    # Its field was fixed as it was stored. Reports that release 0.1.0 stored are not settled,
    # and keep the meaning that they had there.
    settled: bool = False
    field_is_inferred: bool = False  # the sender named none, so it is where the machine was


@dataclass(frozen=True, kw_only=True)
class Progress(_Report):
    done_share: float | None = None  # of the whole task
    own_share: float | None = None  # of what was left for this machine


@dataclass(frozen=True, kw_only=True)
class Finished(_Report):
    done_share: ClassVar[float] = 1.0
    own_share: ClassVar[None] = None
    earlier: bool | None = None  # it only confirms that the field was done at some time
    area_ha: float | None = None  # these two are as measured, for the invoice
    yield_t: float | None = None


@dataclass(frozen=True, kw_only=True)
class Started(_Report):
    own_share: ClassVar[None] = None
    done_share: float | None = None


@dataclass(frozen=True, kw_only=True)
class Breakdown(_Report):
    done_share: float | None = None
    own_share: float | None = None
    expected_back: Instant | None = None
    note: str | None = None


@dataclass(frozen=True, kw_only=True)
class Repaired(_Event):
    machine_id: int


@dataclass(frozen=True, kw_only=True)
class Wet(_Event):
    field_ids: Sequence[int]
    until: Instant
    starts_at: Instant | None = None


@dataclass(frozen=True, kw_only=True)
class Paused(_Event):
    until: Instant | None = None
    starts_at: Instant | None = None


@dataclass(frozen=True, kw_only=True)
class Service(_Event):
    machine_id: int
    until: Instant
    starts_at: Instant | None = None


@dataclass(frozen=True, kw_only=True)
class Resumed(_Event):
    machine_id: int | None = None  # it ends this machine's service, or else the pause


@dataclass(frozen=True, kw_only=True)
class Void(_Event):
    target_id: str


Report = Progress | Finished | Started | Breakdown
# Events of one instant are taken in this order, never in the order of their arrival.
Event = Report | Repaired | Wet | Paused | Service | Resumed | Void
EVENT_TYPES: dict[str, type[Event]] = {kind.type: kind for kind in get_args(Event)}

if TYPE_CHECKING:
    EventType = str
else:
    EventType = Literal[tuple(EVENT_TYPES)]


def is_confirmation(event: Event) -> bool:
    """Tell whether it only confirms that a field was done earlier, which moves no machine."""
    return isinstance(event, Finished) and bool(event.earlier)

"""What a timeline is made from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from app.timeline.calendar import Calendar, Instant
from app.timeline.grid import Grid, Spot

EventType = Literal[
    "breakdown",
    "repaired",
    "started",
    "progress",
    "finished",
    "paused",
    "resumed",
    "wet",
    "service",
    "void",
]
Tracking = Literal["assumed", "reported"]
Routes = Mapping[int, Sequence[int]]  # machine id -> field ids, in order
# The parts of a big field are planned like fields. The first has the field's own id, and each
# further one this much more than the last.
PART_STRIDE = 10**10


@dataclass(frozen=True, slots=True)
class FieldFacts:
    id: int
    name: str
    lat: float
    lon: float
    area_ha: float
    district: str | None = None
    customer: str | None = None
    ready_at: Instant | None = None
    due_at: Instant | None = None
    pinned_to: int | None = None  # a machine's id, like those in `barred`
    is_next: bool = False  # for the machine that it is pinned to
    barred: tuple[int, ...] = ()
    parts: int = 1

    @property
    def spot(self) -> Spot:
        return Spot(self.lat, self.lon, self.id)

    @property
    def field_id(self) -> int:
        return self.id % PART_STRIDE

    @property
    def part(self) -> int:
        return self.id // PART_STRIDE + 1

    @property
    def label(self) -> str:
        """For a part, since its `name` is that of the whole field."""
        return f"{self.name}, part {self.part} of {self.parts}" if self.parts > 1 else self.name

    def divided(self) -> list["FieldFacts"]:
        if self.parts == 1:
            return [self]
        ids = (self.id + index * PART_STRIDE for index in range(self.parts))
        return [replace(self, id=one, area_ha=self.area_ha / self.parts) for one in ids]


@dataclass(frozen=True, slots=True)
class DepotFacts:
    id: int
    name: str
    lat: float
    lon: float

    @property
    def spot(self) -> Spot:
        return Spot(self.lat, self.lon)


@dataclass(frozen=True, slots=True)
class MachineFacts:
    id: int
    name: str
    depot: DepotFacts
    rate_ha_h: float
    speed_kmh: float
    fuel_l_ha: float
    fuel_l_km: float
    district: str | None = None


@dataclass(frozen=True)
class Snapshot:
    """A campaign's fields and machines as they were when a plan was made."""

    fields: tuple[FieldFacts, ...]
    machines: tuple[MachineFacts, ...]
    setup_h: float
    grid: Grid
    road_table: str | None = None  # the key under which the grid's roads are stored


@dataclass(frozen=True)
class PlanFacts:
    """Orders that hold from `at` on. A machine with no entry in `routes` got no orders."""

    at: Instant
    snapshot: Snapshot
    routes: Routes = field(default_factory=dict)
    # Machine id -> the field that it is to leave unfinished. All others finish the one they are in.
    leaves: Mapping[int, int] = field(default_factory=dict)
    # The events of the same instant that came before the plan. On a manual clock there are many.
    follows: frozenset[str] = frozenset()


@dataclass(frozen=True, slots=True)
class EventFacts:
    id: str
    type: EventType
    at: Instant
    machine_id: int | None = None
    field_id: int | None = None
    done_share: float | None = None
    expected_back: Instant | None = None
    note: str | None = None
    target_id: str | None = None
    part: int | None = None
    field_ids: Sequence[int] | None = None
    starts_at: Instant | None = None
    until: Instant | None = None
    parts: int | None = None  # as the sender took the field to be divided


@dataclass(frozen=True)
class History:
    """Plans in the order of their versions, and events in any order."""

    plans: Sequence[PlanFacts]
    events: Sequence[EventFacts]
    calendar: Calendar
    tracking: Tracking = "assumed"
    ended_at: Instant | None = None
    # A rehearsal of a campaign with reported tracking assumes work from the time of the copy on.
    assumed_from: Instant | None = None

    def assumes_work_at(self, instant: Instant) -> bool:
        since = self.assumed_from
        return self.tracking == "assumed" or (since is not None and since <= instant)

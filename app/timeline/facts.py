"""A snapshot holds a campaign's tasks and machines as plain facts, as they were at one time."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from app.timeline.calendar import Instant, OwnHours, Span
from app.timeline.grid import Grid, Spot

NO_AREA_HA = 1e-9  # Anything less is left over from rounding.


class FieldFacts(NamedTuple):
    id: int
    name: str
    lat: float
    lon: float
    area_ha: float
    district: str | None = None
    crop: str | None = None

    @property
    def spot(self) -> Spot:
        return Spot(self.lat, self.lon)


@dataclass(frozen=True, slots=True)
class TaskFacts:
    """A task is one field in one campaign, or one of the equal parts of a big field."""

    id: int
    field_id: int
    name: str  # of the whole field
    lat: float
    lon: float
    area_ha: float
    part: int = 1
    parts: int = 1
    district: str | None = None
    customer: str | None = None
    crop: str | None = None
    ready_at: Instant | None = None
    due_at: Instant | None = None
    pinned_to: int | None = None  # a machine's id, like those in `barred`
    is_next: bool = False  # for the machine that it is pinned to
    barred: tuple[int, ...] = ()
    promised: Span | None = None  # the day on which work is to begin

    @property
    def earliest_at(self) -> Instant:
        """No work is planned before the field is ready, nor before the day that was promised."""
        return max(self.ready_at or 0.0, self.promised[0] if self.promised else 0.0)

    @property
    def spot(self) -> Spot:
        return Spot(self.lat, self.lon, self.id)

    @property
    def label(self) -> str:
        return f"{self.name}, part {self.part} of {self.parts}" if self.parts > 1 else self.name

    @property
    def field(self) -> FieldFacts:
        area_ha = self.area_ha * self.parts
        place = self.lat, self.lon
        return FieldFacts(self.field_id, self.name, *place, area_ha, self.district, self.crop)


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
    hours: OwnHours | None = None
    duty_share: float = 1.0  # of the campaign's hours; with 0, its own never meet them
    earlier_slowness: float | None = None  # as an earlier campaign learnt it


@dataclass(frozen=True)
class Snapshot:
    tasks: Mapping[int, TaskFacts]
    machines: Mapping[int, MachineFacts]
    setup_h: float
    grid: Grid
    road_table: str | None = None  # the key under which the grid's roads are stored
    crop_change_h: float = 0.0
    crop_rates: Mapping[str, float] = field(default_factory=dict)  # factors, by case-folded crop
    keeps_customers_together: bool = False
    learn_rates: bool = False

    @cached_property
    def field_ids(self) -> frozenset[int]:
        return frozenset(task.field_id for task in self.tasks.values())

    @property
    def fields(self) -> list[FieldFacts]:
        return sorted(task.field for task in self.tasks.values() if task.part == 1)

    @property
    def fleet(self) -> list[MachineFacts]:
        return [self.machines[machine_id] for machine_id in sorted(self.machines)]

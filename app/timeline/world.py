"""The state that changes while a campaign's history is replayed."""

import dataclasses
import math
from dataclasses import dataclass

from app.timeline.calendar import Calendar, Instant
from app.timeline.facts import PART_STRIDE, FieldFacts, MachineFacts, Snapshot
from app.timeline.grid import Spot, part_way

NO_AREA_HA = 1e-9


@dataclass(slots=True)
class Leg:
    origin: Spot
    goal: Spot
    start: Instant
    end: Instant
    km: float
    fuel_l_km: float


@dataclass(slots=True)
class Breakdown:
    start: Instant
    end: Instant | None = None
    expected_back: Instant | None = None
    note: str | None = None


@dataclass(slots=True, eq=False)
class Visit:
    """One machine's stay in one field."""

    machine: "MachineState"
    field: "FieldState"
    start: Instant
    end: Instant  # while the machine is still there: when it is expected to be done
    counted_to: Instant  # `area_ha` covers the work up to here; at first, the end of the set-up
    fuel_l_ha: float
    area_ha: float = 0.0
    reported_ha: float = 0.0  # the part of `area_ha` that a report stands behind
    witnessed: bool = False  # a report placed the machine here
    assumed_complete: bool = False
    skipped: tuple["FieldState", ...] = ()  # passed over on the way here

    @property
    def only_assumed(self) -> bool:
        return not self.witnessed and self.reported_ha == 0


@dataclass(slots=True, eq=False)
class FieldState:
    """A field or a part of one, and the work in it."""

    facts: FieldFacts
    in_campaign: bool = False
    visits: list[Visit] = dataclasses.field(default_factory=list)
    left_ha: float = 0.0
    wet_until: Instant = 0.0

    @property
    def ready_at(self) -> Instant:
        return max(self.facts.ready_at or 0.0, self.wet_until)

    @property
    def needs_work(self) -> bool:
        return self.in_campaign and self.left_ha > NO_AREA_HA

    @property
    def occupant(self) -> "MachineState | None":
        if self.visits and self.visits[-1].machine.visit is self.visits[-1]:
            return self.visits[-1].machine
        return None


@dataclass(slots=True, eq=False)
class MachineState:
    """At most one of `visit`, `leg` and `breakdown` is set; with none it stands by."""

    facts: MachineFacts
    calendar: Calendar  # the campaign's, less the machine's services
    in_campaign: bool = False
    queue: list[FieldState] = dataclasses.field(
        default_factory=list
    )  # without the field that it is in
    sent_home: bool = False
    visit: Visit | None = None
    leg: Leg | None = None
    breakdown: Breakdown | None = None
    visits: list[Visit] = dataclasses.field(default_factory=list)
    legs: list[Leg] = dataclasses.field(default_factory=list)
    breakdowns: list[Breakdown] = dataclasses.field(default_factory=list)

    @property
    def spot(self) -> Spot:
        """Where it is or, on the road, where it is heading."""
        return self.legs[-1].goal if self.legs else self.facts.depot.spot

    @property
    def repaired_at(self) -> Instant:
        return max((b.end for b in self.breakdowns[-2:] if b.end is not None), default=-math.inf)

    def holds(self, field: FieldState) -> bool:
        return field.occupant is self or field in self.queue


@dataclass
class World:
    calendar: Calendar
    snapshot: Snapshot
    fields: dict[int, FieldState]
    machines: dict[int, MachineState]
    assumes_work: bool
    clock: Instant = -math.inf
    unfinished: set[FieldState] = dataclasses.field(default_factory=set)
    holds_edits_back: bool = False  # some field is not as the snapshot has it, since work had begun

    def parts_of(self, field_id: int) -> list[FieldState]:
        """As the field is divided at present. Mostly it is its only part."""
        count = self.fields[field_id].facts.parts if field_id in self.fields else 0
        return [self.fields[field_id + index * PART_STRIDE] for index in range(count)]

    def recount(self, field: FieldState) -> None:
        """To be called whenever the work done in a field has changed."""
        field.left_ha = max(0.0, field.facts.area_ha - sum(visit.area_ha for visit in field.visits))
        (self.unfinished.add if field.needs_work else self.unfinished.discard)(field)
        if machine := field.occupant:
            visit = field.visits[-1]
            visit.end = machine.calendar.after(
                visit.counted_to, field.left_ha / machine.facts.rate_ha_h
            )

    def count_work(self, field: FieldState) -> None:
        """Credit the machine in a field with the work that it is assumed to have done by now."""
        machine = field.occupant
        if machine is None or not self.assumes_work:
            return
        visit = field.visits[-1]
        hours = machine.calendar.hours_between(visit.counted_to, self.clock)
        visit.area_ha += min(field.left_ha, hours * machine.facts.rate_ha_h)
        visit.counted_to = max(visit.counted_to, self.clock)
        self.recount(field)

    def enter(self, machine: MachineState, field: FieldState, start: Instant) -> Visit:
        set_up = machine.calendar.after(start, self.snapshot.setup_h)
        machine.visit = Visit(machine, field, start, set_up, set_up, machine.facts.fuel_l_ha)
        machine.visits.append(machine.visit)
        field.visits.append(machine.visit)
        self.recount(field)
        return machine.visit

    def leave(self, machine: MachineState) -> None:
        """End the machine's visit now. What is left of the field stays first on its list."""
        if visit := machine.visit:
            self.count_work(visit.field)
            visit.end, machine.visit = self.clock, None
            if visit.field.needs_work and visit.field not in machine.queue:
                machine.queue.insert(0, visit.field)

    def halt(self, machine: MachineState) -> None:
        """Stop the machine where it is, in a field or on the road."""
        self.leave(machine)
        if machine.leg:
            machine.legs[-1], machine.leg = self.driven_part(machine, machine.leg), None

    def drive_hours(self, machine: MachineState, goal: Spot) -> float:
        return self.snapshot.grid.km(machine.spot, goal) / machine.facts.speed_kmh

    def add_leg(self, machine: MachineState, goal: Spot, start: Instant, end: Instant) -> Leg:
        km = self.snapshot.grid.km(machine.spot, goal)
        machine.legs.append(Leg(machine.spot, goal, start, end, km, machine.facts.fuel_l_km))
        return machine.legs[-1]

    def driven_part(self, machine: MachineState, leg: Leg) -> Leg:
        """The part of a leg under way that lies behind the machine."""
        hours = machine.calendar.hours_between(leg.start, leg.end)
        share = machine.calendar.hours_between(leg.start, self.clock) / hours if hours else 1.0
        here = part_way(leg.origin, leg.goal, share)
        if self.snapshot.grid.roads:
            back = (leg.origin.lat, leg.origin.lon, share * leg.km)
            here = here._replace(exits=(back, (leg.goal.lat, leg.goal.lon, (1 - share) * leg.km)))
        return Leg(leg.origin, here, leg.start, self.clock, share * leg.km, leg.fuel_l_km)

"""The state that changes while a campaign's history is replayed."""

import math
from dataclasses import dataclass, field

from app.timeline.calendar import Calendar, Instant
from app.timeline.facts import PART_STRIDE, FieldFacts, MachineFacts, Roster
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

    crew: "Crew"
    plot: "Plot"
    start: Instant
    end: Instant  # while the machine is still there: when it is expected to be done
    counted_to: Instant  # `area_ha` covers the work up to here; at first, the end of the set-up
    fuel_l_ha: float
    area_ha: float = 0.0
    reported_ha: float = 0.0  # the part of `area_ha` that a report stands behind
    witnessed: bool = False  # a report placed the machine here
    assumed_complete: bool = False
    skipped: tuple["Plot", ...] = ()  # passed over on the way here

    @property
    def only_assumed(self) -> bool:
        return not self.witnessed and self.reported_ha == 0


@dataclass(slots=True, eq=False)
class Plot:
    """A field or a part of one, and the work in it."""

    facts: FieldFacts
    in_campaign: bool = False
    visits: list[Visit] = field(default_factory=list)
    left_ha: float = 0.0
    wet_until: Instant = 0.0

    @property
    def ready_at(self) -> Instant:
        return max(self.facts.ready_at or 0.0, self.wet_until)

    @property
    def needs_work(self) -> bool:
        return self.in_campaign and self.left_ha > NO_AREA_HA

    @property
    def occupant(self) -> "Crew | None":
        if self.visits and self.visits[-1].crew.visit is self.visits[-1]:
            return self.visits[-1].crew
        return None


@dataclass(slots=True, eq=False)
class Crew:
    """A machine. At most one of `visit`, `leg` and `breakdown` is set; with none it stands by."""

    facts: MachineFacts
    calendar: Calendar  # the campaign's, less the machine's services
    in_campaign: bool = False
    queue: list[Plot] = field(default_factory=list)  # without the field that it is in
    sent_home: bool = False
    visit: Visit | None = None
    leg: Leg | None = None
    breakdown: Breakdown | None = None
    visits: list[Visit] = field(default_factory=list)
    legs: list[Leg] = field(default_factory=list)
    breakdowns: list[Breakdown] = field(default_factory=list)

    @property
    def spot(self) -> Spot:
        """Where it is or, on the road, where it is heading."""
        return self.legs[-1].goal if self.legs else self.facts.depot.spot

    @property
    def repaired_at(self) -> Instant:
        return max((b.end for b in self.breakdowns[-2:] if b.end is not None), default=-math.inf)

    def holds(self, plot: Plot) -> bool:
        return plot.occupant is self or plot in self.queue


@dataclass
class World:
    calendar: Calendar
    roster: Roster
    plots: dict[int, Plot]
    crews: dict[int, Crew]
    assumes_work: bool
    clock: Instant = -math.inf
    unfinished: set[Plot] = field(default_factory=set)
    holds_edits_back: bool = False  # some field is not as the roster has it, since work had begun

    def parts_of(self, field_id: int) -> list[Plot]:
        """As the field is divided at present. Mostly it is its only part."""
        count = self.plots[field_id].facts.parts if field_id in self.plots else 0
        return [self.plots[field_id + index * PART_STRIDE] for index in range(count)]

    def recount(self, plot: Plot) -> None:
        """To be called whenever the work done in a field has changed."""
        plot.left_ha = max(0.0, plot.facts.area_ha - sum(visit.area_ha for visit in plot.visits))
        (self.unfinished.add if plot.needs_work else self.unfinished.discard)(plot)
        if crew := plot.occupant:
            visit = plot.visits[-1]
            visit.end = crew.calendar.after(visit.counted_to, plot.left_ha / crew.facts.rate_ha_h)

    def count_work(self, plot: Plot) -> None:
        """Credit the machine in a field with the work that it is assumed to have done by now."""
        crew = plot.occupant
        if crew is None or not self.assumes_work:
            return
        visit = plot.visits[-1]
        hours = crew.calendar.hours_between(visit.counted_to, self.clock)
        visit.area_ha += min(plot.left_ha, hours * crew.facts.rate_ha_h)
        visit.counted_to = max(visit.counted_to, self.clock)
        self.recount(plot)

    def enter(self, crew: Crew, plot: Plot, start: Instant) -> Visit:
        set_up = crew.calendar.after(start, self.roster.setup_h)
        crew.visit = Visit(crew, plot, start, set_up, set_up, crew.facts.fuel_l_ha)
        crew.visits.append(crew.visit)
        plot.visits.append(crew.visit)
        self.recount(plot)
        return crew.visit

    def leave(self, crew: Crew) -> None:
        """End the machine's visit now. What is left of the field stays first on its list."""
        if visit := crew.visit:
            self.count_work(visit.plot)
            visit.end, crew.visit = self.clock, None
            if visit.plot.needs_work and visit.plot not in crew.queue:
                crew.queue.insert(0, visit.plot)

    def halt(self, crew: Crew) -> None:
        """Stop the machine where it is, in a field or on the road."""
        self.leave(crew)
        if crew.leg:
            crew.legs[-1], crew.leg = self.driven_part(crew, crew.leg), None

    def drive_hours(self, crew: Crew, goal: Spot) -> float:
        return self.roster.grid.km(crew.spot, goal) / crew.facts.speed_kmh

    def add_leg(self, crew: Crew, goal: Spot, start: Instant, end: Instant) -> Leg:
        km = self.roster.grid.km(crew.spot, goal)
        crew.legs.append(Leg(crew.spot, goal, start, end, km, crew.facts.fuel_l_km))
        return crew.legs[-1]

    def driven_part(self, crew: Crew, leg: Leg) -> Leg:
        """The part of a leg under way that lies behind the machine."""
        hours = crew.calendar.hours_between(leg.start, leg.end)
        share = crew.calendar.hours_between(leg.start, self.clock) / hours if hours else 1.0
        here = part_way(leg.origin, leg.goal, share)
        if self.roster.grid.roads:
            back = (leg.origin.lat, leg.origin.lon, share * leg.km)
            here = here._replace(exits=(back, (leg.goal.lat, leg.goal.lon, (1 - share) * leg.km)))
        return Leg(leg.origin, here, leg.start, self.clock, share * leg.km, leg.fuel_l_km)

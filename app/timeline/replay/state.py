"""A replay keeps this state of each machine, task and visit."""

import math
from dataclasses import dataclass, field

from app.timeline.calendar import Calendar, Instant, Span
from app.timeline.facts import NO_AREA_HA, MachineFacts, TaskFacts
from app.timeline.grid import Spot
from app.timeline.learning import Fit, Observation
from app.timeline.legs import Leg
from app.timeline.nights import Commute, FieldHours, Trip
from app.timeline.timeline import Downtime


@dataclass(eq=False)
class Visit:
    """A visit is one machine's time in one field. Readers of the timeline see it as a `Stop`."""

    machine: "MachineState"
    task: "TaskState"
    start: Instant
    end: Instant  # while the machine is still there: when it is expected to be done
    counted_to: Instant  # `area_ha` covers the work up to here; at first, the end of the set-up
    fuel_l_ha: float
    area_ha: float = 0.0
    reported_ha: float = 0.0  # the part of `area_ha` that a report or a tracker stands behind
    witnessed: bool = False  # a report or a tracker placed the machine here
    assumed_complete: bool = False
    skipped: frozenset[int] = frozenset()  # the tasks that were passed over on the way here
    change_h: float = 0.0  # the part of the set-up that went on changing from another crop
    commute: Commute | None = None  # for a machine that returns at night
    # Only settled reports fill in the rest.
    seen_at: tuple[Instant, ...] = ()  # when reports placed the machine here
    expected_end: Instant | None = None  # when it was first assumed to be done, with no report
    agreed: tuple[Instant, float] | None = None  # the time of the last share, and `area_ha` then
    estimate_h: float = 0.0  # what the reported hectares take at the machine's rate
    report_id: str | None = None  # of the report that finished the task
    is_cut_short: bool = False  # another machine reported the task finished
    is_filled_in: bool = False  # it was put into a gap afterwards
    # Positions fill in these.
    tracked_ha: float = 0.0  # the part of `reported_ha` that only positions stand behind
    tracked_at: Instant | None = None  # when they last placed the machine here
    is_tracked_last: bool = False  # no report has placed it here since
    tracked_h: float = 0.0  # the hours of the visit by then
    away_h: float = 0.0  # on breaks and short trips, which lower its rate but are not billed
    unseen_ha: float = 0.0  # the assumed part of `area_ha` by then
    set_up_h: float | None = None  # as it was observed
    is_start_seen: bool = False  # a report says that it began at `start`
    observed: Observation | None = None
    own_rate: float | None = None  # the pace that positions show in this very field

    @property
    def only_assumed(self) -> bool:
        return not self.witnessed and self.reported_ha == 0

    @property
    def hours(self) -> Calendar | FieldHours:
        """Return the hours in which work in the field goes on."""
        calendar = self.machine.calendar
        if self.commute is None:
            return calendar
        return FieldHours(calendar, self.commute, self.start, self.seen_at)

    def trips(self, until: Instant) -> list[Trip]:
        """Return the nights' trips that begin before then."""
        hours = self.hours
        return list(hours.trips(until)) if isinstance(hours, FieldHours) else []

    def trip_at(self, instant: Instant) -> Trip | None:
        return next((trip for trip in self.trips(instant) if instant < trip.out.end), None)


@dataclass(slots=True, eq=False)
class TaskState:
    facts: TaskFacts
    in_campaign: bool = False
    left_ha: float = 0.0
    wet_until: Instant = 0.0
    obstacle: str | None = None  # why no machine is sent there
    visits: list[Visit] = field(default_factory=list)
    released_at: Instant = 0.0  # by the campaign before this one; each replay sets it anew

    @property
    def ready_at(self) -> Instant:
        return max(self.facts.earliest_at, self.wet_until, self.released_at)

    @property
    def needs_work(self) -> bool:
        return self.in_campaign and self.left_ha > NO_AREA_HA

    @property
    def unproven_ha(self) -> float:
        """Return how much of it neither a report nor a tracker shows to be done."""
        return self.facts.area_ha - sum(visit.reported_ha for visit in self.visits)

    @property
    def present(self) -> list[Visit]:
        """Return the visits under way. There are several only where reports say so."""
        return [visit for visit in self.visits if visit.machine.visit is visit]


@dataclass(slots=True, eq=False)
class MachineState:
    """At most one of `visit`, `leg` and `breakdown` is set; with none the machine stands by."""

    facts: MachineFacts
    calendar: Calendar  # the campaign's, within the machine's own hours and less its services
    in_campaign: bool = False
    queue: list[TaskState] = field(default_factory=list)  # without the task that it is in
    sent_home: bool = False
    idle_until: Instant = -math.inf  # when it last got a list while it had none
    fit: Fit | None = None  # of its observed visits
    is_heard: bool = False  # its tracker is sending, so it enters no field by assumption
    is_in_a_stay: bool = False  # its work is not assumed, but credited when the stay ends
    visit: Visit | None = None
    leg: Leg | None = None
    breakdown: Downtime | None = None
    visits: list[Visit] = field(default_factory=list)
    legs: list[Leg] = field(default_factory=list)
    breakdowns: list[Downtime] = field(default_factory=list)
    is_away: bool = False  # with another campaign
    transferred_at: Instant = -math.inf  # when it last left for one, or came from one
    came_from: tuple[int, Spot] | None = None  # after how many legs it did, and from where
    engagements: tuple[Span, ...] = ()  # in which it had a list here
    engaged_since: Instant | None = None

    @property
    def spot(self) -> Spot:
        """Return where it is or, on the road, where it is heading."""
        if self.came_from and self.came_from[0] >= len(self.legs):
            return self.came_from[1]
        return self.legs[-1].goal if self.legs else self.facts.depot.spot

    @property
    def repaired_at(self) -> Instant:
        return max((b.end for b in self.breakdowns[-2:] if b.end is not None), default=-math.inf)

    @property
    def interrupted_until(self) -> Instant:
        """Return when its last breakdown or absence ended. No visit reaches back past that."""
        return max(self.repaired_at, self.transferred_at)

    @property
    def last_worked(self) -> TaskFacts | None:
        """Return the last task that it worked in, since it is set up for that crop."""
        return next((v.task.facts for v in reversed(self.visits) if v.area_ha > 0), None)

    @property
    def is_out(self) -> bool:
        return self.breakdown is not None or self.is_away

    @property
    def takes_work(self) -> bool:
        return self.in_campaign and self.facts.duty_share > 0

    def last_visit(self, task: TaskState) -> Visit | None:
        return next((visit for visit in reversed(task.visits) if visit.machine is self), None)

    def visits_after(self, visit: Visit) -> list[Visit]:
        return self.visits[self.visits.index(visit) + 1 :]

    def drop_legs_since(self, instant: Instant) -> None:
        while self.legs and self.legs[-1].start >= instant:
            self.legs.pop()

    def holds(self, task: TaskState) -> bool:
        return self.is_in(task) or task in self.queue

    def is_in(self, task: TaskState) -> bool:
        return self.visit is not None and self.visit.task is task

    def may_work(self, task: TaskState) -> bool:
        is_open = task.in_campaign and not task.obstacle
        return self.takes_work and is_open and self.facts.id not in task.facts.barred

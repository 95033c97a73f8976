"""The world is the state that changes while a campaign's history is replayed."""

import math
from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from app.timeline.calendar import Calendar, Instant
from app.timeline.facts import MachineFacts, Snapshot, TaskFacts
from app.timeline.grid import Spot, part_way

NO_AREA_HA = 1e-9
Calendars = Mapping[int | None, Calendar]  # by machine id; the campaign's is under None


class Leg(NamedTuple):
    origin: Spot
    goal: Spot
    start: Instant
    end: Instant
    km: float
    fuel_l_km: float


@dataclass(slots=True)
class Downtime:
    start: Instant
    end: Instant | None = None
    expected_back: Instant | None = None
    note: str | None = None


class InterpretedEvent(NamedTuple):
    upsets_plan: bool
    # A report is about this task.
    task_id: int | None = None
    field_id: int | None = None
    part: int | None = None  # if the field is divided


@dataclass(eq=False)
class Visit:
    """A visit is one machine's stay in one field."""

    machine: "MachineState"
    task: "TaskState"
    start: Instant
    end: Instant  # while the machine is still there: when it is expected to be done
    counted_to: Instant  # `area_ha` covers the work up to here; at first, the end of the set-up
    fuel_l_ha: float
    area_ha: float = 0.0
    reported_ha: float = 0.0  # the part of `area_ha` that a report stands behind
    witnessed: bool = False  # a report placed the machine here
    assumed_complete: bool = False
    skipped: frozenset[int] = frozenset()  # the tasks that were passed over on the way here

    @property
    def only_assumed(self) -> bool:
        return not self.witnessed and self.reported_ha == 0


@dataclass(slots=True, eq=False)
class TaskState:
    facts: TaskFacts
    in_campaign: bool = False
    left_ha: float = 0.0
    wet_until: Instant = 0.0
    visits: list[Visit] = field(default_factory=list)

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
    """At most one of `visit`, `leg` and `breakdown` is set; with none the machine stands by."""

    facts: MachineFacts
    calendar: Calendar  # the campaign's, less the machine's services
    in_campaign: bool = False
    queue: list[TaskState] = field(default_factory=list)  # without the task that it is in
    sent_home: bool = False
    visit: Visit | None = None
    leg: Leg | None = None
    breakdown: Downtime | None = None
    visits: list[Visit] = field(default_factory=list)
    legs: list[Leg] = field(default_factory=list)
    breakdowns: list[Downtime] = field(default_factory=list)

    @property
    def spot(self) -> Spot:
        """Return where it is or, on the road, where it is heading."""
        return self.legs[-1].goal if self.legs else self.facts.depot.spot

    @property
    def repaired_at(self) -> Instant:
        return max((b.end for b in self.breakdowns[-2:] if b.end is not None), default=-math.inf)

    def holds(self, task: TaskState) -> bool:
        return task.occupant is self or task in self.queue

    def may_work(self, task: TaskState) -> bool:
        return self.in_campaign and task.in_campaign and self.facts.id not in task.facts.barred


@dataclass
class World:
    calendar: Calendar
    snapshot: Snapshot
    tasks: dict[int, TaskState]
    machines: dict[int, MachineState]
    task_ids: Mapping[int, list[int]]  # by field id, all that it ever had, in the order of parts
    assumes_work: bool = False
    clock: Instant = -math.inf
    unfinished: set[TaskState] = field(default_factory=set)
    interpreted: dict[str, InterpretedEvent] = field(default_factory=dict)  # by event id

    @classmethod
    def of(
        cls,
        snapshot: Snapshot,
        tasks: Mapping[int, TaskFacts],
        machines: Mapping[int, MachineFacts],
        calendars: Calendars,
    ) -> "World":
        task_ids: dict[int, list[int]] = {}
        for task in sorted(tasks.values(), key=lambda task: task.part):
            task_ids.setdefault(task.field_id, []).append(task.id)
        return cls(
            calendars[None],
            snapshot,
            {task_id: TaskState(tasks[task_id]) for task_id in sorted(tasks)},
            {key: MachineState(machines[key], calendars[key]) for key in sorted(machines)},
            task_ids,
        )

    def copy(self) -> "World":
        """This is many times quicker than `deepcopy`, since facts and legs never change."""
        tasks = {
            task: TaskState(task.facts, task.in_campaign, task.left_ha, task.wet_until)
            for task in self.tasks.values()
        }
        machines, visits = {key: copy(machine) for key, machine in self.machines.items()}, {}
        for machine in machines.values():
            for visit in machine.visits:
                visits[visit] = twin = Visit(**vars(visit))
                twin.machine, twin.task = machine, tasks[visit.task]
            machine.queue = [tasks[task] for task in machine.queue]
            machine.visits = [visits[visit] for visit in machine.visits]
            machine.visit = machine.visit and visits[machine.visit]
            machine.legs = machine.legs.copy()
            machine.breakdowns = [copy(downtime) for downtime in machine.breakdowns]
            machine.breakdown = machine.breakdown and machine.breakdowns[-1]
        for task, twin_task in tasks.items():
            twin_task.visits = [visits[visit] for visit in task.visits]
        return replace(
            self,
            tasks=dict(zip(self.tasks, tasks.values(), strict=True)),
            machines=machines,
            unfinished={tasks[task] for task in self.unfinished},
            interpreted=self.interpreted.copy(),
        )

    def has_the_past_of(self, calendars: Calendars) -> bool:
        pairs = {(machine.calendar, calendars[key]) for key, machine in self.machines.items()}
        return all(old.agrees_with(new, self.clock) for old, new in pairs)

    def change_calendars(self, calendars: Calendars) -> None:
        """The new ones differ only after the present, so only what is under way is timed anew."""
        self.calendar = calendars[None]
        for machine_id, machine in self.machines.items():
            old, new = machine.calendar, calendars[machine_id]
            machine.calendar = new
            if old.agrees_with(new, math.inf):
                continue
            if leg := machine.leg:
                end = new.after(self.clock, old.hours_between(self.clock, leg.end))
                machine.legs[-1] = machine.leg = leg._replace(end=end)
            if visit := machine.visit:
                if setup_h := old.hours_between(self.clock, visit.counted_to):
                    visit.counted_to = new.after(self.clock, setup_h)
                self.recount(visit.task)

    def tasks_of(self, field_id: int) -> list[TaskState]:
        """Return the field as it is divided at present. Most fields are one task."""
        tasks = [self.tasks[task_id] for task_id in self.task_ids.get(field_id, ())]
        return tasks and tasks[: tasks[0].facts.parts]

    def recount(self, task: TaskState) -> None:
        """Call this whenever the work done in a task has changed."""
        task.left_ha = max(0.0, task.facts.area_ha - sum(visit.area_ha for visit in task.visits))
        (self.unfinished.add if task.needs_work else self.unfinished.discard)(task)
        if machine := task.occupant:
            visit = task.visits[-1]
            visit.end = machine.calendar.after(
                visit.counted_to, task.left_ha / machine.facts.rate_ha_h
            )

    def count_work(self, task: TaskState) -> None:
        """Credit the machine in a field with the work that it is assumed to have done by now."""
        machine = task.occupant
        if machine is None or not self.assumes_work:
            return
        visit = task.visits[-1]
        hours = machine.calendar.hours_between(visit.counted_to, self.clock)
        visit.area_ha += min(task.left_ha, hours * machine.facts.rate_ha_h)
        visit.counted_to = max(visit.counted_to, self.clock)
        self.recount(task)

    def enter(self, machine: MachineState, task: TaskState, start: Instant) -> Visit:
        set_up = machine.calendar.after(start, self.snapshot.setup_h)
        machine.visit = Visit(machine, task, start, set_up, set_up, machine.facts.fuel_l_ha)
        machine.visits.append(machine.visit)
        task.visits.append(machine.visit)
        self.recount(task)
        return machine.visit

    def leave(self, machine: MachineState) -> None:
        """End the machine's visit now. What is left of the task stays first on its list."""
        if visit := machine.visit:
            self.count_work(visit.task)
            visit.end, machine.visit = self.clock, None
            if visit.task.needs_work and visit.task not in machine.queue:
                machine.queue.insert(0, visit.task)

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
        """Return the part of a leg under way that lies behind the machine."""
        hours = machine.calendar.hours_between(leg.start, leg.end)
        share = machine.calendar.hours_between(leg.start, self.clock) / hours if hours else 1.0
        here = part_way(leg.origin, leg.goal, share)
        if self.snapshot.grid.roads:
            back = (leg.origin.lat, leg.origin.lon, share * leg.km)
            here = here._replace(exits=(back, (leg.goal.lat, leg.goal.lon, (1 - share) * leg.km)))
        return Leg(leg.origin, here, leg.start, self.clock, share * leg.km, leg.fuel_l_km)

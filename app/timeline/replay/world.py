"""The world holds all machines and tasks during a replay.

Its methods are the basic moves, such as entering and leaving a field. The other modules of the
replay decide when to make them.
"""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from app.timeline.calendar import Calendar, Instant
from app.timeline.events import Wet
from app.timeline.facts import MachineFacts, Snapshot, TaskFacts
from app.timeline.grid import Spot
from app.timeline.learning import FleetFit, Learnt
from app.timeline.legs import Leg
from app.timeline.nights import Commute
from app.timeline.pace import Pace
from app.timeline.replay.state import MachineState, TaskState, Visit
from app.timeline.surroundings import Surroundings
from app.timeline.timeline import InterpretedEvent

Calendars = Mapping[int | None, Calendar]  # by machine id; the campaign's is under None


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
    learnt: Mapping[int, Learnt] = field(default_factory=dict)  # by machine id; only ever replaced
    fleet_fit: FleetFit = field(default_factory=FleetFit)
    coming_wet: tuple[Wet, ...] = ()  # the spells that have not begun, soonest first
    surroundings: Surroundings = field(default_factory=Surroundings)
    foreseen_ids: set[int] = field(default_factory=set)  # fields whose coming release has counted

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

    @property
    def pace(self) -> Pace:
        return Pace.of(self.snapshot, self.learnt, self.fleet_fit)

    def rate_in(self, visit: Visit) -> float:
        own_rate = visit.own_rate if self.snapshot.learn_rates else None
        return own_rate or self.pace.rate(visit.machine.facts, visit.task.facts)

    def tasks_of(self, field_id: int) -> list[TaskState]:
        """Return the field as it is divided at present. Most fields are one task."""
        tasks = [self.tasks[task_id] for task_id in self.task_ids.get(field_id, ())]
        return tasks and tasks[: tasks[0].facts.parts]

    def recount(self, task: TaskState) -> None:
        """Update the hectares left and the expected ends, after a task's work has changed."""
        task.left_ha = max(0.0, task.facts.area_ha - sum(visit.area_ha for visit in task.visits))
        (self.unfinished.add if task.needs_work else self.unfinished.discard)(task)
        present = task.present
        for visit in present:
            hours = task.left_ha / self.rate_in(visit)
            visit.end = visit.hours.after(visit.counted_to, hours)
        if present[1:]:
            end = _end_together({visit: self.rate_in(visit) for visit in present}, task.left_ha)
            for visit in present:
                visit.end = max(end, visit.start)

    def count_work(self, task: TaskState, until: Instant | None = None) -> None:
        """Credit the machines in a field with the work that they are assumed to have done."""
        if not self.assumes_work or not (present := task.present):
            return
        until, left_ha = self.clock if until is None else until, task.left_ha
        for visit in present:
            hours = visit.hours.hours_between(visit.counted_to, until)
            worked_ha = (
                0.0 if visit.machine.is_in_a_stay else min(left_ha, hours * self.rate_in(visit))
            )
            visit.area_ha, left_ha = visit.area_ha + worked_ha, left_ha - worked_ha
            visit.counted_to = max(visit.counted_to, until)
        self.recount(task)

    def enter(self, machine: MachineState, task: TaskState, start: Instant) -> Visit:
        self.count_work(task)
        previous = machine.last_worked
        visit = machine.visit = Visit(machine, task, start, start, start, machine.facts.fuel_l_ha)
        if machine.calendar.has_nights:
            visit.commute = self.commute(machine, task.facts.spot)
        visit.counted_to = visit.hours.after(start, self.pace.set_up_h(task.facts, previous))
        visit.change_h = self.pace.change_h(task.facts, previous)
        machine.visits.append(machine.visit)
        task.visits.append(machine.visit)
        self.recount(task)
        return machine.visit

    def leave(self, machine: MachineState, at: Instant | None = None) -> None:
        """End the machine's visit, by default now. What is left stays first on its list."""
        if visit := machine.visit:
            task = visit.task
            self.count_work(task, at)
            visit.end, machine.visit = self.clock if at is None else at, None
            self._keep_trip(visit)
            self.recount(task)
            if task.needs_work and machine.may_work(task) and task not in machine.queue:
                machine.queue.insert(0, task)

    def _keep_trip(self, visit: Visit) -> None:
        """A visit that ends while the machine is away for the night ended when it left."""
        if trip := visit.trip_at(visit.end):
            machine = visit.machine
            machine.legs += [leg for leg in trip if leg.start < visit.end]
            machine.leg = machine.legs[-1] if machine.legs[-1].end > self.clock else None
            visit.end = trip.home.start

    def complete(self, visit: Visit, at: Instant) -> None:
        """Assume that the visit ends with its task done. All machines there leave."""
        task = visit.task
        if (present := task.present)[1:]:
            self.count_work(task, at)
        visit.area_ha += task.left_ha
        for ending in present:
            ending.end, ending.assumed_complete = max(at, ending.start), True
            ending.expected_end, ending.machine.visit = ending.expected_end or at, None
            self._keep_trip(ending)
        self.recount(task)

    def put_last(self, tasks: Collection[TaskState], spare_the_seen: bool = False) -> None:
        """Machines leave these tasks, and put them at the end of their lists."""
        for machine in self.machines.values():
            visit = machine.visit
            if visit and visit.task in tasks and not (spare_the_seen and visit.witnessed):
                self.leave(machine)
            machine.queue.sort(key=lambda task: task in tasks)

    def make_wet(self, spell: Wet) -> None:
        tasks = {task for field_id in spell.field_ids for task in self.tasks_of(field_id)}
        for task in tasks:
            # A forecast that comes true does not shorten a wet spell that is known already.
            task.wet_until = max(spell.until, task.wet_until if spell.starts_at else 0)
        self.put_last(tasks)

    def halt(self, machine: MachineState) -> None:
        """Stop the machine where it is, in a field or on the road."""
        self.leave(machine)
        if machine.leg:
            machine.legs[-1], machine.leg = self.driven_part(machine, machine.leg), None

    def commute(self, machine: MachineState, spot: Spot) -> Commute:
        return Commute.of(machine.facts, spot, self.snapshot.grid)

    def drive_hours(self, machine: MachineState, goal: Spot) -> float:
        return self.snapshot.grid.km(machine.spot, goal) / machine.facts.speed_kmh

    def add_leg(self, machine: MachineState, goal: Spot, start: Instant, end: Instant) -> Leg:
        km = self.snapshot.grid.km(machine.spot, goal)
        machine.legs.append(Leg(machine.spot, goal, start, end, km, machine.facts.fuel_l_km))
        return machine.legs[-1]

    def driven_part(self, machine: MachineState, leg: Leg) -> Leg:
        """Return the part of a leg under way that lies behind the machine."""
        if leg.is_nightly:
            whole, done = leg.end - leg.start, self.clock - leg.start
        else:
            whole, done = (
                machine.calendar.hours_between(leg.start, t) for t in (leg.end, self.clock)
            )
        return leg.first_part(done / whole if whole else 1.0, self.clock, self.snapshot.grid)


def _end_together(rates: Mapping[Visit, float], area_ha: float) -> Instant:
    """Return when several machines finish one field. Each has its own hours, so this bisects."""
    early, late = min(v.counted_to for v in rates), min(v.end for v in rates)
    while late - early > 1e-3:
        middle = (early + late) / 2
        done_ha = sum(
            v.hours.hours_between(v.counted_to, middle) * rate for v, rate in rates.items()
        )
        early, late = (middle, late) if done_ha < area_ha else (early, middle)
    return late

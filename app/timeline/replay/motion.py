"""While nobody reports anything, machines follow their lists."""

import heapq
import math
from collections.abc import Iterable

from app.timeline.calendar import Instant
from app.timeline.replay.state import MachineState, TaskState
from app.timeline.replay.world import World
from app.timeline.surroundings import Onward

# At one instant all endings come before any beginning, and a report comes between the two.
_ENDING, _BEGINNING = 0, 1
_Step = tuple[Instant, int, int]  # when, ending or beginning, machine id


def advance(world: World, until: Instant, expect_repairs: bool = False) -> None:
    """Move every machine on, in the order of time, and let forecast wet spells begin."""
    while world.coming_wet and (begins := world.coming_wet[0].starts_at or 0) <= until:
        _move_machines(world, begins, expect_repairs)
        spell, world.coming_wet = world.coming_wet[0], world.coming_wet[1:]
        world.clock = max(world.clock, begins)
        world.make_wet(spell)
    _move_machines(world, until, expect_repairs)


def _move_machines(world: World, until: Instant, expect_repairs: bool) -> None:
    horizon = (until, _BEGINNING)

    def due(machines: Iterable[MachineState]) -> list[_Step]:
        steps = [_next_step(world, machine, expect_repairs) for machine in machines]
        return sorted([step for step in steps if step and step < horizon])

    # Between two reports most machines simply work on, and a campaign has thousands of reports.
    steps = due(m for m in world.machines.values() if not (m.visit and m.visit.end > until))
    while steps:
        instant, _, machine_id = heapq.heappop(steps)
        world.clock = max(world.clock, instant)
        machine, had_work = world.machines[machine_id], bool(world.unfinished)
        has_company = machine.visit and len(machine.visit.task.present) > 1
        _take_step(world, machine)
        if has_company or (had_work and not world.unfinished):
            steps = due(world.machines.values())  # others go on too, or home
        elif (step := _next_step(world, machine, expect_repairs)) and step < horizon:
            heapq.heappush(steps, step)


def _next_step(world: World, machine: MachineState, expect_repairs: bool) -> _Step | None:
    machine_id = machine.facts.id
    if machine.breakdown:
        back = machine.breakdown.expected_back
        if expect_repairs and back is not None and back > world.clock:
            return back, _ENDING, machine_id
        return None
    if machine.leg:
        return machine.leg.end, _ENDING, machine_id
    if machine.visit:
        ends = world.assumes_work and not any(
            v.machine.is_in_a_stay for v in machine.visit.task.present
        )
        return (machine.visit.end, _ENDING, machine_id) if ends else None
    instant = min(_sets_out_at(world, machine), _leaves_for_the_night_at(world, machine))
    return (instant, _BEGINNING, machine_id) if instant < math.inf else None


def _sets_out_at(world: World, machine: MachineState) -> Instant:
    first = next((task for task in machine.queue if task.needs_work), None)
    if not (world.assumes_work if first else _goes_home(world, machine)):
        return math.inf
    if first and machine.is_heard and machine.spot.task_id == first.facts.id and not first.present:
        return math.inf
    if first is None or first.present:
        return machine.calendar.next_working(world.clock)
    if first.released_at > world.clock:
        world.foreseen_ids.add(first.facts.field_id)
    if machine.spot.task_id == first.facts.id:
        return machine.calendar.next_working(max(world.clock, first.ready_at))
    if machine.calendar.has_nights:
        return _has_time_for(world, machine, first)
    return machine.calendar.next_working(_in_time_for(world, machine, first))


def _in_time_for(world: World, machine: MachineState, task: TaskState) -> Instant:
    """Return when to set out so as to arrive as the campaign before releases the field."""
    if task.released_at <= world.clock:
        return world.clock
    drive_h = world.drive_hours(machine, task.facts.spot)
    return max(world.clock, machine.calendar.without_pauses.before(task.released_at, drive_h))


def _has_time_for(world: World, machine: MachineState, task: TaskState) -> Instant:
    spot = task.facts.spot
    drive_h, commute = world.drive_hours(machine, spot), world.commute(machine, spot)
    return commute.sets_out_at(machine.calendar, world.clock, drive_h, task.ready_at)


def _leaves_for_the_night_at(world: World, machine: MachineState) -> Instant:
    if not machine.calendar.has_nights or not machine.in_campaign or machine.is_away:
        return math.inf
    if not any(task.needs_work for task in machine.queue) and _onward_of(world, machine):
        return math.inf  # the campaign that it has gone on to takes it home
    return world.commute(machine, machine.spot).leaves_at(machine.calendar, world.clock)


def _goes_home(world: World, machine: MachineState) -> bool:
    dismissed = machine.sent_home or not world.unfinished
    is_out = machine.in_campaign and machine.spot != machine.facts.depot.spot
    return dismissed and is_out and not _onward_of(world, machine)


def _onward_of(world: World, machine: MachineState) -> Onward | None:
    """Return the campaign that takes the machine over where it stands, once it has no list."""
    done_at = machine.visits[-1].end if machine.visits else world.calendar.start
    for onward in world.surroundings.onward:
        is_its_own = onward.machine_id == machine.facts.id and onward.since <= world.clock
        if is_its_own and done_at < (onward.until or math.inf):
            return onward
    return None


def _take_step(world: World, machine: MachineState) -> None:
    if machine.breakdown or machine.leg:
        machine.breakdown = machine.leg = None
    elif visit := machine.visit:
        world.complete(visit, world.clock)
    elif _leaves_for_the_night_at(world, machine) <= world.clock:
        machine.leg = world.commute(machine, machine.spot).way_home(world.clock)
        machine.legs.append(machine.leg)
    else:
        _set_out(world, machine)


def _set_out(world: World, machine: MachineState) -> None:
    # Where two machines claim a field, the one that is there first keeps it.
    listed = len(machine.queue)
    while machine.queue and (not machine.queue[0].needs_work or machine.queue[0].present):
        del machine.queue[0]
    may_wait = machine.calendar.has_nights or len(machine.queue) < listed
    if may_wait and _sets_out_at(world, machine) > world.clock:
        return
    if machine.queue and machine.spot.task_id == machine.queue[0].facts.id:
        if machine.queue[0].ready_at <= world.clock and not machine.is_heard:
            world.enter(machine, machine.queue.pop(0), world.clock)
    elif machine.queue or _goes_home(world, machine):
        goal = machine.queue[0].facts.spot if machine.queue else machine.facts.depot.spot
        arrival = machine.calendar.after(world.clock, world.drive_hours(machine, goal))
        machine.leg = world.add_leg(machine, goal, world.clock, arrival)

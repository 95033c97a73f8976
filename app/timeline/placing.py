"""A report places a machine in a field, and withdraws whatever was assumed against that."""

from collections.abc import Iterable

from app.timeline.calendar import Instant
from app.timeline.world import MachineState, TaskState, Visit, World


def place(
    world: World, machine: MachineState, task: TaskState, *, has_worked_ha: float | None
) -> Visit:
    """Put the machine in the field now.

    With `has_worked_ha` None it is only starting there. Otherwise it has been there for a while,
    and if no visit was assumed, one is dated back far enough for that many hectares.
    """
    visit = machine.visit if task.occupant is machine else None
    if visit is None and (behind := still_in(machine, task)):
        visit = _rewind_to(world, behind)
    if visit is None or (has_worked_ha is None and visit.only_assumed):
        visit = _jump_to(world, machine, task, has_worked_ha)
    visit.witnessed, machine.sent_home = True, False
    while task in machine.queue:
        machine.queue.remove(task)
    return visit


def last_visit(machine: MachineState, task: TaskState) -> Visit | None:
    return next((visit for visit in reversed(task.visits) if visit.machine is machine), None)


def still_in(machine: MachineState, task: TaskState) -> Visit | None:
    """Return the machine's visit there, if only assumptions say that it has left since."""
    visit = last_visit(machine, task)
    if visit is None or not visit.assumed_complete or machine.repaired_at >= visit.end:
        return None
    since = _after(machine.visits, visit) + _after(task.visits, visit)
    return visit if all(later.only_assumed for later in since) else None


def keep_listed(machine: MachineState, tasks: Iterable[TaskState], world: World) -> None:
    """Put reopened fields first on the machine's list, unless a working machine has them."""
    reopened = [task for task in dict.fromkeys(tasks) if task.needs_work and not task.occupant]
    if reopened and machine.in_campaign:
        working = [
            other for other in world.machines.values() if other is machine or not other.breakdown
        ]
        machine.queue[:0] = [
            task for task in reopened if not any(task in other.queue for other in working)
        ]


def hours_for(world: World, machine: MachineState, area_ha: float) -> float:
    return world.snapshot.setup_h + area_ha / machine.facts.rate_ha_h if area_ha > 0 else 0.0


def _after(visits: list[Visit], visit: Visit) -> list[Visit]:
    return visits[visits.index(visit) + 1 :]


def _last_stood(machine: MachineState) -> Instant:
    """Return when the machine's last visit or breakdown ended."""
    return max([machine.repaired_at, *(visit.end for visit in machine.visits[-1:])])


def _erase(world: World, visit: Visit) -> None:
    visit.machine.visits.remove(visit)
    visit.task.visits.remove(visit)
    if visit.machine.visit is visit:
        visit.machine.visit = None
    world.recount(visit.task)


def _withdraw_assumed_work(world: World, visit: Visit) -> None:
    visit.area_ha, visit.assumed_complete = visit.reported_ha, False
    world.recount(visit.task)


def _rewind_to(world: World, visit: Visit) -> Visit:
    """The machine is behind: it never left this field."""
    machine, never_made = visit.machine, _after(visit.machine.visits, visit)
    for later in never_made + _after(visit.task.visits, visit):
        _erase(world, later)
    while machine.legs and machine.legs[-1].start >= visit.end:
        machine.legs.pop()
    machine.leg, machine.visit = None, visit
    visit.counted_to = world.clock
    _withdraw_assumed_work(world, visit)
    keep_listed(machine, [later.task for later in never_made], world)
    return visit


def _jump_to(
    world: World, machine: MachineState, task: TaskState, has_worked_ha: float | None
) -> Visit:
    """The machine is somewhere else than assumed."""
    _take_out(world, machine)
    _clear(world, task)
    skipped = (
        machine.queue[: machine.queue.index(task)] if task in machine.queue else machine.queue[:1]
    )
    free = max([_last_stood(machine), *(leg.end for leg in machine.legs[-1:])])
    drive_h = world.drive_hours(machine, task.facts.spot)
    start = world.clock
    if has_worked_ha is not None:
        still_to_credit = has_worked_ha - (task.facts.area_ha - task.left_ha)
        start = machine.calendar.before(start, hours_for(world, machine, still_to_credit))
        start = _not_before(
            world, start, machine.calendar.after(max(free, world.calendar.start), drive_h), task
        )
    if machine.spot.task_id != task.facts.id:
        world.add_leg(
            machine, task.facts.spot, max(free, machine.calendar.before(start, drive_h)), start
        )
    visit = world.enter(machine, task, start)
    visit.skipped = frozenset(passed.facts.id for passed in skipped)
    return visit


def _not_before(world: World, start: Instant, arrival: Instant, task: TaskState) -> Instant:
    """A visit that is dated back cannot begin before both the machine and the field were free."""
    return min(world.clock, max([start, arrival, *(visit.end for visit in task.visits[-1:])]))


def _take_out(world: World, machine: MachineState) -> None:
    """End what the machine is doing. If that was only assumed, it never happened."""
    visit = machine.visit
    if machine.leg:
        machine.legs.pop()
        machine.leg = None
    elif visit and visit.only_assumed:
        _erase(world, visit)
        keep_listed(machine, [visit.task], world)
        if machine.legs and machine.legs[-1].start >= _last_stood(machine):
            machine.legs.pop()
    else:
        world.leave(machine)


def _clear(world: World, task: TaskState) -> None:
    """Make room for a reported machine: nobody else is in the field, and it is not assumed done."""
    if occupant := task.occupant:
        _take_out(world, occupant)
    for visit in [visit for visit in task.visits if visit.assumed_complete]:
        if visit.only_assumed:
            _erase(world, visit)
        else:
            _withdraw_assumed_work(world, visit)

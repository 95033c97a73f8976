"""A report places a machine in a field, and withdraws whatever was assumed against that."""

from collections.abc import Iterable

from app.timeline.calendar import HOUR, Instant
from app.timeline.events import Report
from app.timeline.replay.obstacles import obstacle_to
from app.timeline.replay.overtime import hours_worked
from app.timeline.replay.state import MachineState, TaskState, Visit
from app.timeline.replay.world import World

# A machine that is seen elsewhere after this share of a field's expected hours has finished it.
PROBABLY_DONE = 2 / 3


def place(
    world: World,
    machine: MachineState,
    task: TaskState,
    report: Report,
    has_worked_ha: float | None,
) -> Visit:
    """Put the machine in the field now.

    With `has_worked_ha` None it is only starting there. Otherwise it has been there for a while,
    and if no visit was assumed, one is dated back far enough for that many hectares.
    """
    visit = machine.visit if machine.is_in(task) else None
    if visit is None and (behind := still_in(machine, task)):
        visit = rewind_to(world, behind)
    if visit is None or (has_worked_ha is None and visit.only_assumed):
        visit = jump_to(world, machine, task, has_worked_ha)
    visit.witnessed, visit.is_tracked_last, machine.sent_home = True, False, False
    if report.settled:
        visit.seen_at += (world.clock,)
    while task in machine.queue:
        machine.queue.remove(task)
    return visit


def still_in(machine: MachineState, task: TaskState) -> Visit | None:
    """Return the machine's visit there, if only assumptions say that it has left since."""
    visit = machine.last_visit(task)
    if visit is None or machine.interrupted_until >= visit.end:
        return None
    if not (visit.assumed_complete or visit.is_cut_short) or machine.visit is visit:
        return None
    since = machine.visits_after(visit) + _successors(visit)
    return visit if all(later.only_assumed for later in since) else None


def _successors(visit: Visit) -> list[Visit]:
    """Return the later visits to its task, but for those of machines that were seen beside it."""
    later = visit.task.visits[visit.task.visits.index(visit) + 1 :]
    return [v for v in later if not (visit.seen_at and v.seen_at and v.start <= visit.end)]


def keep_listed(machine: MachineState, tasks: Iterable[TaskState], world: World) -> None:
    """Put reopened fields first on the machine's list, unless a working machine has them."""
    reopened = [task for task in dict.fromkeys(tasks) if task.needs_work and not task.present]
    if reopened := [task for task in reopened if machine.may_work(task)]:
        working = [
            other for other in world.machines.values() if other is machine or not other.breakdown
        ]
        machine.queue[:0] = [
            task for task in reopened if not any(task in other.queue for other in working)
        ]


def hours_for(world: World, machine: MachineState, task: TaskState, area_ha: float) -> float:
    return world.pace.hours(machine.facts, task.facts, area_ha) if area_ha > 0 else 0.0


def last_stood(machine: MachineState) -> Instant:
    """Return when the machine's last visit, breakdown or absence ended."""
    return max([machine.interrupted_until, *(visit.end for visit in machine.visits[-1:])])


def _free_at(machine: MachineState) -> Instant:
    return max([last_stood(machine), *(leg.end for leg in machine.legs[-1:])])


def _erase(world: World, visit: Visit) -> None:
    visit.machine.visits.remove(visit)
    visit.task.visits.remove(visit)
    if visit.machine.visit is visit:
        visit.machine.visit = None
    parts = world.tasks_of(visit.task.facts.field_id)
    # A field that was never begun after all takes the corrections that it was spared.
    for part in () if any(part.visits for part in parts) else parts:
        latest = world.snapshot.tasks.get(part.facts.id)
        if latest and latest.parts == part.facts.parts and not obstacle_to(world, latest):
            part.facts = latest
            world.recount(part)
    world.recount(visit.task)


def _withdraw_assumed_work(world: World, visit: Visit) -> None:
    visit.area_ha, visit.assumed_complete = visit.reported_ha, False
    world.recount(visit.task)


def rewind_to(world: World, visit: Visit) -> Visit:
    """Put a machine back into a field that it was wrongly assumed to have left."""
    machine, never_made = visit.machine, visit.machine.visits_after(visit)
    for later in never_made + _successors(visit):
        _erase(world, later)
    machine.drop_legs_since(visit.end)
    world.count_work(visit.task)
    machine.leg, machine.visit = None, visit
    visit.counted_to, visit.is_cut_short = world.clock, False
    _withdraw_assumed_work(world, visit)
    keep_listed(machine, [later.task for later in never_made], world)
    return visit


def jump_to(
    world: World, machine: MachineState, task: TaskState, has_worked_ha: float | None
) -> Visit:
    """Begin a visit to a field other than the one in which the machine was assumed to be."""

    def uncredited_ha() -> float:
        return (has_worked_ha or 0) - (task.facts.area_ha - task.left_ha)

    if machine.visit and machine.visit.seen_at:
        _move_on(world, machine.visit, task, hours_for(world, machine, task, uncredited_ha()))
    take_out(world, machine)
    make_room(world, task)
    if has_worked_ha is None:
        _spend_night(world, machine)
    skipped = (
        machine.queue[: machine.queue.index(task)] if task in machine.queue else machine.queue[:1]
    )
    free = _free_at(machine)
    drive_h = world.drive_hours(machine, task.facts.spot)
    start = world.clock
    if has_worked_ha is not None:
        own_ha = uncredited_ha() - sum(_uncounted_ha(world, visit) for visit in task.present)
        if hours := hours_for(world, machine, task, own_ha):
            hours += world.pace.change_h(task.facts, machine.last_worked)
        start = machine.calendar.before(start, hours)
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


def _spend_night(world: World, machine: MachineState) -> None:
    """A machine that returns at night comes from its depot, also where its trip was withdrawn."""
    commute = world.commute(machine, machine.spot)
    free = _free_at(machine)
    if machine.calendar.has_nights and machine.legs and machine.spot != machine.facts.depot.spot:
        found = commute.next_night(machine.calendar, free)
        if found and max(found[1].end, commute.way_home(found[0]).end) <= world.clock:
            machine.legs.append(commute.way_home(found[0]))


def _not_before(world: World, start: Instant, arrival: Instant, task: TaskState) -> Instant:
    """A visit that is dated back cannot begin before both the machine and the field were free."""
    ends = (visit.end for visit in task.visits if visit.machine.visit is not visit)
    released_at = task.released_at if task.released_at <= world.clock else start
    return min(world.clock, max([start, arrival, released_at, *ends]))


def _uncounted_ha(world: World, visit: Visit) -> float:
    hours = visit.hours.hours_between(visit.counted_to, world.clock)
    return hours * world.rate_in(visit)


def _move_on(world: World, visit: Visit, task: TaskState, hours_there: float) -> None:
    """End a visit whose driver forgot to report leaving. The two fields share the time since."""
    machine, calendar = visit.machine, visit.machine.calendar
    left_h = (visit.task.left_ha + visit.area_ha - visit.reported_ha) / world.rate_in(visit)
    since = visit.seen_at[-1]
    passed_h = hours_worked(visit, since, world.clock, is_seen_then=True)
    hours = passed_h - world.drive_hours(machine, task.facts.spot)
    hours *= left_h / (left_h + hours_there) if hours_there else 1
    end = min(world.clock, calendar.after(since, hours))
    if hours > calendar.hours_between(since, world.clock):
        end = world.clock - (passed_h - hours) * HOUR
        visit.seen_at += (end,)  # The report stands behind this overtime too.
    if world.assumes_work and hours >= PROBABLY_DONE * left_h and visit.task.present == [visit]:
        world.complete(visit, end)
        visit.expected_end = end
    else:
        world.leave(machine, max(end, min(visit.counted_to, world.clock)))


def take_out(world: World, machine: MachineState) -> None:
    """End what the machine is doing. If that was only assumed, it never happened."""
    visit = machine.visit
    if machine.leg:
        machine.legs.pop()
        machine.leg = None
    elif visit and visit.only_assumed:
        _erase(world, visit)
        keep_listed(machine, [visit.task], world)
        if machine.legs and machine.legs[-1].start >= last_stood(machine):
            machine.legs.pop()
    elif visit:
        world.leave(machine)
        take_out(world, machine)  # It may have been on its way for the night.


def make_room(world: World, task: TaskState) -> None:
    """Make room for a reported machine. Only those that were seen in the field stay beside it."""
    for visit in task.present:
        if not visit.seen_at:
            take_out(world, visit.machine)
    for visit in [visit for visit in task.visits if visit.assumed_complete]:
        if visit.only_assumed:
            _erase(world, visit)
        else:
            _withdraw_assumed_work(world, visit)

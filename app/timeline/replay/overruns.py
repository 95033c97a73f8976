"""A machine that was seen in a field is in it until evidence moves it on.

Machines are first assumed to go on as planned. Whenever it matters where one is, those assumptions
are taken back, unless so long has passed that a forgotten tap is far likelier. That cannot be
undone, so a plan, edit or report that concerns other fields leaves the machine alone.
"""

from collections.abc import Collection, Iterable

from app.timeline.calendar import Instant
from app.timeline.replay.placing import rewind_to, still_in
from app.timeline.replay.state import MachineState, TaskState, Visit
from app.timeline.replay.world import World

# A tap is taken for forgotten after an overrun of this share of the expected hours.
_MOST_OVERRUN = 1.5
_OVERRUN_LIMITS_H = (2.0, 12.0)
# Of the work that was only assumed, this share is taken to be left for as long as it overruns.
_LEFT_SHARE = 0.1


def hold_overruns(world: World, machines: Iterable[MachineState]) -> None:
    """Put each machine that overruns back into the field in which it was last seen."""
    for machine in machines:
        if visit := overrun_of(world, machine):
            assumed_ha = visit.area_ha - visit.reported_ha
            rewind_to(world, visit)
            visit.area_ha += (1 - _LEFT_SHARE) * assumed_ha
            world.recount(visit.task)
            machine.sent_home = False


def hold_overruns_in(world: World, task_ids: Collection[int]) -> None:
    """Hold the machines for which it makes a difference that these tasks change."""
    for machine in world.machines.values() if task_ids else ():
        if any(task_id in task_ids for task_id in assumed_way(world, machine)):
            hold_overruns(world, [machine])


def end_overruns(world: World) -> None:
    """Somebody ended the campaign, so the last tap was probably forgotten."""
    for machine in world.machines.values():
        if machine.visit and machine.visit.expected_end:
            world.complete(machine.visit, world.clock)


def assumed_way(world: World, machine: MachineState) -> list[int]:
    """Return the task in which the machine overruns, and those that it was assumed to go on to."""
    if not (visit := overrun_of(world, machine)):
        return []
    way = [later.task.facts.id for later in machine.visits[machine.visits.index(visit) :]]
    goal = machine.spot.task_id
    return way if goal is None or goal == way[-1] else [*way, goal]


def overrun_of(world: World, machine: MachineState) -> Visit | None:
    if machine.breakdown or not (found := unconfirmed(machine)):
        return None
    visit, given_up_at = found
    is_there = still_in(machine, visit.task) is visit and machine.may_work(visit.task)
    return visit if is_there and world.clock < given_up_at else None


def unconfirmed(machine: MachineState) -> tuple[Visit, Instant] | None:
    """Return where it was last seen, if that should be done, and when the tap is given up."""
    visit = next((v for v in reversed(machine.visits) if not v.only_assumed), None)
    if visit is None or not visit.seen_at or (end := visit.expected_end) is None:
        return None
    # A silent tracker is no forgotten tap, and nobody stays on in a wet field.
    if visit.is_tracked_last or visit.task.wet_until > end:
        return None
    least_h, most_h = _OVERRUN_LIMITS_H
    limit_h = _MOST_OVERRUN * machine.calendar.hours_between(visit.start, end)
    return visit, machine.calendar.after(end, min(max(limit_h, least_h), most_h))


def bears_out_overrun(visit: Visit, task: TaskState | None, is_start: bool) -> bool:
    """Tell whether a report on this task fits the machine's having stayed where it was seen."""
    if task in (None, visit.task):
        return True
    later = visit.machine.visits_after(visit)
    return is_start and not any(v.assumed_complete and v.task is not task for v in later)

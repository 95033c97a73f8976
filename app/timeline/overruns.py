"""A machine that was seen in a field is in it until evidence moves it on.

Machines are first assumed to go on as planned. Whenever it matters where one is, those assumptions
are taken back, unless so long has passed that a forgotten tap is far likelier. That cannot be
undone, so a plan, edit or report that concerns other fields leaves the machine alone.
"""

from collections.abc import Collection, Iterable

from app.timeline.placing import rewind_to, still_in
from app.timeline.state import MachineState, TaskState, Visit
from app.timeline.world import World

# A tap is taken for forgotten after an overrun of this share of the expected hours.
_MOST_OVERRUN = 1.5
_OVERRUN_LIMITS_H = (2.0, 12.0)
# Of the work that was only assumed, this share is taken to be left for as long as it overruns.
_LEFT_SHARE = 0.1


def hold_overruns(world: World, machines: Iterable[MachineState]) -> None:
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
    visit = next((v for v in reversed(machine.visits) if not v.only_assumed), None)
    if visit is None or not visit.seen_at or visit.expected_end is None or machine.breakdown:
        return None
    if visit.is_tracked_last:  # a silent tracker is no forgotten tap
        return None
    task, calendar = visit.task, machine.calendar
    if still_in(machine, task) is not visit or not machine.may_work(task):
        return None
    least_h, most_h = _OVERRUN_LIMITS_H
    limit_h = _MOST_OVERRUN * calendar.hours_between(visit.start, visit.expected_end)
    overrun_h = calendar.hours_between(visit.expected_end, world.clock)
    is_wet = task.wet_until > visit.expected_end  # also once it is dry, or the past would change
    return visit if overrun_h < min(max(limit_h, least_h), most_h) and not is_wet else None


def bears_out_overrun(visit: Visit, task: TaskState | None, is_start: bool) -> bool:
    """Tell whether a report on this task fits the machine's having stayed where it was seen."""
    if task in (None, visit.task):
        return True
    later = visit.machine.visits[visit.machine.visits.index(visit) + 1 :]
    return is_start and not any(v.assumed_complete and v.task is not task for v in later)

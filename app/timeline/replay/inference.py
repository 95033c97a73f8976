"""Most reports need not name their field. This works out which task they are about."""

from app.timeline.events import Breakdown, Report, Started
from app.timeline.replay.state import MachineState, TaskState
from app.timeline.replay.world import World


def task_meant(world: World, machine: MachineState, report: Report) -> TaskState | None:
    # A breakdown that names neither a field nor a share is no evidence of where the machine is.
    is_bare = isinstance(report, Breakdown) and (report.field_is_inferred or not report.field_id)
    if is_bare and report.done_share is None and report.own_share is None:
        return None
    if report.field_id is not None:
        return part_meant(world.tasks_of(report.field_id), machine, report.part)
    if report.settled and not report.field_is_inferred:
        return None
    if machine.visit:
        return machine.visit.task
    if machine.visits and not isinstance(report, Started):
        last = machine.visits[-1]
        stands_there = machine.spot.task_id == last.task.facts.id and machine.holds(last.task)
        is_last_seen = machine.is_heard and last.is_tracked_last  # It has entered no field since.
        if last.assumed_complete or stands_there or is_last_seen or machine.breakdown:
            return last.task
    return next((task for task in machine.queue if task.needs_work), None)


def part_meant(
    parts: list[TaskState], machine: MachineState, number: int | None
) -> TaskState | None:
    """Return the named part, or else the one where the machine is, was last, or goes next."""
    if len(parts) <= 1 or (number and number <= len(parts)):
        return parts[min(number or 1, len(parts)) - 1] if parts else None
    unconfirmed = [v.task for v in machine.visits if v is machine.visit or v.assumed_complete]
    free = [task for task in parts if task.needs_work and not task.present]
    been_to = [visit.task for visit in machine.visits]
    likeliest = [*unconfirmed[::-1], *machine.queue, *been_to[::-1], *free, *parts]
    return next(task for task in likeliest if task in parts)

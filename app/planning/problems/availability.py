"""This says what each machine is free to do at present."""

import math
from collections import Counter

from app.planning.situation import Situation
from app.timeline.calendar import Instant
from app.timeline.timeline import MachineSchedule, Timeline

NEARLY_DONE_H = 0.5
Lists = dict[int, list[int]]  # task ids in order, by machine id


def available(timeline: Timeline) -> list[MachineSchedule]:
    """Return the machines that work, or are expected back."""
    return [s for s in timeline.fleet if s.position.free_at < math.inf and s.machine.duty_share]


def is_in_service(timeline: Timeline, schedule: MachineSchedule) -> bool:
    return schedule.position.service is not None and schedule.position.service.start <= timeline.now


def stands_still(timeline: Timeline, schedule: MachineSchedule) -> bool:
    return schedule.position.breakdown is not None or is_in_service(timeline, schedule)


def can_be_worked(timeline: Timeline, task_id: int, schedules: list[MachineSchedule]) -> bool:
    barred = timeline.tasks[task_id].barred
    return task_id not in timeline.set_aside and any(
        schedule.machine.id not in barred for schedule in schedules
    )


def waits_for_a_machine(timeline: Timeline) -> bool:
    """Tell whether any field waits that is not set aside."""
    return any(waiting.task.id not in timeline.set_aside for waiting in timeline.waiting)


def planned_finish(timeline: Timeline) -> Instant | None:
    """Return when all is done but the fields that are set aside."""
    ends = () if waits_for_a_machine(timeline) else (stop.end for stop in timeline.stops)
    return max(ends, default=None)


def pinned_machine(timeline: Timeline, task_id: int) -> int | None:
    """A pin holds only while its machine is in the campaign and works."""
    pinned = timeline.schedules.get(timeline.tasks[task_id].pinned_to or 0)
    holds = pinned and pinned.in_campaign and not pinned.position.breakdown
    return pinned.machine.id if pinned and holds and pinned.machine.duty_share else None


def may_take(timeline: Timeline, machine_id: int, task_id: int) -> bool:
    return (
        task_id in timeline.left_ha
        and can_be_worked(timeline, task_id, [timeline.schedules[machine_id]])
        and pinned_machine(timeline, task_id) in (None, machine_id)
    )


def finishes_its_field(situation: Situation, schedule: MachineSchedule) -> bool:
    """Tell whether no plan may take the machine out of its field.

    With reported tracking nobody knows what is left of a begun field, so it is not handed on. A
    driver who works in a field before its date knows better than the date, but nobody else could
    go on there.
    """
    timeline, position = situation.timeline, schedule.position
    task_id, done_at = position.present_task_id, position.field_done_at
    if task_id is None or done_at is None or is_in_service(timeline, schedule):
        return False
    if not may_take(timeline, schedule.machine.id, task_id):
        return False
    return (
        timeline.calendar.hours_between(timeline.now, done_at) < NEARLY_DONE_H
        or not situation.history.assumes_work_at(timeline.now)
        or timeline.tasks[task_id].earliest_at > timeline.now
    )


def present_fields(timeline: Timeline) -> Lists:
    """Return the field that each machine is in, unless a rule sends it away."""
    return {
        schedule.machine.id: [task_id]
        for schedule in available(timeline)
        if (task_id := schedule.position.present_task_id) is not None
        and may_take(timeline, schedule.machine.id, task_id)
    }


def fixed_starts(situation: Situation) -> Lists:
    """Return the fields that each machine's list must begin with."""
    timeline = situation.timeline
    present = present_fields(timeline)
    occupants = Counter(task_id for (task_id,) in present.values())
    next_of = {
        task.pinned_to: task.id
        for task in map(timeline.tasks.__getitem__, timeline.left_ha.keys() - occupants.keys())
        if task.is_next and timeline.ready_at(task.id) <= max(timeline.now, timeline.calendar.start)
    }
    starts = {}
    for schedule in available(timeline):
        machine_id = schedule.machine.id
        begun, next_id = present.get(machine_id, []), next_of.get(machine_id)
        if next_id and may_take(timeline, machine_id, next_id) and not schedule.position.breakdown:
            starts[machine_id] = [*begun, next_id]
        elif begun and (
            finishes_its_field(situation, schedule)
            or timeline.tasks[begun[0]].is_next
            or occupants[begun[0]] > 1
        ):
            starts[machine_id] = begun
    return starts

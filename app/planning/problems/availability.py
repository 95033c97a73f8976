"""What each machine is free to do at present."""

import math
from statistics import fmean

from app.planning.situation import Situation
from app.timeline.timeline import MachineSchedule, Timeline

NEARLY_DONE_H = 0.5
# Work that a machine gets for the time before a long service had better fit with this to spare.
_SPARE_SHARE = 0.15


def available(timeline: Timeline) -> list[MachineSchedule]:
    """The machines that work, or are expected back."""
    return [schedule for schedule in timeline.fleet if schedule.position.free_at < math.inf]


def is_in_service(timeline: Timeline, schedule: MachineSchedule) -> bool:
    return schedule.position.service is not None and schedule.position.service.start <= timeline.now


def can_be_worked(timeline: Timeline, task_id: int, schedules: list[MachineSchedule]) -> bool:
    return any(schedule.machine.id not in timeline.tasks[task_id].barred for schedule in schedules)


def finishes_its_field(situation: Situation, schedule: MachineSchedule) -> bool:
    """With reported tracking nobody knows what is left of a begun field, so it is not handed on."""
    timeline, done_at = situation.timeline, schedule.position.field_done_at
    if done_at is None or is_in_service(timeline, schedule):
        return False
    if timeline.tasks[schedule.position.task_ids[0]].pinned_to not in (None, schedule.machine.id):
        return False
    hours_left = timeline.calendar.hours_between(timeline.now, done_at)
    return hours_left < NEARLY_DONE_H or not situation.history.assumes_work_at(timeline.now)


def fixed_starts(situation: Situation) -> dict[int, list[int]]:
    """By machine id, the fields that its list must begin with."""
    timeline = situation.timeline
    present = {
        schedule.machine.id: schedule.position.task_ids[:1]
        if schedule.position.status == "working"
        else []
        for schedule in available(timeline)
    }
    occupied = {one for tasks in present.values() for one in tasks}
    next_of = {
        task.pinned_to: task.id
        for task in map(timeline.tasks.__getitem__, timeline.left_ha.keys() - occupied)
        if task.is_next and timeline.ready_at(task.id) <= max(timeline.now, timeline.calendar.start)
    }
    starts = {}
    for machine_id, tasks in present.items():
        schedule = timeline.schedules[machine_id]
        if machine_id in next_of and not schedule.position.breakdown:
            starts[machine_id] = [*tasks, next_of[machine_id]]
        elif tasks and (
            finishes_its_field(situation, schedule) or _is_its_next(timeline, schedule)
        ):
            starts[machine_id] = tasks
    return starts


def _is_its_next(timeline: Timeline, schedule: MachineSchedule) -> bool:
    task = timeline.tasks[schedule.position.task_ids[0]]
    return task.is_next and task.pinned_to == schedule.machine.id


def hours_lost_to_service(timeline: Timeline, schedules: list[MachineSchedule]) -> dict[int, float]:
    """By machine id. The optimizer knows no gaps in a day, so it is told of a later start."""
    if not any(schedule.position.service for schedule in schedules):
        return {}
    end = timeline.calendar.after(timeline.now, _hours_for_the_rest(timeline, schedules))
    lost = {}
    for schedule in schedules:
        if (service := schedule.position.service) and service.start < end:
            own = schedule.calendar.hours_between(timeline.now, end)
            returns_in_time = not any(one.start < end < one.end for one in schedule.services)
            own *= 1 if returns_in_time else 1 - _SPARE_SHARE
            lost[schedule.machine.id] = timeline.calendar.hours_between(timeline.now, end) - own
            if service.start <= timeline.now:
                away_h = timeline.calendar.hours_between(timeline.now, service.end)
                lost[schedule.machine.id] = max(lost[schedule.machine.id], away_h)
    return lost


def _hours_for_the_rest(timeline: Timeline, schedules: list[MachineSchedule]) -> float:
    """About how long the machines need if they end together, by bisection."""
    mean_rate = fmean(schedule.machine.rate_ha_h for schedule in schedules)
    drive_h = sum(leg.km / t.machine.speed_kmh for t in timeline.fleet for leg in t.to_drive)
    idle_h = len(timeline.left_ha) * timeline.snapshot.setup_h + drive_h
    work_ha = sum(timeline.left_ha.values()) + idle_h * mean_rate

    def capacity_ha(hours: float) -> float:
        end = timeline.calendar.after(timeline.now, hours)
        return sum(
            schedule.machine.rate_ha_h
            * schedule.calendar.hours_between(schedule.position.free_at, end)
            for schedule in schedules
        )

    low, high = 0.0, 1.0
    while capacity_ha(high) < work_ha and high < 10_000:
        low, high = high, 2 * high
    for _ in range(12):
        middle = (low + high) / 2
        low, high = (middle, high) if capacity_ha(middle) < work_ha else (low, middle)
    return high

"""This finds the fields that are done after they are due, and why."""

import math
from typing import NamedTuple

from app.timeline.calendar import Instant
from app.timeline.facts import TaskFacts
from app.timeline.timeline import MachineSchedule, Stop, Timeline

_UNNOTICED_S = 60


class Late(NamedTuple):
    task: TaskFacts
    due_at: Instant
    done_at: Instant | None  # None while it waits for a machine
    reason: str


def late_fields(timeline: Timeline) -> dict[int, Late]:
    """Return them by field id. Of a big field, the part that ends last counts."""
    found = [
        Late(stop.task, due_at, stop.end, _reason(timeline, schedule, stop, due_at))
        for schedule in timeline.schedules.values()
        for stop in schedule.stops
        if (due_at := stop.task.due_at) and stop.end > due_at + _UNNOTICED_S
    ]
    found += [
        Late(waiting.task, due_at, None, waiting.reason)
        for waiting in timeline.waiting
        if (due_at := waiting.task.due_at) and due_at < timeline.now
    ]
    found.sort(key=lambda late: late.done_at or math.inf)
    return {late.task.field_id: late for late in found}


def _reason(timeline: Timeline, schedule: MachineSchedule, stop: Stop, due_at: Instant) -> str:
    """Say what stands in the way, from the surest cause to the commonest."""
    task, machine, calendar = stop.task, schedule.machine, timeline.calendar
    hours = schedule.calendar.hours_between(stop.start, stop.end)
    latest_start = calendar.before(due_at, hours)
    if due_at <= calendar.start or calendar.hours_between(calendar.start, due_at) < hours:
        return "There is too little working time before it is due."
    if timeline.wet_until.get(task.id, 0) > latest_start:
        return "It is too wet for too long."
    if (task.ready_at or 0) > latest_start:
        return "It is ready too shortly before it is due."
    if any(pause.start < stop.end for pause in timeline.pauses):
        return f"Work was paused, and {machine.name} does not get there sooner."
    if any(service.start < stop.end for service in schedule.services):
        return f"{machine.name} has a service first."
    if task.pinned_to == machine.id:
        return f"It is pinned to {machine.name}, which does not get there sooner."
    broken = [t for t in timeline.schedules.values() if any(b.start < due_at for b in t.breakdowns)]
    if broken:
        return f"{broken[0].machine.name} broke down, and the work before it takes too long."
    return f"{machine.name} has other work first."

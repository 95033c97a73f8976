"""This finds the fields that are done after they are due, and why."""

import math
from typing import NamedTuple

from app.timeline.calendar import Instant
from app.timeline.facts import TaskFacts
from app.timeline.timeline import MachineSchedule, Stop, Timeline

_UNNOTICED_S = 60
_ROUNDING_H = 1e-6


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
    for index, late in enumerate(found):
        if (need := timeline.surroundings.needs.get(late.task.field_id)) and need[0] == late.due_at:
            why = f"Its day in {need.campaign} is promised. {late.reason}"
            found[index] = late._replace(reason=why)
    found.sort(key=lambda late: late.done_at or math.inf)
    return {late.task.field_id: late for late in found}


def _reason(timeline: Timeline, schedule: MachineSchedule, stop: Stop, due_at: Instant) -> str:
    """Say what stands in the way, from the surest cause to the commonest."""
    task, machine, calendar = stop.task, schedule.machine, timeline.calendar
    hours = schedule.calendar.hours_between(stop.start, stop.end)
    latest_start = calendar.before(due_at, hours)
    if due_at <= calendar.start or calendar.hours_between(calendar.start, due_at) < hours:
        return "There is too little working time before it is due."
    if timeline.ready_at(task.id) > max(latest_start, task.ready_at or 0):
        return "It is too wet for too long."
    if (task.ready_at or 0) > latest_start:
        return "It is ready too shortly before it is due."
    # A cause is named only if it took at least as many hours as the field is late by.
    late_h = calendar.without_pauses.hours_between(due_at, stop.end)
    all_h, unpaused_h, own_h = (
        shifts.hours_between(calendar.start, stop.end)
        for shifts in (calendar.without_pauses, calendar, schedule.calendar)
    )
    if all_h - unpaused_h >= late_h - _ROUNDING_H and all_h > unpaused_h:
        return f"Work was paused, and {machine.name} does not get there sooner."
    if unpaused_h - own_h >= late_h - _ROUNDING_H and unpaused_h > own_h:
        if away := [a for a in schedule.absences if calendar.start < a.end and a.start < stop.end]:
            return f"{machine.name} is with {away[-1].campaign} first."
        if machine.hours and not any(service.start < stop.end for service in schedule.services):
            return f"{machine.name} works only some of the campaign's hours."
        return f"{machine.name} has a service first."
    if task.pinned_to == machine.id:
        return f"It is pinned to {machine.name}, which does not get there sooner."
    for other in timeline.schedules.values():
        spans = [
            (b.start, b.end or min(other.position.free_at, stop.end)) for b in other.breakdowns
        ]
        down_h = sum(calendar.hours_between(start, end) for start, end in spans if start < due_at)
        if down_h and down_h >= late_h:
            return f"{other.machine.name} broke down, and the work before it takes too long."
    return f"{machine.name} has other work first."

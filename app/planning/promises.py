"""Work in a promised field begins on that day. A promise that the plan breaks is never silent."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo

from app.core.errors import Conflict, InvalidInput
from app.core.formatting import local
from app.timeline.calendar import Instant, Span, day_span
from app.timeline.facts import TaskFacts
from app.timeline.timeline import MachineSchedule, Stop, Timeline

_FURTHEST = timedelta(days=366)


class BrokenPromise(NamedTuple):
    task: TaskFacts
    day: date
    begins_at: Instant | None  # None while nobody can tell
    reason: str


def promised_day(task: TaskFacts, zone: ZoneInfo) -> date | None:
    return local(task.promised[0], zone).date() if task.promised else None


def require_promisable(timeline: Timeline, field_ids: Iterable[int], day: date) -> None:
    """Refuse a day that is past or far off, and a begun field. The plan need not keep the day."""
    calendar = timeline.calendar
    first = local(max(timeline.now, calendar.start), calendar.zone).date()
    for field_id in field_ids:
        if not first <= day <= first + _FURTHEST:
            message = f"promised_on must lie within the year from {first} on (got {day})."
            raise InvalidInput(message, "promised_on")
        if field_id in timeline.begun_field_ids:
            name = timeline.tasks_of(field_id)[0].name
            raise Conflict(f"Work in {name} has begun already, so no day can be promised for it.")


def first_stops(timeline: Timeline) -> dict[int, tuple[MachineSchedule, Stop]]:
    """Return, by field id, the stop with which work there begins or began."""
    found = defaultdict(list)
    for schedule in timeline.schedules.values():
        for stop in schedule.stops:
            found[stop.task.field_id].append((schedule, stop))
    return {key: min(stays, key=lambda stay: stay[1].start) for key, stays in found.items()}


def _open_promises(timeline: Timeline) -> dict[int, tuple[TaskFacts, Span]]:
    return {
        task.field_id: (task, task.promised)
        for task in map(timeline.tasks.__getitem__, timeline.left_ha)
        if task.promised and task.field_id not in timeline.begun_field_ids
    }


def broken_promises(timeline: Timeline) -> dict[int, BrokenPromise]:
    """Return them by field id, the earliest first. Once work has begun, nobody need be rung."""
    promised = _open_promises(timeline)
    firsts, broken = first_stops(timeline) if promised else {}, {}
    waiting = {entry.task.field_id: entry.reason for entry in timeline.waiting}
    for field_id, (task, span) in sorted(promised.items(), key=lambda entry: entry[1][1]):
        day = local(span[0], timeline.calendar.zone).date()
        if field_id not in firsts:
            reason = waiting.get(field_id, "No machine has this field yet.")
            broken[field_id] = BrokenPromise(task, day, None, reason)
            continue
        schedule, stop = firsts[field_id]
        if (begins_at := schedule.calendar.next_working(stop.start)) >= span[1]:
            is_known = not timeline.is_stalled(schedule, stop)
            reason = _reason(timeline, schedule, stop.task, span)
            broken[field_id] = BrokenPromise(task, day, begins_at if is_known else None, reason)
    return broken


def _reason(timeline: Timeline, schedule: MachineSchedule, task: TaskFacts, day: Span) -> str:
    """Say what stands in the way, from the surest cause to the commonest."""
    calendar, name, (start, end) = timeline.calendar, schedule.machine.name, day
    if not calendar.without_pauses.hours_between(start, end):
        return "That is no working day."
    if (release := timeline.awaited(task)) and release.ready_at >= end:
        return f"It waits for {timeline.surroundings.predecessor}."
    if (task.ready_at or 0) >= end:
        return "The field is not ready by then."
    if timeline.ready_at(task.id) >= end:
        return "The field is too wet."
    if calendar.hours_between(start, end) < calendar.without_pauses.hours_between(start, end):
        return "Work is paused on that day."
    if not calendar.hours_between(max(start, timeline.now), end):
        return "The day has passed."
    if schedule.position.breakdown:
        return f"{name} has broken down."
    if not schedule.calendar.hours_between(start, end):
        return f"{name} does not work on that day."
    if task.pinned_to == schedule.machine.id:
        return f"It is pinned to {name}, which does not get there in time."
    return f"{name} has other work first."


def begin_by(timeline: Timeline) -> dict[int, Instant]:
    """Return, by task id, when a plan should have begun it. One part stands for its field.

    A promise that no plan can keep gets the next day on which it competes with none that can.
    """
    calendar, promised = timeline.calendar, _open_promises(timeline)
    firsts = first_stops(timeline) if promised else {}
    ends, earliest = {}, {}
    for field_id, (task, span) in promised.items():
        task_id = firsts[field_id][1].task.id if field_id in firsts else task.id
        ready_at = calendar.next_working(max(timeline.now, timeline.ready_at(task_id)))
        if ready_at < span[1]:
            ends[task_id] = span[1]
        else:
            earliest[task_id] = ready_at
    taken = set(ends.values())
    for task_id, at in earliest.items():
        while (end := day_span(local(at, calendar.zone).date(), calendar.zone)[1]) in taken:
            at = calendar.next_working(end)
        ends[task_id] = end
    return ends

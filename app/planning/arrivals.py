"""A customer is told a window, since the plan's own minute would seldom hold."""

import math

from app.timeline.calendar import Span
from app.timeline.ranges import arrival_spread_h
from app.timeline.timeline import MachineSchedule, Stop, Timeline

_LEAST_H = 0.5
_ROUNDED_TO_S = 900


def scatter_h(timeline: Timeline, schedule: MachineSchedule, stop: Stop) -> tuple[float, float]:
    """Return by how many of its working hours the machine may be early, and late."""
    hours = math.hypot(_LEAST_H, arrival_spread_h(timeline, schedule, stop))
    return hours, hours


def arrival_window(timeline: Timeline, schedule: MachineSchedule, stop: Stop) -> Span:
    """It holds the stop's planned start, and stays within a promised day that the plan keeps."""
    calendar, (early_h, late_h) = schedule.calendar, scatter_h(timeline, schedule, stop)
    start = calendar.next_working(stop.start)
    earliest = calendar.next_working(max(timeline.now, timeline.ready_at(stop.task.id)))
    early, late = max(calendar.before(start, early_h), earliest), calendar.after(start, late_h)
    if (day := stop.task.promised) and start < day[1]:
        late = min(late, calendar.after(start, calendar.hours_between(start, day[1])))
    return (
        math.floor(min(early, start) / _ROUNDED_TO_S) * _ROUNDED_TO_S,
        math.ceil(late / _ROUNDED_TO_S) * _ROUNDED_TO_S,
    )

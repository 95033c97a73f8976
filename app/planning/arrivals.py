"""A customer is told a window, since the plan's own minute would seldom hold."""

import math

from app.timeline.calendar import Span
from app.timeline.ranges import arrival_spread_h
from app.timeline.timeline import MachineSchedule, Stop, Timeline

_LEAST_H = 0.5
_ROUNDED_TO_S = 900


def scatter_h(timeline: Timeline, schedule: MachineSchedule, stop: Stop, before_h: float) -> float:
    """Return by how many working hours a start may be off, as it is by `before_h` upstream."""
    return math.hypot(arrival_spread_h(timeline, schedule, stop), before_h)


def arrival_window(
    timeline: Timeline, schedule: MachineSchedule, stop: Stop, before_h: float = 0.0
) -> Span:
    """It holds the stop's planned start, and stays within a promised day that the plan keeps."""
    calendar = schedule.calendar
    hours = math.hypot(_LEAST_H, scatter_h(timeline, schedule, stop, before_h))
    start = calendar.next_working(stop.start)
    earliest = calendar.next_working(max(timeline.now, timeline.ready_at(stop.task.id)))
    early, late = max(calendar.before(start, hours), earliest), calendar.after(start, hours)
    if (day := stop.task.promised) and start < day[1]:
        late = min(late, calendar.after(start, calendar.hours_between(start, day[1])))
    return (
        math.floor(min(early, start) / _ROUNDED_TO_S) * _ROUNDED_TO_S,
        math.ceil(late / _ROUNDED_TO_S) * _ROUNDED_TO_S,
    )

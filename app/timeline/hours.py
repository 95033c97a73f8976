"""The hours of a visit are those of the calendar, and the overtime that reports stand behind."""

import math

from app.timeline.calendar import HOUR, Instant
from app.timeline.world import Visit

# A report this long after closing time is overtime. A later one was made the next day, or at home.
_LONGEST_OVERTIME_S = 6 * HOUR
# Two taps this close together only catch up on work that was done before.
_CATCHING_UP_H = 5 / 60


def hours_worked(visit: Visit, since: Instant, until: Instant) -> float:
    calendar = visit.machine.calendar
    hours = visit.hours.hours_between(since, until)
    if seen := [at for at in visit.seen_at if since <= at <= until]:
        gaps = [(-math.inf, calendar.next_working(calendar.start)), *calendar.breaks(since, until)]
        hours += sum(_overtime_s(seen, since, until, *gap) for gap in gaps) / HOUR
    return hours


def _overtime_s(
    seen: list[Instant], since: Instant, until: Instant, closes: Instant, opens: Instant
) -> float:
    inside = [at for at in seen if closes < at < opens]
    first, last = max(since, closes), min(until, opens)
    if inside and inside[0] == since and until < opens:
        return inside[-1] - since
    evening = [at for at in inside if since < at <= first + _LONGEST_OVERTIME_S]
    morning = [at for at in inside if at >= last - _LONGEST_OVERTIME_S and at not in evening]
    ends = max(evening, default=first)
    return ends - first + max(0.0, last - max(ends, min(morning, default=last)))


def hours_to_bill(visit: Visit, now: Instant) -> float:
    """Where the times cannot be the real ones, the hours are estimated from the hectares."""
    until = now if visit.machine.visit is visit else visit.end
    hours = hours_worked(visit, visit.start, until)
    least = visit.estimate_h / 2
    if visit.start in visit.seen_at[:-1]:
        least = min(least, _CATCHING_UP_H)
    return hours if hours >= least else visit.estimate_h

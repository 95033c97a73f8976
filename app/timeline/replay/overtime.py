"""The hours of a visit are those of the calendar, and the overtime that reports stand behind."""

import math

from app.timeline.calendar import HOUR, Instant, Span
from app.timeline.replay.state import Visit

# A report this long after closing time is overtime. A later one was made the next day, or at home,
# unless the field needed that long at this share of its expected hours.
_LONGEST_OVERTIME_S, _SLOWEST = 6 * HOUR, 1.5


def hours_worked(visit: Visit, since: Instant, until: Instant, is_seen_then: bool = False) -> float:
    """Return the hours in the field between two times. A pause or a service is never overtime."""
    calendar = visit.machine.calendar
    hours = visit.hours.hours_between(since, until)
    if seen := [at for at in visit.seen_at if since <= at <= until] + [until] * is_seen_then:
        longest_s = max(_LONGEST_OVERTIME_S, (_SLOWEST * visit.estimate_h - hours) * HOUR)
        gaps = [(-math.inf, calendar.next_working(calendar.start)), *calendar.breaks(since, until)]
        for closes, opens in gaps:
            if closes < since or calendar.without_pauses.next_working(closes) > closes:
                hours += _overtime_s(seen, (since, until), (closes, opens), longest_s) / HOUR
    return hours


def _overtime_s(seen: list[Instant], stay: Span, gap: Span, longest_s: float) -> float:
    (since, until), (closes, opens) = stay, gap
    inside = [at for at in seen if closes < at < opens]
    first, last = max(since, closes), min(until, opens)
    if inside and inside[0] == since and until < opens:
        return inside[-1] - since
    evening = [at for at in inside if since < at <= first + longest_s]
    morning = [at for at in inside if at >= last - _LONGEST_OVERTIME_S and at not in evening]
    ends = max(evening, default=first)
    return ends - first + max(0.0, last - max(ends, min(morning, default=last)))

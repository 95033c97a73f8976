"""The optimizer counts in the campaign's working hours, and each machine is `off` in some of them.

Nothing here asks what made a gap in a machine's calendar: its own hours, a service or other work.
"""

from collections.abc import Mapping, Sequence

from app.timeline.calendar import Instant
from app.timeline.timeline import MachineSchedule, Timeline

_TO_SPARE = 2.0  # times a machine's share of the work, for driving and for plans that end late
_MOST_H = 5000.0


def horizon(
    schedules: Sequence[MachineSchedule], since: Instant, shares_h: Mapping[int, float]
) -> Instant:
    """Return a time that no sensible plan passes. Calendars have no end, and `off` needs one."""
    return max(
        schedule.calendar.after(since, min(_MOST_H, 24 + _TO_SPARE * shares_h[schedule.machine.id]))
        for schedule in schedules
    )


def hours_off(timeline: Timeline, schedule: MachineSchedule, until: Instant) -> list[list[float]]:
    campaign, own, now = timeline.calendar, schedule.calendar, timeline.now
    if own is campaign:
        return []
    gaps = [(now, own.next_working(now)), *own.breaks(own.next_working(now), until)]
    off: list[list[float]] = []
    for gap in dict.fromkeys(gaps):
        from_h, to_h = (campaign.hours_between(now, instant) for instant in gap)
        if off and from_h <= off[-1][1]:
            off[-1][1] = max(off[-1][1], to_h)
        elif from_h < to_h:
            off.append([from_h, to_h])
    return off

"""A machine stays with a campaign while it has a list there, so it can idle there for days."""

import math
from typing import NamedTuple

from app.timeline.calendar import HOUR, Instant, Span
from app.timeline.sharing import joined, less
from app.timeline.timeline import MachineSchedule, Timeline

_LEAST_H = 24.0  # less is not worth a loan


class Lull(NamedTuple):
    machine: str
    campaign: str
    start: Instant
    end: Instant


def lulls_of(timeline: Timeline, schedule: MachineSchedule) -> list[Span]:
    """Return the long spans before its last field in which the machine waits or is paused."""
    if not schedule.stops or schedule.stops[-1].status == "done":
        return []
    whole = timeline.calendar.start, schedule.stops[-1].end
    waits = less(whole, joined((stop.start, stop.end) for stop in schedule.stops))
    pauses = ((p.start, min(p.end, whole[1])) for p in timeline.pauses if p.end < math.inf)
    away = joined((absence.start, absence.end) for absence in schedule.absences)
    return [
        (start, end)
        for span in joined([*waits, *pauses])
        for start, end in less(span, away)
        if end > timeline.now and end - start >= _LEAST_H * HOUR
    ]


def wasted_lulls(timeline: Timeline) -> list[Lull]:
    """Return for each machine the first in which it could do this campaign's work instead."""
    found: dict[int, Lull] = {}
    for lull in timeline.surroundings.lulls:
        schedule, start = timeline.schedules.get(lull.machine_id), max(lull.start, timeline.now)
        if schedule is None or not schedule.in_campaign or schedule.position.breakdown:
            continue
        ready = (
            timeline.ready_at(stop.task.id)
            for stop in timeline.stops
            if stop.status == "planned" and stop.start > start
        )
        start = max(start, min(ready, default=lull.end))
        calendars = timeline.calendar, schedule.calendar.without_pauses
        if all(calendar.hours_between(start, lull.end) >= _LEAST_H for calendar in calendars):
            found.setdefault(
                lull.machine_id, Lull(schedule.machine.name, lull.campaign, start, lull.end)
            )
    return list(found.values())

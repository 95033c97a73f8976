"""The timetable shows the campaign along a time axis. Positions are percentages of its width."""

import math
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from itertools import pairwise
from typing import NamedTuple
from zoneinfo import ZoneInfo

from app.core import units
from app.core.formatting import local, when
from app.timeline.calendar import HOUR, Instant
from app.timeline.stoppages import spans
from app.timeline.timeline import MachineSchedule, Timeline
from app.web.charts.palette import state_of

MOST_DAY_LABELS, MOST_HOUR_LABELS = 10, 6
_STEPS_H = (1, 2, 3, 6)
MOST_NIGHTS = 120  # Any more would be thinner than a pixel.


class Bar(NamedTuple):
    left: float
    width: float
    kind: str
    title: str


@dataclass
class Gantt:
    lanes: dict[int, list[Bar]]  # The keys are machine ids.
    nights: list[Bar]
    labels: list[Bar]
    now: float | None  # unless the work is still to begin


def gantt(timeline: Timeline) -> Gantt:
    stops, calendar, zone = timeline.stops, timeline.calendar, timeline.calendar.zone
    first = min((stop.start for stop in stops), default=calendar.start) - HOUR / 2
    last = max((stop.end for stop in stops), default=first)
    last = max(last, timeline.now if timeline.waiting else last) + HOUR / 2

    def share(instant: Instant) -> float:
        return round(100 * (min(max(instant, first), last) - first) / (last - first), 3)

    def bar(start: Instant, end: Instant, kind: str, title: str = "") -> Bar:
        return Bar(share(start), round(share(end) - share(start), 3), kind, title)

    def lane(schedule: MachineSchedule) -> list[Bar]:
        work = [
            bar(
                stop.start,
                stop.end,
                state_of(timeline, [(schedule, stop)]),
                f"{stop.task.label}, {units.area(stop.area_ha)}: "
                f"{when(stop.start, zone)} to {when(stop.end, zone)}"
                + (", taking longer than planned" if stop.overrun else ""),
            )
            for stop in schedule.stops
        ]
        changes = [
            bar(
                stop.start,
                min(stop.end, schedule.calendar.after(stop.start, stop.change_h)),
                "change",
                f"{stop.change_in_words}, {when(stop.start, zone)}",
            )
            for stop in schedule.stops
            if stop.change_h
        ]
        own, is_drawn = schedule.calendar.without_pauses, last - first < MOST_NIGHTS * 24 * HOUR
        gaps = [(first, own.next_working(first)), *own.breaks(first, last)]
        off = [
            bar(*gap, "night", "Off work") for gap in gaps if is_drawn and schedule.machine.hours
        ]
        services = [
            bar(gap.start, gap.end, "service", f"Service from {when(gap.start, zone)}")
            for gap in schedule.services
        ]
        back = schedule.position.free_at
        breakdowns = [
            bar(gap.start, gap.end or back, "down", f"Broke down {when(gap.start, zone)}")
            for gap in schedule.breakdowns
        ]
        absences = [
            bar(gap.start, gap.end, "away", f"With {gap.campaign} until {when(gap.end, zone)}")
            for gap in schedule.absences
            if gap.end > first and gap.start < last
        ]
        return absences + work + changes + off + services + breakdowns

    day_count = (local(last, zone).date() - local(first, zone).date()).days + 1
    marks = _marks(first, last, zone)
    breaks = calendar.breaks(first, last) if day_count <= MOST_NIGHTS else []
    return Gantt(
        lanes={key: lane(s) for key, s in timeline.schedules.items() if s.in_campaign or s.stops},
        nights=[bar(start, end, "night") for start, end in breaks]
        + [bar(start, end, "rain") for start, end in spans(timeline.pauses, timeline.now)],
        labels=[bar(start, end, "label", marks[start]) for start, end in pairwise([*marks, last])],
        now=share(timeline.now) if timeline.now >= first else None,
    )


def _marks(first: Instant, last: Instant, zone: ZoneInfo) -> dict[Instant, str]:
    """Return the axis's labels. It has hours as well as days, if there is room for them."""
    midnight = datetime.combine(local(first, zone).date(), time(), zone)
    span_h = (last - midnight.timestamp()) / HOUR
    fitting = (step for step in _STEPS_H if (last - first) / HOUR <= step * MOST_HOUR_LABELS)
    step_h = next(fitting, 24 * math.ceil(span_h / 24 / MOST_DAY_LABELS))
    times = [midnight + timedelta(hours=h) for h in range(0, math.ceil(span_h), step_h)]
    *earlier, opening = [at for at in times if at.timestamp() <= first]
    return {
        at.timestamp(): f"{at:%H:%M}" if at.hour and at != opening else f"{at:%a} {at.day}"
        for at in times[len(earlier) :]
        if at.timestamp() < last
    }

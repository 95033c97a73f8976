"""One timetable shows all machines across campaigns, for some days from today."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta
from itertools import pairwise
from typing import NamedTuple
from zoneinfo import ZoneInfo

from app.core import units
from app.core.formatting import local, when
from app.timeline.calendar import Instant
from app.timeline.timeline import MachineSchedule, Timeline
from app.web.charts.gantt import Bar

_HOURS_MARKED = (0, 6, 12, 18)  # on a single day


class Work(NamedTuple):
    bar: Bar
    campaign_id: int


@dataclass
class Lane:
    name: str
    work: list[Work] = field(default_factory=list)
    gaps: set[Bar] = field(default_factory=set)  # each campaign knows the same ones


class FleetGantt:
    """The mappings are by campaign id, and positions are percentages of the width."""

    def __init__(
        self, timelines: Mapping[int, Timeline], names: Mapping[int, str], zone: ZoneInfo, days: int
    ) -> None:
        now, self._zone = max(timeline.now for timeline in timelines.values()), zone
        dates = [local(now, zone).date() + timedelta(days=n) for n in range(days + 1)]
        marks = [datetime.combine(day, time(), zone) for day in dates]
        self._first, self._last = marks[0].timestamp(), marks[-1].timestamp()
        if days == 1:
            marks[:1] = [marks[0].replace(hour=hour) for hour in _HOURS_MARKED]
        label = "{0:%H:%M}" if days == 1 else "{0:%a} {0.day}"
        self.marks = [
            self._bar(start.timestamp(), end.timestamp(), "day", label.format(start))
            for start, end in pairwise(marks)
        ]
        self.now, self.lanes = self._share(now), dict[int, Lane]()
        for campaign_id, timeline in timelines.items():
            for schedule in timeline.fleet:
                lane = self.lanes.setdefault(schedule.machine.id, Lane(schedule.machine.name))
                self._add(lane, schedule, campaign_id, names[campaign_id])
        self.lanes = dict(sorted(self.lanes.items()))

    def _share(self, instant: Instant) -> float:
        within = min(max(instant, self._first), self._last)
        return round(100 * (within - self._first) / (self._last - self._first), 3)

    def _bar(self, start: Instant, end: Instant, kind: str, title: str) -> Bar:
        return Bar(self._share(start), round(self._share(end) - self._share(start), 3), kind, title)

    def _add(self, lane: Lane, schedule: MachineSchedule, campaign_id: int, name: str) -> None:
        zone, position = self._zone, schedule.position
        for stop in schedule.stops:
            if stop.end > self._first and stop.start < self._last:
                title = (
                    f"{name}: {stop.task.label}, {units.area(stop.area_ha)}, "
                    f"{when(stop.start, zone)} to {when(stop.end, zone)}"
                )
                # A stop that runs over a night is drawn as two bars.
                gaps = schedule.calendar.breaks(stop.start, stop.end)
                edges = [
                    e for gap in gaps if stop.start < gap[0] and gap[1] < stop.end for e in gap
                ]
                edges = [stop.start, *edges, stop.end]
                for start, end in zip(edges[::2], edges[1::2], strict=True):
                    if (bar := self._bar(start, end, stop.status, title)).width:
                        lane.work.append(Work(bar, campaign_id))
        gaps_of_its_own = [
            self._bar(gap.start, gap.end, "service", f"Service from {when(gap.start, zone)}")
            for gap in schedule.services
        ]
        for down in schedule.breakdowns:
            end = down.end or (self._last if position.overdue else down.expected_back or self._last)
            title = f"Broke down {when(down.start, zone)}"
            gaps_of_its_own.append(self._bar(down.start, end, "down", title))
        lane.gaps |= {bar for bar in gaps_of_its_own if bar.width}

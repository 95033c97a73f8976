"""A line of words for each of a campaign's fields."""

from collections import defaultdict
from dataclasses import dataclass
from zoneinfo import ZoneInfo

from app.core.formatting import day, when
from app.timeline.calendar import Instant
from app.timeline.facts import TaskFacts
from app.timeline.lateness import late_fields
from app.timeline.timeline import Timeline
from app.web.charts.palette import FIELD_LOOKS, state_of


@dataclass
class FieldRow:
    id: int
    name: str
    area_ha: float
    state: str
    machines: str
    done_at: Instant | None
    rules: list[str]
    late: str  # the reason, if it is
    district: str
    customer: str
    crop: str

    @property
    def text(self) -> str:
        words = [
            self.name,
            self.state,
            self.machines,
            *self.rules,
            self.district,
            self.customer,
            self.crop,
        ]
        return " ".join([*words, "late" if self.late else ""])


def field_rows(timeline: Timeline, zone: ZoneInfo) -> list[FieldRow]:
    stops_in, crews = defaultdict(list), defaultdict(list)
    for schedule in timeline.schedules.values():
        for stop in schedule.stops:
            stops_in[stop.task.field_id].append(stop)
            crews[stop.task.field_id].append(schedule.machine.name)
    waiting, late = {entry.task.field_id for entry in timeline.waiting}, late_fields(timeline)
    return [
        FieldRow(
            id=task.field_id,
            name=task.name,
            area_ha=task.field.area_ha,
            state=FIELD_LOOKS[
                "waiting" if task.field_id in waiting else state_of(stops_in[task.field_id])
            ].label,
            machines=", ".join(dict.fromkeys(crews[task.field_id])),
            done_at=max((stop.end for stop in stops_in[task.field_id]), default=None),
            rules=_rules(timeline, task, zone),
            late=late[task.field_id].reason if task.field_id in late else "",
            district=task.district or "",
            customer=task.customer or "",
            crop=task.crop or "",
        )
        for task in sorted(timeline.tasks.values(), key=lambda task: task.field_id)
        if task.part == 1
    ]


def _rules(timeline: Timeline, task: TaskFacts, zone: ZoneInfo) -> list[str]:
    wet_until, schedules = timeline.wet_until.get(task.id, 0), timeline.schedules
    barred = [schedules[key].machine.name for key in task.barred if key in schedules]
    parts = timeline.tasks_of(task.field_id)
    is_whole = len({part.pinned_to for part in parts}) == 1
    pins = [
        ("" if is_whole else f"Part {part.part}: ")
        + f"{'Next for' if part.is_next else 'Pinned to'} {schedules[part.pinned_to].machine.name}"
        for part in (parts[:1] if is_whole else parts)
        if part.pinned_to in schedules
    ]
    rules = [
        task.ready_at and f"Ready from {day(task.ready_at, zone)}",
        task.due_at and f"Due by {day(task.due_at - 1, zone)}",
        wet_until > timeline.now and f"Too wet until {when(wet_until, zone)}",
        *pins,
        barred and f"Barred: {', '.join(barred)}",
        task.parts > 1 and f"In {task.parts} parts",
    ]
    return [rule for rule in rules if isinstance(rule, str)]

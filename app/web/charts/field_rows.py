"""A line of words for each of a campaign's fields."""

from collections import defaultdict
from dataclasses import dataclass
from zoneinfo import ZoneInfo

from app.core.words import day, when
from app.timeline.calendar import Instant
from app.timeline.facts import FieldFacts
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

    @property
    def text(self) -> str:
        words = [self.name, self.state, self.machines, *self.rules, self.district, self.customer]
        return " ".join([*words, "late" if self.late else ""]).casefold()


def field_rows(timeline: Timeline, zone: ZoneInfo) -> list[FieldRow]:
    stops_in, crews = defaultdict(list), defaultdict(list)
    for schedule in timeline.schedules.values():
        for stop in schedule.stops:
            stops_in[stop.field.field_id].append(stop)
            crews[stop.field.field_id].append(schedule.machine.name)
    waiting, late = {one.field.field_id for one in timeline.waiting}, late_fields(timeline)
    return [
        FieldRow(
            id=field.id,
            name=field.name,
            area_ha=field.area_ha * field.parts,
            state=FIELD_LOOKS[
                "waiting" if field.id in waiting else state_of(stops_in[field.id])
            ].label,
            machines=", ".join(dict.fromkeys(crews[field.id])),
            done_at=max((stop.end for stop in stops_in[field.id]), default=None),
            rules=_rules(timeline, field, zone),
            late=late[field.id].reason if field.id in late else "",
            district=field.district or "",
            customer=field.customer or "",
        )
        for field in timeline.fields.values()
        if field.part == 1
    ]


def _rules(timeline: Timeline, field: FieldFacts, zone: ZoneInfo) -> list[str]:
    wet_until, pinned = (
        timeline.wet_until.get(field.id, 0),
        timeline.schedules.get(field.pinned_to or 0),
    )
    barred = [
        timeline.schedules[one].machine.name for one in field.barred if one in timeline.schedules
    ]
    rules = [
        field.ready_at and f"Ready from {day(field.ready_at, zone)}",
        field.due_at and f"Due by {day(field.due_at - 1, zone)}",
        wet_until > timeline.now and f"Too wet until {when(wet_until, zone)}",
        pinned and f"{'Next for' if field.is_next else 'Pinned to'} {pinned.machine.name}",
        barred and f"Barred: {', '.join(barred)}",
        field.parts > 1 and f"In {field.parts} parts",
    ]
    return [rule for rule in rules if isinstance(rule, str)]

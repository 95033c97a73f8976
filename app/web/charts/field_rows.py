"""Each of a campaign's fields gets a line of words here."""

from dataclasses import dataclass
from zoneinfo import ZoneInfo

from app.core.formatting import day, deadline, when
from app.planning.promises import broken_promises
from app.timeline.calendar import Instant
from app.timeline.facts import TaskFacts
from app.timeline.lateness import late_fields
from app.timeline.timeline import Timeline
from app.web.charts.palette import Stay, look_of, stays_by_field


@dataclass
class FieldRow:
    id: int
    name: str
    area_ha: float
    lat: float
    lon: float
    state: str
    machines: str
    done_at: Instant | None
    rules: list[str]
    late: str  # This is the reason, if the field is late.
    broken_promise: str  # This is the reason too.
    district: str
    customer: str
    crop: str


def field_rows(timeline: Timeline, zone: ZoneInfo) -> list[FieldRow]:
    stays = stays_by_field(timeline)
    waiting, late = {entry.task.field_id for entry in timeline.waiting}, late_fields(timeline)
    broken = broken_promises(timeline) if stays else {}
    return [
        FieldRow(
            id=task.field_id,
            name=task.name,
            area_ha=task.field.area_ha,
            lat=task.lat,
            lon=task.lon,
            state=look_of(timeline, stays[task.field_id], task.field_id in waiting).label,
            machines=_crew(stays[task.field_id]),
            done_at=max((stop.end for _, stop in stays[task.field_id]), default=None),
            rules=_rules(timeline, task, zone),
            broken_promise=broken[task.field_id].reason if task.field_id in broken else "",
            late=late[task.field_id].reason if task.field_id in late else "",
            district=task.district or "",
            customer=task.customer or "",
            crop=task.crop or "",
        )
        for task in sorted(timeline.tasks.values(), key=lambda task: task.field_id)
        if task.part == 1
    ]


def _crew(stays: list[Stay]) -> str:
    return ", ".join(dict.fromkeys(schedule.machine.name for schedule, _ in stays))


def wet_spells(timeline: Timeline, task: TaskFacts, zone: ZoneInfo) -> list[str]:
    """Describe the wet spell under way in a field, and those that are forecast for it."""
    until = timeline.wet_until.get(task.id, 0)
    return ([f"Too wet until {when(until, zone)}"] if until > timeline.now else []) + [
        f"Too wet from {when(forecast.start, zone)} until {when(forecast.end, zone)}"
        for forecast in timeline.forecasts
        if task.field_id in forecast.field_ids
    ]


def waits(timeline: Timeline, task: TaskFacts, zone: ZoneInfo) -> list[str]:
    """Say what the campaign before this one means for a field."""
    before, parts = timeline.surroundings.predecessor, timeline.tasks_of(task.field_id)
    release = next(filter(None, map(timeline.awaited, parts)), None)
    if release and not timeline.has_ended:
        until = "" if release.held else f" until {when(release.ready_at, zone)}"
        return [f"Waits for {before}{until}"]
    is_apart = before and task.field_id not in timeline.surroundings.releases
    return [f"Not in {before}"] if is_apart else []


def _rules(timeline: Timeline, task: TaskFacts, zone: ZoneInfo) -> list[str]:
    schedules = timeline.schedules
    barred = [schedules[key].machine.name for key in task.barred if key in schedules]
    parts = timeline.tasks_of(task.field_id)
    is_whole = len({part.pinned_to for part in parts}) == 1
    pins = [
        ("" if is_whole else f"Part {part.part}: ")
        + f"{'Next for' if part.is_next else 'Pinned to'} {schedules[part.pinned_to].machine.name}"
        for part in (parts[:1] if is_whole else parts)
        if part.pinned_to in schedules
    ]
    release = timeline.surroundings.releases.get(task.field_id)
    has_own_date = release is None or release.ready_at != task.ready_at
    rules = [
        *waits(timeline, task, zone),
        has_own_date and task.ready_at and f"Ready from {day(task.ready_at, zone)}",
        task.due_at and f"Due by {deadline(task.due_at, zone)}",
        task.promised and f"Promised for {day(task.promised[0], zone)}",
        *wet_spells(timeline, task, zone),
        *pins,
        barred and f"Barred: {', '.join(barred)}",
        task.parts > 1 and f"In {task.parts} parts",
    ]
    return [rule for rule in rules if isinstance(rule, str)]

"""A scene is what a map shows. The browser draws it as it is, and adds the fields' boundaries."""

from collections.abc import Iterable, Sequence
from statistics import fmean
from typing import Literal, NotRequired, TypedDict
from zoneinfo import ZoneInfo

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.districts import DistrictDraft
from app.campaigns.schemas import DistrictOut
from app.core import units
from app.core.formatting import when
from app.farm.models import Depot, Field
from app.farm.roads.paths import Courses, Point, joined, line_of
from app.timeline.facts import DepotFacts, FieldFacts, Snapshot
from app.timeline.grid import Spot
from app.timeline.lateness import late_fields
from app.timeline.stays import SILENT_S
from app.timeline.timeline import MachineSchedule, Timeline, Waiting
from app.tracking.positions.lines import TrackLines, executed
from app.web.charts.field_rows import waits, wet_spells
from app.web.charts.palette import (
    FIELD_LOOKS,
    Badge,
    Stay,
    badges,
    district_color,
    look_of,
    stays_by_field,
)

NEAR_LEGS = 2
PinKind = Literal["depot", "machine", "broken", "district"]


class Patch(TypedDict):
    id: int
    point: Point
    color: str
    lines: list[str]  # These make its hover label, as plain text.
    mark: NotRequired[str]
    machines: NotRequired[list[int]]


class Route(TypedDict):
    machine: int
    color: str
    driven: list[Point]
    tracked: bool
    planned: list[Point]
    near: list[int]


class Pin(TypedDict):
    kind: PinKind
    point: Point
    label: str
    title: str
    color: str
    machine: NotRequired[int]


class Scene(TypedDict):
    fields: list[Patch]
    routes: list[Route]
    pins: list[Pin]


def harvest_scene(
    timeline: Timeline, zone: ZoneInfo, courses: Courses, lines: TrackLines | None = None
) -> Scene:
    badge_of = badges([schedule.machine for schedule in timeline.schedules.values()])
    stays = stays_by_field(timeline)
    waiting = {entry.task.field_id: entry for entry in timeline.waiting}
    late, patches = late_fields(timeline), []
    for task in (task for task in timeline.tasks.values() if task.part == 1):
        field = task.field
        patch = _harvest_patch(timeline, field, stays[field.id], waiting.get(field.id))
        patch["lines"] += wet_spells(timeline, task, zone) + waits(timeline, task, zone)
        if field.id in late:
            patch["lines"].append(f"Late. {late[field.id].reason}")
        patches.append(patch)
    routes = [
        _route(schedule, badge_of[machine_id], courses, lines or {})
        for machine_id, schedule in timeline.schedules.items()
    ]
    machines = [
        _machine_pin(schedule, badge_of[schedule.machine.id], courses)
        for schedule in timeline.fleet
    ]
    for pin in machines:
        track = (lines or {}).get(pin["machine"])
        if track and timeline.now - track[-1].end <= SILENT_S:
            pin["point"] = track[-1].points[-1]
    depots = _depot_pins(schedule.machine.depot for schedule in timeline.fleet)
    return {"fields": patches, "routes": routes, "pins": depots + machines}


def _route(schedule: MachineSchedule, badge: Badge, courses: Courses, lines: TrackLines) -> Route:
    driven = executed(schedule, lines, courses)
    planned = [line_of(leg, courses) for leg in schedule.to_drive]
    return {
        "machine": schedule.machine.id,
        "color": badge.color,
        "driven": joined(driven),
        "tracked": schedule.machine.id in lines,
        "planned": joined(planned),
        # These count the points of the legs nearest the present, behind and ahead.
        "near": [len(joined(driven[-NEAR_LEGS:])), len(joined(planned[:NEAR_LEGS]))],
    }


def districts_scene(snapshot: Snapshot, districts: Sequence[DistrictDraft | DistrictOut]) -> Scene:
    looks = {
        field_id: (district_color(index), district.name)
        for index, district in enumerate(districts)
        for field_id in district.field_ids
    }
    patches = []
    for field in snapshot.fields:
        color, name = looks.get(field.id, (FIELD_LOOKS["planned"].color, "In no district"))
        patches.append(_patch(field, color, [name]))
    spots = {field.id: field.spot for field in snapshot.fields}
    names: list[Pin] = [
        Pin(
            kind="district",
            point=_point(_place_for_name([spots[key] for key in district.field_ids], snapshot)),
            label=district.name,
            title=district.name,
            color=district_color(index),
        )
        for index, district in enumerate(districts)
        if district.field_ids
    ]
    depots = _depot_pins(machine.depot for machine in snapshot.fleet)
    return {"fields": patches, "routes": [], "pins": names + depots}


def _place_for_name(spots: Sequence[Spot], snapshot: Snapshot) -> Spot:
    """Pick a field near the middle, from the half that lie farthest from a depot's own name."""
    depots = {machine.depot.spot for machine in snapshot.fleet}
    km = snapshot.grid.km
    clear = sorted(spots, key=lambda spot: min((km(spot, depot) for depot in depots), default=0))
    middle = Spot(fmean(spot.lat for spot in spots), fmean(spot.lon for spot in spots))
    return min(clear[len(clear) // 2 :], key=lambda spot: km(spot, middle))


def farm_scene(session: Session) -> Scene:
    fields = select(Field.id, Field.name, Field.lat, Field.lon, Field.area_ha)
    rows = session.execute(fields.where(~Field.retired))
    patches = [_patch(FieldFacts(*row), FIELD_LOOKS["planned"].color, []) for row in rows]
    return {"fields": patches, "routes": [], "pins": farm_pins(session)}


def farm_pins(session: Session) -> list[Pin]:
    depots = session.execute(select(Depot.id, Depot.name, Depot.lat, Depot.lon))
    return _depot_pins(DepotFacts(*row) for row in depots)


def _point(spot: Spot) -> Point:
    return round(spot.lon, 6), round(spot.lat, 6)


def _patch(field: FieldFacts, color: str, details: list[str]) -> Patch:
    lines = [f"{field.name}, {units.area(field.area_ha)}", *details]
    return {"id": field.id, "point": _point(field.spot), "color": color, "lines": lines}


def _harvest_patch(
    timeline: Timeline, field: FieldFacts, stays: list[Stay], waiting: Waiting | None
) -> Patch:
    look = look_of(timeline, stays, waiting is not None)
    zone = timeline.calendar.zone
    details = [look.label] + [
        f"{schedule.machine.name}: {when(stop.start, zone)} to {when(stop.end, zone)}"
        + (", taking longer than planned" if stop.overrun else "")
        for schedule, stop in sorted(stays, key=lambda stay: stay[1].start)
    ]
    patch = _patch(field, look.color, details + ([waiting.reason] if waiting else []))
    patch["mark"], patch["machines"] = look.mark, [schedule.machine.id for schedule, _ in stays]
    return patch


def _depot_pins(depots: Iterable[DepotFacts]) -> list[Pin]:
    return [
        Pin(kind="depot", point=_point(depot.spot), label=depot.name, title=depot.name, color="")
        for depot in dict.fromkeys(depots)
    ]


def _machine_pin(schedule: MachineSchedule, badge: Badge, courses: Courses) -> Pin:
    on_a_road = schedule.position.spot.exits and schedule.driven
    broken = schedule.position.status == "broken"
    return Pin(
        kind="broken" if broken else "machine",
        point=line_of(schedule.driven[-1], courses)[-1]
        if on_a_road
        else _point(schedule.position.spot),
        label=badge.number,
        title=schedule.machine.name + (", broken down" if broken else ""),
        color=badge.color,
        machine=schedule.machine.id,
    )

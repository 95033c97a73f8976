"""What a map shows. The browser draws a scene as it is, and adds the fields' boundaries."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Literal, TypedDict
from zoneinfo import ZoneInfo

from app.campaigns.districts import DistrictDraft
from app.campaigns.schemas import DistrictOut
from app.charts.palette import FIELD_LOOKS, Badge, badges, district_color
from app.charts.words import hectares, when
from app.timeline.facts import FieldFacts, MachineFacts, Roster
from app.timeline.grid import Spot
from app.timeline.view import Stop, Timeline, Track, Waiting
from app.timeline.world import NO_AREA_HA, Leg

Point = tuple[float, float]  # longitude and latitude, as in GeoJSON
PinKind = Literal["depot", "machine", "broken"]


class Patch(TypedDict):
    id: int
    point: Point
    color: str
    lines: list[str]  # of its hover label, as plain text


class Route(TypedDict):
    color: str
    executed: list[Point]
    planned: list[Point]


class Pin(TypedDict):
    kind: PinKind
    point: Point
    label: str
    title: str
    color: str


class Scene(TypedDict):
    fields: list[Patch]
    routes: list[Route]
    pins: list[Pin]


def harvest_scene(view: Timeline, zone: ZoneInfo) -> Scene:
    badge_of = badges([track.machine for track in view.tracks.values()])
    stops_in = defaultdict(list)
    for track in view.tracks.values():
        for stop in track.stops:
            stops_in[stop.field.id].append((track.machine, stop))
    waiting = {entry.field.id: entry for entry in view.waiting}
    return {
        "fields": [
            _harvest_patch(field, stops_in[field.id], waiting.get(field.id), zone)
            for field in view.fields.values()
        ],
        "routes": [
            {
                "color": badge_of[machine_id].color,
                "executed": _path(track.driven),
                "planned": _path(track.to_drive),
            }
            for machine_id, track in view.tracks.items()
        ],
        "pins": _depot_pins(view.roster.machines)
        + [_machine_pin(track, badge_of[track.machine.id]) for track in view.fleet],
    }


def districts_scene(roster: Roster, districts: Sequence[DistrictDraft | DistrictOut]) -> Scene:
    looks = {
        field_id: (district_color(index), district.name)
        for index, district in enumerate(districts)
        for field_id in district.field_ids
    }
    patches = []
    for field in roster.fields:
        color, name = looks.get(field.id, (FIELD_LOOKS["planned"].color, "In no district"))
        patches.append(_patch(field, color, [name]))
    return {"fields": patches, "routes": [], "pins": _depot_pins(roster.machines)}


def _point(spot: Spot) -> Point:
    return round(spot.lon, 6), round(spot.lat, 6)


def _path(legs: Sequence[Leg]) -> list[Point]:
    return [_point(leg.origin) for leg in legs[:1]] + [_point(leg.goal) for leg in legs]


def _patch(field: FieldFacts, color: str, details: list[str]) -> Patch:
    lines = [f"{field.name}, {hectares(field.area_ha)}", *details]
    return {"id": field.id, "point": _point(field.spot), "color": color, "lines": lines}


def _state(stops: Sequence[Stop]) -> str:
    statuses = {stop.status for stop in stops}
    if statuses != {"done"}:
        return "working" if "working" in statuses else "planned"
    assumed_ha = sum(stop.area_ha - stop.reported_ha for stop in stops)
    return "assumed" if assumed_ha > NO_AREA_HA else "reported"


def _harvest_patch(
    field: FieldFacts,
    stops: list[tuple[MachineFacts, Stop]],
    waiting: Waiting | None,
    zone: ZoneInfo,
) -> Patch:
    look = FIELD_LOOKS["waiting" if waiting else _state([stop for _, stop in stops])]
    details = [look.label] + [
        f"{machine.name}: {when(stop.start, zone)} to {when(stop.end, zone)}"
        for machine, stop in sorted(stops, key=lambda entry: entry[1].start)
    ]
    return _patch(field, look.color, details + ([waiting.reason] if waiting else []))


def _depot_pins(machines: Iterable[MachineFacts]) -> list[Pin]:
    return [
        Pin(kind="depot", point=_point(depot.spot), label=depot.name, title=depot.name, color="")
        for depot in dict.fromkeys(machine.depot for machine in machines)
    ]


def _machine_pin(track: Track, badge: Badge) -> Pin:
    broken = track.position.status == "broken"
    return Pin(
        kind="broken" if broken else "machine",
        point=_point(track.position.spot),
        label=badge.number,
        title=track.machine.name + (", broken down" if broken else ""),
        color=badge.color,
    )

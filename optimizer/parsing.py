"""The parser turns a problem file's JSON into a checked `Problem`."""

import math
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from optimizer.entries import MAX_NUMBER, Entry, as_json, is_number
from optimizer.matching import match_fields
from optimizer.problem import (
    CHANGEOVER_KEYS,
    DISTRICT_MEASURES,
    SCHEDULE_MEASURES,
    Field,
    Place,
    Problem,
    ProblemError,
    Vehicle,
)

MAX_FIELDS = 10_000  # the distance matrix takes 8 bytes for each pair
MAX_VEHICLES = 1_000
MAX_EARLIER_PLANS = 100  # a whole front

_COMMON_KEYS = ("kind", "metric", "distances", "depots", "places", "fields")
_KEYS = {
    "districts": (*_COMMON_KEYS, "districts"),
    "schedule": (
        *_COMMON_KEYS,
        *("machines", "objectives", "slack", "move_km", "changeover_h", "changeover_km"),
        *("keep_order", "earlier_plans", "standing_km"),
    ),
}
_PLACE_KEYS = ("id", "x", "y")
_COMMON_FIELD_KEYS = (*_PLACE_KEYS, "work", "allowed", *CHANGEOVER_KEYS)
_FIELD_KEYS = {
    "districts": _COMMON_FIELD_KEYS,
    "schedule": (*_COMMON_FIELD_KEYS, "district", "setup_h", "ready_h", "due_h", "machine"),
}
_DISTRICT_KEYS = ("id", "depot", "capacity")
_MACHINE_KEYS = (
    *("id", "depot", "rate", "speed", "district", "at", "free_h", "working", "off"),
    *("returns_every_h", *CHANGEOVER_KEYS),
)


def parse_problem(document: Mapping[str, Any]) -> Problem:
    """The parser checks a problem file's JSON, and raises ProblemError at the first fault."""
    root = Entry("the problem", document)
    if not root.has("kind"):
        root.only(dict.fromkeys(_KEYS["districts"] + _KEYS["schedule"]))
    kind = root.choice("kind", tuple(_KEYS))
    root.only(_KEYS[kind])
    depots = root.entries("depots", "depot", _PLACE_KEYS)
    fields = root.entries("fields", "field", _FIELD_KEYS[kind])
    places = root.entries("places", "place", _PLACE_KEYS) if root.has("places") else []
    if len(fields) > MAX_FIELDS:
        raise root.error(f"{len(fields)} fields are more than the limit of {MAX_FIELDS}")
    place_ids = _unique_ids([*depots, *fields, *places])
    vehicles = _vehicles(root, kind, _unique_ids(depots), place_ids)
    vehicle_ids = {vehicle.id for vehicle in vehicles}
    problem = Problem(
        kind=kind,
        depots=tuple(map(_place, depots)),
        fields=tuple(_field(entry, kind, vehicle_ids) for entry in fields),
        places=tuple(map(_place, places)),
        vehicles=vehicles,
        metric=root.choice("metric", ("manhattan", "euclidean"), "manhattan"),
        distances=_distances(root, len(place_ids)) if root.has("distances") else None,
        objectives=_objectives(root, kind),
        slack=_slack(root, kind),
        move_km=root.number("move_km", 1.0, least=0),
        changeover_h=_changeover_prices(root, "changeover_h"),
        changeover_km=_changeover_prices(root, "changeover_km"),
        standing_km=root.number("standing_km", 0.0, least=0),
        keep_order=root.flag("keep_order"),
        earlier_plans=_earlier_plans(root) if root.has("earlier_plans") else (),
    )
    if kind == "districts":
        _check_no_district_stays_empty(problem)
    return problem


def _unique_ids(entries: Sequence[Entry]) -> set[str]:
    ids: set[str] = set()
    for entry in entries:
        if entry.text("id") in ids:
            raise entry.error("this id is used more than once")
        ids.add(entry.text("id"))
    return ids


def _place(entry: Entry) -> Place:
    return Place(entry.text("id"), entry.number("x"), entry.number("y"))


def _field(entry: Entry, kind: str, vehicle_ids: Collection[str]) -> Field:
    allowed = None
    if entry.has("allowed"):
        what = "district" if kind == "districts" else "machine"
        allowed = frozenset(entry.references("allowed", vehicle_ids, what))
    return Field(
        id=entry.text("id"),
        x=entry.number("x"),
        y=entry.number("y"),
        work=entry.number("work", least=0),
        allowed=allowed,
        district=entry.optional_text("district"),
        setup_h=entry.number("setup_h", 0.0, least=0),
        ready_h=entry.number("ready_h", 0.0),
        due_h=entry.number("due_h", math.inf),
        machine=entry.optional_text("machine"),  # may be one that has left the problem
        crop=entry.label("crop"),
        customer=entry.label("customer"),
    )


def _vehicles(
    root: Entry, kind: str, depot_ids: Collection[str], place_ids: Collection[str]
) -> tuple[Vehicle, ...]:
    if kind == "districts":
        key, entries = "districts", root.entries("districts", "district", _DISTRICT_KEYS)
    else:
        key, entries = "machines", root.entries("machines", "machine", _MACHINE_KEYS)
    if not 1 <= len(entries) <= MAX_VEHICLES:
        raise root.error(f"there must be 1 to {MAX_VEHICLES} {key}, not {len(entries)}")
    _unique_ids(entries)
    if kind == "districts":
        return tuple(_district(entry, depot_ids) for entry in entries)
    return tuple(_machine(entry, depot_ids, place_ids) for entry in entries)


def _district(entry: Entry, depot_ids: Collection[str]) -> Vehicle:
    depot = entry.reference("depot", depot_ids, "depot")
    return Vehicle(entry.text("id"), depot, at=depot, rate=entry.positive("capacity", 1.0))


def _machine(entry: Entry, depot_ids: Collection[str], place_ids: Collection[str]) -> Vehicle:
    depot = entry.reference("depot", depot_ids, "depot")
    return Vehicle(
        id=entry.text("id"),
        depot=depot,
        at=entry.reference("at", place_ids, "depot, field or place", default=depot),
        rate=entry.positive("rate"),
        speed=entry.positive("speed"),
        district=entry.optional_text("district"),
        free_h=entry.number("free_h", 0.0, least=0),
        working=entry.flag("working"),
        set_up_for=tuple((key, entry.label(key)) for key in CHANGEOVER_KEYS if key in entry.values),
        off=_hours_off(entry) if entry.has("off") else (),
        returns_every_h=entry.positive("returns_every_h", math.inf),
    )


def _hours_off(machine: Entry) -> tuple[tuple[float, float], ...]:
    pauses = []
    for index, pair in enumerate(machine.sequence("off")):
        if not isinstance(pair, list | tuple) or len(pair) != 2:
            raise machine.error(f"off[{index}] must be [from_h, to_h], not {as_json(pair)}")
        pause = Entry(f"{machine.name}, off[{index}]", {"from_h": pair[0], "to_h": pair[1]})
        begins = pause.number("from_h")
        pauses.append((begins, pause.number("to_h", least=begins)))
    pauses.sort()
    for earlier, later in pairwise(pauses):
        if later[0] < earlier[1]:
            raise machine.error(f'{as_json(earlier)} and {as_json(later)} in "off" overlap')
    return tuple((max(0.0, begins), ends) for begins, ends in pauses if ends > max(0.0, begins))


def _changeover_prices(root: Entry, name: str) -> dict[str, float]:
    prices = Entry(as_json(name), root.values[name] if root.has(name) else {})
    prices.only(CHANGEOVER_KEYS)
    return {key: prices.number(key, 0.0, least=0) for key in CHANGEOVER_KEYS}


def _earlier_plans(root: Entry) -> tuple[dict[str, tuple[str, ...]], ...]:
    plans = root.sequence("earlier_plans")
    if len(plans) > MAX_EARLIER_PLANS:
        raise root.error(
            f"{len(plans)} earlier plans are more than the limit of {MAX_EARLIER_PLANS}"
        )
    return tuple(_routes(Entry(f"earlier_plans[{at}]", plan)) for at, plan in enumerate(plans))


def _routes(plan: Entry) -> dict[str, tuple[str, ...]]:
    """Unknown ids are no fault: since the plan was made, fields were done and machines left."""
    routes = {machine: plan.texts(machine) for machine in plan.values if plan.has(machine)}
    for name, count in Counter(name for route in routes.values() for name in route).items():
        if count > 1:
            raise plan.error(f"the field {as_json(name)} is listed more than once")
    return routes


def _distances(root: Entry, size: int) -> NDArray[np.float64]:
    rows = root.sequence("distances")
    each = f"{size}, one for each depot, field and place"
    if len(rows) != size:
        raise root.error(f'"distances" has {len(rows)} rows but needs {each}')
    matrix = np.empty((size, size))
    for index, row in enumerate(rows):
        if not isinstance(row, list | tuple) or len(row) != size:
            raise ProblemError(f"distances[{index}] must be a list of numbers: {each}")
        if not _copy_distances(row, matrix[index]):
            column = next(at for at, km in enumerate(row) if not _is_distance(km))
            cause = f"must be a number from 0 to {MAX_NUMBER:g}, not {as_json(row[column])}"
            raise ProblemError(f"distances[{index}][{column}] {cause}")
    return matrix


def _is_distance(km: Any) -> bool:
    return is_number(km) and bool(0 <= km <= MAX_NUMBER)


def _copy_distances(row: Sequence[Any], target: NDArray[np.float64]) -> bool:
    """A row is copied and checked as a whole, because a matrix may have millions of cells."""
    if not all(issubclass(kind, int | float) and kind is not bool for kind in set(map(type, row))):
        return False
    try:
        target[:] = row
    except OverflowError:
        return False
    return bool(((target >= 0) & (target <= MAX_NUMBER)).all())


def _objectives(root: Entry, kind: str) -> tuple[str, ...]:
    if kind == "districts":
        return DISTRICT_MEASURES
    if not root.has("objectives"):
        return SCHEDULE_MEASURES
    return tuple(dict.fromkeys(root.references("objectives", SCHEDULE_MEASURES, "measure")))


def _slack(root: Entry, kind: str) -> float | None:
    unbounded = "slack" in root.values and not root.has("slack")
    return None if kind == "districts" or unbounded else root.number("slack", 0.25, least=0)


def _check_no_district_stays_empty(problem: Problem) -> None:
    districts, fields = problem.vehicles, problem.fields
    if len(districts) > len(fields):
        raise ProblemError(
            f"there are more districts ({len(districts)}) than fields ({len(fields)}), "
            "and no district may stay empty"
        )
    choices = [
        [at for at, field in enumerate(fields) if not field.allowed or district.id in field.allowed]
        for district in districts
    ]
    for district, field in zip(districts, match_fields(choices), strict=True):
        if field is None:
            raise ProblemError(
                f'district "{district.id}" would stay empty: "allowed" leaves no field for it'
            )

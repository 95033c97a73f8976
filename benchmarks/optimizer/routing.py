"""Other solvers get a problem as plain vehicle routing, in whole numbers, with one cap."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from benchmarks.optimizer.checker import Checker, Document, InvalidPlan, hours_off, start_of

UNITS = 10_000  # to the kilometre, hour and hectare
BARRED = 10_000  # kilometres and hours to a field that is not allowed

Measures = dict[str, float]


def obstacle(document: Document) -> str | None:
    """The result names what this model cannot express, if there is anything."""
    machines, fields = document.get("machines", ()), document["fields"]
    has_ready = any(field.get("ready_h") for field in fields)
    changeovers = document.get("changeover_h", {}).keys()
    # A window here bounds the end of the work, which for a ready hour depends on what comes first.
    if has_ready and (changeovers or len({machine["rate"] for machine in machines}) > 1):
        return "`ready_h` with unlike rates or changeovers"
    if any("off" in machine for machine in machines) and any(map(_is_dated, fields)):
        return "dates with hours off"
    if any(changeovers & machine.keys() for machine in machines):
        return "a machine that is set up for a crop or customer"
    if any("returns_every_h" in machine for machine in machines):
        return "nightly returns"
    return next((f"`{key}`" for key in ("standing_km", "changeover_km") if document.get(key)), None)


def _is_dated(field: Document) -> bool:
    return "ready_h" in field or "due_h" in field


class Profile(NamedTuple):
    """Vehicles with the same profile share their matrices."""

    rate: float
    speed: float
    barred: tuple[int, ...]  # locations


class Routing:
    """Locations are the spots where routes start or end, and then the fields."""

    def __init__(self, checker: Checker) -> None:
        self.checker = checker
        self.vehicles, self.fields = checker.vehicles, list(checker.fields.values())
        self.is_dated = any(map(_is_dated, self.fields))
        names = [start_of(vehicle) for vehicle in self.vehicles]
        names += [vehicle["depot"] for vehicle in self.vehicles]
        self.spots = list(dict.fromkeys(names))
        names = [*self.spots, *checker.fields]
        km = np.array([[checker.km(origin, target) for target in names] for origin in names])
        profiles = list(dict.fromkeys(map(self._profile, self.vehicles)))
        self.profiles = [profiles.index(self._profile(vehicle)) for vehicle in self.vehicles]
        self.distances = [_whole(km, profile) for profile in profiles]
        self.durations = [_whole(self._hours(km, profile), profile) for profile in profiles]

    def _profile(self, vehicle: Document) -> Profile:
        barred = (
            location
            for location, field in enumerate(self.fields, len(self.spots))
            if vehicle["id"] not in field.get("allowed", [vehicle["id"]])
        )
        return Profile(vehicle.get("rate", math.inf), vehicle.get("speed", math.inf), tuple(barred))

    def _hours(self, km: NDArray[np.float64], profile: Profile) -> NDArray[np.float64]:
        """A machine takes these hours from one location to the end of the work at the next."""
        hours, first = km / profile.speed, len(self.spots)
        hours[:, first:] += [f.get("setup_h", 0) + f["work"] / profile.rate for f in self.fields]
        for index, field in enumerate(self.fields, first):
            if "changeover_h" in self.checker.document:
                hours[index, first:] += [self.checker.changeover(field, f) for f in self.fields]
            if any(m.get("working") and m.get("at") == field["id"] for m in self.vehicles):
                hours[self.spots.index(field["id"]), index] -= field.get("setup_h", 0)
        return hours

    def ends(self, vehicle: Document) -> tuple[int, int]:
        return self.spots.index(start_of(vehicle)), self.spots.index(vehicle["depot"])

    def limit(self, vehicle: Document, cap: float) -> int:
        """A cap allows a machine so much time on duty, or a district so much work."""
        if not self.checker.is_schedule:
            return int(cap * vehicle.get("capacity", 1) * UNITS)
        free = vehicle.get("free_h", 0)
        return int(max(0, cap - free - hours_off(vehicle, free, cap)) * UNITS)

    def measures(self, routes: Mapping[int, Sequence[int]]) -> Measures | None:
        """Vehicles and fields come by number. The result is None if the plan breaks a rule."""
        named = {
            vehicle["id"]: [self.fields[field]["id"] for field in routes.get(number, ())]
            for number, vehicle in enumerate(self.vehicles)
        }
        try:
            return self.checker.measures(named)
        except InvalidPlan:
            return None


def _whole(matrix: NDArray[np.float64], profile: Profile) -> NDArray[np.int64]:
    whole = (matrix * UNITS).round().astype(np.int64)
    whole[:, list(profile.barred)] = BARRED * UNITS
    np.fill_diagonal(whole, 0)
    return whole

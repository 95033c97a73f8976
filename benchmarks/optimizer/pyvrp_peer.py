"""PyVRP finds one point of a front: the least travel under a cap on each route's hours or load."""

import math
import warnings
from typing import Any, NamedTuple

import numpy as np
import pyvrp
from numpy.typing import NDArray
from pyvrp.stop import MaxRuntime

from benchmarks.optimizer.checker import Checker, Document, InvalidPlan, Routes, hours_off, start_of

UNITS = 10_000  # PyVRP counts in integers: so many to the kilometre, hour and hectare
BARRED = 10_000  # kilometres and hours to a field that is not allowed


def obstacle(document: Document) -> str | None:
    """The result names what PyVRP's model cannot express, if there is anything."""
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
    return "`standing_km`" if document.get("standing_km") else None


def _is_dated(field: Document) -> bool:
    return "ready_h" in field or "due_h" in field


class Profile(NamedTuple):
    """Vehicles with the same profile share their matrices."""

    rate: float
    speed: float
    barred: tuple[int, ...]  # locations


class Peer:
    """Locations are the spots where routes start or end, and then the fields."""

    def __init__(self, checker: Checker) -> None:
        self._checker = checker
        self._vehicles, self._fields = checker.vehicles, list(checker.fields.values())
        names = [start_of(vehicle) for vehicle in self._vehicles]
        names += [vehicle["depot"] for vehicle in self._vehicles]
        self._spots = list(dict.fromkeys(names))  # owners at one spot share a PyVRP depot
        names = [*self._spots, *checker.fields]
        self._km = np.array([[checker.km(origin, target) for target in names] for origin in names])
        self._changeovers = np.zeros((len(self._fields),) * 2)
        if "changeover_h" in checker.document:
            for row, before in zip(self._changeovers, self._fields, strict=True):
                row[:] = [checker.changeover(before, field) for field in self._fields]
        self._profiles = list(dict.fromkeys(map(self._profile, self._vehicles)))

    def _profile(self, vehicle: Document) -> Profile:
        barred = (
            location
            for location, field in enumerate(self._fields, len(self._spots))
            if vehicle["id"] not in field.get("allowed", [vehicle["id"]])
        )
        return Profile(vehicle.get("rate", math.inf), vehicle.get("speed", math.inf), tuple(barred))

    def solve(self, cap: float, seconds: float, seed: int, penalty: float) -> Routes | None:
        """The routes keep the cap. The result is None if PyVRP finds none in time.

        An hour or a hectare past the cap costs at most `penalty` kilometres.
        """
        data = self._schedule(cap) if self._checker.is_schedule else self._districts(cap)
        params = pyvrp.SolveParams(
            penalty=pyvrp.PenaltyParams(min_penalty=0.01, max_penalty=penalty)
        )
        with warnings.catch_warnings(action="ignore"):
            best = pyvrp.solve(
                data, MaxRuntime(seconds), seed=seed, collect_stats=False, params=params
            ).best
        if not (best.is_feasible() and best.is_complete()):
            return None
        routes: dict[str, list[str]] = {vehicle["id"]: [] for vehicle in self._vehicles}
        for route in best.routes():
            fields = [self._fields[stop.idx]["id"] for stop in route.schedule() if stop.is_client()]
            routes[self._vehicles[route.vehicle_type()]["id"]] = fields
        try:
            self._checker.measures(routes)
        except InvalidPlan:  # an empty district, or a field that is not allowed
            return None
        return routes

    def _districts(self, cap: float) -> pyvrp.ProblemData:
        clients = [
            pyvrp.Client(len(self._spots) + index, delivery=[round(field["work"] * UNITS)])
            for index, field in enumerate(self._fields)
        ]
        vehicles = [
            pyvrp.VehicleType(
                capacity=[int(cap * district.get("capacity", 1) * UNITS)],
                start_depot=self._spots.index(district["depot"]),
                end_depot=self._spots.index(district["depot"]),
                profile=self._profiles.index(self._profile(district)),
            )
            for district in self._vehicles
        ]
        return self._data(clients, vehicles, [np.zeros_like(self._km) for _ in self._profiles])

    def _schedule(self, cap: float) -> pyvrp.ProblemData:
        clients = [
            pyvrp.Client(location, **self._window(field))
            for location, field in enumerate(self._fields, len(self._spots))
        ]
        dated = any(map(_is_dated, self._fields))
        vehicles = [
            pyvrp.VehicleType(
                start_depot=self._spots.index(start_of(machine)),
                end_depot=self._spots.index(machine["depot"]),
                profile=self._profiles.index(self._profile(machine)),
                **_shift(machine, cap, dated),
            )
            for machine in self._vehicles
        ]
        return self._data(clients, vehicles, [self._hours(p.rate, p.speed) for p in self._profiles])

    def _window(self, field: Document) -> dict[str, Any]:
        """The window says when the work in a field may end."""
        window = {}
        if field.get("ready_h"):
            hours = field.get("setup_h", 0) + field["work"] / self._vehicles[0]["rate"]
            window["tw_early"] = max(0, round((field["ready_h"] + hours) * UNITS))
        if "due_h" in field:
            window["tw_late"] = max(window.get("tw_early", 0), int(field["due_h"] * UNITS))
        return window

    def _hours(self, rate: float, speed: float) -> NDArray[np.float64]:
        """A machine takes these hours from one location to the end of the work at the next."""
        hours: NDArray[np.float64] = self._km / speed
        first = len(self._spots)
        hours[:, first:] += [f.get("setup_h", 0) + f["work"] / rate for f in self._fields]
        hours[first:, first:] += self._changeovers
        for index, field in enumerate(self._fields):
            if any(m.get("working") and m.get("at") == field["id"] for m in self._vehicles):
                hours[self._spots.index(field["id"]), first + index] -= field.get("setup_h", 0)
        return hours

    def _data(
        self,
        clients: list[pyvrp.Client],
        vehicles: list[pyvrp.VehicleType],
        hours: list[NDArray[np.float64]],
    ) -> pyvrp.ProblemData:
        locations = [pyvrp.Location(0, 0) for _ in self._km]
        depots = [pyvrp.Depot(index) for index in range(len(self._spots))]
        distances = [_whole(self._km, profile) for profile in self._profiles]
        durations = list(map(_whole, hours, self._profiles))
        return pyvrp.ProblemData(locations, clients, depots, vehicles, distances, durations)


def _shift(machine: Document, cap: float, dated: bool) -> dict[str, Any]:
    """PyVRP may delay a start, so with dates the cap must be an hour, not a duration."""
    free = machine.get("free_h", 0)
    if dated:
        return {"tw_early": round(free * UNITS), "tw_late": round(max(free, cap) * UNITS)}
    return {"shift_duration": int(max(0, cap - free - hours_off(machine, free, cap)) * UNITS)}


def _whole(matrix: NDArray[np.float64], profile: Profile) -> Any:
    whole = (matrix * UNITS).round().astype(np.int64)
    whole[:, list(profile.barred)] = BARRED * UNITS
    np.fill_diagonal(whole, 0)
    return whole

"""One point of a front by PyVRP: the least travel under a cap on each route's hours or load."""

import warnings
from typing import Any

import numpy as np
import pyvrp
from numpy.typing import NDArray
from pyvrp.stop import MaxRuntime

from benchmarks.optimizer.checker import Checker, Document, Routes, start_of

UNITS = 10_000  # PyVRP counts in integers: so many to the kilometre, hour and hectare


def is_comparable(document: Document) -> bool:
    """This model leaves out `allowed` and ready and due hours."""
    return not any({"allowed", "ready_h", "due_h"} & field.keys() for field in document["fields"])


class Peer:
    """Locations are the spots where routes start or end, and then the fields."""

    def __init__(self, checker: Checker) -> None:
        self._checker = checker
        self._owners, self._fields = checker.owners, list(checker.fields.values())
        names = [start_of(owner) for owner in self._owners]
        names += [owner["depot"] for owner in self._owners]
        self._spots = list(dict.fromkeys(names))  # owners at one spot share a PyVRP depot
        names = [*self._spots, *checker.fields]
        self._km = np.array([[checker.km(origin, target) for target in names] for origin in names])

    def solve(self, cap: float, seconds: float, seed: int) -> Routes | None:
        """Routes within the cap, or None if PyVRP finds none in time."""
        data = self._schedule(cap) if self._checker.is_schedule else self._districts(cap)
        with warnings.catch_warnings(action="ignore"):
            best = pyvrp.solve(data, MaxRuntime(seconds), seed=seed, collect_stats=False).best
        if not (best.is_feasible() and best.is_complete()):
            return None
        routes: dict[str, list[str]] = {owner["id"]: [] for owner in self._owners}
        for route in best.routes():
            fields = [self._fields[stop.idx]["id"] for stop in route.schedule() if stop.is_client()]
            routes[self._owners[route.vehicle_type()]["id"]] = fields
        return routes if self._checker.is_schedule or all(routes.values()) else None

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
            )
            for district in self._owners
        ]
        return self._data(clients, vehicles, [np.zeros_like(self._km)])

    def _schedule(self, cap: float) -> pyvrp.ProblemData:
        clients = [pyvrp.Client(len(self._spots) + index) for index in range(len(self._fields))]
        kinds = list(dict.fromkeys((machine["rate"], machine["speed"]) for machine in self._owners))
        vehicles = [
            pyvrp.VehicleType(
                start_depot=self._spots.index(start_of(machine)),
                end_depot=self._spots.index(machine["depot"]),
                shift_duration=int(max(0, cap - machine.get("free_h", 0)) * UNITS),
                profile=kinds.index((machine["rate"], machine["speed"])),
            )
            for machine in self._owners
        ]
        return self._data(clients, vehicles, [self._hours(*kind) for kind in kinds])

    def _hours(self, rate: float, speed: float) -> NDArray[np.float64]:
        """Hours from one location to the end of the work at the next, for one kind of machine."""
        hours: NDArray[np.float64] = self._km / speed
        first = len(self._spots)
        hours[:, first:] += [f.get("setup_h", 0) + f["work"] / rate for f in self._fields]
        for index, field in enumerate(self._fields):
            if any(m.get("working") and m.get("at") == field["id"] for m in self._owners):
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
        distances, durations = [_whole(self._km)] * len(hours), [_whole(each) for each in hours]
        return pyvrp.ProblemData(locations, clients, depots, vehicles, distances, durations)


def _whole(matrix: NDArray[np.float64]) -> Any:
    whole = (matrix * UNITS).round().astype(np.int64)
    np.fill_diagonal(whole, 0)
    return whole

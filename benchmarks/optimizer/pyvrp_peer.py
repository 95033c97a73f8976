"""PyVRP seeks the least travel under one cap: on the finish, or on each district's load."""

import time
import warnings
from typing import Any

import pyvrp

from benchmarks.optimizer.checker import Document
from benchmarks.optimizer.routing import UNITS, Measures, Routing


def solve(
    routing: Routing, cap: float, seconds: float, seed: int, penalty: float
) -> Measures | None:
    """The plan keeps the cap. The result is None if PyVRP finds none in this processor time.

    An hour or a hectare past the cap costs at most `penalty` kilometres.
    """
    data = _data(routing, cap)
    params = pyvrp.SolveParams(penalty=pyvrp.PenaltyParams(min_penalty=0.01, max_penalty=penalty))
    with warnings.catch_warnings(action="ignore"):
        best = pyvrp.solve(data, _MaxTime(seconds), seed, collect_stats=False, params=params).best
    if not best.is_feasible():
        return None
    return routing.measures(
        {
            route.vehicle_type(): [stop.idx for stop in route.schedule() if stop.is_client()]
            for route in best.routes()
        }
    )


class _MaxTime:
    """Like PyVRP's own criterion, this one does not count the time before the first iteration."""

    def __init__(self, seconds: float) -> None:
        self._seconds, self._started = seconds, 0.0

    def __call__(self, best_cost: float) -> bool:
        self._started = self._started or time.thread_time()
        return time.thread_time() - self._started > self._seconds


def _data(routing: Routing, cap: float) -> pyvrp.ProblemData:
    locations = [pyvrp.Location(0, 0) for _ in routing.distances[0]]
    depots = [pyvrp.Depot(location) for location in range(len(routing.spots))]
    clients = [
        pyvrp.Client(location, **_demands(routing, field))
        for location, field in enumerate(routing.fields, len(depots))
    ]
    vehicles = []
    for vehicle, profile in zip(routing.vehicles, routing.profiles, strict=True):
        start, end = routing.ends(vehicle)
        limits = _limits(routing, vehicle, cap)
        vehicles.append(
            pyvrp.VehicleType(start_depot=start, end_depot=end, profile=profile, **limits)
        )
    matrices: Any = routing.distances, routing.durations
    return pyvrp.ProblemData(locations, clients, depots, vehicles, *matrices)


def _demands(routing: Routing, field: Document) -> dict[str, Any]:
    """A district's field has a load. A schedule's has a window for the end of its work."""
    if not routing.checker.is_schedule:
        return {"delivery": [round(field["work"] * UNITS)]}
    window = {}
    if field.get("ready_h"):
        hours = field.get("setup_h", 0) + field["work"] / routing.vehicles[0]["rate"]
        window["tw_early"] = max(0, round((field["ready_h"] + hours) * UNITS))
    if "due_h" in field:
        window["tw_late"] = max(window.get("tw_early", 0), int(field["due_h"] * UNITS))
    return window


def _limits(routing: Routing, vehicle: Document, cap: float) -> dict[str, Any]:
    """PyVRP may delay a start, so with dates the cap must be an hour, not a duration."""
    if not routing.checker.is_schedule:
        return {"capacity": [routing.limit(vehicle, cap)]}
    if not routing.is_dated:
        return {"shift_duration": routing.limit(vehicle, cap)}
    free = vehicle.get("free_h", 0)
    return {"tw_early": round(free * UNITS), "tw_late": round(max(free, cap) * UNITS)}

"""VROOM seeks the least travel under one cap. It has no seed, and ends when it sees no gain."""

import numpy as np
import vroom

from benchmarks.optimizer.routing import UNITS, Measures, Routing

EXPLORATION = 2  # of 5


def suits(routing: Routing) -> bool:
    """Dates and barred fields are not translated for VROOM."""
    return not routing.is_dated and not any("allowed" in field for field in routing.fields)


def solve(routing: Routing, cap: float) -> Measures | None:
    """The plan keeps the cap. The result is None if VROOM leaves a field out."""
    problem, is_schedule = vroom.Input(), routing.checker.is_schedule
    for profile, matrices in enumerate(zip(routing.distances, routing.durations, strict=True)):
        distances, durations = (matrix.astype(np.uint32) for matrix in matrices)
        problem.set_costs_matrix(str(profile), distances)
        problem.set_durations_matrix(str(profile), durations)
    for number, vehicle in enumerate(routing.vehicles):
        limit = routing.limit(vehicle, cap)
        limits = {"max_travel_time": limit} if is_schedule else {"capacity": [limit]}
        profile = routing.profiles[number]
        problem.add_vehicle(vroom.Vehicle(number, *routing.ends(vehicle), str(profile), **limits))
    for number, field in enumerate(routing.fields):
        load = {} if is_schedule else {"delivery": [round(field["work"] * UNITS)]}
        problem.add_job(vroom.Job(number, len(routing.spots) + number, **load))
    routes = problem.solve(EXPLORATION, nb_threads=1).to_dict()["routes"]
    return routing.measures(
        {
            route["vehicle"]: [step["id"] for step in route["steps"] if step["type"] == "job"]
            for route in routes
        }
    )

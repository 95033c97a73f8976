"""These functions give a plan's measures, and its cost under the search parameters."""

import math

from optimizer.kernels.jit import helper, inline, kernel
from optimizer.kernels.state import (
    DEVIATION,
    FINISH,
    LATE,
    MOVED,
    REASSIGNED,
    TRAVEL,
    Array,
    Evaluation,
    Instance,
    Plan,
    Record,
)


@inline
def saved_setup(instance: Instance, route: int, first: int) -> float:
    """A route saves these hours if it starts with the field where its machine is set up."""
    return instance.sites[first].setup if first == instance.vehicles[route].working_in else 0.0


@inline
def leaving_hour(instance: Instance, route: int, before: int, field: int, arrives: float) -> float:
    site = instance.sites[field]
    saved = saved_setup(instance, route, field) if before >= instance.fields else 0.0
    work = site.work * instance.vehicles[route].per_work
    return float(max(arrives, site.ready) + site.setup - saved + work)


@inline
def overtime(params: Record, hours: float, size: int) -> float:
    """Overtime is the hours past the cap. An idle machine has none, however late it is free."""
    past: float = max(0.0, hours - params.cap) if size else 0.0
    return past


@inline
def deviation_cost(params: Record, deviation: float) -> float:
    cost: float = params.deviation_penalty * max(0.0, deviation - params.deviation_cap)
    return cost


@inline
def sample_deviation(values: Array) -> float:
    if len(values) < 2:
        return 0.0
    mean = squares = 0.0
    for index in range(len(values)):
        mean += values[index]
    mean /= len(values)
    for index in range(len(values)):
        squares += (values[index] - mean) ** 2
    return math.sqrt(squares / (len(values) - 1))


@inline
def imbalance(plan: Plan) -> float:
    for route in range(len(plan.routes)):
        plan.district_ends[route] = plan.routes[route].hours
    return sample_deviation(plan.district_ends)


@helper
def spread(instance: Instance, plan: Plan) -> float:
    ends = plan.district_ends
    for district in range(len(ends)):
        ends[district] = 0.0
    for route in range(len(plan.routes)):
        vehicle = instance.vehicles[route]
        node, hour = instance.fields + route, vehicle.free
        while plan.links[node].next < instance.fields:
            link = plan.links[node]
            hour = leaving_hour(instance, route, node, link.next, hour + link.leg * vehicle.per_km)
            node = link.next
            district = instance.sites[node].district
            if district >= 0:
                ends[district] = max(ends[district], hour)
    return sample_deviation(ends)


@inline
def evaluate(instance: Instance, plan: Plan, params: Record) -> Evaluation:
    """The routes' totals are summed. Only a penalty on the spread needs a walk along them."""
    travel = finish = moved = late = past_cap = 0.0
    idle = 0
    for index in range(len(plan.routes)):
        route = plan.routes[index]
        travel += route.km
        finish = max(finish, route.hours if route.size else 0.0)
        moved += route.moved
        late += route.late
        past_cap += route.weight * overtime(params, route.hours, route.size)
        idle += route.size == 0
    if instance.districting:
        deviation = imbalance(plan)
        cost = math.inf if idle else travel + deviation_cost(params, deviation)
        return Evaluation(travel, 0.0, deviation, 0.0, 0.0, cost)
    cost = (
        travel
        + params.cap_penalty * past_cap
        + params.move_penalty * moved
        + params.late_penalty * late
    )
    deviation = math.inf
    if params.deviation_penalty > 0:
        deviation = spread(instance, plan)
        cost += deviation_cost(params, deviation)
    return Evaluation(travel, finish, deviation, moved, late, cost)


@kernel
def measure(instance: Instance, tour: Array, ends: Array, score: Array) -> None:
    """A tour is scored from scratch (Eq. 5 to 8). `ends` is scratch, as in Plan."""
    travel = finish = moved = late = 0.0
    for district in range(len(ends)):
        ends[district] = 0.0
    for route in range(len(instance.vehicles)):
        vehicle = instance.vehicles[route]
        base = node = instance.fields + route
        hour = vehicle.free
        while tour[node] != base:
            field = tour[node]
            site, leg = instance.sites[field], instance.km[node, field]
            hour = leaving_hour(instance, route, node, field, hour + leg * vehicle.per_km)
            travel += leg
            late += max(0.0, hour - site.due)
            moved += instance.eligibility[field, route] == REASSIGNED
            district = route if instance.districting else site.district
            if district >= 0:
                ends[district] = max(ends[district], hour)
            node = field
        travel += instance.km[node, base]
        if node != base and not instance.districting:
            finish = max(finish, hour + instance.km[node, base] * vehicle.per_km)
    score[TRAVEL], score[FINISH], score[MOVED], score[LATE] = travel, finish, moved, late
    score[DEVIATION] = sample_deviation(ends)

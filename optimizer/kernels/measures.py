"""The measures of a plan, and its cost under an aim."""

import math

from optimizer.kernels.jit import helper, inline, kernel
from optimizer.kernels.state import (
    DEVIATION,
    FINISH,
    LATE,
    MOVED,
    MOVES,
    TRAVEL,
    Array,
    Instance,
    Plan,
    Record,
    Standing,
)


@inline
def saved_setup(instance: Instance, route: int, first: int) -> float:
    """Hours saved if the route starts with the field where its machine is set up."""
    return instance.sites[first].setup if first == instance.owners[route].carries_on else 0.0


@inline
def leaving_hour(instance: Instance, route: int, before: int, field: int, arrives: float) -> float:
    site = instance.sites[field]
    saved = saved_setup(instance, route, field) if before >= instance.fields else 0.0
    work = site.work * instance.owners[route].per_work
    return float(max(arrives, site.ready) + site.setup - saved + work)


@inline
def overtime(aim: Record, hours: float, size: int) -> float:
    """Hours past the cap. A machine without work has none, however late it is free."""
    past: float = max(0.0, hours - aim.cap) if size else 0.0
    return past


@inline
def deviation_cost(aim: Record, deviation: float) -> float:
    cost: float = aim.deviation_price * max(0.0, deviation - aim.deviation_cap)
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
        owner = instance.owners[route]
        node, hour = instance.fields + route, owner.free
        while plan.links[node].next < instance.fields:
            link = plan.links[node]
            hour = leaving_hour(instance, route, node, link.next, hour + link.leg * owner.per_km)
            node = link.next
            district = instance.sites[node].district
            if district >= 0:
                ends[district] = max(ends[district], hour)
    return sample_deviation(ends)


@inline
def standing(instance: Instance, plan: Plan, aim: Record) -> Standing:
    """Sum up the routes. Only an aim that prices the spread needs a walk along them."""
    travel = finish = moved = late = past_cap = 0.0
    idle = 0
    for index in range(len(plan.routes)):
        route = plan.routes[index]
        travel += route.km
        finish = max(finish, route.hours if route.size else 0.0)
        moved += route.moved
        late += route.late
        past_cap += route.weight * overtime(aim, route.hours, route.size)
        idle += route.size == 0
    if instance.districting:
        deviation = imbalance(plan)
        cost = math.inf if idle else travel + deviation_cost(aim, deviation)
        return Standing(travel, 0.0, deviation, 0.0, 0.0, cost)
    cost = travel + aim.cap_price * past_cap + aim.move_price * moved + aim.late_price * late
    deviation = math.inf
    if aim.deviation_price > 0:
        deviation = spread(instance, plan)
        cost += deviation_cost(aim, deviation)
    return Standing(travel, finish, deviation, moved, late, cost)


@kernel
def measure(instance: Instance, tour: Array, ends: Array, score: Array) -> None:
    """Score a tour from scratch (Eq. 5 to 8). `ends` is scratch, as in Plan."""
    travel = finish = moved = late = 0.0
    for district in range(len(ends)):
        ends[district] = 0.0
    for route in range(len(instance.owners)):
        owner = instance.owners[route]
        base = node = instance.fields + route
        hour = owner.free
        while tour[node] != base:
            field = tour[node]
            site, leg = instance.sites[field], instance.km[node, field]
            hour = leaving_hour(instance, route, node, field, hour + leg * owner.per_km)
            travel += leg
            late += max(0.0, hour - site.due)
            moved += instance.fit[field, route] == MOVES
            district = route if instance.districting else site.district
            if district >= 0:
                ends[district] = max(ends[district], hour)
            node = field
        travel += instance.km[node, base]
        if node != base and not instance.districting:
            finish = max(finish, hour + instance.km[node, base] * owner.per_km)
    score[TRAVEL], score[FINISH], score[MOVED], score[LATE] = travel, finish, moved, late
    score[DEVIATION] = sample_deviation(ends)

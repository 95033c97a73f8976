"""These functions give a plan's measures, and its cost under the search parameters."""

import math

from optimizer.kernels.jit import inline, kernel
from optimizer.kernels.order import extend, is_ranked
from optimizer.kernels.state import (
    DEVIATION,
    FINISH,
    LATE,
    LEGS,
    MOVED,
    REASSIGNED,
    STANDING,
    TRAVEL,
    Array,
    Evaluation,
    Instance,
    Plan,
    Record,
    Scratch,
)
from optimizer.kernels.timing import (
    clock_after,
    clock_hour,
    commute,
    duty_hour,
    extra_km,
    extra_setup,
    leaving_hour,
)


@inline
def set_caps(instance: Instance, plan: Plan, params: Record) -> None:
    """Each route gets the cap in its own duty hours. This must follow any change to the cap."""
    for route in range(len(plan.routes)):
        plan.routes[route].cap = duty_hour(instance.pauses, instance.vehicles[route], params.cap)


@inline
def overtime(route: Record) -> float:
    """Overtime is the hours past the cap. An idle machine has none, however late it is free."""
    past: float = max(0.0, route.hours - route.cap) if route.size else 0.0
    return past


@inline
def added_overtime(route: Record, hours: float, is_busy: bool) -> float:
    """A route's overtime grows by this much if it gains these hours, and then is busy or idle."""
    past: float = max(0.0, route.hours + hours - route.cap) if is_busy else 0.0
    return past - overtime(route)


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
        plan.scratch.district_ends[route] = plan.routes[route].hours
    return sample_deviation(plan.scratch.district_ends)


@inline
def spread(instance: Instance, plan: Plan) -> float:
    ends = plan.scratch.district_ends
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
                ends[district] = max(ends[district], clock_hour(instance, route, hour))
    return sample_deviation(ends)


@inline
def evaluate(instance: Instance, plan: Plan, params: Record) -> Evaluation:
    """The routes' totals are summed. Only a penalty on the spread needs a walk along them."""
    travel = finish = moved = late = past_cap = 0.0
    idle = 0
    for index in range(len(plan.routes)):
        route = plan.routes[index]
        travel += route.km
        if instance.standing_km:
            travel += instance.standing_km * route.standing
        finish = max(finish, clock_hour(instance, index, route.hours) if route.size else 0.0)
        moved += route.moved
        late += route.late
        past_cap += route.weight * overtime(route)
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
def measure(instance: Instance, tour: Array, scratch: Scratch, score: Array) -> None:
    """A tour is scored from scratch (Eq. 5 to 8).

    The times follow the clock step by step, since one rounding error can cost a whole pause.
    """
    travel = extra = finish = moved = late = stood = 0.0
    ends = scratch.district_ends
    for district in range(len(ends)):
        ends[district] = 0.0
    for route in range(len(instance.vehicles)):
        vehicle, pauses = instance.vehicles[route], instance.pauses
        base = node = instance.fields + route
        hour, in_order = vehicle.free_by_clock, 0
        while tour[node] != base:
            field = tour[node]
            site, leg = instance.sites[field], instance.km[node, field]
            hour = max(clock_after(pauses, vehicle, hour, leg / vehicle.speed), site.ready)
            setup = site.setup + extra_setup(instance, route, node, field)
            work = site.work / vehicle.rate + commute(instance, route, field) / vehicle.speed
            hour = clock_after(pauses, vehicle, hour, setup + work)
            travel += leg
            extra += commute(instance, route, field) + extra_km(instance, route, node, field)
            late += max(0.0, hour - site.due)
            stood += site.at_stake * (hour - max(0.0, site.ready))
            moved += instance.eligibility[field, route] == REASSIGNED
            if is_ranked(instance, field, route):
                moved += 1
                in_order = max(in_order, extend(scratch.tails, in_order, site.rank))
            district = route if instance.districting else site.district
            if district >= 0:
                ends[district] = max(ends[district], hour)
            node = field
        leg = instance.km[node, base]
        travel += leg
        moved -= in_order
        if node != base and not instance.districting:
            finish = max(finish, clock_after(pauses, vehicle, hour, leg / vehicle.speed))
    score[TRAVEL] = travel + extra + instance.standing_km * stood
    score[STANDING], score[LEGS] = stood, travel
    score[FINISH], score[MOVED], score[LATE] = finish, moved, late
    score[DEVIATION] = sample_deviation(ends)

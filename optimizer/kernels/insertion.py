"""Cheapest insertion finds the place for a field that is on no route."""

import math

from optimizer.kernels.jit import inline, kernel
from optimizer.kernels.linked_routes import (
    added_hours,
    added_km,
    insert_after,
    plain_hours,
    update_times,
)
from optimizer.kernels.measures import (
    added_overtime,
    set_caps,
)
from optimizer.kernels.order import is_ranked, would_move
from optimizer.kernels.random import randint, uniform
from optimizer.kernels.state import BARRED, NOWHERE, REASSIGNED, Array, Instance, Plan, Record
from optimizer.kernels.timing import (
    commute,
    extra_setup,
    lateness,
    leaving_hour,
    standing,
)

EMPTY_DISTRICT_BONUS = 1e12  # km: no district may stay empty, so an empty one is served first
NEIGHBOURS = 11  # the most that a field is tried beside
BLINK = 0.05  # chance of overlooking any one of them, which varies the result
PRUNING_FACTOR = 5  # no neighbour is tried that is so many times further off than the least cost


@inline
def _delay_effects(
    instance: Instance, plan: Plan, field: int, after: int
) -> tuple[float, float, float]:
    """A field adds these hours, lateness and standing work to a route with time windows."""
    route, node = plan.links[after].route, plan.links[after].next
    per_km, timings = instance.vehicles[route].per_km, plan.timings
    arrives = timings[after].leaves + instance.km[after, field] * per_km
    hour = leaving_hour(instance, route, after, field, arrives)
    late, stood = lateness(instance, route, field, hour), standing(instance, route, field, hour)
    arrives = hour + instance.km[field, node] * per_km
    # The next field's set-up may change, which its wait and slack know nothing of.
    same_setup = extra_setup(instance, route, field, node) == extra_setup(
        instance, route, after, node
    )
    before = field
    while node < instance.fields:
        delay = arrives - timings[node].arrives
        if 0 <= delay <= timings[node].slack and same_setup:
            return max(0.0, delay - timings[node].wait), late, stood + delay * timings[node].exposed
        hour = leaving_hour(instance, route, before, node, arrives)
        late += lateness(instance, route, node, hour) - timings[node].late
        stood += standing(instance, route, node, hour) - timings[node].standing
        arrives = hour + plan.links[node].leg * per_km
        before, node, same_setup = node, plan.links[node].next, True
    return arrives - timings[node].arrives, late, stood


@inline
def _detour(instance: Instance, plan: Plan, field: int, after: int) -> float:
    link = plan.links[after]
    return float(instance.km[after, field] + instance.km[field, link.next] - link.leg)


@inline
def _added_cost(route: Record, params: Record, km: float, hours: float, moved: bool) -> float:
    """A field's kilometres and hours cost a route this much. For districts, the cap is on load."""
    past_cap = added_overtime(route, hours, True)
    return float(km + params.cap_penalty * route.weight * past_cap + params.move_penalty * moved)


@inline
def insertion_effects(
    instance: Instance, plan: Plan, params: Record, field: int, after: int
) -> tuple[float, float]:
    """A field after a node adds this cost, the cap and moves aside, and these hours."""
    link = plan.links[after]
    detour = _detour(instance, plan, field, after)
    km = added_km(instance, link.route, after, field, link.next, detour)
    if instance.has_windows:
        hours, late, stood = _delay_effects(instance, plan, field, after)
        km += params.late_penalty * late + instance.standing_km * stood
    else:
        hours = added_hours(instance, link.route, after, field, link.next, detour)
    return km, hours


@inline
def insertion_cost(instance: Instance, plan: Plan, params: Record, field: int, after: int) -> float:
    """The cost rises by this much if a field is inserted after a node."""
    km, hours = insertion_effects(instance, plan, params, field, after)
    moved = would_move(instance, plan, field, after)
    return _added_cost(plan.routes[plan.links[after].route], params, km, hours, moved)


@inline
def _better(
    instance: Instance, plan: Plan, params: Record, field: int, after: int, best: tuple[float, int]
) -> tuple[float, int]:
    """The cheaper of `best` and the place after a node wins. Each is a (cost, node before)."""
    link, detour = plan.links[after], _detour(instance, plan, field, after)
    saves_setup = instance.vehicles[link.route].working_in == field
    if saves_setup or added_km(instance, link.route, after, field, link.next, detour) < best[0]:
        cost = insertion_cost(instance, plan, params, field, after)
        if cost < best[0]:
            return cost, after
    return best


@inline
def _beside(
    instance: Instance, plan: Plan, params: Record, field: int, node: int, bound: float
) -> tuple[float, int]:
    """The cheaper side of a node is returned as (cost, node before). It is exact below `bound`."""
    link = plan.links[node]
    working_in = instance.vehicles[link.route].working_in
    at_start = (working_in == field) | (working_in == node) | (working_in == link.next)
    ranked = is_ranked(instance, field, link.route)
    if instance.has_windows | instance.has_changeovers | ranked | at_start:
        best = _better(instance, plan, params, field, link.prev, (bound, node))
        return _better(instance, plan, params, field, node, best)
    # Here the shorter detour is the cheaper one. This is the search's hottest path: no branches.
    ahead, behind = _detour(instance, plan, field, link.prev), _detour(instance, plan, field, node)
    detour = min(ahead, behind)
    if instance.has_commutes:
        detour += commute(instance, link.route, field)
    hours = plain_hours(instance, link.route, field, detour)
    moved = instance.eligibility[field, link.route] == REASSIGNED
    cost = _added_cost(plan.routes[link.route], params, detour, hours, moved)
    return cost, link.prev if ahead < behind else node


@inline
def _is_open(instance: Instance, plan: Plan, field: int, route: int) -> bool:
    return bool(instance.eligibility[field, route] != BARRED and not plan.routes[route].frozen)


@inline
def cheapest_place(
    instance: Instance, plan: Plan, params: Record, rng: Array, field: int
) -> tuple[float, int]:
    """The best place beside a near field or a depot is returned as (cost, node before)."""
    fields, routes, near = instance.fields, len(plan.routes), instance.near[field]
    blind = int(uniform(rng) / BLINK)
    least, best = math.inf, -1
    for rank in range(min(len(near), NEIGHBOURS)):
        if instance.km[field, near[rank]] > PRUNING_FACTOR * least + params.reach:
            break
        route = plan.links[near[rank]].route
        if route != NOWHERE and _is_open(instance, plan, field, route) and rank != blind:
            cost, after = _beside(instance, plan, params, field, near[rank], least)
            best, least = after if cost < least else best, min(cost, least)
    route = params.ends_after if params.ends_after >= 0 else randint(rng, routes)
    for tried in range(routes):
        if tried >= params.route_ends and best >= 0 and not instance.districting:
            break
        route = route + 1 if route + 1 < routes else 0
        if _is_open(instance, plan, field, route):
            if instance.districting and plan.routes[route].size == 0:
                return -EMPTY_DISTRICT_BONUS, fields + route
            cost, after = _beside(instance, plan, params, field, fields + route, least)
            best, least = after if cost < least else best, min(cost, least)
    return least, best


@inline
def insert_cheapest(
    instance: Instance, plan: Plan, params: Record, rng: Array, field: int
) -> float:
    """A field goes to its cheapest place, and the cost is returned."""
    cost, after = cheapest_place(instance, plan, params, rng, field)
    insert_after(instance, plan, field, after, would_move(instance, plan, field, after))
    if instance.has_windows:
        update_times(instance, plan, plan.links[field].route)
    return cost


@kernel
def insert_missing(
    instance: Instance, plan: Plan, params: Record, rng: Array, fields: Array
) -> None:
    """Those of the fields that are on no route are inserted, in the order given."""
    set_caps(instance, plan, params)
    for index in range(len(fields)):
        if plan.links[fields[index]].route == NOWHERE:
            insert_cheapest(instance, plan, params, rng, fields[index])

"""Finding the cheapest place for a field that has been cut out."""

import math

from optimizer.kernels.chance import below, uniform
from optimizer.kernels.jit import helper, inline, kernel
from optimizer.kernels.measures import leaving_hour, overtime
from optimizer.kernels.rings import added_hours, plain_hours, put_after, retime
from optimizer.kernels.state import BARRED, MOVES, NOWHERE, Array, Instance, Plan, Record

EMPTY_DISTRICT_BONUS = 1e12  # km: no district may stay empty, so an empty one is served first
NEIGHBOURS = 11  # the most that a field is tried beside
BLINK = 0.05  # chance of overlooking any one of them, which varies the result
HOPELESS = 5  # no neighbour is tried that is so many times further off than the best price


@helper
def _delay_effects(instance: Instance, plan: Plan, field: int, after: int) -> tuple[float, float]:
    """The hours and the lateness that a field adds to a route with ready and due hours."""
    route, node = plan.links[after].route, plan.links[after].next
    per_km, timings = instance.owners[route].per_km, plan.timings
    arrives = timings[after].leaves + instance.km[after, field] * per_km
    hour = leaving_hour(instance, route, after, field, arrives)
    late = max(0.0, hour - instance.sites[field].due)
    arrives = hour + instance.km[field, node] * per_km
    before = field
    while node < instance.fields:
        delay = arrives - timings[node].arrives
        # A first field may lose its saved set-up, which wait and slack know nothing of.
        was_first = before == field and after >= instance.fields
        if 0 <= delay <= timings[node].slack and not was_first:
            return max(0.0, delay - timings[node].wait), late
        hour, due = leaving_hour(instance, route, before, node, arrives), instance.sites[node].due
        late += max(0.0, hour - due) - max(0.0, timings[node].leaves - due)
        arrives = hour + plan.links[node].leg * per_km
        before, node = node, plan.links[node].next
    return arrives - timings[node].arrives, late


@inline
def _detour(instance: Instance, plan: Plan, field: int, after: int) -> float:
    link = plan.links[after]
    return float(instance.km[after, field] + instance.km[field, link.next] - link.leg)


@inline
def _price(
    instance: Instance, plan: Plan, aim: Record, field: int, route: int, km: float, hours: float
) -> float:
    """The cost of a field's kilometres and hours to a route; for districts, the cap is on load."""
    totals = plan.routes[route]
    past_cap = overtime(aim, totals.hours + hours, 1) - overtime(aim, totals.hours, totals.size)
    moved = instance.fit[field, route] == MOVES
    return float(km + aim.cap_price * totals.weight * past_cap + aim.move_price * moved)


@inline
def insertion_price(instance: Instance, plan: Plan, aim: Record, field: int, after: int) -> float:
    """What putting a field after a node adds to the cost."""
    link = plan.links[after]
    detour = _detour(instance, plan, field, after)
    if instance.timed:
        hours, late = _delay_effects(instance, plan, field, after)
        detour += aim.late_price * late
    else:
        hours = added_hours(instance, link.route, after, field, link.next, detour)
    return _price(instance, plan, aim, field, link.route, detour, hours)


@inline
def _better(
    instance: Instance, plan: Plan, aim: Record, field: int, after: int, best: tuple[float, int]
) -> tuple[float, int]:
    """The cheaper of `best` and the place after a node, each as (price, node before)."""
    saves_setup = instance.owners[plan.links[after].route].carries_on == field
    if saves_setup or _detour(instance, plan, field, after) < best[0]:
        price = insertion_price(instance, plan, aim, field, after)
        if price < best[0]:
            return price, after
    return best


@inline
def _beside(
    instance: Instance, plan: Plan, aim: Record, field: int, node: int, bound: float
) -> tuple[float, int]:
    """The cheaper side of a node for a field, as (price, node before). Exact below `bound`."""
    link = plan.links[node]
    carries_on = instance.owners[link.route].carries_on
    if instance.timed | (carries_on == field) | (carries_on == node) | (carries_on == link.next):
        best = _better(instance, plan, aim, field, link.prev, (bound, node))
        return _better(instance, plan, aim, field, node, best)
    # Here the shorter detour is the cheaper one. This is the search's hottest path: no branches.
    ahead, behind = _detour(instance, plan, field, link.prev), _detour(instance, plan, field, node)
    detour = min(ahead, behind)
    hours = plain_hours(instance, link.route, field, detour)
    price = _price(instance, plan, aim, field, link.route, detour, hours)
    return price, link.prev if ahead < behind else node


@inline
def _is_open(instance: Instance, plan: Plan, field: int, route: int) -> bool:
    return bool(instance.fit[field, route] != BARRED and not plan.routes[route].frozen)


@inline
def cheapest_place(
    instance: Instance, plan: Plan, aim: Record, luck: Array, field: int
) -> tuple[float, int]:
    """Look beside the nearest fields, then at the ends of routes. Return (price, node before)."""
    fields, routes, near = instance.fields, len(plan.routes), instance.near[field]
    blind = int(uniform(luck) / BLINK)
    least, best = math.inf, -1
    for rank in range(min(len(near), NEIGHBOURS)):
        if instance.km[field, near[rank]] > HOPELESS * least + aim.reach:
            break
        route = plan.links[near[rank]].route
        if route != NOWHERE and _is_open(instance, plan, field, route) and rank != blind:
            price, after = _beside(instance, plan, aim, field, near[rank], least)
            best, least = after if price < least else best, min(price, least)
    route = aim.ends_after if aim.ends_after >= 0 else below(luck, routes)
    for tried in range(routes):
        if tried >= aim.route_ends and best >= 0 and not instance.districting:
            break
        route = route + 1 if route + 1 < routes else 0
        if _is_open(instance, plan, field, route):
            if instance.districting and plan.routes[route].size == 0:
                return -EMPTY_DISTRICT_BONUS, fields + route
            price, after = _beside(instance, plan, aim, field, fields + route, least)
            best, least = after if price < least else best, min(price, least)
    return least, best


@inline
def put_back(instance: Instance, plan: Plan, aim: Record, luck: Array, field: int) -> float:
    """Put a field in its cheapest place and return the price."""
    price, after = cheapest_place(instance, plan, aim, luck, field)
    put_after(instance, plan, field, after)
    if instance.timed:
        retime(instance, plan, plan.links[field].route)
    return price


@kernel
def complete(instance: Instance, plan: Plan, aims: Array, luck: Array, fields: Array) -> None:
    """Put back, in the order given, those of the fields that are on no route."""
    for index in range(len(fields)):
        if plan.links[fields[index]].route == NOWHERE:
            put_back(instance, plan, aims[0], luck, fields[index])

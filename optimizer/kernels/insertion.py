"""Finding the cheapest place for a field that has been cut out."""

import math

from optimizer.kernels.chance import below, uniform
from optimizer.kernels.jit import helper, inline, kernel
from optimizer.kernels.measures import leaving_hour, overtime
from optimizer.kernels.rings import added_hours, put_after, retime
from optimizer.kernels.state import BARRED, MOVES, NOWHERE, Array, Instance, Plan, Record

EMPTY_DISTRICT_BONUS = 1e12  # km: no district may stay empty, so an empty one is served first


@helper
def _delay_effects(
    instance: Instance, plan: Plan, field: int, after: int
) -> tuple[float, float]:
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
        if before != field or after < instance.fields:  # noqa: SIM102
            if 0 <= delay <= timings[node].slack:
                return max(0.0, delay - timings[node].wait), late
        hour, due = leaving_hour(instance, route, before, node, arrives), instance.sites[node].due
        late += max(0.0, hour - due) - max(0.0, timings[node].leaves - due)
        arrives = hour + plan.links[node].leg * per_km
        before, node = node, plan.links[node].next
    return arrives - timings[node].arrives, late


@inline
def insertion_price(
    instance: Instance, plan: Plan, aim: Record, field: int, after: int, detour: float
) -> float:
    """What putting a field after a node adds to the cost; for districts, the cap is on load."""
    link = plan.links[after]
    route = plan.routes[link.route]
    price = detour + aim.move_price * (instance.fit[field, link.route] == MOVES)
    if instance.timed:
        hours, late = _delay_effects(instance, plan, field, after)
        price += aim.late_price * late
    else:
        hours = added_hours(instance, link.route, after, field, link.next, detour)
    past_cap = overtime(aim, route.hours + hours, 1) - overtime(aim, route.hours, route.size)
    return float(price + aim.cap_price * past_cap)


@inline
def _try_place(
    instance: Instance,
    plan: Plan,
    aim: Record,
    luck: Array,
    field: int,
    after: int,
    best: tuple[float, int],
) -> tuple[float, int]:
    """The better of `best` and the place after a node, each as (price, node)."""
    link = plan.links[after]
    detour = instance.km[after, field] + instance.km[field, link.next] - link.leg
    if detour < best[0]:
        price = insertion_price(instance, plan, aim, field, after, detour)
        if price < best[0] and (best[1] < 0 or uniform(luck) >= aim.blink):
            return price, int(after)
    return best


@inline
def cheapest_place(
    instance: Instance, plan: Plan, aim: Record, luck: Array, field: int
) -> tuple[float, int]:
    """Look beside the nearest fields and at the ends of routes. Return (price, node before)."""
    links, fit = plan.links, instance.fit
    best = (math.inf, -1)
    seen = 0
    for rank in range(instance.near.shape[1]):
        other = instance.near[field, rank]
        route = links[other].route
        if route == NOWHERE or fit[field, route] == BARRED:
            continue
        best = _try_place(instance, plan, aim, luck, field, other, best)
        best = _try_place(instance, plan, aim, luck, field, links[other].prev, best)
        seen += 1
        if seen >= aim.x0:
            break
    count = len(plan.routes)
    route = below(luck, count)
    for tried in range(count):
        if tried >= aim.x1 and best[1] >= 0 and not instance.districting:
            break
        route = route + 1 if route + 1 < count else 0
        if fit[field, route] == BARRED:
            continue
        base = instance.fields + route
        if instance.districting and plan.routes[route].size == 0:
            return -EMPTY_DISTRICT_BONUS, base
        best = _try_place(instance, plan, aim, luck, field, base, best)
        best = _try_place(instance, plan, aim, luck, field, links[base].prev, best)
    return best


@helper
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

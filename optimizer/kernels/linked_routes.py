"""Routes are circular doubly linked lists, so one field is added or removed in constant time."""

import math

from optimizer.kernels.jit import helper, inline, kernel
from optimizer.kernels.order import mark_reordered
from optimizer.kernels.state import NOWHERE, REASSIGNED, Array, Instance, Plan
from optimizer.kernels.timing import (
    commute,
    extra_km,
    extra_setup,
    lateness,
    leaving_hour,
    standing,
    time_window,
)


@inline
def route_bit(route: int) -> int:
    """Sets of routes are bits of an integer. Routes that share a bit cost only a little work."""
    return 1 << route % 63


@inline
def join(instance: Instance, plan: Plan, node: int, following: int) -> None:
    plan.links[node].next = following
    plan.links[node].leg = instance.km[node, following]
    plan.links[following].prev = node


@inline
def plain_hours(instance: Instance, route: int, field: int, detour: float) -> float:
    """A field adds these hours to a route, if nobody waits and no set-up depends on the order."""
    vehicle, site = instance.vehicles[route], instance.sites[field]
    return float(detour * vehicle.per_km + site.work * vehicle.per_work + site.setup)


@inline
def added_hours(
    instance: Instance, route: int, after: int, field: int, before: int, detour: float
) -> float:
    """A field between two nodes adds these hours to a route, if nobody waits for ripe fields."""
    if instance.has_commutes:
        detour += commute(instance, route, field)
    hours = plain_hours(instance, route, field, detour)
    if (after >= instance.fields) | instance.has_changeovers:
        extra = extra_setup(instance, route, after, field) + extra_setup(
            instance, route, field, before
        )
        hours += extra - extra_setup(instance, route, after, before)
    return hours


@inline
def added_km(
    instance: Instance, route: int, after: int, field: int, before: int, detour: float
) -> float:
    """A field between two nodes adds its detour, its commute, and what changeovers count for."""
    if instance.has_commutes:
        detour += commute(instance, route, field)
    if instance.has_changeovers:
        detour += extra_km(instance, route, after, field) + extra_km(instance, route, field, before)
        detour -= extra_km(instance, route, after, before)
    return detour


@inline
def _account(instance: Instance, plan: Plan, field: int, detour: float, sign: int) -> None:
    link = plan.links[field]
    route = plan.routes[link.route]
    route.km += sign * added_km(instance, link.route, link.prev, field, link.next, detour)
    route.hours += sign * added_hours(instance, link.route, link.prev, field, link.next, detour)
    route.size += sign
    route.stale = True
    route.moved += sign * link.moved


@inline
def insert_after(instance: Instance, plan: Plan, field: int, after: int, moved: bool) -> None:
    """A field is added. With time windows, `update_times` must follow."""
    links = plan.links
    direct = links[after].leg
    links[field].route, links[field].moved = links[after].route, moved
    join(instance, plan, field, links[after].next)
    join(instance, plan, after, field)
    _account(instance, plan, field, links[after].leg + links[field].leg - direct, 1)


@inline
def remove(instance: Instance, plan: Plan, field: int) -> None:
    """A field is removed. With time windows, `update_times` must follow."""
    link = plan.links[field]
    around = plan.links[link.prev].leg + link.leg
    join(instance, plan, link.prev, link.next)
    _account(instance, plan, field, around - plan.links[link.prev].leg, -1)
    link.route = NOWHERE


@inline
def _time_forwards(instance: Instance, plan: Plan, route: int) -> None:
    vehicle, links, timings = instance.vehicles[route], plan.links, plan.timings
    base = node = instance.fields + route
    hour, late, stood = vehicle.free, 0.0, 0.0
    while True:
        timings[node].leaves = hour
        field = links[node].next
        timings[field].arrives = hour = hour + links[node].leg * vehicle.per_km
        if field == base:
            break
        hour = leaving_hour(instance, route, node, field, hour)
        timings[field].late = lateness(instance, route, field, hour)
        timings[field].standing = standing(instance, route, field, hour)
        late += timings[field].late
        stood += timings[field].standing
        node = field
    totals = plan.routes[route]
    totals.hours, totals.late, totals.standing = hour, late, stood


@inline
def update_times(instance: Instance, plan: Plan, route: int) -> None:
    """A forward pass times a route. A backward one notes what a delay would do at each field."""
    _time_forwards(instance, plan, route)
    if not instance.has_windows:
        return
    timings, base = plan.timings, instance.fields + route
    wait, slack, exposed, next_wait = 0.0, math.inf, 0.0, math.inf
    node = plan.links[base].prev
    while node != base:
        window, timing = time_window(instance, route, node), timings[node]
        idle = max(0.0, window.ready - timing.arrives)
        timing.wait = wait = wait + idle
        timing.slack = slack = idle + min(slack, max(0.0, window.due - timing.leaves))
        if instance.standing_km:
            timing.exposed = exposed = 0.0 if idle else exposed + instance.sites[node].at_stake
            next_wait = idle if idle else next_wait
            # Any delay may carry a field's end past a pause.
            timing.slack = min(slack, idle if instance.has_pauses else next_wait)
        node = plan.links[node].prev


@helper
def rebuild(instance: Instance, plan: Plan, route: int) -> None:
    """All that is known of a route is rebuilt from its nodes' `next` alone."""
    totals = plan.routes[route]
    totals.km, totals.size, totals.moved = 0.0, 0, 0
    node = instance.fields + route
    while True:
        link = plan.links[node]
        link.route = route
        join(instance, plan, node, link.next)
        totals.km += link.leg + extra_km(instance, route, node, link.next)
        node = link.next
        if node >= instance.fields:
            break
        totals.km += commute(instance, route, node)
        totals.size += 1
        plan.links[node].moved = instance.eligibility[node, route] == REASSIGNED
        totals.moved += plan.links[node].moved
    if instance.keeps_order:
        mark_reordered(instance, plan, route)
    update_times(instance, plan, route)


@kernel
def load(instance: Instance, plan: Plan, tour: Array) -> None:
    """A plan is set from a tour. Fields on none of its routes are left removed."""
    for node in range(len(tour)):
        plan.links[node].next = tour[node]
        plan.links[node].route = NOWHERE
    for route in range(len(plan.routes)):
        plan.routes[route].weight, plan.routes[route].frozen = 1.0, False
        rebuild(instance, plan, route)


@inline
def store(plan: Plan, tour: Array) -> None:
    for node in range(len(tour)):
        tour[node] = plan.links[node].next


@kernel
def copy_routes(source: Plan, target: Plan, wanted: Array) -> None:
    """The routes where `wanted` (m,) is set are copied. They must serve the same fields in both."""
    for node in range(len(source.links)):
        if wanted[source.links[node].route]:
            target.links[node], target.timings[node] = source.links[node], source.timings[node]
    for route in range(len(wanted)):
        if wanted[route]:
            target.routes[route] = source.routes[route]


@kernel
def flatten(tour: Array, fields: int, visits: Array, ends: Array) -> None:
    """`visits` (n,) gets the fields route by route, and `ends` (m,) where each route ends."""
    count = 0
    for route in range(len(ends)):
        node = tour[fields + route]
        while node < fields:
            visits[count] = node
            count += 1
            node = tour[node]
        ends[route] = count


@kernel
def inherit_routes(tour: Array, mate: Array, from_mate: Array, taken: Array, child: Array) -> None:
    """A child gets the mate's routes where `from_mate` (m,) is set, and what is left of the others.

    Fields that neither parent brings are on no route of the child. `taken` is (n,) bool, all False.
    """
    fields = len(taken)
    for route in range(len(from_mate)):
        if from_mate[route]:
            node = fields + route
            child[node] = mate[node]
            while mate[node] < fields:
                node = mate[node]
                child[node], taken[node] = mate[node], True
    for route in range(len(from_mate)):
        if not from_mate[route]:
            last, node = fields + route, tour[fields + route]
            while node < fields:
                if not taken[node]:
                    child[last] = last = node
                node = tour[node]
            child[last] = fields + route

"""Routes as doubly linked rings: loading, storing, and adding or removing one field."""

import math

from optimizer.kernels.jit import helper, inline, kernel
from optimizer.kernels.measures import leaving_hour, saved_setup
from optimizer.kernels.state import MOVES, NOWHERE, Array, Instance, Plan


@inline
def join(instance: Instance, plan: Plan, node: int, following: int) -> None:
    plan.links[node].next = following
    plan.links[node].leg = instance.km[node, following]
    plan.links[following].prev = node


@inline
def plain_hours(instance: Instance, route: int, field: int, detour: float) -> float:
    """What a field adds to a route, if nobody waits and no set-up is saved."""
    owner, site = instance.owners[route], instance.sites[field]
    return float(detour * owner.per_km + site.work * owner.per_work + site.setup)


@inline
def added_hours(
    instance: Instance, route: int, after: int, field: int, before: int, detour: float
) -> float:
    """What a field between two nodes adds to a route, if nobody waits for ripe fields."""
    hours = plain_hours(instance, route, field, detour)
    if after >= instance.fields:
        hours += saved_setup(instance, route, before) - saved_setup(instance, route, field)
    return hours


@inline
def _account(instance: Instance, plan: Plan, field: int, detour: float, sign: int) -> None:
    link = plan.links[field]
    route = plan.routes[link.route]
    route.km += sign * detour
    route.hours += sign * added_hours(instance, link.route, link.prev, field, link.next, detour)
    route.size += sign
    route.stale = True
    route.moved += sign * (instance.fit[field, link.route] == MOVES)


@inline
def put_after(instance: Instance, plan: Plan, field: int, after: int) -> None:
    """Add a field. On a timed instance, `retime` must follow."""
    links = plan.links
    direct = links[after].leg
    links[field].route = links[after].route
    join(instance, plan, field, links[after].next)
    join(instance, plan, after, field)
    _account(instance, plan, field, links[after].leg + links[field].leg - direct, 1)


@inline
def take_out(instance: Instance, plan: Plan, field: int) -> None:
    """Remove a field. On a timed instance, `retime` must follow."""
    link = plan.links[field]
    around = plan.links[link.prev].leg + link.leg
    join(instance, plan, link.prev, link.next)
    _account(instance, plan, field, around - plan.links[link.prev].leg, -1)
    link.route = NOWHERE


@helper
def retime(instance: Instance, plan: Plan, route: int) -> None:
    """Walk a route for its hours and lateness, then back for each field's wait and slack."""
    owner, links, timings = instance.owners[route], plan.links, plan.timings
    base = node = instance.fields + route
    hour, late = owner.free, 0.0
    while True:
        timings[node].leaves = hour
        field = links[node].next
        timings[field].arrives = hour = hour + links[node].leg * owner.per_km
        if field == base:
            break
        hour = leaving_hour(instance, route, node, field, hour)
        late += max(0.0, hour - instance.sites[field].due)
        node = field
    plan.routes[route].hours, plan.routes[route].late = hour, late
    wait, slack = 0.0, math.inf
    timings[base].wait, timings[base].slack = wait, slack
    while node != base:
        site, timing = instance.sites[node], timings[node]
        idle = max(0.0, site.ready - timing.arrives)
        timing.wait = wait = wait + idle
        timing.slack = slack = idle + min(slack, max(0.0, site.due - timing.leaves))
        node = links[node].prev


@helper
def recount(instance: Instance, plan: Plan, route: int) -> None:
    """Rebuild all that is known of a route from its nodes' `next` alone."""
    totals = plan.routes[route]
    totals.km, totals.size, totals.moved = 0.0, 0, 0
    node = instance.fields + route
    while True:
        link = plan.links[node]
        link.route = route
        join(instance, plan, node, link.next)
        totals.km += link.leg
        node = link.next
        if node >= instance.fields:
            break
        totals.size += 1
        totals.moved += instance.fit[node, route] == MOVES
    retime(instance, plan, route)


@kernel
def load(instance: Instance, plan: Plan, tour: Array) -> None:
    """Set a plan from a tour. Fields on none of its rings are left cut out."""
    for node in range(len(tour)):
        plan.links[node].next = tour[node]
        plan.links[node].route = NOWHERE
    for route in range(len(plan.routes)):
        plan.routes[route].weight, plan.routes[route].frozen = 1.0, False
        recount(instance, plan, route)


@inline
def store(plan: Plan, tour: Array) -> None:
    for node in range(len(tour)):
        tour[node] = plan.links[node].next


@kernel
def copy_routes(source: Plan, target: Plan, wanted: Array) -> None:
    """Copy the routes where `wanted` (m,) is set, which must serve the same fields in both."""
    for node in range(len(source.links)):
        if wanted[source.links[node].route]:
            target.links[node], target.timings[node] = source.links[node], source.timings[node]
    for route in range(len(wanted)):
        if wanted[route]:
            target.routes[route] = source.routes[route]


@kernel
def unroll(tour: Array, fields: int, visits: Array, ends: Array) -> None:
    """List the fields route by route in `visits` (n,), and where each route `ends` (m,)."""
    count = 0
    for route in range(len(ends)):
        node = tour[fields + route]
        while node < fields:
            visits[count] = node
            count += 1
            node = tour[node]
        ends[route] = count

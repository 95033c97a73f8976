"""Short random walks lead away from the dominant antibodies.

They find what no penalty leads to, such as an exactly even split or a detour that evens the spread.
"""

import math

from optimizer.kernels.archive import is_near_front, offer
from optimizer.kernels.jit import helper, inline, kernel
from optimizer.kernels.linked_routes import insert_after, load, remove, update_times
from optimizer.kernels.measures import evaluate
from optimizer.kernels.order import would_move
from optimizer.kernels.random import randint, uniform
from optimizer.kernels.state import BARRED, Archive, Array, Instance, Plan, Record

MAX_STEPS = 24  # steps
BALANCING = 0.4  # chance that a step among districts evens out two of them
REINSERTION_SAVING = 0.12  # of the travel, optimistically


@inline
def _place_in(instance: Instance, plan: Plan, rng: Array, field: int, route: int) -> int:
    """The field follows the node with the least detour or, half the time in a schedule, any."""
    node = best = instance.fields + route
    least = math.inf
    anywhere = not instance.districting and uniform(rng) < 0.5
    for _ in range(plan.routes[route].size + 1):
        link = plan.links[node]
        detour = instance.km[node, field] + instance.km[field, link.next] - link.leg
        value = uniform(rng) if anywhere else detour
        if value < least:
            best, least = node, value
        node = link.next
    return best


@inline
def _relocate(instance: Instance, plan: Plan, rng: Array, field: int, route: int) -> None:
    old_route = plan.links[field].route
    remove(instance, plan, field)
    after = _place_in(instance, plan, rng, field, route)
    insert_after(instance, plan, field, after, would_move(instance, plan, field, after))
    if instance.has_windows:
        update_times(instance, plan, old_route)
        update_times(instance, plan, route)


@inline
def _step(instance: Instance, plan: Plan, rng: Array) -> None:
    """A random field goes to a random route that may take it, or else moves within its own."""
    field, route = randint(rng, instance.fields), randint(rng, len(plan.routes))
    if instance.eligibility[field, route] == BARRED:
        route = plan.links[field].route
    _relocate(instance, plan, rng, field, route)


@inline
def _balance_pair(instance: Instance, plan: Plan, rng: Array) -> None:
    """Two random districts swap the pair of fields that brings their loads closest together."""
    routes, links, sites, eligibility = (
        len(plan.routes),
        plan.links,
        instance.sites,
        instance.eligibility,
    )
    ours = randint(rng, routes)
    theirs = (ours + 1 + randint(rng, routes - 1)) % routes
    gap = plan.routes[ours].hours - plan.routes[theirs].hours
    per_work = instance.vehicles[ours].per_work + instance.vehicles[theirs].per_work
    least, given, taken = abs(gap), -1, -1
    field = links[instance.fields + ours].next
    while field < instance.fields:
        partner = links[instance.fields + theirs].next
        while partner < instance.fields:
            left = abs(gap - (sites[field].work - sites[partner].work) * per_work)
            if (
                left < least
                and eligibility[field, theirs] != BARRED
                and eligibility[partner, ours] != BARRED
            ):
                least, given, taken = left, field, partner
            partner = links[partner].next
        field = links[field].next
    if given >= 0:
        _relocate(instance, plan, rng, given, theirs)
        _relocate(instance, plan, rng, taken, ours)


@helper
def _reinsert_all(instance: Instance, plan: Plan, rng: Array) -> None:
    """Each field moves to its cheapest place within its own district."""
    for field in range(instance.fields):
        _relocate(instance, plan, rng, field, plan.links[field].route)


@kernel
def random_walk(
    instance: Instance,
    plan: Plan,
    params: Record,
    rng: Array,
    dominant: Archive,
    local: Archive,
    walks: int,
) -> None:
    """The plans met are offered to `local`. `params` says only whether to measure the spread."""
    for _ in range(walks):
        load(instance, plan, dominant.tours[randint(rng, dominant.size[0])])
        for _ in range(1 + randint(rng, MAX_STEPS)):
            if instance.districting and uniform(rng) < BALANCING:
                _balance_pair(instance, plan, rng)
            else:
                _step(instance, plan, rng)
            current = evaluate(instance, plan, params)
            if current.cost == math.inf:
                continue
            if instance.districting and is_near_front(current, REINSERTION_SAVING, dominant, local):
                _reinsert_all(instance, plan, rng)
                current = evaluate(instance, plan, params)
            offer(plan, current, dominant, local)

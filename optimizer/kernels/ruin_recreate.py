"""Ruin and recreate removes strings of neighbouring fields and inserts them again.

It follows Christiaens and Vanden Berghe's slack induction by string removals.
"""

from optimizer.kernels.insertion import insert_cheapest
from optimizer.kernels.jit import inline
from optimizer.kernels.linked_routes import insert_after, remove, route_bit, update_times
from optimizer.kernels.random import randint, uniform
from optimizer.kernels.state import NOWHERE, Array, Instance, Plan, Record

# `removals` is (2, MAX_CUT) REMOVAL: the fields in the orders of removal and insertion.
RUIN, RECREATE = 0, 1

MAX_STRINGS = 4
MAX_STRING = 7
SPLIT = 0.3  # chance that a string spares some fields in its middle
MAX_SPARED = 5
SAME_ROUTE = 0.3  # chance that a mutation may cut one route more than once
MAX_REMOVED = MAX_STRINGS * MAX_STRING


@inline
def _remove_string(
    instance: Instance, plan: Plan, rng: Array, removals: Array, count: int, field: int
) -> int:
    """A string around a field is removed, after `count` other fields. The new count is returned."""
    links, route = plan.links, plan.links[field].route
    length = 1 + randint(rng, min(MAX_STRING, plan.routes[route].size))
    spared = 1 + randint(rng, MAX_SPARED) if length > 1 and uniform(rng) < SPLIT else 0
    gap = 1 + randint(rng, length - 1)
    node = field
    for _ in range(randint(rng, length + spared)):
        if links[node].prev < instance.fields:
            node = links[node].prev
    for step in range(length + spared):
        if node >= instance.fields:
            break
        following = links[node].next
        if not gap <= step < gap + spared:
            removal = removals[RUIN, count]
            removal.field, removal.after, removal.moved = node, links[node].prev, links[node].moved
            remove(instance, plan, node)
            count += 1
        node = following
    if instance.has_windows:
        update_times(instance, plan, route)
    return count


@inline
def ruin(instance: Instance, plan: Plan, rng: Array, removals: Array, seed: int) -> int:
    """Strings near a field are removed, mostly from different routes, and their fields counted."""
    strings, revisits = 1 + randint(rng, MAX_STRINGS), uniform(rng) < SAME_ROUTE
    count = visited = 0
    for rank in range(-1, instance.near.shape[1]):
        field = seed if rank < 0 else instance.near[seed, rank]
        route = plan.links[field].route
        if route == NOWHERE or plan.routes[route].frozen or visited & route_bit(route):
            continue
        visited |= 0 if revisits else route_bit(route)
        count = _remove_string(instance, plan, rng, removals, count, field)
        strings -= 1
        if strings == 0:
            break
    return count


@inline
def _sort_removed(instance: Instance, rng: Array, removals: Array, count: int) -> None:
    """The removed fields are sorted at random, largest first, remotest first or nearest first."""
    rule = uniform(rng)
    for index in range(count):
        field = removals[RUIN, index].field
        site = instance.sites[field]
        key = uniform(rng)
        if rule > 0.4:
            key = 1e-9 * key - site.work
        if rule > 0.75:
            key = -site.depot_km if rule < 0.92 else site.depot_km
        place = index
        while place > 0 and removals[RECREATE, place - 1].key > key:
            removals[RECREATE, place] = removals[RECREATE, place - 1]
            place -= 1
        removals[RECREATE, place].field, removals[RECREATE, place].key = field, key


@inline
def recreate(
    instance: Instance,
    plan: Plan,
    params: Record,
    rng: Array,
    removals: Array,
    count: int,
    room: float,
) -> bool:
    """The removed fields are inserted. The result is False once that costs more than `room`."""
    _sort_removed(instance, rng, removals, count)
    for index in range(count):
        field = removals[RECREATE, index].field
        cost = insert_cheapest(instance, plan, params, rng, field)
        if instance.districting:  # the cap on load only guides: the imbalance is judged at the end
            link = plan.links[field]
            cost = plan.links[link.prev].leg + link.leg - instance.km[link.prev, link.next]
        room -= cost
        if room < 0:
            return False
    return True


@inline
def undo_ruin(instance: Instance, plan: Plan, removals: Array, count: int) -> None:
    """The plan is restored to what it was before the ruin."""
    touched = 0
    for index in range(count):
        field = removals[RUIN, index].field
        if plan.links[field].route != NOWHERE:
            touched |= route_bit(plan.links[field].route)
            remove(instance, plan, field)
    for index in range(count - 1, -1, -1):
        removal = removals[RUIN, index]
        insert_after(instance, plan, removal.field, removal.after, removal.moved)
        touched |= route_bit(plan.links[removal.field].route)
    if instance.has_windows:
        for route in range(len(plan.routes)):
            if touched & route_bit(route):
                update_times(instance, plan, route)

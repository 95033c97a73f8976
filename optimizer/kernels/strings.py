"""The random mutation of `nnitsa`: cut out strings of neighbouring fields and put them back.

After Christiaens and Vanden Berghe's slack induction by string removals.
"""

from optimizer.kernels.chance import below, uniform
from optimizer.kernels.insertion import put_back
from optimizer.kernels.jit import inline
from optimizer.kernels.rings import put_after, retime, take_out
from optimizer.kernels.state import NOWHERE, Array, Instance, Plan, Record

# `cuts` is (2, MOST_CUT) CUT: the cut fields in the order of removal, and of putting back.
REMOVAL, RETURN = 0, 1

MOST_STRINGS = 4
LONGEST_STRING = 7
SPLIT = 0.3  # chance that a string spares some fields in its middle
MOST_SPARED = 5
SAME_ROUTE = 0.3  # chance that a mutation may cut one route more than once
MOST_CUT = MOST_STRINGS * LONGEST_STRING


@inline
def _cut_string(
    instance: Instance, plan: Plan, luck: Array, cuts: Array, count: int, field: int
) -> int:
    """Cut out a string around a field, after `count` others. Return the new count."""
    links, route = plan.links, plan.links[field].route
    length = 1 + below(luck, min(LONGEST_STRING, plan.routes[route].size))
    spared = 1 + below(luck, MOST_SPARED) if length > 1 and uniform(luck) < SPLIT else 0
    gap = 1 + below(luck, length - 1)
    node = field
    for _ in range(below(luck, length + spared)):
        if links[node].prev < instance.fields:
            node = links[node].prev
    for step in range(length + spared):
        if node >= instance.fields:
            break
        following = links[node].next
        if not gap <= step < gap + spared:
            cuts[REMOVAL, count].field, cuts[REMOVAL, count].after = node, links[node].prev
            take_out(instance, plan, node)
            count += 1
        node = following
    if instance.timed:
        retime(instance, plan, route)
    return count


@inline
def _bit(route: int) -> int:
    """Sets of routes are bits of an integer. Routes that share a bit cost only a little work."""
    return 1 << route % 63


@inline
def cut_strings(instance: Instance, plan: Plan, luck: Array, cuts: Array, seed: int) -> int:
    """Cut strings near a field, mostly from different routes. Return how many fields."""
    strings, revisits = 1 + below(luck, MOST_STRINGS), uniform(luck) < SAME_ROUTE
    count = visited = 0
    for rank in range(-1, instance.near.shape[1]):
        field = seed if rank < 0 else instance.near[seed, rank]
        route = plan.links[field].route
        if route == NOWHERE or plan.routes[route].frozen or visited & _bit(route):
            continue
        visited |= 0 if revisits else _bit(route)
        count = _cut_string(instance, plan, luck, cuts, count, field)
        strings -= 1
        if strings == 0:
            break
    return count


@inline
def _order_returns(instance: Instance, luck: Array, cuts: Array, count: int) -> None:
    """Sort the cut fields: at random, the largest first, the remotest first or the nearest."""
    rule = uniform(luck)
    for index in range(count):
        field = cuts[REMOVAL, index].field
        site = instance.sites[field]
        key = uniform(luck)
        if rule > 0.4:
            key = 1e-9 * key - site.work
        if rule > 0.75:
            key = -site.remoteness if rule < 0.92 else site.remoteness
        place = index
        while place > 0 and cuts[RETURN, place - 1].key > key:
            cuts[RETURN, place] = cuts[RETURN, place - 1]
            place -= 1
        cuts[RETURN, place].field, cuts[RETURN, place].key = field, key


@inline
def put_back_strings(
    instance: Instance, plan: Plan, aim: Record, luck: Array, cuts: Array, count: int, room: float
) -> bool:
    """Put the cut fields back. Give up, and return False, once that has cost more than `room`."""
    _order_returns(instance, luck, cuts, count)
    for index in range(count):
        field = cuts[RETURN, index].field
        price = put_back(instance, plan, aim, luck, field)
        if instance.districting:  # the cap on load only guides: the imbalance is judged at the end
            link = plan.links[field]
            price = plan.links[link.prev].leg + link.leg - instance.km[link.prev, link.next]
        room -= price
        if room < 0:
            return False
    return True


@inline
def undo_strings(instance: Instance, plan: Plan, cuts: Array, count: int) -> None:
    """Restore the plan as it was before the cut."""
    touched = 0
    for index in range(count):
        field = cuts[REMOVAL, index].field
        if plan.links[field].route != NOWHERE:
            touched |= _bit(plan.links[field].route)
            take_out(instance, plan, field)
    for index in range(count - 1, -1, -1):
        cut = cuts[REMOVAL, index]
        put_after(instance, plan, cut.field, cut.after)
        touched |= _bit(plan.links[cut.field].route)
    if instance.timed:
        for route in range(len(plan.routes)):
            if touched & _bit(route):
                retime(instance, plan, route)

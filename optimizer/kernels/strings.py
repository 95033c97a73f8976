"""The random mutation of `nnitsa`: cut out strings of neighbouring fields and put them back.

After Christiaens and Vanden Berghe's slack induction by string removals.
"""

from optimizer.kernels.chance import below, uniform
from optimizer.kernels.insertion import put_back
from optimizer.kernels.jit import helper, inline
from optimizer.kernels.rings import put_after, retime, take_out
from optimizer.kernels.state import MOST_CUT, NOWHERE, Array, Instance, Plan, Record

# `cuts` is (2, MOST_CUT) CUT: the cut fields in the order of removal, and of putting back.
REMOVAL, RETURN = 0, 1


@inline
def _cut_string(
    instance: Instance, plan: Plan, luck: Array, cuts: Array, count: int, field: int, length: int, aim: Record
) -> int:
    """Cut out a string around a field, sometimes sparing its middle. Return the new count."""
    links, route = plan.links, plan.links[field].route
    spared = 1 + below(luck, int(aim.x7)) if length > 1 and uniform(luck) < aim.x6 else 0
    gap = 1 + below(luck, length - 1)
    node = int(field)
    for _ in range(below(luck, length + spared)):
        if links[node].prev < instance.fields:
            node = links[node].prev
    for step in range(length + spared):
        if node >= instance.fields or count == MOST_CUT:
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


@helper
def cut_strings(instance: Instance, plan: Plan, aim: Record, luck: Array, cuts: Array) -> int:
    """Cut strings near a random field, mostly from different routes. Return how many fields."""
    links = plan.links
    seed = below(luck, instance.fields)
    longest = int(aim.x2)
    strings = 1 + int(uniform(luck) * aim.x3)
    revisits = uniform(luck) < aim.x4
    count = visited = 0  # visited: a bit for each route cut, modulo 63
    for rank in range(-1, instance.near.shape[1]):
        field = seed if rank < 0 else instance.near[seed, rank]
        route = links[field].route
        if route == NOWHERE or (visited >> route % 63 & 1 and not revisits):
            continue
        visited |= 1 << route % 63
        length = 1 + below(luck, min(longest, plan.routes[route].size))
        count = _cut_string(instance, plan, luck, cuts, count, field, length, aim)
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


@helper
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


@helper
def undo_strings(instance: Instance, plan: Plan, cuts: Array, count: int) -> None:
    """Restore the plan as it was before the cut."""
    touched = 0  # a bit for each route, modulo 63
    for index in range(count):
        field = cuts[REMOVAL, index].field
        if plan.links[field].route != NOWHERE:
            touched |= 1 << plan.links[field].route % 63
            take_out(instance, plan, field)
    for index in range(count - 1, -1, -1):
        cut = cuts[REMOVAL, index]
        put_after(instance, plan, cut.field, cut.after)
        touched |= 1 << plan.links[cut.field].route % 63
    if instance.timed:
        for route in range(len(plan.routes)):
            if touched >> route % 63 & 1:
                retime(instance, plan, route)

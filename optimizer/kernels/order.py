"""With `keep_order`, a field that stays with its machine but leaves the order counts as moved.

Of a route's own fields, those of a longest increasing subsequence of their ranks are in order.
The others are the fewest that one would have to move to get the route from the list in force.
"""

from optimizer.kernels.jit import helper, inline
from optimizer.kernels.state import REASSIGNED, Array, Instance, Plan


@inline
def is_ranked(instance: Instance, field: int, route: int) -> bool:
    return bool(instance.keeps_order and instance.sites[field].current_route == route)


@inline
def extend(tails: Array, longest: int, rank: int) -> int:
    """A rank is appended, and the length of the longest subsequence that it ends is returned.

    `tails[k]`, for k below `longest`, is the least rank that ends a subsequence of length k + 1.
    """
    low, high = longest if longest and tails[longest - 1] < rank else 0, longest
    while low < high:
        middle = (low + high) // 2
        if tails[middle] < rank:
            low = middle + 1
        else:
            high = middle
    tails[low] = rank
    return low + 1


@helper
def mark_reordered(instance: Instance, plan: Plan, route: int) -> None:
    """The fewest of a route's own fields that explain its order are marked and counted as moved."""
    links, depths, longest = plan.links, plan.scratch.depths, 0
    node = links[instance.fields + route].next
    while node < instance.fields:
        if is_ranked(instance, node, route):
            depths[node] = extend(plan.scratch.tails, longest, instance.sites[node].rank)
            longest = max(longest, depths[node])
        node = links[node].next
    node = links[node].prev
    while node < instance.fields:
        if is_ranked(instance, node, route):
            links[node].moved = depths[node] != longest
            plan.routes[route].moved += links[node].moved
            longest -= depths[node] == longest
        node = links[node].prev


@inline
def would_move(instance: Instance, plan: Plan, field: int, after: int) -> bool:
    """A field counts as moved after a node if that changes its machine or breaks the order.

    Other fields keep their marks, so between two rebuilds of a route its count is an upper bound.
    """
    links, sites, route = plan.links, instance.sites, plan.links[after].route
    if not is_ranked(instance, field, route):
        return bool(instance.eligibility[field, route] == REASSIGNED)
    before, behind = after, links[after].next
    while before < instance.fields and (links[before].moved or sites[before].current_route < 0):
        before = links[before].prev
    if before < instance.fields and sites[before].rank > sites[field].rank:
        return True
    while behind < instance.fields and (links[behind].moved or sites[behind].current_route < 0):
        behind = links[behind].next
    return bool(behind < instance.fields and sites[behind].rank < sites[field].rank)

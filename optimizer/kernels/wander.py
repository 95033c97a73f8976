"""Mutation without an aim: short random walks away from the dominant antibodies.

It finds what no price leads to, such as an exactly even split or a detour that evens the spread.
"""

import math

from optimizer.kernels.archive import is_near_front, notice
from optimizer.kernels.chance import below, uniform
from optimizer.kernels.jit import helper, inline, kernel
from optimizer.kernels.measures import standing
from optimizer.kernels.rings import load, put_after, retime, take_out
from optimizer.kernels.state import BARRED, Archive, Array, Instance, Plan

LONGEST_WALK = 24  # steps
EVENING = 0.4  # chance that a step among districts evens out two of them
TIDYING_SAVES = 0.12  # of the travel, optimistically


@inline
def _place_in(instance: Instance, plan: Plan, luck: Array, field: int, route: int) -> int:
    """The node to follow: the one with the least detour or, half the time in a schedule, any."""
    node = best = instance.fields + route
    least = math.inf
    anywhere = not instance.districting and uniform(luck) < 0.5
    for _ in range(plan.routes[route].size + 1):
        link = plan.links[node]
        detour = instance.km[node, field] + instance.km[field, link.next] - link.leg
        value = uniform(luck) if anywhere else detour
        if value < least:
            best, least = node, value
        node = link.next
    return best


@inline
def _give(instance: Instance, plan: Plan, luck: Array, field: int, route: int) -> None:
    old_route = plan.links[field].route
    take_out(instance, plan, field)
    put_after(instance, plan, field, _place_in(instance, plan, luck, field, route))
    if instance.timed:
        retime(instance, plan, old_route)
        retime(instance, plan, route)


@inline
def _step(instance: Instance, plan: Plan, luck: Array) -> None:
    """Give a random field to a random route that may take it, or else move it within its own."""
    field, route = below(luck, instance.fields), below(luck, len(plan.routes))
    if instance.fit[field, route] == BARRED:
        route = plan.links[field].route
    _give(instance, plan, luck, field, route)


@inline
def _even_out(instance: Instance, plan: Plan, luck: Array) -> None:
    """Swap the pair of fields that brings the loads of two random districts closest together."""
    routes, links, sites, fit = len(plan.routes), plan.links, instance.sites, instance.fit
    ours = below(luck, routes)
    theirs = (ours + 1 + below(luck, routes - 1)) % routes
    gap = plan.routes[ours].hours - plan.routes[theirs].hours
    per_work = instance.owners[ours].per_work + instance.owners[theirs].per_work
    least, given, taken = abs(gap), -1, -1
    field = links[instance.fields + ours].next
    while field < instance.fields:
        other = links[instance.fields + theirs].next
        while other < instance.fields:
            left = abs(gap - (sites[field].work - sites[other].work) * per_work)
            if left < least and fit[field, theirs] != BARRED and fit[other, ours] != BARRED:
                least, given, taken = left, field, other
            other = links[other].next
        field = links[field].next
    if given >= 0:
        _give(instance, plan, luck, given, theirs)
        _give(instance, plan, luck, taken, ours)


@helper
def _tidy(instance: Instance, plan: Plan, luck: Array) -> None:
    """Move each field to its cheapest place within its own district."""
    for field in range(instance.fields):
        _give(instance, plan, luck, field, plan.links[field].route)


@kernel
def wander(
    instance: Instance,
    plan: Plan,
    aims: Array,
    luck: Array,
    dominant: Archive,
    finds: Archive,
    walks: int,
) -> None:
    """Add the good plans met to `finds`. The aim says only whether to measure the spread."""
    for _ in range(walks):
        load(instance, plan, dominant.tours[below(luck, dominant.size[0])])
        for _ in range(1 + below(luck, LONGEST_WALK)):
            if instance.districting and uniform(luck) < EVENING:
                _even_out(instance, plan, luck)
            else:
                _step(instance, plan, luck)
            now = standing(instance, plan, aims[0])
            if now.cost == math.inf:
                continue
            if instance.districting and is_near_front(now, TIDYING_SAVES, dominant, finds):
                _tidy(instance, plan, luck)
                now = standing(instance, plan, aims[0])
            notice(plan, now, dominant, finds)

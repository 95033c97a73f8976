"""An ejection chain passes fields from route to route: each takes one, and gives up another.

It ends on a route that only takes, or on the one that it began with. Under a tight cap no route has
room for a field, but a chain passes on only the differences between fields, and may span the map.

A chain has one change on each of its routes, so their costs add up. The sum is exact unless there
are time windows or an order to keep.
"""

import math
from typing import NamedTuple

from optimizer.kernels.insertion import insertion_effects
from optimizer.kernels.jit import helper, inline
from optimizer.kernels.linked_routes import (
    added_hours,
    added_km,
    insert_after,
    remove,
    route_bit,
    update_times,
)
from optimizer.kernels.measures import added_overtime
from optimizer.kernels.order import would_move
from optimizer.kernels.random import randint
from optimizer.kernels.state import BARRED, Array, Chains, Instance, Plan, Record

DEPTH = 5  # the most fields in a chain
BEAM = 24  # the cheapest so many chains of each length are extended
NEIGHBOURS = 20  # a field is tried beside so many
ROUTE_ENDS = 12  # and at the ends of so many routes


class Chain(NamedTuple):
    cost: float  # infinite if there is no chain
    depth: int  # the row of its last ejection
    column: int
    after: int  # the node that its last field will follow


@inline
def _between(
    instance: Instance, plan: Plan, field: int, after: int, before: int
) -> tuple[float, float]:
    """A field between two nodes of a route adds these kilometres and hours."""
    km, route = instance.km, plan.links[after].route
    detour = km[after, field] + km[field, before] - km[after, before]
    hours = added_hours(instance, route, after, field, before, detour)
    return added_km(instance, route, after, field, before, detour), hours


@helper
def price_removals(
    instance: Instance, plan: Plan, params: Record, chains: Chains, route: int
) -> None:
    """Each field of a route gets the change in cost and hours that its removal would make."""
    field = plan.links[instance.fields + route].next
    while field < instance.fields:
        link = plan.links[field]
        cost, hours = _between(instance, plan, field, link.prev, link.next)
        cost += params.move_penalty * link.moved
        if instance.has_windows:
            timing = plan.timings[field]
            hastened = max(0.0, timing.exposed - instance.sites[field].at_stake)
            cost += instance.standing_km * (timing.standing + hours * hastened)
            cost += params.late_penalty * timing.late
            hours = 0.0 if timing.wait > 0 else hours
        chains.removals[field].cost, chains.removals[field].hours = -cost, -hours
        field = link.next


@inline
def _cap_cost(plan: Plan, params: Record, route: int, hours: float, is_busy: bool) -> float:
    totals = plan.routes[route]
    return float(params.cap_penalty * totals.weight * added_overtime(totals, hours, is_busy))


@inline
def _try_place(
    instance: Instance, plan: Plan, params: Record, chains: Chains, field: int, after: int
) -> None:
    link = plan.links[after]
    place = chains.places[link.route]
    if instance.km[after, field] + instance.km[field, link.next] - link.leg < place.cost:
        cost, hours = insertion_effects(instance, plan, params, field, after)
        cost += params.move_penalty * would_move(instance, plan, field, after)
        if cost < place.cost:
            place.after, place.cost, place.hours = after, cost, hours


@helper
def _find_places(
    instance: Instance, plan: Plan, params: Record, chains: Chains, rng: Array, ejection: Record
) -> None:
    """An ejected field gets its cheapest place on each nearby route that its chain may enter."""
    routes, field = len(plan.routes), ejection.field
    for route in range(routes):
        chains.places[route].cost = math.inf
    neighbours, first_end = min(instance.near.shape[1], NEIGHBOURS), randint(rng, routes)
    for rank in range(-1, neighbours + min(routes, ROUTE_ENDS)):
        node = ejection.first
        if rank >= neighbours:
            node = instance.fields + (first_end + rank) % routes
        elif rank >= 0:
            node = instance.near[field, rank]
        route = plan.links[node].route
        is_open = route != plan.links[field].route and not ejection.routes & route_bit(route)
        if is_open and instance.eligibility[field, route] != BARRED:
            _try_place(instance, plan, params, chains, field, plan.links[node].prev)
            _try_place(instance, plan, params, chains, field, node)


@inline
def _exchange(
    instance: Instance, plan: Plan, params: Record, chains: Chains, field: int, ejected: int
) -> tuple[float, int]:
    """A route takes a field at its place, and ejects another. The result is (cost, node before)."""
    link = plan.links[ejected]
    place, removal = chains.places[link.route], chains.removals[ejected]
    cost, hours, after = place.cost + removal.cost, place.hours + removal.hours, place.after
    if (after == ejected) | (after == link.prev):  # the field then takes the ejected one's place
        old_km, old_hours = _between(instance, plan, field, after, plan.links[after].next)
        new_km, new_hours = _between(instance, plan, field, link.prev, link.next)
        cost, hours, after = cost + new_km - old_km, hours + new_hours - old_hours, link.prev
    return cost + _cap_cost(plan, params, link.route, hours, True), after


@inline
def _opening_cost(plan: Plan, params: Record, chains: Chains, field: int) -> float:
    route, removal = plan.links[field].route, chains.removals[field]
    stays_busy = plan.routes[route].size > 1
    return float(removal.cost + _cap_cost(plan, params, route, removal.hours, stays_busy))


@inline
def _dearest(beam: Array) -> int:
    dearest = 0
    for column in range(len(beam)):
        dearest = column if beam[column].cost > beam[dearest].cost else dearest
    return dearest


@inline
def _rival(beam: Array, field: int) -> int:
    """A new ejection competes with that of the same field, or else with the dearest."""
    for column in range(len(beam)):
        if beam[column].field == field:
            return column
    return _dearest(beam)


@helper
def _open(instance: Instance, plan: Plan, params: Record, chains: Chains, route: int) -> None:
    """The first row of ejections gets the fields that a route would most like to be rid of."""
    for depth in range(DEPTH):
        for column in range(BEAM):
            empty = chains.ejections[depth, column]
            empty.field, empty.cost = -1, math.inf
    beam, field = chains.ejections[0], plan.links[instance.fields + route].next
    while field < instance.fields:
        cost, new = _opening_cost(plan, params, chains, field), beam[_dearest(beam)]
        if cost < new.cost:
            new.field, new.first, new.routes, new.cost = field, field, 0, cost
            new.is_tabu = chains.tenures[field] > 0
        field = plan.links[field].next


@helper
def _extend(
    instance: Instance,
    plan: Plan,
    params: Record,
    chains: Chains,
    depth: int,
    column: int,
    route: int,
    bound: float,
) -> None:
    """A route takes an ejected field. Its own ejections enter the next row if they are cheap."""
    last, beam = chains.ejections[depth, column], chains.ejections[depth + 1]
    bound = min(bound, beam[_dearest(beam)].cost)
    if last.cost + chains.places[route].cost - params.reach > bound:
        return
    field = plan.links[instance.fields + route].next
    while field < instance.fields:
        cost, after = _exchange(instance, plan, params, chains, last.field, field)
        cost += last.cost
        if cost < bound:
            new = beam[_rival(beam, field)]
            if cost < new.cost:
                new.field, new.cost, new.parent, new.after = field, cost, column, after
                new.first, new.routes = last.first, last.routes | route_bit(route)
                new.is_tabu = last.is_tabu or chains.tenures[field] > 0
                bound = min(bound, beam[_dearest(beam)].cost)
        field = plan.links[field].next


@inline
def _close(
    instance: Instance, plan: Plan, params: Record, chains: Chains, last: Record, route: int
) -> tuple[float, int]:
    """A chain ends on a route. The result is its whole cost, and the node before its last field."""
    origin, place = plan.links[last.first].route, chains.places[route]
    if route == origin:
        cost, after = _exchange(instance, plan, params, chains, last.field, last.first)
        return last.cost - _opening_cost(plan, params, chains, last.first) + cost, after
    if instance.districting and plan.routes[origin].size == 1:
        return math.inf, place.after
    return last.cost + place.cost + _cap_cost(plan, params, route, place.hours, True), place.after


@helper
def best_chain(
    instance: Instance,
    plan: Plan,
    params: Record,
    chains: Chains,
    rng: Array,
    origin: int,
    aspiration: float,
) -> Chain:
    """A beam search finds a chain from a route. A tabu one must cost less than `aspiration`."""
    _open(instance, plan, params, chains, origin)
    best = Chain(math.inf, 0, 0, 0)
    for depth in range(DEPTH):
        for column in range(BEAM):
            last = chains.ejections[depth, column]
            if last.cost >= best.cost:
                continue
            _find_places(instance, plan, params, chains, rng, last)
            for route in range(len(plan.routes)):
                if chains.places[route].cost == math.inf:
                    continue
                cost, after = _close(instance, plan, params, chains, last, route)
                if cost < best.cost and (cost < aspiration or not last.is_tabu):
                    best = Chain(cost, depth, column, after)
                if route != origin and depth + 1 < DEPTH:
                    _extend(instance, plan, params, chains, depth, column, route, best.cost)
    return best


@helper
def apply_chain(
    instance: Instance, plan: Plan, params: Record, chains: Chains, chain: Chain, tenure: int
) -> None:
    """The fields move from the last to the first, so each finds the place that it was promised."""
    column, after = chain.column, chain.after
    touched = route_bit(plan.links[after].route)
    for depth in range(chain.depth, -1, -1):
        ejection = chains.ejections[depth, column]
        field = ejection.field
        touched |= route_bit(plan.links[field].route)
        remove(instance, plan, field)
        insert_after(instance, plan, field, after, would_move(instance, plan, field, after))
        chains.tenures[field] = tenure
        column, after = ejection.parent, ejection.after
    for route in range(len(plan.routes)):
        if touched & route_bit(route):
            if instance.has_windows:
                update_times(instance, plan, route)
            price_removals(instance, plan, params, chains, route)

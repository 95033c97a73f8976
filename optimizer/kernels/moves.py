"""Moves on spans of routes: estimated in constant time, priced exactly, and applied.

Three moves cover the usual neighbourhoods. REVERSE is 2-opt. SHIFT is or-opt, of any length.
EXCHANGE trades two spans between routes: relocate, swap, tail exchange and cross exchange.
"""

import math
from typing import NamedTuple

from optimizer.kernels.jit import helper, inline
from optimizer.kernels.measures import (
    deviation_cost,
    imbalance,
    leaving_hour,
    overtime,
    sample_deviation,
    saved_setup,
)
from optimizer.kernels.rings import recount
from optimizer.kernels.state import BARRED, MOVES, Instance, Layout, Plan, Record

NO_MOVE, REVERSE, SHIFT, EXCHANGE = range(4)


class Span(NamedTuple):
    """The fields at positions start..stop-1 of a route; the first field is at 1."""

    route: int
    start: int
    stop: int
    flip: bool  # driven backwards in its new place


class Move(NamedTuple):
    kind: int
    span: Span
    target: Span  # where the span goes; only an exchange finds fields there


@helper
def lay_out(instance: Instance, plan: Plan, layout: Layout, route: int) -> None:
    """Bring a route's positions and running sums up to date."""
    base = node = instance.fields + route
    layout.order[route, 0] = base
    km = back_km = work = setup = 0.0
    for position in range(1, plan.routes[route].size + 1):
        field = plan.links[node].next
        km += plan.links[node].leg
        back_km += instance.km[field, node]
        work += instance.sites[field].work
        setup += instance.sites[field].setup
        mark = layout.marks[field]
        mark.position, mark.km, mark.back_km = position, km, back_km
        mark.work, mark.setup = work, setup
        layout.order[route, position] = node = field
    layout.order[route, plan.routes[route].size + 1] = base
    plan.routes[route].stale = False


@inline
def _km_through(instance: Instance, layout: Layout, left: int, span: Span, right: int) -> float:
    """Kilometres from one node to another by way of a span."""
    if span.start == span.stop:
        return float(instance.km[left, right])
    first, last = layout.order[span.route, span.start], layout.order[span.route, span.stop - 1]
    if span.flip:
        inside = layout.marks[last].back_km - layout.marks[first].back_km
        return float(instance.km[left, last] + inside + instance.km[first, right])
    inside = layout.marks[last].km - layout.marks[first].km
    return float(instance.km[left, first] + inside + instance.km[last, right])


@inline
def _hours_in_fields(instance: Instance, layout: Layout, span: Span, route: int) -> float:
    """The hours that the owner of `route` would spend in a span's fields."""
    before = layout.marks[layout.order[span.route, span.start - 1]]
    last = layout.marks[layout.order[span.route, span.stop - 1]]
    work = last.work - before.work
    return float(work * instance.owners[route].per_work + last.setup - before.setup)


@inline
def _replacing(instance: Instance, layout: Layout, old: Span, new: Span) -> tuple[float, float]:
    """The kilometres and hours that a route gains when one span takes the place of another."""
    route = old.route
    left, right = layout.order[route, old.start - 1], layout.order[route, old.stop]
    km = _km_through(instance, layout, left, new, right)
    km -= _km_through(instance, layout, left, Span(route, old.start, old.stop, False), right)
    hours = km * instance.owners[route].per_km
    hours += _hours_in_fields(instance, layout, new, route)
    hours -= _hours_in_fields(instance, layout, old, route)
    if old.start == 1:
        first = right
        if new.start < new.stop:
            first = layout.order[new.route, new.stop - 1 if new.flip else new.start]
        hours += saved_setup(instance, route, layout.order[route, 1])
        hours -= saved_setup(instance, route, first)
    return km, hours


@inline
def _overtime_change(plan: Plan, aim: Record, route: int, hours: float, fields: int) -> float:
    old = plan.routes[route]
    past_cap = overtime(aim, old.hours + hours, old.size + fields)
    return float(aim.cap_price * old.weight * (past_cap - overtime(aim, old.hours, old.size)))


@inline
def _hours_price(
    instance: Instance, plan: Plan, aim: Record, move: Move, hours: float, target_hours: float
) -> float:
    """The change in cost when the routes of the move's span and target gain these hours."""
    span, target = move.span, move.target
    if move.kind != EXCHANGE:
        return 0.0 if instance.districting else _overtime_change(plan, aim, span.route, hours, 0)
    gained = (target.stop - target.start) - (span.stop - span.start)
    if not instance.districting:
        price = _overtime_change(plan, aim, span.route, hours, gained)
        return price + _overtime_change(plan, aim, target.route, target_hours, -gained)
    if plan.routes[span.route].size == -gained or plan.routes[target.route].size == gained:
        return math.inf
    before = deviation_cost(aim, imbalance(plan))
    plan.district_ends[span.route] += hours
    plan.district_ends[target.route] += target_hours
    return deviation_cost(aim, sample_deviation(plan.district_ends)) - before


@inline
def estimate(instance: Instance, plan: Plan, layout: Layout, aim: Record, move: Move) -> float:
    """A move's change in cost, leaving out moved and barred fields, and ready and due hours."""
    span, target = move.span, move.target
    if move.kind == REVERSE:
        km, hours = _replacing(instance, layout, span, span)
        target_hours = 0.0
    else:
        km, hours = _replacing(instance, layout, span, target)
        target_km, target_hours = _replacing(instance, layout, target, span)
        km += target_km
    if instance.timed:
        return km
    if move.kind == SHIFT:
        hours += target_hours
    return km + _hours_price(instance, plan, aim, move, hours, target_hours)


@helper
def _draft_span(layout: Layout, draft: int, length: int, span: Span) -> int:
    for step in range(span.stop - span.start):
        position = span.stop - 1 - step if span.flip else span.start + step
        layout.drafts[draft, length + step] = layout.order[span.route, position]
    return length + span.stop - span.start


@helper
def _draft_replacement(plan: Plan, layout: Layout, draft: int, old: Span, new: Span) -> None:
    end = plan.routes[old.route].size + 2
    length = _draft_span(layout, draft, 0, Span(old.route, 0, old.start, False))
    length = _draft_span(layout, draft, length, new)
    _draft_span(layout, draft, length, Span(old.route, old.stop, end, False))


@helper
def _draft_shift(plan: Plan, layout: Layout, span: Span, place: int) -> None:
    route = span.route
    length = _draft_span(layout, 0, 0, Span(route, 0, min(place, span.start), False))
    if place < span.start:
        length = _draft_span(layout, 0, length, span)
        length = _draft_span(layout, 0, length, Span(route, place, span.start, False))
    else:
        length = _draft_span(layout, 0, length, Span(route, span.stop, place, False))
        length = _draft_span(layout, 0, length, span)
    end = plan.routes[route].size + 2
    _draft_span(layout, 0, length, Span(route, max(place, span.stop), end, False))


@helper
def _draft(plan: Plan, layout: Layout, move: Move) -> int:
    """Write out the routes that a move would make, and return how many there are."""
    if move.kind == SHIFT:
        _draft_shift(plan, layout, move.span, move.target.start)
        return 1
    if move.kind == REVERSE:
        _draft_replacement(plan, layout, 0, move.span, move.span)
        return 1
    _draft_replacement(plan, layout, 0, move.span, move.target)
    _draft_replacement(plan, layout, 1, move.target, move.span)
    return 2


@helper
def _survey(
    instance: Instance, plan: Plan, layout: Layout, aim: Record, draft: int
) -> tuple[float, float]:
    """Walk a draft. Return what its route gains in cost, caps aside, and in hours."""
    nodes = layout.drafts[draft]
    route = nodes[0] - instance.fields
    owner, old = instance.owners[route], plan.routes[route]
    km, hour, late, moved = 0.0, owner.free, 0.0, 0
    for position in range(1, len(nodes)):
        before, node = nodes[position - 1], nodes[position]
        km += instance.km[before, node]
        hour += instance.km[before, node] * owner.per_km
        if node >= instance.fields:
            break
        if instance.fit[node, route] == BARRED:
            return math.inf, 0.0
        hour = leaving_hour(instance, route, before, node, hour)
        late += max(0.0, hour - instance.sites[node].due)
        moved += instance.fit[node, route] == MOVES
    cost = km - old.km + aim.late_price * (late - old.late) + aim.move_price * (moved - old.moved)
    return cost, hour - old.hours


@helper
def price(instance: Instance, plan: Plan, layout: Layout, aim: Record, move: Move) -> float:
    """A move's exact change in cost, the spread aside. Infinite if the move is not allowed."""
    drafts = _draft(plan, layout, move)
    cost, hours = _survey(instance, plan, layout, aim, 0)
    target_cost, target_hours = 0.0, 0.0
    if drafts == 2:
        target_cost, target_hours = _survey(instance, plan, layout, aim, 1)
    return cost + target_cost + _hours_price(instance, plan, aim, move, hours, target_hours)


@helper
def apply(instance: Instance, plan: Plan, layout: Layout, move: Move) -> None:
    for draft in range(_draft(plan, layout, move)):
        nodes = layout.drafts[draft]
        for position in range(1, len(nodes)):
            plan.links[nodes[position - 1]].next = nodes[position]
            if nodes[position] >= instance.fields:
                break
        recount(instance, plan, nodes[0] - instance.fields)
        lay_out(instance, plan, layout, nodes[0] - instance.fields)

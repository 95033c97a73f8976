"""A move on segments of routes is estimated in constant time, costed exactly, and applied.

Three moves cover the usual neighbourhoods. REVERSE is 2-opt. SHIFT is or-opt, of any length.
EXCHANGE trades two segments between routes: relocate, swap, tail exchange and cross exchange.
"""

import math
from typing import NamedTuple

from optimizer.kernels.jit import helper, inline
from optimizer.kernels.linked_routes import rebuild
from optimizer.kernels.measures import (
    added_overtime,
    deviation_cost,
    imbalance,
    sample_deviation,
)
from optimizer.kernels.order import extend, is_ranked
from optimizer.kernels.state import BARRED, REASSIGNED, Instance, Layout, Plan, Record
from optimizer.kernels.timing import (
    changeover,
    commute,
    extra_km,
    extra_setup,
    lateness,
    leaving_hour,
    standing,
)

NO_MOVE, REVERSE, SHIFT, EXCHANGE = range(4)


class Segment(NamedTuple):
    """A segment is the fields at positions start..stop-1 of a route, whose first field is at 1."""

    route: int
    start: int
    stop: int
    flip: bool  # driven backwards in its new place


class Move(NamedTuple):
    kind: int
    segment: Segment
    target: Segment  # where the segment goes; only an exchange finds fields there


@helper
def update_layout(instance: Instance, plan: Plan, layout: Layout, route: int) -> None:
    """A route's positions and prefix sums are brought up to date."""
    base = node = instance.fields + route
    layout.order[route, 0] = base
    km = back_km = work = setup = changeover_h = changeover_km = 0.0
    for position in range(1, plan.routes[route].size + 1):
        field = plan.links[node].next
        km += plan.links[node].leg
        back_km += instance.km[field, node]
        work += instance.sites[field].work
        setup += instance.sites[field].setup
        changeover_h += changeover(instance, instance.changeover_h, node, field)
        changeover_km += changeover(instance, instance.changeover_km, node, field)
        prefix = layout.prefixes[field]
        prefix.position, prefix.km, prefix.back_km = position, km, back_km
        prefix.work, prefix.setup = work, setup
        prefix.changeover_h, prefix.changeover_km = changeover_h, changeover_km
        layout.order[route, position] = node = field
    layout.order[route, plan.routes[route].size + 1] = base
    plan.routes[route].stale = False


@inline
def _km_through(
    instance: Instance, layout: Layout, left: int, segment: Segment, right: int
) -> float:
    """The result is the kilometres from one node to another by way of a segment."""
    if segment.start == segment.stop:
        return float(instance.km[left, right])
    first, last = (
        layout.order[segment.route, segment.start],
        layout.order[segment.route, segment.stop - 1],
    )
    if segment.flip:
        inside = layout.prefixes[last].back_km - layout.prefixes[first].back_km
        return float(instance.km[left, last] + inside + instance.km[first, right])
    inside = layout.prefixes[last].km - layout.prefixes[first].km
    return float(instance.km[left, first] + inside + instance.km[last, right])


@inline
def _hours_in_fields(instance: Instance, layout: Layout, segment: Segment, route: int) -> float:
    """The vehicle of `route` would spend these hours in a segment's fields."""
    before = layout.prefixes[layout.order[segment.route, segment.start - 1]]
    last = layout.prefixes[layout.order[segment.route, segment.stop - 1]]
    work = last.work - before.work
    return float(work * instance.vehicles[route].per_work + last.setup - before.setup)


@inline
def _extras(
    instance: Instance, layout: Layout, route: int, left: int, segment: Segment, right: int
) -> tuple[float, float]:
    """Set-ups add these kilometres and hours from one node to another by way of a segment."""
    if segment.start == segment.stop:
        return extra_km(instance, route, left, right), extra_setup(instance, route, left, right)
    nodes = layout.order[segment.route]
    first, last = nodes[segment.start], nodes[segment.stop - 1]
    # A changeover between two fields takes as long in either direction.
    km = layout.prefixes[last].changeover_km - layout.prefixes[first].changeover_km
    hours = layout.prefixes[last].changeover_h - layout.prefixes[first].changeover_h
    if segment.flip:
        first, last = last, first
    km += extra_km(instance, route, left, first) + extra_km(instance, route, last, right)
    hours += extra_setup(instance, route, left, first) + extra_setup(instance, route, last, right)
    return km, hours


@inline
def _commutes(instance: Instance, layout: Layout, segment: Segment, route: int) -> float:
    km = 0.0
    for position in range(segment.start, segment.stop):
        km += commute(instance, route, layout.order[segment.route, position])
    return km


@inline
def _replacing(
    instance: Instance, layout: Layout, old: Segment, new: Segment
) -> tuple[float, float]:
    """A route gains these kilometres and hours when one segment takes the place of another."""
    route, present = old.route, Segment(old.route, old.start, old.stop, False)
    left, right = layout.order[route, old.start - 1], layout.order[route, old.stop]
    km = _km_through(instance, layout, left, new, right)
    km -= _km_through(instance, layout, left, present, right)
    if instance.has_commutes and new.route != route:
        km += _commutes(instance, layout, new, route) - _commutes(instance, layout, old, route)
    hours = km * instance.vehicles[route].per_km
    hours += _hours_in_fields(instance, layout, new, route)
    hours -= _hours_in_fields(instance, layout, old, route)
    if (old.start == 1) | instance.has_changeovers:
        added_km, added_hours = _extras(instance, layout, route, left, new, right)
        saved_km, saved_hours = _extras(instance, layout, route, left, present, right)
        km, hours = km + (added_km - saved_km), hours + (added_hours - saved_hours)
    return km, hours


@inline
def _overtime_change(plan: Plan, params: Record, route: int, hours: float, fields: int) -> float:
    old = plan.routes[route]
    return float(
        params.cap_penalty * old.weight * added_overtime(old, hours, old.size + fields > 0)
    )


@inline
def _hours_cost(
    instance: Instance, plan: Plan, params: Record, move: Move, hours: float, target_hours: float
) -> float:
    """The cost changes by this much when the move's two routes gain these hours."""
    segment, target = move.segment, move.target
    if move.kind != EXCHANGE:
        return (
            0.0 if instance.districting else _overtime_change(plan, params, segment.route, hours, 0)
        )
    gained = (target.stop - target.start) - (segment.stop - segment.start)
    if not instance.districting:
        cost = _overtime_change(plan, params, segment.route, hours, gained)
        return cost + _overtime_change(plan, params, target.route, target_hours, -gained)
    if plan.routes[segment.route].size == -gained or plan.routes[target.route].size == gained:
        return math.inf
    before = deviation_cost(params, imbalance(plan))
    plan.scratch.district_ends[segment.route] += hours
    plan.scratch.district_ends[target.route] += target_hours
    return deviation_cost(params, sample_deviation(plan.scratch.district_ends)) - before


@inline
def estimate(instance: Instance, plan: Plan, layout: Layout, params: Record, move: Move) -> float:
    """The estimate of a move's cost leaves out moved and barred fields, and time windows."""
    segment, target = move.segment, move.target
    if move.kind == REVERSE:
        km, hours = _replacing(instance, layout, segment, segment)
        target_hours = 0.0
    else:
        km, hours = _replacing(instance, layout, segment, target)
        target_km, target_hours = _replacing(instance, layout, target, segment)
        km += target_km
    if instance.has_windows:
        return km
    if move.kind == SHIFT:
        hours += target_hours
    return km + _hours_cost(instance, plan, params, move, hours, target_hours)


@helper
def _draft_segment(layout: Layout, draft: int, length: int, segment: Segment) -> int:
    for step in range(segment.stop - segment.start):
        position = segment.stop - 1 - step if segment.flip else segment.start + step
        layout.drafts[draft, length + step] = layout.order[segment.route, position]
    return length + segment.stop - segment.start


@helper
def _draft_replacement(plan: Plan, layout: Layout, draft: int, old: Segment, new: Segment) -> None:
    end = plan.routes[old.route].size + 2
    length = _draft_segment(layout, draft, 0, Segment(old.route, 0, old.start, False))
    length = _draft_segment(layout, draft, length, new)
    _draft_segment(layout, draft, length, Segment(old.route, old.stop, end, False))


@helper
def _draft_shift(plan: Plan, layout: Layout, segment: Segment, place: int) -> None:
    route = segment.route
    length = _draft_segment(layout, 0, 0, Segment(route, 0, min(place, segment.start), False))
    if place < segment.start:
        length = _draft_segment(layout, 0, length, segment)
        length = _draft_segment(layout, 0, length, Segment(route, place, segment.start, False))
    else:
        length = _draft_segment(layout, 0, length, Segment(route, segment.stop, place, False))
        length = _draft_segment(layout, 0, length, segment)
    end = plan.routes[route].size + 2
    _draft_segment(layout, 0, length, Segment(route, max(place, segment.stop), end, False))


@helper
def _draft(plan: Plan, layout: Layout, move: Move) -> int:
    """The routes that a move would make are written out and counted."""
    if move.kind == SHIFT:
        _draft_shift(plan, layout, move.segment, move.target.start)
        return 1
    if move.kind == REVERSE:
        _draft_replacement(plan, layout, 0, move.segment, move.segment)
        return 1
    _draft_replacement(plan, layout, 0, move.segment, move.target)
    _draft_replacement(plan, layout, 1, move.target, move.segment)
    return 2


@helper
def _draft_cost(
    instance: Instance, plan: Plan, layout: Layout, params: Record, draft: int
) -> tuple[float, float]:
    """A walk along a draft gives what its route gains in cost, caps aside, and in hours."""
    nodes = layout.drafts[draft]
    route = nodes[0] - instance.fields
    vehicle, old = instance.vehicles[route], plan.routes[route]
    km, hour, late, moved, in_order = 0.0, vehicle.free, 0.0, 0, 0
    stood = 0.0
    for position in range(1, len(nodes)):
        before, node = nodes[position - 1], nodes[position]
        km += instance.km[before, node]
        hour += instance.km[before, node] * vehicle.per_km
        if node >= instance.fields:
            break
        if instance.eligibility[node, route] == BARRED:
            return math.inf, 0.0
        km += commute(instance, route, node) + extra_km(instance, route, before, node)
        hour = leaving_hour(instance, route, before, node, hour)
        late += lateness(instance, route, node, hour)
        stood += standing(instance, route, node, hour)
        moved += instance.eligibility[node, route] == REASSIGNED
        if is_ranked(instance, node, route):
            moved += 1
            in_order = max(
                in_order, extend(plan.scratch.tails, in_order, instance.sites[node].rank)
            )
    moved -= in_order
    cost = (
        km
        - old.km
        + params.late_penalty * (late - old.late)
        + params.move_penalty * (moved - old.moved)
    )
    return cost + instance.standing_km * (stood - old.standing), hour - old.hours


@helper
def _walked_cost(
    instance: Instance, plan: Plan, layout: Layout, params: Record, move: Move
) -> float:
    """A move's change in cost is found by walking the routes that it would make."""
    drafts = _draft(plan, layout, move)
    cost, hours = _draft_cost(instance, plan, layout, params, 0)
    target_cost, target_hours = 0.0, 0.0
    if drafts == 2:
        target_cost, target_hours = _draft_cost(instance, plan, layout, params, 1)
    return cost + target_cost + _hours_cost(instance, plan, params, move, hours, target_hours)


@inline
def _handover_cost(
    instance: Instance, layout: Layout, params: Record, segment: Segment, route: int
) -> float:
    """Giving a segment to another route changes the moved fields' cost by this, unless barred."""
    moved = 0
    for position in range(segment.start, segment.stop):
        eligibility = instance.eligibility[layout.order[segment.route, position]]
        if eligibility[route] == BARRED:
            return math.inf
        moved += (eligibility[route] == REASSIGNED) - (eligibility[segment.route] == REASSIGNED)
    return float(params.move_penalty * moved)


@inline
def delta_cost(
    instance: Instance, plan: Plan, layout: Layout, params: Record, move: Move, estimated: float
) -> float:
    """A move changes the cost by exactly this, the spread aside. A barred one costs infinity."""
    if instance.has_windows or instance.keeps_order:
        return _walked_cost(instance, plan, layout, params, move)
    if move.kind != EXCHANGE:
        return estimated
    estimated += _handover_cost(instance, layout, params, move.segment, move.target.route)
    return estimated + _handover_cost(instance, layout, params, move.target, move.segment.route)


@helper
def apply(instance: Instance, plan: Plan, layout: Layout, move: Move) -> None:
    for draft in range(_draft(plan, layout, move)):
        nodes = layout.drafts[draft]
        for position in range(1, len(nodes)):
            plan.links[nodes[position - 1]].next = nodes[position]
            if nodes[position] >= instance.fields:
                break
        rebuild(instance, plan, nodes[0] - instance.fields)
        update_layout(instance, plan, layout, nodes[0] - instance.fields)

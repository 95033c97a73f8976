"""Moves worth pricing: each makes a field the neighbour of a field near it."""

from typing import NamedTuple

from optimizer.kernels.chance import below, uniform
from optimizer.kernels.jit import inline
from optimizer.kernels.moves import EXCHANGE, NO_MOVE, REVERSE, SHIFT, Move, Span
from optimizer.kernels.state import Array, Instance, Layout, Plan

NEIGHBOURS = 20  # a field is tried beside one of so many, the nearest most often
FAR = 0.3  # chance of a relocation or swap with any listed neighbour, to even out the hours


class Spot(NamedTuple):
    """Where a field is."""

    route: int
    position: int
    end: int  # the position after the route's last field


@inline
def _spot(plan: Plan, layout: Layout, field: int) -> Spot:
    return _spot_in(plan, layout, plan.links[field].route, field)


@inline
def _spot_in(plan: Plan, layout: Layout, route: int, field: int) -> Spot:
    return Spot(route, layout.marks[field].position, plan.routes[route].size + 1)


@inline
def _spot_near(instance: Instance, plan: Plan, layout: Layout, luck: Array, field: int) -> Spot:
    rank = int(uniform(luck) * uniform(luck) * min(NEIGHBOURS, instance.near.shape[1]))
    return _spot(plan, layout, instance.near[field, rank])


@inline
def _nothing() -> Move:
    nowhere = Span(0, 0, 0, False)
    return Move(NO_MOVE, nowhere, nowhere)


@inline
def _carry(span: Span, route: int, place: int) -> Move:
    """Take a span to just before a position of any route."""
    target = Span(route, place, place, False)
    if route != span.route:
        return Move(EXCHANGE, span, target)
    return _nothing() if span.start <= place <= span.stop else Move(SHIFT, span, target)


@inline
def _relocate(here: Spot, there: Spot, length: int, side: int) -> Move:
    """Take a string that begins here to one side of the other field."""
    span = Span(here.route, here.position, min(here.position + length, here.end), side == 0)
    return _carry(span, there.route, there.position + side)


@inline
def _swap(here: Spot, there: Spot, length: int, other_length: int) -> Move:
    span = Span(here.route, here.position, min(here.position + length, here.end), False)
    stop = min(there.position + other_length, there.end)
    return Move(EXCHANGE, span, Span(there.route, there.position, stop, False))


@inline
def _two_opt(here: Spot, there: Spot, side: int) -> Move:
    start, stop = min(here.position, there.position), max(here.position, there.position)
    span = Span(here.route, start + side, stop + side, True)
    return Move(REVERSE, span, span) if stop - start > 1 else _nothing()


@inline
def _or_opt(
    instance: Instance, plan: Plan, layout: Layout, luck: Array, here: Spot, there: Spot
) -> Move:
    """Join two fields of a route, and take all that lay between them to a field near its end."""
    start, stop = min(here.position, there.position) + 1, max(here.position, there.position)
    if start >= stop:
        return _nothing()
    by_last, side = below(luck, 2), below(luck, 2)
    end = layout.order[here.route, stop - 1 if by_last else start]
    host = _spot_near(instance, plan, layout, luck, end)
    return _carry(Span(here.route, start, stop, by_last == side), host.route, host.position + side)


@inline
def _exchange_tails(here: Spot, there: Spot) -> Move:
    tail = Span(here.route, here.position + 1, here.end, False)
    return Move(EXCHANGE, tail, Span(there.route, there.position, there.end, False))


@inline
def _exchange_heads(here: Spot, there: Spot) -> Move:
    head = Span(here.route, 1, here.position, False)
    return Move(EXCHANGE, head, Span(there.route, 1, there.position + 1, False))


@inline
def _exchange_tail_for_head(here: Spot, there: Spot, side: int) -> Move:
    tail = Span(here.route, here.position + side, here.end, True)
    return Move(EXCHANGE, tail, Span(there.route, 1, there.position + side, True))


@inline
def _cross_exchange(
    instance: Instance, plan: Plan, layout: Layout, luck: Array, here: Spot, there: Spot
) -> Move:
    """Trade what lies between two places where the routes come close."""
    start = here.position + 1
    if start == here.end:
        return _nothing()
    stop = start + 1 + int(uniform(luck) * uniform(luck) * (here.end - start))
    again = _spot_near(instance, plan, layout, luck, layout.order[here.route, stop - 1])
    if again.route != there.route:
        return _nothing()
    if again.position >= there.position:
        target = Span(there.route, there.position, again.position, False)
    else:
        target = Span(there.route, again.position + 1, there.position + 1, True)
    return Move(EXCHANGE, Span(here.route, start, stop, target.flip), target)


@inline
def _exchange_routes(plan: Plan, here: Spot, route: int, side: int) -> Move:
    """Let two owners trade all their fields. The other one may be idle."""
    if route == here.route:
        return _nothing()
    theirs = Span(route, 1, plan.routes[route].size + 1, False)
    return Move(EXCHANGE, Span(here.route, 1, here.end, side == 1), theirs)


@inline
def propose(instance: Instance, plan: Plan, layout: Layout, luck: Array, field: int) -> Move:
    """Draw a move for a field. Its kind is NO_MOVE if the draw makes no sense."""
    here = _spot(plan, layout, field)
    draw, side = uniform(luck), below(luck, 2)
    if draw < 0.02 or instance.fields == 1:
        return _exchange_routes(plan, here, below(luck, len(plan.routes)), side)
    there = _spot_near(instance, plan, layout, luck, field)
    if uniform(luck) < FAR:
        there = _spot(plan, layout, instance.near[field, below(luck, instance.near.shape[1])])
        draw *= 0.3
    if draw < 0.15:
        return _relocate(here, there, 1 + below(luck, 3), side)
    if here.route == there.route:
        if draw < 0.5:
            return _two_opt(here, there, side)
        return _or_opt(instance, plan, layout, luck, here, there)
    if draw < 0.3:
        return _swap(here, there, 1 + side, 1 + below(luck, 2))
    if draw < 0.5:
        return _exchange_tails(here, there) if side else _exchange_heads(here, there)
    if draw < 0.7:
        return _exchange_tail_for_head(here, there, side)
    return _cross_exchange(instance, plan, layout, luck, here, there)

"""A proposal is a move worth costing: it makes a field the neighbour of a field near it."""

from typing import NamedTuple

from optimizer.kernels.jit import inline
from optimizer.kernels.moves import EXCHANGE, NO_MOVE, REVERSE, SHIFT, Move, Segment
from optimizer.kernels.random import randint, uniform
from optimizer.kernels.state import Array, Instance, Layout, Plan

NEIGHBOURS = 20  # a field is tried beside one of so many, the nearest most often
FAR = 0.3  # chance of a relocation or swap with any listed neighbour, to even out the hours


class Spot(NamedTuple):
    """A spot is a field's place in the plan."""

    route: int
    position: int
    end: int  # the position after the route's last field


@inline
def _spot(plan: Plan, layout: Layout, field: int) -> Spot:
    return _spot_in(plan, layout, plan.links[field].route, field)


@inline
def _spot_in(plan: Plan, layout: Layout, route: int, field: int) -> Spot:
    return Spot(route, layout.prefixes[field].position, plan.routes[route].size + 1)


@inline
def _spot_near(instance: Instance, plan: Plan, layout: Layout, rng: Array, field: int) -> Spot:
    rank = int(uniform(rng) * uniform(rng) * min(NEIGHBOURS, instance.near.shape[1]))
    return _spot(plan, layout, instance.near[field, rank])


@inline
def _no_move() -> Move:
    nowhere = Segment(0, 0, 0, False)
    return Move(NO_MOVE, nowhere, nowhere)


@inline
def _carry(segment: Segment, route: int, place: int) -> Move:
    """A segment goes to just before a position of any route."""
    target = Segment(route, place, place, False)
    if route != segment.route:
        return Move(EXCHANGE, segment, target)
    return _no_move() if segment.start <= place <= segment.stop else Move(SHIFT, segment, target)


@inline
def _relocate(here: Spot, there: Spot, length: int, side: int) -> Move:
    """A string that begins here goes to one side of the other field."""
    segment = Segment(here.route, here.position, min(here.position + length, here.end), side == 0)
    return _carry(segment, there.route, there.position + side)


@inline
def _swap(here: Spot, there: Spot, length: int, target_length: int) -> Move:
    segment = Segment(here.route, here.position, min(here.position + length, here.end), False)
    stop = min(there.position + target_length, there.end)
    return Move(EXCHANGE, segment, Segment(there.route, there.position, stop, False))


@inline
def _two_opt(here: Spot, there: Spot, side: int) -> Move:
    start, stop = min(here.position, there.position), max(here.position, there.position)
    segment = Segment(here.route, start + side, stop + side, True)
    return Move(REVERSE, segment, segment) if stop - start > 1 else _no_move()


@inline
def _or_opt(
    instance: Instance, plan: Plan, layout: Layout, rng: Array, here: Spot, there: Spot
) -> Move:
    """Two fields of a route are joined, and all that lay between goes to a field near its end."""
    start, stop = min(here.position, there.position) + 1, max(here.position, there.position)
    if start >= stop:
        return _no_move()
    by_last, side = randint(rng, 2), randint(rng, 2)
    end = layout.order[here.route, stop - 1 if by_last else start]
    host = _spot_near(instance, plan, layout, rng, end)
    return _carry(
        Segment(here.route, start, stop, by_last == side), host.route, host.position + side
    )


@inline
def _exchange_tails(here: Spot, there: Spot) -> Move:
    tail = Segment(here.route, here.position + 1, here.end, False)
    return Move(EXCHANGE, tail, Segment(there.route, there.position, there.end, False))


@inline
def _exchange_heads(here: Spot, there: Spot) -> Move:
    head = Segment(here.route, 1, here.position, False)
    return Move(EXCHANGE, head, Segment(there.route, 1, there.position + 1, False))


@inline
def _exchange_tail_for_head(here: Spot, there: Spot, side: int) -> Move:
    tail = Segment(here.route, here.position + side, here.end, True)
    return Move(EXCHANGE, tail, Segment(there.route, 1, there.position + side, True))


@inline
def _cross_exchange(
    instance: Instance, plan: Plan, layout: Layout, rng: Array, here: Spot, there: Spot
) -> Move:
    """Two routes trade what lies between two places where they come close."""
    start = here.position + 1
    if start == here.end:
        return _no_move()
    stop = start + 1 + int(uniform(rng) * uniform(rng) * (here.end - start))
    again = _spot_near(instance, plan, layout, rng, layout.order[here.route, stop - 1])
    if again.route != there.route:
        return _no_move()
    if again.position >= there.position:
        target = Segment(there.route, there.position, again.position, False)
    else:
        target = Segment(there.route, again.position + 1, there.position + 1, True)
    return Move(EXCHANGE, Segment(here.route, start, stop, target.flip), target)


@inline
def _exchange_routes(plan: Plan, here: Spot, route: int, side: int) -> Move:
    """Two vehicles trade all their fields. The second may be idle."""
    if route == here.route:
        return _no_move()
    theirs = Segment(route, 1, plan.routes[route].size + 1, False)
    return Move(EXCHANGE, Segment(here.route, 1, here.end, side == 1), theirs)


@inline
def propose(instance: Instance, plan: Plan, layout: Layout, rng: Array, field: int) -> Move:
    """A move is drawn for a field. Its kind is NO_MOVE if the draw makes no sense."""
    here = _spot(plan, layout, field)
    draw, side = uniform(rng), randint(rng, 2)
    if draw < 0.02 or instance.fields == 1:
        return _exchange_routes(plan, here, randint(rng, len(plan.routes)), side)
    there = _spot_near(instance, plan, layout, rng, field)
    if uniform(rng) < FAR:
        there = _spot(plan, layout, instance.near[field, randint(rng, instance.near.shape[1])])
        draw *= 0.3
    if draw < 0.15:
        return _relocate(here, there, 1 + randint(rng, 3), side)
    if here.route == there.route:
        if draw < 0.5:
            return _two_opt(here, there, side)
        return _or_opt(instance, plan, layout, rng, here, there)
    if draw < 0.3:
        return _swap(here, there, 1 + side, 1 + randint(rng, 2))
    if draw < 0.5:
        return _exchange_tails(here, there) if side else _exchange_heads(here, there)
    if draw < 0.7:
        return _exchange_tail_for_head(here, there, side)
    return _cross_exchange(instance, plan, layout, rng, here, there)

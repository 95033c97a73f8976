"""The tabu operator of `nnitsa`."""

import math

from optimizer.kernels.archive import notice
from optimizer.kernels.chance import below
from optimizer.kernels.jit import inline, kernel
from optimizer.kernels.measures import standing
from optimizer.kernels.moves import NO_MOVE, Move, apply, estimate, lay_out, price
from optimizer.kernels.proposals import propose
from optimizer.kernels.state import Archive, Array, Instance, Layout, Plan

TENURE = 5  # iterations for which the fields at the ends of a moved span stay put
CANDIDATES = 300  # moves drawn in each iteration


@inline
def _focus(instance: Instance, plan: Plan, layout: Layout, luck: Array, centre: int) -> int:
    """Draw a field near the centre, or from the longest route, which decides the finish."""
    if centre >= instance.fields:
        route = centre - instance.fields
        if plan.routes[route].size:
            return int(layout.order[route, 1 + below(luck, plan.routes[route].size)])
        return below(luck, instance.fields)
    rank = below(luck, instance.near.shape[1] + 1)
    return centre if rank == 0 else int(instance.near[centre, rank - 1])


@inline
def _longest_route(plan: Plan) -> int:
    longest, hours = 0, -math.inf
    for route in range(len(plan.routes)):
        if plan.routes[route].size and plan.routes[route].hours > hours:
            longest, hours = route, plan.routes[route].hours
    return longest


@inline
def _ends(layout: Layout, move: Move) -> tuple[int, int, int, int]:
    """The nodes at both ends of a move's spans; for an empty span, those on either side."""
    span, target, order = move.span, move.target, layout.order
    return (
        order[span.route, span.start],
        order[span.route, span.stop - 1],
        order[target.route, target.start],
        order[target.route, target.stop - 1],
    )


@kernel
def tabu_search(
    instance: Instance,
    plan: Plan,
    layout: Layout,
    aims: Array,
    luck: Array,
    tabu_until: Array,
    dominant: Archive,
    finds: Archive,
    iterations: int,
) -> None:
    """Make the best move that is not tabu, uphill too, and add the good plans met to `finds`.

    A tabu move is allowed if it leads to the cheapest plan so far (the aspiration rule).
    `tabu_until` is (n + m,) int64 scratch.
    """
    aim = aims[0]
    for route in range(len(plan.routes)):
        lay_out(instance, plan, layout, route)
    for node in range(len(tabu_until)):
        tabu_until[node] = 0
    centre = below(luck, instance.fields)
    above_best = 0.0
    for iteration in range(iterations):
        longest = instance.fields + _longest_route(plan)
        best, best_price = propose(instance, plan, layout, luck, centre), math.inf
        for draw in range(CANDIDATES):
            field = _focus(instance, plan, layout, luck, centre if draw % 2 else longest)
            move = propose(instance, plan, layout, luck, field)
            if move.kind == NO_MOVE:
                continue
            bound = best_price
            for node in _ends(layout, move):
                if tabu_until[node] > iteration:
                    bound = min(bound, -above_best - 1e-9)
            if estimate(instance, plan, layout, aim, move) < bound:
                exact = price(instance, plan, layout, aim, move)
                if exact < bound:
                    best, best_price = move, exact
        if best_price < math.inf:
            for node in _ends(layout, best):
                tabu_until[node] = iteration + 1 + TENURE
            apply(instance, plan, layout, best)
            above_best = max(0.0, above_best + best_price)
            notice(plan, standing(instance, plan, aim), dominant, finds)

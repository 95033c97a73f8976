"""The tabu operator of `nnitsa` is a short tabu search over segment moves."""

import math

from optimizer.kernels.archive import offer
from optimizer.kernels.jit import inline, kernel
from optimizer.kernels.measures import (
    evaluate,
    set_caps,
)
from optimizer.kernels.moves import NO_MOVE, Move, apply, delta_cost, estimate, update_layout
from optimizer.kernels.proposals import propose
from optimizer.kernels.random import randint
from optimizer.kernels.state import Archive, Array, Instance, Layout, Plan, Record
from optimizer.kernels.timing import (
    clock_hour,
)

TENURE = 5  # iterations for which the fields at the ends of a moved segment stay put
CANDIDATES = 300  # moves drawn in each iteration


@inline
def _focus(instance: Instance, plan: Plan, layout: Layout, rng: Array, centre: int) -> int:
    """The field is drawn near the centre, or from the longest route, which decides the finish."""
    if centre >= instance.fields:
        route = centre - instance.fields
        if plan.routes[route].size:
            return int(layout.order[route, 1 + randint(rng, plan.routes[route].size)])
        return randint(rng, instance.fields)
    rank = randint(rng, instance.near.shape[1] + 1)
    return centre if rank == 0 else int(instance.near[centre, rank - 1])


@inline
def _longest_route(instance: Instance, plan: Plan) -> int:
    longest, finish = 0, -math.inf
    for route in range(len(plan.routes)):
        ends = clock_hour(instance, route, plan.routes[route].hours)
        if plan.routes[route].size and ends > finish:
            longest, finish = route, ends
    return longest


@inline
def _ends(layout: Layout, move: Move) -> tuple[int, int, int, int]:
    """These nodes end a move's segments. For an empty segment, they are those on either side."""
    segment, target, order = move.segment, move.target, layout.order
    return (
        order[segment.route, segment.start],
        order[segment.route, segment.stop - 1],
        order[target.route, target.start],
        order[target.route, target.stop - 1],
    )


@kernel
def tabu_search(
    instance: Instance,
    plan: Plan,
    layout: Layout,
    params: Record,
    rng: Array,
    tabu_until: Array,
    dominant: Archive,
    local: Archive,
    iterations: int,
) -> None:
    """Each iteration makes the best move that is not tabu, uphill too, and offers the plan.

    A tabu move is allowed if it leads to the cheapest plan so far (the aspiration rule).
    `tabu_until` is (n + m,) int64 scratch.
    """
    for route in range(len(plan.routes)):
        update_layout(instance, plan, layout, route)
    for node in range(len(tabu_until)):
        tabu_until[node] = 0
    set_caps(instance, plan, params)
    centre = randint(rng, instance.fields)
    above_best = 0.0
    offer(plan, evaluate(instance, plan, params), dominant, local)
    for iteration in range(iterations):
        longest = instance.fields + _longest_route(instance, plan)
        best, best_delta = propose(instance, plan, layout, rng, centre), math.inf
        for draw in range(CANDIDATES):
            field = _focus(instance, plan, layout, rng, centre if draw % 2 else longest)
            move = propose(instance, plan, layout, rng, field)
            if move.kind == NO_MOVE:
                continue
            bound = best_delta
            for node in _ends(layout, move):
                if tabu_until[node] > iteration:
                    bound = min(bound, -above_best - 1e-9)
            estimated = estimate(instance, plan, layout, params, move)
            if estimated < bound:
                exact = delta_cost(instance, plan, layout, params, move, estimated)
                if exact < bound:
                    best, best_delta = move, exact
        if best_delta < math.inf:
            for node in _ends(layout, best):
                tabu_until[node] = iteration + 1 + TENURE
            apply(instance, plan, layout, best)
            above_best = max(0.0, above_best + best_delta)
            offer(plan, evaluate(instance, plan, params), dominant, local)

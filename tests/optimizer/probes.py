"""These kernels let tests call the helpers that Python cannot."""

import math

from optimizer.kernels import (
    chains,
    insertion,
    linked_routes,
    measures,
    moves,
    order,
    proposals,
    random,
    ruin_recreate,
    window,
)
from optimizer.kernels.jit import kernel


@kernel
def draw_move(instance, plan, layout, rng, field):
    for route in range(len(plan.routes)):
        moves.update_layout(instance, plan, layout, route)
    return proposals.propose(instance, plan, layout, rng, field)


@kernel
def predict(instance, plan, layout, params, move):
    estimate = moves.estimate(instance, plan, layout, params, move)
    return estimate, moves.delta_cost(instance, plan, layout, params, move, estimate)


@kernel
def apply(instance, plan, layout, move):
    moves.apply(instance, plan, layout, move)


@kernel
def set_caps(instance, plan, params):
    measures.set_caps(instance, plan, params)


@kernel
def evaluate(instance, plan, params):
    return measures.evaluate(instance, plan, params)


@kernel
def insert(instance, plan, params, field, after):
    price = insertion.insertion_cost(instance, plan, params, field, after)
    linked_routes.insert_after(
        instance, plan, field, after, order.would_move(instance, plan, field, after)
    )
    if instance.has_windows:
        linked_routes.update_times(instance, plan, plan.links[field].route)
    return price


@kernel
def insert_cheapest(instance, plan, params, rng, field):
    return insertion.insert_cheapest(instance, plan, params, rng, field)


@kernel
def ruin_and_recreate(instance, plan, params, rng, removals, room):
    count = ruin_recreate.ruin(instance, plan, rng, removals, random.randint(rng, instance.fields))
    return count, ruin_recreate.recreate(instance, plan, params, rng, removals, count, room)


@kernel
def pass_chain(instance, plan, params, space, rng, origin):
    for route in range(len(plan.routes)):
        chains.price_removals(instance, plan, params, space, route)
    chain = chains.best_chain(instance, plan, params, space, rng, origin, -math.inf)
    if chain.cost < math.inf:
        chains.apply_chain(instance, plan, params, space, chain, 1)
    return chain.cost, chain.depth + 1


@kernel
def advance(instance, plan, params, rng):
    window.advance(instance, plan, params, rng)


@kernel
def draw_field(instance, plan, params, rng):
    return window.draw_field(instance, plan, params, rng)


@kernel
def undo_ruin(instance, plan, removals, count):
    ruin_recreate.undo_ruin(instance, plan, removals, count)

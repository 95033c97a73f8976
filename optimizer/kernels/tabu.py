"""The tabu operator of `nnitsa` is a tabu search over ejection chains."""

import math

from optimizer.kernels.archive import offer
from optimizer.kernels.chains import apply_chain, best_chain, price_removals
from optimizer.kernels.jit import inline, kernel
from optimizer.kernels.measures import evaluate, overtime, set_caps
from optimizer.kernels.random import randint
from optimizer.kernels.state import Archive, Array, Chains, Instance, Plan, Record
from optimizer.kernels.timing import clock_hour

TENURE = 4  # iterations for which a field stays on its new route
MAX_WEIGHT = 1e4  # of a route that can never keep the cap


@inline
def _origin(instance: Instance, plan: Plan, rng: Array) -> int:
    """A chain begins on a random route past the cap, or else on that of a random field."""
    origin, past_cap = int(plan.links[randint(rng, instance.fields)].route), 0
    for route in range(len(plan.routes)):
        if overtime(plan.routes[route]) > 0:
            past_cap += 1
            origin = route if randint(rng, past_cap) == 0 else origin
    return origin


@inline
def _finish(instance: Instance, plan: Plan) -> float:
    finish = 0.0
    for route in range(len(plan.routes)):
        if plan.routes[route].size:
            finish = max(finish, clock_hour(instance, route, plan.routes[route].hours))
    return finish


@kernel
def tabu_search(
    instance: Instance,
    plan: Plan,
    params: Record,
    rng: Array,
    chains: Chains,
    dominant: Archive,
    local: Archive,
    iterations: int,
) -> None:
    """Each iteration makes the best chain that is not tabu, uphill too, and offers the plan.

    A tabu chain is allowed if it leads to the cheapest plan so far (the aspiration rule). Once the
    cap is kept, it drops to just below the finish, so the search walks along the front.
    """
    for route in range(len(plan.routes)):
        price_removals(instance, plan, params, chains, route)
    for field in range(instance.fields):
        chains.tenures[field] = 0
    set_caps(instance, plan, params)
    offer(plan, evaluate(instance, plan, params), dominant, local)
    above_best = 0.0
    for _ in range(iterations):
        finish = _finish(instance, plan)
        if params.tighten > 0 and finish <= params.cap:
            params.cap, above_best = finish * (1 - params.tighten), 0.0
            set_caps(instance, plan, params)
        origin = _origin(instance, plan, rng)
        chain = best_chain(instance, plan, params, chains, rng, origin, -above_best - 1e-9)
        for field in range(instance.fields):
            chains.tenures[field] = max(0, chains.tenures[field] - 1)
        if chain.cost < math.inf:
            apply_chain(instance, plan, params, chains, chain, TENURE)
            above_best = max(0.0, above_best + chain.cost)
            offer(plan, evaluate(instance, plan, params), dominant, local)
        route = plan.routes[origin]
        if overtime(route) > 0:
            route.weight = min(route.weight * params.weight_gain, MAX_WEIGHT)

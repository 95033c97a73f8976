"""Hypermutation changes a clone many times in place, and simulated annealing decides what stays."""

import math

from optimizer.kernels.archive import offer
from optimizer.kernels.jit import helper, inline, kernel
from optimizer.kernels.measures import (
    evaluate,
    overtime,
    set_caps,
)
from optimizer.kernels.moves import NO_MOVE, apply, delta_cost, estimate, update_layout
from optimizer.kernels.proposals import propose
from optimizer.kernels.random import acceptance_threshold
from optimizer.kernels.ruin_recreate import recreate, ruin, undo_ruin
from optimizer.kernels.state import Archive, Array, Evaluation, Instance, Layout, Plan, Record
from optimizer.kernels.timing import (
    clock_hour,
)
from optimizer.kernels.window import advance, draw_field

# A round has so many steps. After it, the temperature and the penalties change.
SEGMENT_MOVES = 400
RUINS = 50

WEIGHT_DECAY = 0.9  # an exponent
CAP_FOLLOWS = 0.3  # share of the way to its target that a tightening cap goes in a round
LOAD_GUIDE = 0.3  # penalty of a district's excess load during insertion, to the imbalance's


@inline
def _penalises_spread(instance: Instance, params: Record) -> bool:
    """The spread depends on every route at once, so no single move can be priced for it."""
    return bool(not instance.districting and params.deviation_penalty > 0)


@inline
def _move_segments(
    instance: Instance,
    plan: Plan,
    layout: Layout,
    params: Record,
    rng: Array,
    dominant: Archive,
    local: Archive,
) -> None:
    for route in range(len(plan.routes)):
        if plan.routes[route].stale:
            update_layout(instance, plan, layout, route)
    bound = acceptance_threshold(rng, params.temperature)
    for _ in range(SEGMENT_MOVES):
        move = propose(instance, plan, layout, rng, draw_field(instance, plan, params, rng))
        if move.kind == NO_MOVE or plan.routes[move.target.route].frozen:
            continue
        estimated = estimate(instance, plan, layout, params, move)
        if estimated < bound:
            if delta_cost(instance, plan, layout, params, move, estimated) < bound:
                apply(instance, plan, layout, move)
                offer(plan, evaluate(instance, plan, params), dominant, local)
            bound = acceptance_threshold(rng, params.temperature)


@inline
def _ruin_and_recreate(
    instance: Instance,
    plan: Plan,
    params: Record,
    rng: Array,
    removals: Array,
    current: Evaluation,
    dominant: Archive,
    local: Archive,
) -> Evaluation:
    bound = current.cost + acceptance_threshold(rng, params.temperature)
    count = ruin(instance, plan, rng, removals, draw_field(instance, plan, params, rng))
    room = math.inf
    if not _penalises_spread(instance, params):
        ruined = evaluate(instance, plan, params)
        room = bound - (ruined.travel if instance.districting else ruined.cost)
    if recreate(instance, plan, params, rng, removals, count, room):
        new = evaluate(instance, plan, params)
        if new.cost < math.inf:
            offer(plan, new, dominant, local)
        if new.cost < bound:
            return new
    undo_ruin(instance, plan, removals, count)
    return current


@inline
def _adapted(params: Record, penalty: float, broken: bool) -> float:
    """A cap gets dearer while it is broken and cheaper while it is kept."""
    adapted = penalty * (params.penalty_increase if broken else params.penalty_decrease)
    return float(min(max(adapted, params.min_penalty), params.max_penalty))


@inline
def _update_weights(plan: Plan, params: Record) -> None:
    """A route that stays past the cap weighs ever more, until it sheds work at another's cost.

    If many did so at once, they would pass the work around, and the detours would keep them all
    past the cap for good. A weight changes only as far as its route is being worked on.
    """
    past_cap = 0.0
    for index in range(len(plan.routes)):
        route = plan.routes[index]
        past_cap += route.coverage if overtime(route) > 0 else 0.0
    gain = params.weight_gain ** min(1.0, params.heavy_routes / max(1.0, past_cap))
    for index in range(len(plan.routes)):
        route = plan.routes[index]
        if route.coverage > 0:
            route.weight **= WEIGHT_DECAY**route.coverage
            if overtime(route) > 0:
                route.weight *= gain**route.coverage


@inline
def _tighten(instance: Instance, plan: Plan, params: Record, finish: float) -> None:
    """The cap moves to below the finish.

    It is far below at first, so that many routes shed work at once. In the end it is only just
    below, because some routes may be unable to come near the others.
    """
    hours, busy = 0.0, 0
    for index in range(len(plan.routes)):
        if plan.routes[index].size:
            hours += clock_hour(instance, index, plan.routes[index].hours)
            busy += 1
    mean = hours / busy
    target = min(finish * (1 - params.tighten), mean + params.level * (finish - mean))
    params.cap += CAP_FOLLOWS * (target - params.cap)
    params.level = min(1.0, params.level * params.penalty_increase)
    set_caps(instance, plan, params)


@helper
def _adapt_params(
    instance: Instance, plan: Plan, params: Record, deviation: float, finish: float
) -> None:
    params.temperature *= params.cooling
    if params.deviation_penalty > 0:
        params.deviation_penalty = _adapted(
            params, params.deviation_penalty, deviation > params.deviation_cap
        )
    else:
        params.cap_penalty = _adapted(params, params.cap_penalty, finish > params.cap)
    if instance.districting:
        params.cap_penalty = LOAD_GUIDE * params.deviation_penalty
        return
    if params.tighten > 0:
        _tighten(instance, plan, params, finish)
    _update_weights(plan, params)


@inline
def _round(
    instance: Instance,
    plan: Plan,
    layout: Layout,
    params: Record,
    rng: Array,
    removals: Array,
    dominant: Archive,
    local: Archive,
) -> None:
    if not _penalises_spread(instance, params):
        _move_segments(instance, plan, layout, params, rng, dominant, local)
    current = evaluate(instance, plan, params)
    offer(plan, current, dominant, local)
    earliest = current.finish
    for _ in range(RUINS):
        current = _ruin_and_recreate(
            instance, plan, params, rng, removals, current, dominant, local
        )
        earliest = min(earliest, current.finish)
    _adapt_params(instance, plan, params, current.deviation, earliest)


@inline
def _is_basic(instance: Instance) -> bool:
    is_seasonal = instance.has_changeovers or instance.has_commutes or instance.has_pauses
    return not (is_seasonal or instance.keeps_order or instance.standing_km)


@inline
def _as_basic(instance: Instance, has_windows: bool) -> Instance:
    """The features' flags become constants, so the compiler makes a round without their code."""
    return Instance(*instance[:-6], has_windows, False, False, False, False, 0.0)


@kernel
def anneal(
    instance: Instance,
    plan: Plan,
    layout: Layout,
    params: Record,
    rng: Array,
    removals: Array,
    dominant: Archive,
    local: Archive,
    rounds: int,
) -> None:
    """Annealing mutates a plan, and offers the plans that it meets to the local archive."""
    for route in range(len(plan.routes)):
        plan.routes[route].stale = True
    set_caps(instance, plan, params)
    work = plan, layout, params, rng, removals, dominant, local
    for _ in range(rounds):
        advance(instance, plan, params, rng)
        if not _is_basic(instance):
            _round(instance, *work)
        elif instance.has_windows:
            _round(_as_basic(instance, True), *work)
        else:
            _round(_as_basic(instance, False), *work)

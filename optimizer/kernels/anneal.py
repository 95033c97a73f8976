"""Hypermutation: a clone is mutated many times in place, and annealing decides what stays."""

import math

from optimizer.kernels.archive import notice
from optimizer.kernels.chance import tolerance
from optimizer.kernels.jit import helper, inline, kernel
from optimizer.kernels.measures import overtime, standing
from optimizer.kernels.moves import NO_MOVE, apply, estimate, lay_out, price
from optimizer.kernels.proposals import propose
from optimizer.kernels.state import Archive, Array, Instance, Layout, Plan, Record, Standing
from optimizer.kernels.strings import cut_strings, put_back_strings, undo_strings
from optimizer.kernels.window import advance, draw_field

# One round, after which the temperature and the prices change.
SPAN_MOVES = 400
STRING_MUTATIONS = 50

WEIGHT_DECAY = 0.9  # an exponent
CAP_FOLLOWS = 0.3  # share of the way to its target that a tightening cap goes in a round
LOAD_GUIDE = 0.3  # price of a district's excess load while fields are put back, to the imbalance's


@inline
def _prices_spread(instance: Instance, aim: Record) -> bool:
    """The spread depends on every route at once, so no single move can be priced for it."""
    return bool(not instance.districting and aim.deviation_price > 0)


@helper
def _mutate_spans(
    instance: Instance,
    plan: Plan,
    layout: Layout,
    aim: Record,
    luck: Array,
    dominant: Archive,
    finds: Archive,
) -> None:
    for route in range(len(plan.routes)):
        if plan.routes[route].stale:
            lay_out(instance, plan, layout, route)
    bound = tolerance(luck, aim.temperature)
    for _ in range(SPAN_MOVES):
        move = propose(instance, plan, layout, luck, draw_field(instance, plan, aim, luck))
        if move.kind == NO_MOVE or plan.routes[move.target.route].frozen:
            continue
        if estimate(instance, plan, layout, aim, move) < bound:
            if price(instance, plan, layout, aim, move) < bound:
                apply(instance, plan, layout, move)
                notice(plan, standing(instance, plan, aim), dominant, finds)
            bound = tolerance(luck, aim.temperature)


@inline
def _mutate_strings(
    instance: Instance,
    plan: Plan,
    aim: Record,
    luck: Array,
    cuts: Array,
    now: Standing,
    dominant: Archive,
    finds: Archive,
) -> Standing:
    bound = now.cost + tolerance(luck, aim.temperature)
    count = cut_strings(instance, plan, luck, cuts, draw_field(instance, plan, aim, luck))
    room = math.inf
    if not _prices_spread(instance, aim):
        cut = standing(instance, plan, aim)
        room = bound - (cut.travel if instance.districting else cut.cost)
    if put_back_strings(instance, plan, aim, luck, cuts, count, room):
        new = standing(instance, plan, aim)
        if new.cost < math.inf:
            notice(plan, new, dominant, finds)
        if new.cost < bound:
            return new
    undo_strings(instance, plan, cuts, count)
    return now


@inline
def _adapted(aim: Record, old_price: float, broken: bool) -> float:
    """A cap gets dearer while it is broken and cheaper while it is kept."""
    new_price = old_price * (aim.raising if broken else aim.easing)
    return float(min(max(new_price, aim.least_price), aim.most_price))


@inline
def _reweigh(plan: Plan, aim: Record) -> None:
    """A route that stays past the cap weighs ever more, until it sheds work at another's cost.

    If many did so at once, they would pass the work around, and the detours would keep them all
    past the cap for good. A weight changes only as far as its route is being worked on.
    """
    past_cap = 0.0
    for index in range(len(plan.routes)):
        route = plan.routes[index]
        past_cap += route.attention if overtime(aim, route.hours, route.size) > 0 else 0.0
    gain = aim.weight_gain ** min(1.0, aim.heavy_routes / max(1.0, past_cap))
    for index in range(len(plan.routes)):
        route = plan.routes[index]
        if route.attention > 0:
            route.weight **= WEIGHT_DECAY**route.attention
            if overtime(aim, route.hours, route.size) > 0:
                route.weight *= gain**route.attention


@inline
def _tighten(plan: Plan, aim: Record, finish: float) -> None:
    """Move the cap to below the finish.

    Far below at first, so that many routes shed work at once. In the end only just below, because
    some routes may be unable to come near the others.
    """
    hours, busy = 0.0, 0
    for index in range(len(plan.routes)):
        hours += plan.routes[index].hours if plan.routes[index].size else 0.0
        busy += plan.routes[index].size > 0
    mean = hours / busy
    target = min(finish * (1 - aim.tighten), mean + aim.level * (finish - mean))
    aim.cap += CAP_FOLLOWS * (target - aim.cap)
    aim.level = min(1.0, aim.level * aim.raising)


@helper
def _steer(instance: Instance, plan: Plan, aim: Record, deviation: float, finish: float) -> None:
    aim.temperature *= aim.cooling
    if aim.deviation_price > 0:
        aim.deviation_price = _adapted(aim, aim.deviation_price, deviation > aim.deviation_cap)
    else:
        aim.cap_price = _adapted(aim, aim.cap_price, finish > aim.cap)
    if instance.districting:
        aim.cap_price = LOAD_GUIDE * aim.deviation_price
        return
    if aim.tighten > 0:
        _tighten(plan, aim, finish)
    _reweigh(plan, aim)


@kernel
def anneal(
    instance: Instance,
    plan: Plan,
    layout: Layout,
    aims: Array,
    luck: Array,
    cuts: Array,
    dominant: Archive,
    finds: Archive,
    rounds: int,
) -> None:
    """Mutate a plan under the aim in `aims` (1,), and add the good plans met to `finds`."""
    aim = aims[0]
    for route in range(len(plan.routes)):
        plan.routes[route].stale = True
    for _ in range(rounds):
        advance(instance, plan, aim, luck)
        if not _prices_spread(instance, aim):
            _mutate_spans(instance, plan, layout, aim, luck, dominant, finds)
        now = standing(instance, plan, aim)
        notice(plan, now, dominant, finds)
        earliest = now.finish
        for _ in range(STRING_MUTATIONS):
            now = _mutate_strings(instance, plan, aim, luck, cuts, now, dominant, finds)
            earliest = min(earliest, now.finish)
        _steer(instance, plan, aim, now.deviation, earliest)

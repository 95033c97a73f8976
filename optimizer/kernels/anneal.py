"""Hypermutation: a clone is mutated many times in place, and annealing decides what stays."""

import math

from optimizer.kernels.archive import notice
from optimizer.kernels.chance import below, tolerance
from optimizer.kernels.jit import helper, inline, kernel
from optimizer.kernels.measures import standing
from optimizer.kernels.moves import NO_MOVE, apply, estimate, lay_out, price
from optimizer.kernels.proposals import propose
from optimizer.kernels.state import Archive, Array, Instance, Layout, Plan, Record, Standing
from optimizer.kernels.strings import cut_strings, put_back_strings, undo_strings

ROUND = 50  # string mutations between two changes of temperature and prices


@inline
def _mutate_spans(
    instance: Instance, plan: Plan, layout: Layout, aim: Record, luck: Array, tries: int
) -> None:
    for route in range(len(plan.routes)):
        lay_out(instance, plan, layout, route)
    bound = tolerance(luck, aim.temperature)
    for attempt in range(tries):
        move = propose(instance, plan, layout, luck, below(luck, instance.fields))
        if move.kind == NO_MOVE or estimate(instance, plan, layout, aim, move) >= bound:
            continue
        if price(instance, plan, layout, aim, move) < bound:
            apply(instance, plan, layout, move)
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
    count = cut_strings(instance, plan, aim, luck, cuts)
    room = math.inf
    if aim.blink < 0.1:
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
def _steer(instance: Instance, aim: Record, now: Standing, best: float) -> None:
    """Cool, and make a cap dearer while it is broken and cheaper while it is kept."""
    aim.temperature *= aim.cooling
    if instance.districting or aim.deviation_price > 0:
        factor = aim.raising if now.deviation > aim.deviation_cap else aim.easing
        aim.deviation_price = min(max(aim.deviation_price * factor, aim.least_price), aim.most_price)
        if instance.districting:
            aim.cap_price = aim.deviation_price * aim.x8
    else:
        factor = aim.raising if best > aim.cap else aim.easing
        aim.cap_price = min(max(aim.cap_price * factor, aim.least_price), aim.most_price)
        if aim.tighten > 0:
            aim.cap = min(aim.cap, best * (1 - aim.tighten))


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
    for _ in range(rounds):
        if aim.x5 > 0:
            _mutate_spans(instance, plan, layout, aim, luck, int(aim.x5))
        now = standing(instance, plan, aim)
        notice(plan, now, dominant, finds)
        earliest = now.finish
        for _ in range(ROUND):
            now = _mutate_strings(instance, plan, aim, luck, cuts, now, dominant, finds)
            earliest = min(earliest, now.finish)
        _steer(instance, aim, now, earliest)

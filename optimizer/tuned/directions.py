"""A direction says which part of the front a clone works on."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from optimizer import selection
from optimizer.kernels.state import DEVIATION, FINISH, LATE, LEGS, MOVED, Array
from optimizer.model import Model

HOT, MEDIUM, COOL = 3.5, 2.0, 1.2  # first temperatures, in mean legs
CALM_DELAY = 0.025  # inside 3% of the earliest finish, even if that still improves a little
CALM, STRICT = 8.0, 30.0  # penalties for a moved field, in mean legs
GOLDEN_RATIO = (5**0.5 - 1) / 2


@dataclass(frozen=True)
class Direction:
    """A direction seeks the least travel under caps, with penalties on moves and lateness."""

    delay: float = np.inf  # cap on the finish, as a share past the earliest; 0 seeks the earliest
    deviation: float = np.inf  # cap on the imbalance or the spread
    move_km: float = 0.0  # for each field
    late_km: float = np.inf  # for each hour
    move_legs: float = 0.0  # for each field, on top of `move_km`


@dataclass(frozen=True)
class Stage:
    """A stage is a clone's task. It ends when its share of the budget or its rounds run out."""

    direction: Direction
    temperature: float
    share: float
    rounds_per_field: float = 5


def is_replan(model: Model) -> bool:
    return MOVED in model.objectives and bool((model.current_routes >= 0).any())


def is_calm(model: Model) -> bool:
    """A caller who keeps the order wants a plan that moves little and still ends nearly as soon."""
    return is_replan(model) and model.instance.keeps_order


def has_main_trade_off(model: Model) -> bool:
    """The main trade-off sets travel against the imbalance or the finish, as people do."""
    return model.districting or FINISH in model.objectives


def _recommended(model: Model) -> Direction:
    """The cap is just inside the recommendation's, since the earliest finish may still improve."""
    if model.districting:
        return Direction(deviation=0.9 * selection.IMBALANCE_MARGIN * selection.mean_load(model))
    move_km = model.problem.move_km if is_replan(model) else 0.0
    return Direction(0.9 * selection.FINISH_MARGIN, move_km=move_km)


def _calm(move_legs: float, temperature: float, share: float) -> Stage:
    return Stage(Direction(CALM_DELAY, move_legs=move_legs), temperature, share)


def _first_caps(share: float) -> list[Stage]:
    """A few long lives beat many short ones. The first is under a middling cap, near all others."""
    return [
        Stage(Direction(0.028), HOT, 0.34 * share, rounds_per_field=15),
        Stage(Direction(0.095), HOT, 0.27 * share, rounds_per_field=15),
        Stage(Direction(0.007), MEDIUM, 0.23 * share, rounds_per_field=8),
        Stage(Direction(0.05), COOL, 0.16 * share),
    ]


def tightest(model: Model) -> Direction:
    return Direction(deviation=0.0) if model.districting else Direction(0.0)


def opening(model: Model) -> list[Stage]:
    """Every front needs these directions. Each starts from what those before it found."""
    if model.districting:
        load = selection.mean_load(model)
        return [
            Stage(Direction(deviation=0.02 * load), HOT, 0.45),
            Stage(Direction(deviation=0.004 * load), COOL, 0.2),
            Stage(Direction(deviation=0.08 * load), COOL, 0.15),
        ]
    earliest = Stage(Direction(0.0), COOL, 0.05)
    if not has_main_trade_off(model):
        slack = model.problem.slack
        shortest = Stage(Direction(np.inf if slack is None else slack), HOT, 0.2)
        return [shortest] if slack is None else [earliest, shortest]
    if is_calm(model):
        return [
            Stage(Direction(0.0, move_km=np.inf), MEDIUM, 0.06),
            earliest,
            Stage(Direction(0.006), HOT, 0.15),
            earliest,
            _calm(CALM, HOT, 0.15),
            Stage(_recommended(model), HOT, 0.12),
            Stage(Direction(0.06), MEDIUM, 0.05),
            _calm(STRICT, HOT, 0.1),
        ]
    if is_replan(model):
        unmoved = Stage(Direction(0.0, move_km=np.inf), COOL, 0.02)
        recommended = Stage(_recommended(model), HOT, 0.11)
        return [unmoved, earliest, recommended, *_first_caps(0.62), earliest]
    return [earliest, *_first_caps(0.71), earliest]


def along_main_trade_off(model: Model, rng: np.random.Generator) -> Iterator[Stage]:
    """The caps never end. Steps of the golden ratio spread even a few of them evenly.

    A schedule's first clones are short and cool, to fill in the front. Later ones explore.
    """
    place = rng.random()
    for count in itertools.count():
        place = (place + GOLDEN_RATIO) % 1
        scale = 1.0 if model.districting else min(1.0, 0.55 + count / 50)
        temperature = scale * COOL * 10 ** rng.uniform(-0.3, 0.5)
        yield Stage(direction_at(model, place), temperature, scale * 0.05, rounds_per_field=2.5)
        if is_calm(model):
            yield _calm(CALM * (STRICT / CALM) ** place, HOT, 0.05)


def direction_at(model: Model, place: float) -> Direction:
    """From 0 to 1, the caps loosen. Most are tight: that is where the front is steepest."""
    if place < 0.06:
        return _recommended(model)
    if model.districting:
        return Direction(deviation=selection.mean_load(model) * 10 ** (2.35 * place - 3.15))
    if place < 0.18:
        return Direction(0.0)
    return Direction(10 ** (1.5 * place**2 - 2.45))


def closing(model: Model) -> Stage:
    """The recommended plan matters most, and only now is its bound known."""
    return Stage(_recommended(model), COOL / 2, 0.07, rounds_per_field=2.5)


def around(model: Model, scores: Array, score: Array, rng: np.random.Generator) -> Stage:
    """The stage leads from an antibody with this score into the gaps beside it on the front."""
    deviation = score[DEVIATION] * rng.uniform(0.3, 1.5)
    temperature = COOL * 10 ** rng.uniform(-0.7, 0.5)
    if model.districting:
        return Stage(Direction(deviation=deviation), temperature, 0.02, rounds_per_field=1)
    delay = np.inf if model.problem.slack is None else model.problem.slack
    if FINISH in model.objectives:
        earliest = max(scores[:, FINISH].min(), selection.EPSILON)
        delay = max(0.0, score[FINISH] / earliest - 1) * rng.uniform(0.3, 1.5)
    if DEVIATION not in model.objectives or (FINISH in model.objectives and rng.random() < 0.7):
        deviation = np.inf
    leg = mean_leg(model, scores)
    moves_few = is_replan(model) and score[MOVED] < rng.choice(scores[:, MOVED])
    move_km = leg * 10 ** rng.uniform(-1, 1) if moves_few else 0.0
    is_punctual = score[LATE] <= scores[:, LATE].min()
    late_km = np.inf if is_punctual else leg * 10 ** rng.uniform(-2, 1)
    return Stage(
        Direction(delay, deviation, move_km, late_km), temperature, 0.02, rounds_per_field=1
    )


def mean_leg(model: Model, scores: Array) -> float:
    """The mean leg, in km, is the unit of temperatures and penalties."""
    return max(float(scores[:, LEGS].min()) / (model.n + model.m), 1e-6)

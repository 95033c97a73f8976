"""Directions in which a clone can search, and their prices in kilometres."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from optimizer import selection
from optimizer.kernels import state
from optimizer.kernels.state import DEVIATION, FINISH, LATE, MOVED, TRAVEL, Array
from optimizer.model import Model

P = dict(
    x0=12,
    x1=6,
    x2=10,
    x3=3,
    x4=0.3,
    x5=500,
    x6=0.3,
    x7=5,
    x8=0.3,
    blink=0.01,
    hot=1.0,
    warm=0.3,
    cold=0.02,
    price=1.0,
    least=0.1,
    most=1000,
    up=8.0,
    ratio=1.0,
    tighten=0.002,
    long=20,
    short=1.0,
    cross=0.5,
)
NEVER = 1e4  # mean legs: the price of what an aim avoids at any cost


@dataclass(frozen=True)
class Direction:
    """The least travel under a cap or two, with prices on moved fields and lateness."""

    delay: float = np.inf  # cap on the finish, as a share past the earliest; 0 seeks the earliest
    deviation: float = np.inf  # cap on the imbalance or the spread
    move_km: float = 0.0
    late_km: float = np.inf  # for each hour


@dataclass(frozen=True)
class Stage:
    """A clone's life: a direction, how hot it starts, and how long it may take."""

    direction: Direction
    heat: float  # first temperature, in mean legs
    share: float  # of the budget


def course(model: Model) -> Iterator[Stage]:
    """The directions that every front needs, each seeded by those before it."""
    HOT, WARM = P["hot"], P["warm"]
    if model.districting:
        load = selection.mean_load(model)
        yield Stage(Direction(deviation=0.02 * load), HOT, 0.45)
        yield Stage(Direction(deviation=0.004 * load), WARM, 0.2)
        yield Stage(Direction(deviation=0.08 * load), WARM, 0.15)
        return
    move_km = model.problem.move_km
    replanning = MOVED in model.objectives and (model.keepers >= 0).any()
    if replanning:
        yield Stage(Direction(0.0, move_km=np.inf), WARM, 0.02)
    yield Stage(Direction(0.0), WARM, 0.05)
    if replanning:
        yield Stage(Direction(0.018, move_km=move_km), HOT, 0.2)
    yield Stage(Direction(0.02), HOT, 0.3)
    yield Stage(Direction(0.008), WARM, 0.1)
    yield Stage(Direction(0.0), WARM, 0.1)
    yield Stage(Direction(0.08), WARM, 0.1)


def direction_of(model: Model, scores: Array, score: Array, rng: np.random.Generator) -> Direction:
    """A direction that leads from an antibody into the gaps beside it on the front."""
    deviation = score[DEVIATION] * rng.uniform(0.3, 1.5)
    if model.districting:
        return Direction(deviation=deviation)
    delay = score[FINISH] / max(scores[:, FINISH].min(), selection.EQUAL) - 1
    delay *= rng.uniform(0.3, 1.5)
    move_km, late_km = 0.0, 0.0
    leg = mean_leg(model, scores)
    if MOVED in model.objectives and score[MOVED] < rng.choice(scores[:, MOVED]):
        move_km = leg * 10 ** rng.uniform(-1, 1)
    if LATE in model.objectives:
        late_km = np.inf if score[LATE] <= scores[:, LATE].min() else leg * 10 ** rng.uniform(-2, 1)
    if FINISH not in model.objectives:
        delay = np.inf if model.problem.slack is None else model.problem.slack
    elif DEVIATION not in model.objectives or rng.random() < 0.85:
        deviation = np.inf
    if DEVIATION not in model.objectives:
        deviation = np.inf
    return Direction(delay, deviation, move_km, late_km)


def mean_leg(model: Model, scores: Array) -> float:
    return float(scores[:, TRAVEL].min() / (model.n + model.m)) or 1.0


def new_aim(model: Model, direction: Direction, leg: float, earliest: float) -> Array:
    """(1,) AIM for a direction, given the mean leg in km and the earliest finish so far."""
    aims = np.zeros(1, state.AIM)
    aim = aims[0]
    level = selection.mean_load(model) if model.districting else earliest
    per_hour = leg / (level * min(model.m, model.n) / model.n or 1.0)
    aim["cap"] = earliest * (1 + direction.delay) if direction.delay < np.inf else np.inf
    aim["cap_price"] = P["price"] * per_hour
    aim["least_price"], aim["most_price"] = P["least"] * per_hour, P["most"] * per_hour
    aim["tighten"] = P["tighten"] if direction.delay == 0 else 0.0
    aim["deviation_cap"] = min(direction.deviation, 1e300)
    aim["deviation_price"] = P["price"] * per_hour if direction.deviation < np.inf else 0.0
    aim["move_price"] = min(direction.move_km, NEVER * leg)
    aim["late_price"] = min(direction.late_km, NEVER * per_hour)
    aim["blink"] = P["blink"]
    for k in range(9):
        aim[f"x{k}"] = P[f"x{k}"]
    if model.districting:
        aim["cap"] = level + direction.deviation
    elif direction.deviation < np.inf:
        aim["blink"], aim["x5"] = 0.3 if model.n < 20 else 0.11, 0
        aim["cap_price"] *= 10
    return aims


def costs(aims: Array, scores: Array) -> Array:
    """Each antibody's cost under an aim whose caps have become as dear as they can."""
    aim = aims[0]
    past_caps = np.maximum(0, scores[:, FINISH] - aim["cap"])
    past_caps += np.maximum(0, scores[:, DEVIATION] - aim["deviation_cap"])
    cost = scores[:, TRAVEL] + aim["most_price"] * past_caps
    return np.asarray(
        cost + aim["move_price"] * scores[:, MOVED] + aim["late_price"] * scores[:, LATE]
    )

"""A direction in numbers that kernels can use: caps, prices and temperatures, in kilometres."""

from typing import NamedTuple

import numpy as np

from optimizer import selection
from optimizer.kernels import state
from optimizer.kernels.state import DEVIATION, FINISH, LATE, MOVED, TRAVEL, Array, Record
from optimizer.kernels.window import WINDOW
from optimizer.model import Model
from optimizer.tuned.directions import Direction, Stage

# Prices, in mean legs for the hours of a mean field.
FIRST_PRICE, LEAST_PRICE, MOST_PRICE = 15.0, 0.1, 2500.0
NEVER = 1e4  # the price of what a direction avoids at any cost
ADAPTATION = 15.0  # a price can grow by e to this power in a clone's life
EASING = 1.7  # how much faster it falls, so that most rounds end just past the cap
CEILING = 0.5  # on the price of a fixed cap, to its first; weights deal with stubborn routes
COLD = 0.15  # the last temperature, in mean legs
TIGHTEN = 0.01  # when seeking the earliest finish, routes within this share of it are priced
RAMP = 4.0  # and their price grows steadily, by this factor in all
WEIGHT_GAIN, TIGHTENING_WEIGHT_GAIN = 1.8, 1.3
HEAVY_ROUTES, TIGHTENING_HEAVY_ROUTES = 1, 4
SMALL_FLEET = 12  # machines; with more, a tightening cap starts nearer to the routes' mean
LEAST_LEVEL = 0.2  # but at least this share of the way from there to the finish
FOCUS = 4  # draws in search of a field whose route is past the cap
SWEEPS = 30  # of the window across the map in a clone's life, if it need not drift slower than
LEAST_DRIFT = 20  # so many fields in a round
USUAL_ROUTE = 25  # fields; the settings above were tuned for it


class Life(NamedTuple):
    rounds: float
    last_temperature: float


def lumpiness(model: Model) -> float:
    """Above 1, routes have so few fields that packing the hours is harder than routing."""
    return USUAL_ROUTE * min(model.m, model.n) / model.n


def new_aim(model: Model, direction: Direction, leg: float, earliest: float) -> Array:
    """(1,) AIM for a direction, given the mean leg in km and the earliest finish so far."""
    aims = np.zeros(1, state.AIM)
    aim, packing = aims[0], max(1.0, lumpiness(model))
    level = selection.mean_load(model) if model.districting else earliest
    unit = leg / max(level * min(model.m, model.n) / model.n, 1e-6)
    aim["least_price"], aim["most_price"] = LEAST_PRICE * unit, MOST_PRICE * unit
    aim["cap_price"] = FIRST_PRICE * unit
    if direction.deviation < np.inf:
        aim["deviation_cap"], aim["deviation_price"] = direction.deviation, FIRST_PRICE * unit
    aim["reach"], aim["route_ends"] = 2 * leg, 6 * packing**0.5
    aim["window"], aim["ends_after"] = min(model.n, WINDOW), -1
    if model.districting:
        aim["cap"] = level + direction.deviation
        return aims
    aim["cap"] = earliest * (1 + direction.delay) if direction.delay < np.inf else np.inf
    aim["cap_price"] *= packing**1.2
    aim["tighten"] = TIGHTEN if direction.delay == 0 else 0.0
    aim["weight_gain"] = TIGHTENING_WEIGHT_GAIN if direction.delay == 0 else WEIGHT_GAIN
    aim["heavy_routes"] = TIGHTENING_HEAVY_ROUTES if direction.delay == 0 else HEAVY_ROUTES
    aim["level"] = max(LEAST_LEVEL, SMALL_FLEET / model.m)
    aim["focus"] = FOCUS / packing  # a tight packing needs the other routes to make room
    aim["move_price"] = min(direction.move_km, NEVER * leg)
    aim["late_price"] = min(direction.late_km, NEVER * unit) if LATE in model.objectives else 0.0
    return aims


def earliest_finish(model: Model, scores: Array, direction: Direction) -> float:
    """A direction that shuns lateness counts from the earliest of the least late plans."""
    if LATE in model.objectives and direction.late_km == np.inf:
        scores = scores[selection.punctual(scores)]
    return float(scores[:, FINISH].min())


def plan_life(model: Model, aims: Array, stage: Stage, leg: float, most: float, crew: int) -> Life:
    """Set an aim's temperature and how fast its prices adapt, for at `most` so many rounds."""
    aim, packing = aims[0], max(1.0, lumpiness(model))
    rounds = max(1.0, min(most, stage.rounds_per_field * model.n / packing**0.5 / crew))
    cold = COLD * leg * lumpiness(model) ** 0.4
    cold *= min(1.0, WINDOW / model.n) ** 0.3  # a large plan is never at its best all over at once
    haste = min(1.0, max(1.0, most) * crew / model.n)  # a hot start needs the time to cool down
    aim["temperature"] = stage.heat * leg * haste / packing**0.5
    aim["drift"] = np.clip(SWEEPS * model.n / crew / rounds, LEAST_DRIFT, WINDOW)
    step = min(0.3, ADAPTATION / rounds)
    aim["raising"], aim["easing"] = np.exp(step), np.exp(-EASING * step)
    if aim["tighten"]:
        aim["cap_price"] *= 2 / 3
        aim["raising"] = aim["easing"] = RAMP ** (1 / rounds)
    elif not aim["deviation_price"]:
        aim["most_price"] = CEILING * aim["cap_price"]
    return Life(rounds, cold * haste**0.5)


def best_for(aims: Array, scores: Array) -> int:
    """The row that costs least under an aim whose caps have become as dear as they can."""
    return int(_costs(aims[0], scores, aims[0]["most_price"]).argmin())


def best_mate(aims: Array, scores: Array) -> int:
    """A mate may pass a cap by a little: only some of its routes are inherited."""
    return int(_costs(aims[0], scores, aims[0]["cap_price"]).argmin())


def _costs(aim: Record, scores: Array, cap_price: float) -> Array:
    past_caps = np.maximum(0, scores[:, FINISH] - aim["cap"])
    if aim["deviation_price"]:
        past_caps += np.maximum(0, scores[:, DEVIATION] - aim["deviation_cap"])
    costs: Array = scores[:, TRAVEL] + cap_price * past_caps
    costs += aim["move_price"] * scores[:, MOVED] + aim["late_price"] * scores[:, LATE]
    return costs

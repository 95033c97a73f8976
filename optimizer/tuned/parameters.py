"""Search parameters put a direction into numbers for the kernels: caps, penalties, temperatures."""

from typing import NamedTuple

import numpy as np

from optimizer import selection
from optimizer.kernels import state
from optimizer.kernels.state import DEVIATION, FINISH, LATE, MOVED, TRAVEL, Array, Record
from optimizer.kernels.window import WINDOW
from optimizer.model import Model
from optimizer.tuned.directions import Direction, Stage, has_main_trade_off

# Penalties count in mean legs for the hours of a mean field.
FIRST_PENALTY, MIN_PENALTY, MAX_PENALTY = 15.0, 0.1, 2500.0
PROHIBITIVE = 1e4  # the penalty of what a direction avoids at any cost
ADAPTATION = 15.0  # a penalty can grow by e to this power in a clone's life
DECREASE = 1.7  # how much faster it falls, so that most rounds end just past the cap
CEILING = 0.5  # on the penalty of a fixed cap, to its first; weights deal with stubborn routes
LAST_TEMPERATURE = 0.15  # in mean legs
SOFTENING = 0.3  # above that temperature, a fixed cap's ceiling falls with this power of it
QUENCH = 0.5  # and a clone with such a cap goes on cooling, to this share of it
CALM_CAP = 4.0  # factor on the cap's penalty where moves are dear, so that the cap still binds
TIGHTEN = 0.01  # when seeking the earliest finish, routes within this share of it are penalised
RAMP = 4.0  # and their penalty grows steadily, by this factor in all
WEIGHT_GAIN, TIGHTENING_WEIGHT_GAIN = 1.8, 1.3
HEAVY_ROUTES, TIGHTENING_HEAVY_ROUTES = 1, 4
SMALL_FLEET = 12  # machines; with more, work takes long to pass from one end to the other
MIN_LEVEL = 0.2  # a large fleet's cap starts at least so far from the routes' mean to the finish
FOCUS = 4  # draws in search of a field whose route is past the cap
SWEEPS = 30  # of the window across the map in a clone's life, if it need not drift slower than
MIN_DRIFT = 20  # so many fields in a round
TABU_STEP = 0.002  # the tabu operator lowers a cap that it keeps by this share
TABU_GAIN = 1.1  # on the weight of a route that a chain leaves past the cap
TABU_TIGHTENING = 5.0  # factor on the cap's penalty when it seeks the earliest finish
USUAL_ROUTE = 25  # fields; the settings above were tuned for it


class Cooling(NamedTuple):
    rounds: float
    last_temperature: float
    firm_temperature: float  # at or below it, the next two apply in full
    max_penalty: float
    weight_gain: float


def packing_difficulty(model: Model) -> float:
    """Above 1, routes have so few fields that packing the hours is harder than routing."""
    return USUAL_ROUTE * min(model.m, model.n) / model.n


def new_params(model: Model, direction: Direction, leg: float, earliest: float) -> Record:
    """A direction becomes PARAMS, given the mean leg in km and the earliest finish so far."""
    params, packing = np.zeros(1, state.PARAMS)[0], max(1.0, packing_difficulty(model))
    on_duty = model.calendars.duty_hours(earliest).mean()
    level = selection.mean_load(model) if model.districting else on_duty
    unit = leg / max(level * min(model.m, model.n) / model.n, 1e-6)
    params["min_penalty"], params["max_penalty"] = MIN_PENALTY * unit, MAX_PENALTY * unit
    params["cap_penalty"] = FIRST_PENALTY * unit
    if direction.deviation < np.inf:
        params["deviation_cap"] = direction.deviation
        params["deviation_penalty"] = FIRST_PENALTY * unit
    params["reach"], params["route_ends"] = 2 * leg, 6 * packing**0.5
    params["window"], params["ends_after"] = min(model.n, WINDOW), -1
    if model.districting:
        params["cap"] = level + direction.deviation
        return params
    params["cap"] = earliest * (1 + direction.delay) if direction.delay < np.inf else np.inf
    params["cap_penalty"] *= packing**1.2
    params["cap_penalty"] *= CALM_CAP if direction.move_legs else 1.0
    params["tighten"] = TIGHTEN if direction.delay == 0 else 0.0
    params["weight_gain"] = TIGHTENING_WEIGHT_GAIN if direction.delay == 0 else WEIGHT_GAIN
    params["heavy_routes"] = TIGHTENING_HEAVY_ROUTES if direction.delay == 0 else HEAVY_ROUTES
    params["level"] = max(MIN_LEVEL, SMALL_FLEET / model.m)
    params["focus"] = FOCUS / packing  # a tight packing needs the other routes to make room
    params["move_penalty"] = min(direction.move_km + direction.move_legs * leg, PROHIBITIVE * leg)
    params["late_penalty"] = (
        min(direction.late_km, PROHIBITIVE * unit) if LATE in model.objectives else 0.0
    )
    return params


def set_tabu(model: Model, params: Record) -> None:
    """The parameters are fitted to the tabu operator, which adapts no penalty but the weights."""
    if params["tighten"]:
        params["cap_penalty"] *= TABU_TIGHTENING
    else:
        params["weight_gain"] = TABU_GAIN
    params["tighten"] = TABU_STEP if has_main_trade_off(model) else 0.0


def earliest_finish(model: Model, scores: Array, direction: Direction) -> float:
    """A direction that shuns lateness counts from the earliest of the least late plans."""
    if LATE in model.objectives and direction.late_km == np.inf:
        scores = scores[selection.least_late(scores)]
    return float(scores[:, FINISH].min())


def set_cooling(
    model: Model, params: Record, stage: Stage, leg: float, most: float, threads: int
) -> Cooling:
    """The temperature and the penalties' pace are set for a life of at `most` so many rounds."""
    packing = max(1.0, packing_difficulty(model))
    rounds = max(1.0, min(most, stage.rounds_per_field * model.n / packing**0.5 / threads))
    cold = LAST_TEMPERATURE * leg * packing_difficulty(model) ** 0.4
    cold *= min(1.0, WINDOW / model.n) ** 0.3  # a large plan is never at its best all over at once
    # A hot start needs the time to cool down.
    time_share = min(1.0, max(1.0, most) * threads / model.n)
    params["temperature"] = stage.temperature * leg * time_share / packing**0.5
    params["drift"] = np.clip(SWEEPS * model.n / threads / rounds, MIN_DRIFT, WINDOW)
    step = min(0.3, ADAPTATION / rounds)
    params["penalty_increase"], params["penalty_decrease"] = np.exp(step), np.exp(-DECREASE * step)
    last, firm = cold * time_share**0.5, np.inf
    if params["tighten"]:
        params["cap_penalty"] *= 2 / 3
        params["penalty_increase"] = params["penalty_decrease"] = RAMP ** (1 / rounds)
    elif not params["deviation_penalty"]:
        params["max_penalty"] = CEILING * params["cap_penalty"]
        if not stage.direction.move_legs:  # dear moves would be put off until the clone is cold
            last, firm = QUENCH * last, last
    return Cooling(rounds, last, firm, params["max_penalty"], params["weight_gain"])


def cool(params: Record, cooling: Cooling, rounds: int, rounds_left: float) -> None:
    """The pace of cooling is set for a generation, and the cap gets firmer as the clone cools.

    A hot clone must be free to overload a route, or long stretches could not change machines.
    """
    params["cooling"] = (cooling.last_temperature / params["temperature"]) ** (1 / rounds_left)
    reached = params["temperature"] * params["cooling"] ** rounds
    firmness = min(1.0, cooling.firm_temperature / reached) ** SOFTENING
    params["max_penalty"] = cooling.max_penalty * firmness
    params["weight_gain"] = cooling.weight_gain ** (firmness**2)


def best_for(params: Record, scores: Array) -> int:
    """The best row costs least once the caps have become as dear as they can."""
    return int(_costs(params, scores, params["max_penalty"]).argmin())


def best_mate(params: Record, scores: Array) -> int:
    """A mate may pass a cap by a little: only some of its routes are inherited."""
    return int(_costs(params, scores, params["cap_penalty"]).argmin())


def _costs(params: Record, scores: Array, cap_penalty: float) -> Array:
    past_caps = np.maximum(0, scores[:, FINISH] - params["cap"])
    if params["deviation_penalty"]:
        past_caps += np.maximum(0, scores[:, DEVIATION] - params["deviation_cap"])
    costs: Array = scores[:, TRAVEL] + cap_penalty * past_caps
    costs += params["move_penalty"] * scores[:, MOVED] + params["late_penalty"] * scores[:, LATE]
    return costs

"""Selection chooses among scores, (plans, MEASURES), by crowding, slack and recommendation."""

import numpy as np

from optimizer.kernels.state import DEVIATION, FINISH, LATE, MOVED, OBJECTIVES, TRAVEL, Array
from optimizer.model import Model

TOLERANCE = 1e-6  # of the rules for the slack and the recommendation
EPSILON = 1e-9  # measures this close differ only by rounding
FINISH_MARGIN = 0.02  # a recommended schedule ends within this share of the earliest finish
IMBALANCE_MARGIN = 0.03  # recommended districts are even to within this share of the mean load


def crowding(values: Array) -> Array:
    """Each row of `values` (plans, objectives) gets its crowding distance (Eq. 1, 2)."""
    distances = np.zeros(len(values))
    for column in values.T:
        order = column.argsort(kind="stable")
        ranked = column[order]
        if (width := ranked[-1] - ranked[0]) > EPSILON:
            distances[order[1:-1]] += (ranked[2:] - ranked[:-2]) / width
            distances[order[0]] = distances[order[-1]] = np.inf
    return distances


def least_crowded(values: Array, count: int) -> Array:
    return np.argsort(-crowding(values), kind="stable")[:count]


def non_dominated(values: Array) -> Array:
    """A row of `values` (plans, objectives) stays unless another beats it or is an earlier twin."""
    covers = np.ones((len(values), len(values)), bool)
    for column in values.T:
        covers &= column[:, None] <= column + EPSILON
    beats = covers & ~np.tril(covers.T)
    return np.flatnonzero(~beats.any(axis=0))


def within_slack(scores: Array, slack: float | None) -> Array:
    """A row stays if it ends soon enough, or is less late or moves fewer than all that do."""
    if slack is None:
        return np.arange(len(scores))
    inside = scores[:, FINISH] <= (1 + slack) * scores[:, FINISH].min() + TOLERANCE
    merits = scores[:, [LATE, MOVED]]
    return np.flatnonzero(inside | (merits < merits[inside].min(axis=0) - TOLERANCE).any(axis=1))


def mean_load(model: Model) -> float:
    instance = model.instance
    return float(instance.sites["work"].sum() / (1 / instance.vehicles["per_work"]).sum())


def balanced(model: Model, scores: Array) -> Array:
    bound = max(IMBALANCE_MARGIN * mean_load(model), scores[:, DEVIATION].min())
    return np.flatnonzero(scores[:, DEVIATION] <= bound + TOLERANCE)


def least_late(scores: Array) -> Array:
    return np.flatnonzero(scores[:, LATE] <= scores[:, LATE].min() + TOLERANCE)


def recommend(model: Model, scores: Array) -> int:
    if model.districting:
        rows = balanced(model, scores)
        return int(rows[scores[rows, TRAVEL].argmin()])
    rows = least_late(scores)
    rows = rows[
        scores[rows, FINISH] <= (1 + FINISH_MARGIN) * scores[rows, FINISH].min() + TOLERANCE
    ]
    cost = scores[rows, TRAVEL] + model.problem.move_km * scores[rows, MOVED]
    rows = rows[cost <= cost.min() + EPSILON]
    return int(rows[np.lexsort((scores[rows, FINISH], scores[rows, MOVED]))[0]])


def thin(model: Model, scores: Array, count: int) -> Array:
    """Thinning keeps `count` rows.

    Crowding alone would lose the plans that people pick, so first come the best in each measure,
    the recommended plan, and the trade-offs of travel against finish.
    """
    if len(scores) <= count:
        return np.arange(len(scores))
    keep = np.zeros(len(scores), bool)
    keep[_extremes(model, scores)] = True
    travel = scores[:, TRAVEL]
    bounded = scores[:, FINISH if FINISH in model.objectives else DEVIATION]
    keep[_two_objective_front(travel, bounded, count * 45 // 100)] = True
    rows = least_late(scores)
    cost = travel[rows] + model.problem.move_km * scores[rows, MOVED]
    keep[rows[_two_objective_front(cost, bounded[rows], count * 20 // 100)]] = True
    distances = crowding(scores[:, model.objectives])
    return np.sort(np.lexsort((-distances, ~keep))[:count])


def _extremes(model: Model, scores: Array) -> list[int]:
    travel, finish = scores[:, TRAVEL], scores[:, FINISH]
    best = [
        np.lexsort((tie, column))[0] for column in scores.T[:OBJECTIVES] for tie in (travel, finish)
    ]
    return [*best, recommend(model, scores)]


def _two_objective_front(cost: Array, bounded: Array, count: int) -> Array:
    """At most `count` rows of this front stay: those that lose the least cost under any bound."""
    order = np.lexsort((cost, bounded))
    rows = order[cost[order] < np.minimum.accumulate(np.r_[np.inf, cost[order][:-1]])]
    while len(rows) > count:
        # On a log scale, steps near the least bound count most.
        above = bounded[rows] - bounded[rows[0]]
        widths = np.diff(np.log(above + 0.02 * above[-1] + EPSILON))[1:]
        losses = -np.diff(cost[rows])[:-1] * widths
        # Dropping a step changes its neighbours' losses, so drop every other one at most.
        first = losses.argmin() % 2
        surplus = (len(rows) - count + 1) // 2
        rows = np.delete(rows, 1 + first + 2 * losses[first::2].argsort(kind="stable")[:surplus])
    return rows

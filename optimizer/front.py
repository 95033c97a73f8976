"""From the dominant population to the options that the caller gets."""

import numpy as np

from optimizer import selection
from optimizer.kernels.state import DEVIATION, FINISH, LATE, MOVED, TRAVEL, Array
from optimizer.model import COLUMNS, Model
from optimizer.order import keep_order
from optimizer.population import DOMINANT, Population
from optimizer.problem import DISTRICT_MEASURES, SCHEDULE_MEASURES, Option


def final_front(population: Population, favourite: Array | None) -> tuple[tuple[Option, ...], int]:
    """The options, by finish or imbalance, and the index of the recommended one.

    A favourite tour is recommended, and displaces the plans that dominate it.
    """
    model = population.model
    rows = _eligible(model, population.scores, np.arange(len(population)))
    rows = rows[selection.thin(model, population.scores[rows], DOMINANT - (favourite is not None))]
    tours, scores = population.tours[rows], population.scores[rows]
    if favourite is not None:
        score = model.score(favourite)
        others = (scores > score + selection.EQUAL).any(axis=1)
        tours, scores = np.vstack([favourite, tours[others]]), np.vstack([score, scores[others]])
    rows = np.arange(len(scores))
    if (model.keepers >= 0).any():
        rows = _keep_drivers_order(model, tours, scores, rows)
    rows = _eligible(model, scores, rows)
    rows = rows[np.lexsort(scores[rows][:, [TRAVEL, DEVIATION, FINISH]].T)]
    options = tuple(_option(model, tours[row], scores[row]) for row in rows)
    chosen = selection.recommend(model, scores[rows]) if favourite is None else rows.argmin()
    return options, int(chosen)


def _eligible(model: Model, scores: Array, rows: Array) -> Array:
    """Drop plans past the slack and dominated ones, until neither rule finds any more."""
    while True:
        kept = rows[selection.within_slack(scores[rows], model.problem.slack)]
        kept = kept[selection.non_dominated(scores[kept][:, model.objectives])]
        if len(kept) == len(rows):
            return kept
        rows = kept


def _keep_drivers_order(model: Model, tours: Array, scores: Array, rows: Array) -> Array:
    """Put the recommended plan in the drivers' order where that is free. Return the rows left.

    The recommendation ignores the spread, so a better spread is no reason to reorder a driver's
    day, unless the spread stands in for the finish as an objective.
    """
    columns = [TRAVEL, FINISH, MOVED, LATE]
    if FINISH not in model.objectives:
        columns.append(DEVIATION)
    row = rows[selection.recommend(model, scores[rows])]
    ordered = keep_order(model, tours[row], columns)
    if np.array_equal(ordered, tours[row]):
        return rows
    tours[row], scores[row] = ordered, model.score(ordered)
    twins = (np.abs(scores[rows] - scores[row])[:, columns] <= selection.EQUAL).all(axis=1)
    return np.extract(~twins | (rows == row), rows)


def _option(model: Model, tour: Array, score: Array) -> Option:
    names = DISTRICT_MEASURES if model.districting else SCHEDULE_MEASURES
    return Option(model.named_routes(tour), {name: float(score[COLUMNS[name]]) for name in names})

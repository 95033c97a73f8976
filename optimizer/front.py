"""The final front turns the dominant population into the options that the caller gets."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from optimizer import selection
from optimizer.kernels.state import DEVIATION, FINISH, LATE, MOVED, STANDING, TRAVEL, Array
from optimizer.model import COLUMNS, Model
from optimizer.population import DOMINANT_SIZE, Population
from optimizer.problem import DISTRICT_MEASURES, SCHEDULE_MEASURES, Option


def final_front(population: Population, preferred: Array | None) -> tuple[tuple[Option, ...], int]:
    """The result is the options, by finish or imbalance, and the recommended one's index.

    A preferred tour is recommended, and displaces the plans that dominate it.
    """
    model = population.model
    rows = _eligible(model, population.scores, np.arange(len(population)))
    rows = rows[
        selection.thin(model, population.scores[rows], DOMINANT_SIZE - (preferred is not None))
    ]
    tours, scores = population.tours[rows], population.scores[rows]
    if preferred is not None:
        score = model.score(preferred)
        survivors = (scores > score + selection.EPSILON)[:, model.objectives].any(axis=1)
        tours, scores = (
            np.vstack([preferred, tours[survivors]]),
            np.vstack([score, scores[survivors]]),
        )
    rows = np.arange(len(scores))
    if (model.current_routes >= 0).any():
        rows = _keep_drivers_order(model, tours, scores, rows)
    rows = _eligible(model, scores, rows)
    rows = rows[np.lexsort(scores[rows][:, [TRAVEL, DEVIATION, FINISH]].T)]
    options = tuple(_option(model, tours[row], scores[row]) for row in rows)
    chosen = selection.recommend(model, scores[rows]) if preferred is None else rows.argmin()
    return options, int(chosen)


def _eligible(model: Model, scores: Array, rows: Array) -> Array:
    """Plans past the slack and dominated ones are dropped, until neither rule finds more."""
    while True:
        kept = rows[selection.within_slack(scores[rows], model.problem.slack)]
        kept = kept[selection.non_dominated(scores[kept][:, model.objectives])]
        if len(kept) == len(rows):
            return kept
        rows = kept


def _keep_drivers_order(model: Model, tours: Array, scores: Array, rows: Array) -> Array:
    """The recommended plan takes the drivers' order where that is free; the rows left are returned.

    The recommendation ignores the spread, so a better spread is no reason to reorder a driver's
    day, unless the spread stands in for the finish as an objective.
    """
    columns = [TRAVEL, FINISH, MOVED, LATE]
    if FINISH not in model.objectives:
        columns.append(DEVIATION)
    row = rows[selection.recommend(model, scores[rows])]
    ordered = _restore_order(model, tours[row], columns)
    if np.array_equal(ordered, tours[row]):
        return rows
    tours[row], scores[row] = ordered, model.score(ordered)
    twins = (np.abs(scores[rows] - scores[row])[:, columns] <= selection.EPSILON).all(axis=1)
    return np.extract(~twins | (rows == row), rows)


def _option(model: Model, tour: Array, score: Array) -> Option:
    names = DISTRICT_MEASURES if model.districting else SCHEDULE_MEASURES
    measures = {name: float(score[COLUMNS[name]]) for name in names}
    if model.problem.standing_km or any(model.instance.changeover_km):
        measures["travel"] = model.travel(tour)
    if model.problem.standing_km:
        measures["standing"] = float(score[STANDING])
    return Option(model.named_routes(tour), measures)


def _restore_order(model: Model, tour: Array, columns: list[int]) -> Array:
    """Each change to the order in force is undone if it gains nothing in these measures."""
    km, score = model.instance.km, model.score(tour)[columns]
    for route, fields in enumerate(model.routes_of(tour)):
        base = [model.n + route]
        ring = np.concatenate([base, fields, base])
        ranks = np.where(model.current_routes[fields] == route, model.file_order[fields], -1)
        if np.all(np.diff(ranks[ranks >= 0]) > 0):
            continue
        for start, stretch in _reorderings(ring[1:-1], model, route):
            old = ring[start : start + len(stretch) + 2]
            new = np.concatenate([old[:1], stretch, old[-1:]])
            if km[new[:-1], new[1:]].sum() > km[old[:-1], old[1:]].sum() + selection.EPSILON:
                continue
            trial = tour.copy()
            trial[new[:-1]] = new[1:]
            if np.all(model.score(trial)[columns] <= score + selection.EPSILON):
                tour, old[:] = trial, new
    return tour


def _ranks(fields: Array, model: Model, route: int) -> Array:
    """A field ranks by the order in force, and a newcomer shares its predecessor's rank."""
    kept = model.current_routes[fields] == route
    leader = np.maximum.accumulate(np.where(kept, np.arange(len(fields)), -1))
    return np.where(leader >= 0, model.file_order[fields[leader]], -1)


def _reorderings(fields: Array, model: Model, route: int) -> Iterator[tuple[int, Array]]:
    """Each stretch to try is a (start, fields). The caller writes those it takes into `fields`."""
    yield 0, fields[_ranks(fields, model, route).argsort(kind="stable")]
    if _is_mostly_backwards(fields, model, route):
        yield 0, fields[::-1].copy()
    ranks = _ranks(fields, model, route)
    order = ranks.argsort(kind="stable")
    # These are the shortest stretches that can be put in order without touching the rest.
    stops = np.flatnonzero(np.maximum.accumulate(order) == np.arange(len(order))) + 1
    for start, stop in pairwise([0, *stops.tolist()]):
        if stop - start > 1:
            yield start, fields[order[start:stop]]
        if stop - start > 2 and _is_mostly_backwards(fields[start:stop], model, route):
            yield start, fields[start:stop][::-1].copy()


def _is_mostly_backwards(fields: Array, model: Model, route: int) -> bool:
    ranks = model.file_order[fields[model.current_routes[fields] == route]]
    return bool(np.sign(np.diff(ranks)).sum() < 0)

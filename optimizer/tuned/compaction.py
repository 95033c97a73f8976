"""Compaction keeps each district in one piece.

The shortest districts pick up fields on their way through a neighbour's land. Where that leaves too
many strays, the end of the budget goes to a second search that keeps fields with their neighbours.
"""

import copy

import numpy as np

from optimizer import selection
from optimizer.kernels.state import BARRED, DEVIATION, TRAVEL, Array
from optimizer.model import Model
from optimizer.population import Population

NEAREST = 5  # a field is a stray if at most one of its so many nearest shares its district
MAX_STRAYS = 0.04  # of the fields
MIN_FIELDS = 15  # to a district; in smaller ones, most fields lie on a border
SMOOTHING = 3  # passes
DETOUR = 1.05  # the most travel that compactness may cost, as a factor
BEGINS = 0.85  # share of the budget


def _neighbours(model: Model) -> Array:
    """The neighbours (n, NEAREST) are nearest as the crow flies, as a map is read."""
    near = model.instance.near
    gaps = np.linalg.norm(model.points[near] - model.points[:, None], axis=2)
    return np.take_along_axis(near, gaps.argsort(axis=1, kind="stable")[:, :NEAREST], axis=1)


def stray_shares(model: Model, tours: Array) -> Array:
    neighbours = _neighbours(model)
    labels = map(model.labels_of, tours)
    return np.array([((own[neighbours] == own[:, None]).sum(axis=1) < 2).mean() for own in labels])


def confined(population: Population) -> Population | None:
    """A new population bars each field from the districts foreign to its surroundings.

    The surroundings are those in the recommended plan. The result is None if that is compact
    enough.
    """
    model = population.model
    if not model.districting or model.n < MIN_FIELDS * model.m:
        return None
    tour = population.tours[selection.recommend(model, population.scores)]
    if stray_shares(model, tour[None])[0] <= MAX_STRAYS:
        return None
    stricter = copy.copy(model)
    eligibility = np.where(
        _belongs(model, model.labels_of(tour)), model.instance.eligibility, np.uint8(BARRED)
    )
    stricter.instance = model.instance._replace(eligibility=eligibility)
    return Population(stricter, by_crowding_alone=False)


def _belongs(model: Model, labels: Array) -> Array:
    """A district (n, m) suits a field if it has it or one of its nearest, strays absorbed."""
    neighbours, fields = _neighbours(model), np.arange(model.n)
    allowed = model.instance.eligibility != BARRED
    anchors = np.unique(labels, return_index=True)[1]  # so that no district loses every field
    for _ in range(SMOOTHING):
        votes = (labels[neighbours, None] == np.arange(model.m)).sum(axis=1) * allowed
        moves = (votes[fields, labels] < 2) & (votes.max(axis=1) >= 2)
        moves[anchors] = False
        labels = np.where(moves, votes.argmax(axis=1), labels)
    belongs: Array = np.zeros_like(allowed)
    belongs[fields[:, None], labels[np.c_[fields, neighbours]]] = True
    return belongs


def most_compact(population: Population, compact: Population) -> Array | None:
    """The tour with the fewest strays wins, if one is even enough and not much longer."""
    model = population.model
    best = selection.recommend(model, population.scores)
    travel, imbalance = population.scores[best, [TRAVEL, DEVIATION]]
    bound = max(imbalance, selection.IMBALANCE_MARGIN * selection.mean_load(model))
    scores = compact.scores
    rows = np.flatnonzero((scores[:, DEVIATION] <= bound) & (scores[:, TRAVEL] < DETOUR * travel))
    tours = np.concatenate([population.tours[[best]], compact.tours[rows]])
    shares = np.maximum(stray_shares(model, tours), MAX_STRAYS)
    choice = np.lexsort((np.r_[travel, scores[rows, TRAVEL]], shares))[0]
    return tours[choice] if choice else None

"""The dominant population holds the non-dominated antibodies of a search."""

from typing import NamedTuple

import numpy as np

from optimizer import selection
from optimizer.kernels.archive import admit
from optimizer.kernels.state import FINISH, MEASURES, Archive, Array
from optimizer.model import Model

DOMINANT_SIZE = 100  # NM
ACTIVE_SIZE = 20  # NA
BATCH = 100  # antibodies that can be added at once
THINNING_SIZE = 200  # the tuned search thins out only past this size, which saves it time


class Active(NamedTuple):
    """The active population holds copies of the least crowded antibodies."""

    tours: Array  # (a, n + m)
    scores: Array  # (a, MEASURES)
    shares: Array  # (a,) of the clones (Eq. 3)


def new_archive(model: Model, capacity: int) -> Archive:
    margins = np.full(MEASURES, np.inf)
    margins[model.objectives] = selection.EPSILON
    if model.problem.slack is not None:  # the slack is counted from the earliest finish
        margins[FINISH] = selection.EPSILON
    scores = np.zeros((capacity + 1, MEASURES))  # the last row is scratch
    tours = np.empty((capacity, model.n + model.m), np.uint32)
    return Archive(scores, tours, margins, np.zeros(1, np.int64), np.zeros(2, np.int64))


class Population:
    def __init__(self, model: Model, by_crowding_alone: bool) -> None:
        self.model = model
        self.archive = new_archive(model, THINNING_SIZE + BATCH)
        self.changes = 0  # antibodies admitted so far
        self._by_crowding_alone = by_crowding_alone
        self._scratch = model.new_scratch()

    def __len__(self) -> int:
        return int(self.archive.size[0])

    @property
    def scores(self) -> Array:
        return self.archive.scores[: len(self)]

    @property
    def tours(self) -> Array:
        return self.archive.tours[: len(self)]

    def merge(self, tours: Array) -> None:
        """The non-dominated ones of at most BATCH tours are added, and any surplus is thinned."""
        self.changes += admit(self.model.instance, self.archive, tours, self._scratch)
        if len(self) > (DOMINANT_SIZE if self._by_crowding_alone else THINNING_SIZE):
            self._thin()

    def _thin(self) -> None:
        model = self.model
        rows = selection.within_slack(self.scores, model.problem.slack)
        if self._by_crowding_alone:
            values = self.scores[rows][:, model.objectives]
            rows = rows[selection.least_crowded(values, DOMINANT_SIZE)]
        else:
            rows = rows[
                selection.thin(model, self.scores[rows], (DOMINANT_SIZE + THINNING_SIZE) // 2)
            ]
        self.archive.scores[: len(rows)] = self.scores[rows]
        self.archive.tours[: len(rows)] = self.tours[rows]
        self.archive.size[0] = len(rows)

    def active(self) -> Active:
        rows = selection.within_slack(self.scores, self.model.problem.slack)
        distances = selection.crowding(self.scores[rows][:, self.model.objectives])
        chosen = np.argsort(-distances, kind="stable")[:ACTIVE_SIZE]
        distances, rows = distances[chosen], rows[chosen]
        largest = distances[np.isfinite(distances)].max(initial=0.0) or 1.0
        weights = np.minimum(distances, 2 * largest) + selection.EPSILON
        return Active(self.tours[rows], self.scores[rows], weights / weights.sum())

"""These are the paper's operators, with its parameters."""

from collections.abc import Iterator

import numpy as np

from optimizer.budget import Budget
from optimizer.kernels.state import Array
from optimizer.paper.encoding import MUTATION, Encoding
from optimizer.paper.neighbourhood import moves
from optimizer.population import DOMINANT_SIZE, Active, Population
from optimizer.selection import EPSILON

CLONES = 20  # CS
TABU_ITERATIONS = 5
TENURE = 3


class PaperOperators:
    def __init__(self, population: Population, budget: Budget, rng: np.random.Generator) -> None:
        self.population, self.budget, self.rng = population, budget, rng
        self.model = model = population.model
        self.encoding = Encoding(model, rng)
        # Decoding takes time in the square of a route's length; look at the clock in between.
        self._batch = max(1, 300_000 * model.m // (model.n * (model.n + model.m**2)))

    def first_antibodies(self) -> None:
        for number in range(DOMINANT_SIZE):
            self.population.merge(self.encoding.decode(self.encoding.first(number)[None])[0])
            if self.budget.spent():
                break

    def breed(self, active: Active, mutate_by_tabu: bool) -> None:
        parents = np.array([self.model.labels_of(tour) for tour in active.tours])
        clones = np.repeat(parents, _apportion(active.shares, CLONES), axis=0)
        mates = parents[self.rng.integers(len(parents), size=CLONES)]
        children = self.encoding.cross(clones, mates)
        if mutate_by_tabu:
            for row in np.flatnonzero(self.rng.random(CLONES) < MUTATION):
                children[row] = self._tabu(children[row])
        else:
            children = self.encoding.mutate(children)
        for batch in self._batches(children):
            self.population.merge(self.encoding.decode(batch)[0])

    def search_locally(self, active: Active) -> None:
        labels = self.model.labels_of(active.tours[self.rng.integers(len(active.tours))])
        self.population.merge(self.encoding.decode(self._tabu(labels)[None])[0])

    def _batches(self, rows: Array) -> Iterator[Array]:
        for start in range(0, len(rows), self._batch):
            if self.budget.spent():
                return
            yield rows[start : start + self._batch]

    def _tabu(self, labels: Array) -> Array:
        """A short tabu search returns its best antibody, by randomly weighted objectives."""
        if self.budget.spent():
            return labels
        scores = self.population.scores
        weights = np.zeros(scores.shape[1])
        weights[self.model.objectives] = self.rng.dirichlet(np.ones(len(self.model.objectives)))
        widths = np.ptp(scores, axis=0)
        weights /= np.where(widths > EPSILON, widths, np.maximum(scores[0], 1.0))
        best, least = labels, float(self.encoding.decode(labels[None])[1][0] @ weights)
        tabu_until = np.zeros(self.model.n, np.int64)
        for iteration in range(TABU_ITERATIONS):
            found = moves(self.encoding, labels)
            values = self._values(labels, found, weights)
            is_tabu = (tabu_until[found[:, [0, 2]]] > iteration).any(axis=1)
            values[is_tabu & (values >= least)] = np.inf  # the aspiration rule
            if not np.isfinite(values).any():
                break
            move = found[values.argmin()]
            labels = _moved(labels, move[None])[0]
            tabu_until[move[[0, 2]]] = iteration + 1 + TENURE
            if values.min() < least:
                best, least = labels, values.min()
        return best

    def _values(self, labels: Array, found: Array, weights: Array) -> Array:
        """Each move gets its weighted score, which is infinite if it is invalid or time ran out."""
        relative = labels, self.encoding.decode(labels[None])[0][0]
        values = np.full(len(found), np.inf)
        for rows in self._batches(np.arange(len(found))):
            neighbours = _moved(labels, found[rows])
            scores = self.encoding.decode(neighbours, relative)[1]
            values[rows] = np.where(self.encoding.valid(neighbours), scores @ weights, np.inf)
        return values


def _moved(labels: Array, found: Array) -> Array:
    neighbours = np.tile(labels, (len(found), 1))
    rows = np.arange(len(found))
    neighbours[rows, found[:, 0]], neighbours[rows, found[:, 2]] = found[:, 1], found[:, 3]
    return neighbours


def _apportion(shares: Array, total: int) -> Array:
    """The counts follow the shares (Eq. 3), rounded by largest remainder."""
    counts = (shares * total).astype(np.int64)
    counts[np.argsort(counts - shares * total, kind="stable")[: total - counts.sum()]] += 1
    return counts

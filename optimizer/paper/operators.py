"""These are the paper's operators, with its parameters."""

from collections.abc import Iterator

import numpy as np

from optimizer.budget import Budget
from optimizer.kernels.state import Array
from optimizer.paper.encoding import MUTATION, Encoding
from optimizer.paper.tabu import TabuSearch
from optimizer.population import DOMINANT_SIZE, Active, Population
from optimizer.selection import EPSILON

CLONES = 20  # CS


class PaperOperators:
    def __init__(self, population: Population, budget: Budget, rng: np.random.Generator) -> None:
        self.population, self.budget, self.rng = population, budget, rng
        self.model = model = population.model
        self.encoding = Encoding(model, rng)

    def first_antibodies(self) -> None:
        for tour in self._first_tours():
            self.population.merge(tour[None])
            if self.budget.spent():
                break

    def _first_tours(self) -> Iterator[Array]:
        model = self.model
        if model.instance.keeps_order or model.problem.earlier_plans:
            yield self._repaired(model.routes_in_force())
        yield from map(self._repaired, model.earlier_routes())
        for number in range(DOMINANT_SIZE):
            yield self.encoding.decode(self.encoding.first(number)[None])[0][0]

    def _repaired(self, routes: list[Array]) -> Array:
        """Labels know no order, so a route keeps its own and takes its new fields at the end."""
        labels = self.encoding.complete(routes)
        decoded = self.model.routes_of(self.encoding.decode(labels[None])[0][0])
        pairs = zip(routes, decoded, strict=True)
        return self.model.tour_of([np.r_[old, new[~np.isin(new, old)]] for old, new in pairs])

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
        for batch in self.encoding.batches(children, self.budget):
            self.population.merge(self.encoding.decode(batch)[0])

    def search_locally(self, active: Active) -> None:
        labels = self.model.labels_of(active.tours[self.rng.integers(len(active.tours))])
        self.population.merge(self.encoding.decode(self._tabu(labels)[None])[0])

    def _tabu(self, labels: Array) -> Array:
        """The tabu operator minimises a random weighting of the objectives."""
        if self.budget.spent():
            return labels
        scores = self.population.scores
        weights = np.zeros(scores.shape[1])
        weights[self.model.objectives] = self.rng.dirichlet(np.ones(len(self.model.objectives)))
        widths = np.ptp(scores, axis=0)
        weights /= np.where(widths > EPSILON, widths, np.maximum(scores[0], 1.0))
        return TabuSearch(self.encoding, weights, self.budget).run(labels)


def _apportion(shares: Array, total: int) -> Array:
    """The counts follow the shares (Eq. 3), rounded by largest remainder."""
    counts = (shares * total).astype(np.int64)
    counts[np.argsort(counts - shares * total, kind="stable")[: total - counts.sum()]] += 1
    return counts

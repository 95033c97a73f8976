"""An antibody is a vector of labels, (n,) int64, that gives each field's district or machine."""

from collections.abc import Iterator

import numpy as np

from optimizer.budget import Budget
from optimizer.kernels.labels import decode
from optimizer.kernels.state import BARRED, MEASURES, Array
from optimizer.matching import seed_fields
from optimizer.model import Model

CROSSOVER = 0.8  # pc
MUTATION = 0.3  # pm


class Encoding:
    """An encoding makes, varies and scores label vectors. Batches of them are (b, n)."""

    def __init__(self, model: Model, rng: np.random.Generator) -> None:
        self.model, self.rng = model, rng
        self.allowed = model.instance.eligibility != BARRED  # (n, m)
        self._unknown = np.full(model.n, -1, np.int64), model.tour_of([])
        nodes, differs = np.empty(model.n + 2, np.uint32), np.empty(model.m + 1, bool)
        self._scratch = nodes, differs, model.new_scratch()

    def decode(
        self, labels: Array, relative: tuple[Array, Array] | None = None
    ) -> tuple[Array, Array]:
        """A batch becomes tours and scores. The labels and tour of a relative save time."""
        model = self.model
        tours = np.empty((len(labels), model.n + model.m), np.uint32)
        scores = np.empty((len(labels), MEASURES))
        known_labels, known_tour = relative or self._unknown
        decode(model.instance, labels, known_labels, known_tour, tours, scores, self._scratch)
        return tours, scores

    def batches(self, rows: Array, budget: Budget) -> Iterator[Array]:
        """Decoding takes time in the square of a route's length, so the budget is checked often."""
        n, m = self.model.n, self.model.m
        size = max(1, 300_000 * m // (n * (n + m**2)))
        for start in range(0, len(rows), size):
            if budget.spent():
                return
            yield rows[start : start + size]

    def first(self, number: int) -> Array:
        """Every second of the first antibodies keeps the plan in force."""
        return self.complete([] if number % 2 else self.model.routes_in_force())

    def complete(self, routes: list[Array]) -> Array:
        """The fields on none of the routes join regions that grow around random seed fields."""
        model = self.model
        seeds = seed_fields(self.allowed.T, self.rng.random((model.m, model.n)))
        labels = np.full(model.n, -1, np.int64)
        for route, fields in enumerate(routes):
            labels[fields] = route
        for route, seed in enumerate(seeds):
            if seed is not None and labels[seed] < 0:
                labels[seed] = route
        centres = [model.n + route if seed is None else seed for route, seed in enumerate(seeds)]
        self._grow(labels, model.instance.km[centres, : model.n])
        return labels

    def _grow(self, labels: Array, km: Array) -> None:
        """The least loaded region takes the free field nearest its centre; `km` is (m, n)."""
        work, vehicles = self.model.instance.sites["work"], self.model.instance.vehicles
        taken = np.flatnonzero(labels >= 0)
        loads = np.bincount(labels[taken], work[taken], len(vehicles)) * vehicles["per_work"]
        loads += vehicles["free"]
        km = np.where(self.allowed.T & (labels < 0), km, np.inf)
        left = len(labels) - len(taken)
        while left:
            route = loads.argmin()
            field = km[route].argmin()
            if km[route, field] == np.inf:
                loads[route] = np.inf
                continue
            labels[field], km[:, field] = route, np.inf
            loads[route] += work[field] * vehicles["per_work"][route]
            left -= 1

    def cross(self, labels: Array, mates: Array) -> Array:
        """Two-point crossover works on genes in the order of the problem's fields."""
        count, genes = len(labels), self.model.file_order
        points = np.sort(self.rng.integers(self.model.n, size=(count, 2)), axis=1)
        inside = (points[:, :1] <= genes) & (genes <= points[:, 1:])
        crossed = self.rng.random((count, 1)) < CROSSOVER
        return self._or_else(np.where(inside & crossed, mates, labels), labels)

    def mutate(self, labels: Array) -> Array:
        """One random field of some antibodies gets a random allowed label."""
        rows = np.flatnonzero(self.rng.random(len(labels)) < MUTATION)
        fields = self.rng.integers(self.model.n, size=len(rows))
        draws = self.allowed[fields] * (1 + self.rng.random((len(rows), self.model.m)))
        mutants = labels.copy()
        mutants[rows, fields] = draws.argmax(axis=1)
        return self._or_else(mutants, labels)

    def valid(self, labels: Array) -> Array:
        """An antibody is valid if it leaves no district empty."""
        if not self.model.districting:
            return np.ones(len(labels), bool)
        used = np.zeros((len(labels), self.model.m), bool)
        used[np.arange(len(labels))[:, None], labels] = True
        return np.asarray(used.all(axis=1))

    def _or_else(self, labels: Array, fallback: Array) -> Array:
        return np.where(self.valid(labels)[:, None], labels, fallback)

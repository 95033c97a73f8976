"""A clone holds a plan, its search parameters, and the scratch that one thread needs."""

import numpy as np

from optimizer.kernels import linked_routes, state
from optimizer.kernels.anneal import anneal
from optimizer.kernels.chains import BEAM, DEPTH
from optimizer.kernels.insertion import insert_missing
from optimizer.kernels.random_walk import random_walk
from optimizer.kernels.ruin_recreate import MAX_REMOVED
from optimizer.kernels.state import Array, Record
from optimizer.kernels.tabu import tabu_search
from optimizer.model import Model
from optimizer.population import BATCH, Population, new_archive


def new_chains(model: Model) -> state.Chains:
    places, removals = np.zeros(model.m, state.PRICE), np.zeros(model.n, state.PRICE)
    ejections, tenures = np.zeros((DEPTH, BEAM), state.EJECTION), np.zeros(model.n, np.int64)
    return state.Chains(ejections, places, removals, tenures)


class Clone:
    def __init__(self, population: Population, rng: np.random.Generator) -> None:
        self.population = population
        self.model = model = population.model
        self.plan = model.new_plan()
        self.params: Record = np.zeros(1, state.PARAMS)[0]
        self._layout = model.new_layout()
        self._local = new_archive(model, BATCH)
        self._rng = rng.integers(2**63, size=1, dtype=np.uint64)
        self._removals = np.zeros((2, MAX_REMOVED), state.REMOVAL)
        self._chains = new_chains(model)

    @property
    def tour(self) -> Array:
        return self.plan.links["next"].copy()

    def load(self, tour: Array) -> None:
        linked_routes.load(self.model.instance, self.plan, tour)

    def insert_missing(self, order: Array) -> None:
        """Each field that has no route gets its cheapest place, in this order."""
        insert_missing(self.model.instance, self.plan, self.params, self._rng, order)

    def anneal(self, rounds: int) -> None:
        work = self.model.instance, self.plan, self._layout, self.params, self._rng
        anneal(*work, self._removals, self.population.archive, self._local, rounds)

    def tabu_search(self, iterations: int) -> None:
        work = self.model.instance, self.plan, self.params, self._rng, self._chains
        tabu_search(*work, self.population.archive, self._local, iterations)

    def random_walk(self, walks: int) -> None:
        self.params["deviation_penalty"] = state.DEVIATION in self.model.objectives
        work = self.model.instance, self.plan, self.params, self._rng
        random_walk(*work, self.population.archive, self._local, walks)

    def merge_local_archive(self) -> None:
        """The clone's best plans join the dominant population. No other clone may be at work."""
        if size := self._local.size[0]:
            self.population.merge(self._local.tours[:size])
            self._local.size[0] = 0

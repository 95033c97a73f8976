"""A clone at work: its plan, its aim, and the scratch that one thread needs."""

import numpy as np

from optimizer.kernels import rings, state
from optimizer.kernels.anneal import anneal
from optimizer.kernels.insertion import complete
from optimizer.kernels.state import Array
from optimizer.kernels.strings import MOST_CUT
from optimizer.kernels.tabu import tabu_search
from optimizer.kernels.wander import wander
from optimizer.population import BATCH, Population, new_archive


class Clone:
    def __init__(self, population: Population, rng: np.random.Generator) -> None:
        self.population = population
        self.model = model = population.model
        self.plan = model.new_plan()
        self.aims = np.zeros(1, state.AIM)
        self._layout = model.new_layout()
        self._finds = new_archive(model, BATCH)
        self._luck = rng.integers(2**63, size=1, dtype=np.uint64)
        self._cuts = np.zeros((2, MOST_CUT), state.CUT)
        self._tabu_until = np.zeros(model.n + model.m, np.int64)

    @property
    def tour(self) -> Array:
        return self.plan.links["next"].copy()

    def load(self, tour: Array) -> None:
        rings.load(self.model.instance, self.plan, tour)

    def complete(self, order: Array) -> None:
        """Give each field that has no route, in this order, its cheapest place."""
        complete(self.model.instance, self.plan, self.aims, self._luck, order)

    def anneal(self, rounds: int) -> None:
        work = self.model.instance, self.plan, self._layout, self.aims, self._luck
        anneal(*work, self._cuts, self.population.archive, self._finds, rounds)

    def tabu_search(self, iterations: int) -> None:
        """The operator is too short to adapt prices, so it starts with dear caps."""
        self.aims["cap_price"] *= 10
        self.aims["deviation_price"] *= 10 if self.model.districting else 0
        work = self.model.instance, self.plan, self._layout, self.aims, self._luck
        tabu_search(*work, self._tabu_until, self.population.archive, self._finds, iterations)

    def wander(self, walks: int) -> None:
        self.aims["deviation_price"] = state.DEVIATION in self.model.objectives
        work = self.model.instance, self.plan, self.aims, self._luck
        wander(*work, self.population.archive, self._finds, walks)

    def hand_in(self) -> None:
        """Merge the finds into the dominant population. No other clone may be at work."""
        if size := self._finds.size[0]:
            self.population.merge(self._finds.tours[:size])
            self._finds.size[0] = 0

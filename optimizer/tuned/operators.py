"""The operators of `nnitsa` work on few clones, each of which matures over some generations."""

import math
from concurrent.futures import Executor

import numpy as np

from optimizer.budget import Budget
from optimizer.kernels.state import Array, Record
from optimizer.population import Active, Population
from optimizer.tuned import construction, directions, parameters
from optimizer.tuned.clone import Clone
from optimizer.tuned.directions import Direction, Stage
from optimizer.tuned.pace import Pacer
from optimizer.tuned.thread_group import ThreadGroup, group_size
from optimizer.variants import Variant

CROSSOVER = 0.7
MIN_CROSSOVER_ROUNDS = 0.7  # for each field; in a shorter life a child does not catch up
TOURNAMENT_SIZE = 5  # antibodies drawn for a crossover; the best for the direction is the mate
BY_CROWDING = 0.1  # share of the clones; the others work on the main trade-off
CLOSING = 0.92  # share of the budget after which all work goes to the recommended plan
RECALLING = 0.25  # share of the budget after which no further earlier plan is repaired
ANNEALING = 0.85  # the most that a clone anneals of the time that is left; its repair follows
# The tabu operator makes so many iterations for each round of a generation or a life.
LOCAL_SEARCH, TABU_MUTATION, REPAIR = 0.16, 1.5, 0.3
REPAIRS_FOR_A_ROUTE = 3  # iterations, at most
TABU_BATCH = 25  # iterations between two looks at the clock
WALKS = 240  # for each round at 12 fields or fewer; their use fades fast with more


class TunedOperators:
    def __init__(
        self,
        population: Population,
        budget: Budget,
        rng: np.random.Generator,
        pool: Executor,
        threads: int,
        variant: Variant,
    ) -> None:
        self.population, self.budget, self.rng = population, budget, rng
        self.model = model = population.model
        self._pool, self._variant = pool, variant
        size = group_size(model, threads)
        self._groups = [
            ThreadGroup([Clone(population, rng) for _ in range(size)], rng)
            for _ in range(threads // size)
        ]
        self._spare = Clone(population, rng)  # for all that takes less than a generation
        self._opening = iter(directions.opening(model))
        self._main_stages = directions.along_main_trade_off(model, rng)
        self._closing = CLOSING
        self._pacer = Pacer(model, budget)
        self._rounds = 0  # of the present generation

    def first_antibodies(self) -> None:
        construction.construct(self._spare)
        self._adopt_spare()
        if not self.budget.spent() and construction.construct_from_territories(self._spare):
            self._adopt_spare()
        for routes in self.model.earlier_routes() if self._variant.immune else ():
            construction.complete(self._spare, routes)
            self._adopt_spare()
            if self.budget.share_spent() > RECALLING:
                break

    def only_refine(self, tour: Array) -> None:
        """The search repairs a plan that may break `allowed`, and refines the recommendation."""
        self._closing = 0.0
        construction.repair(self._spare, tour)
        self._adopt_spare()

    def _adopt_spare(self) -> None:
        self.population.merge(self._spare.tour[None])
        for group in self._groups:
            group.clone.load(self._spare.tour)

    def breed(self, active: Active, mutate_by_tabu: bool) -> None:
        self._rounds = rounds = self._pacer.next_rounds()
        if mutate_by_tabu:
            self._improve(active, directions.tightest(self.model), TABU_MUTATION * rounds)
        elif walks := int(rounds * WALKS * min(1, 12 / self.model.n) ** 5):
            self._spare.random_walk(walks)
            self._spare.merge_local_archive()
        tasks = []
        for group in self._groups:
            if not group.rounds_left:
                self._begin(group, active)
            rounds_in_time = self._pacer.rounds_in(group.ends_at - self.budget.share_spent())
            tasks += group.tasks(rounds, rounds_in_time)
        futures = [self._pool.submit(task) for task in tasks[1:]]
        tasks[0]()
        for future in futures:
            future.result()
        for group in self._groups:
            group.gather()
            if not group.rounds_left and self._variant.tabu:
                iterations = min(REPAIR * group.cooling.rounds, REPAIRS_FOR_A_ROUTE * self.model.m)
                self._tabu_search(group.clone.tour, group.direction, iterations)

    def search_locally(self, active: Active) -> None:
        direction = directions.direction_at(self.model, self.rng.random())
        self._improve(active, direction, LOCAL_SEARCH * self._rounds)

    def _improve(self, active: Active, direction: Direction, iterations: float) -> None:
        """The tabu operator starts from the best antibody for a direction, or an active one."""
        if self._takes_main_trade_off():
            row = parameters.best_for(self._params_for(direction), self.population.scores)
            self._tabu_search(self.population.tours[row], direction, iterations)
        else:
            row = self._by_crowding(active)
            self._tabu_search(active.tours[row], self._around(active, row).direction, iterations)

    def _takes_main_trade_off(self) -> bool:
        return directions.has_main_trade_off(self.model) and self.rng.random() > BY_CROWDING

    def _by_crowding(self, active: Active) -> int:
        return int(self.rng.choice(len(active.shares), p=active.shares))

    def _around(self, active: Active, row: int) -> Stage:
        return directions.around(self.model, self.population.scores, active.scores[row], self.rng)

    def _params_for(self, direction: Direction) -> Record:
        model, scores = self.model, self.population.scores
        earliest = parameters.earliest_finish(model, scores, direction)
        return parameters.new_params(model, direction, directions.mean_leg(model, scores), earliest)

    def _tabu_search(self, tour: Array, direction: Direction, iterations: float) -> None:
        spare, left = self._spare, math.ceil(iterations)
        spare.params = self._params_for(direction)
        parameters.set_tabu(self.model, spare.params)
        spare.load(tour)
        while left > 0 and not self.budget.spent():
            spare.tabu_search(min(left, TABU_BATCH))
            left -= TABU_BATCH
        spare.merge_local_archive()

    def _next_stage(self, active: Active) -> tuple[Stage, Array | None]:
        """A new clone gets a task, and a parent unless that is the best antibody for the task."""
        if directions.has_main_trade_off(self.model) and self.budget.share_spent() > self._closing:
            return directions.closing(self.model), None
        if self._takes_main_trade_off():
            return next(self._main_stages), None
        row = self._by_crowding(active)
        return self._around(active, row), active.tours[row]

    def _mate(self, clone: Clone) -> Array:
        """Routes from a far end of the front would take the clone's whole life to repair."""
        rows = self.rng.integers(len(self.population), size=TOURNAMENT_SIZE)
        row = rows[parameters.best_mate(clone.params, self.population.scores[rows])]
        mate: Array = self.population.tours[row]
        return mate

    def _begin(self, group: ThreadGroup, active: Active) -> None:
        """A group gets a new clone."""
        clone, scores, spent = group.clone, self.population.scores, self.budget.share_spent()
        opening = next(self._opening, None) if spent <= self._closing else None
        stage, parent = (opening, None) if opening else self._next_stage(active)
        clone.params = self._params_for(stage.direction)
        if parent is None:
            parent = self.population.tours[parameters.best_for(clone.params, scores)]
        share = min(stage.share, ANNEALING * (1 - spent))
        leg, most = directions.mean_leg(self.model, scores), self._pacer.rounds_in(share)
        has_time = most * len(group.members) > MIN_CROSSOVER_ROUNDS * self.model.n
        if not self._variant.immune:
            clone.load(clone.tour)
        elif not opening and spent <= self._closing and has_time and self.rng.random() < CROSSOVER:
            construction.cross(clone, parent, self._mate(clone), self.rng)
        else:
            clone.load(parent)
        cooling = parameters.set_cooling(
            self.model, clone.params, stage, leg, most, len(group.members)
        )
        group.begin(stage.direction, cooling, ends_at=spent + share)

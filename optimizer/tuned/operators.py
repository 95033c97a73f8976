"""The operators of `nnitsa`: few clones, each of which matures over some generations."""

from concurrent.futures import Executor

import numpy as np

from optimizer.budget import Budget
from optimizer.kernels.state import Array
from optimizer.population import Active, Population
from optimizer.tuned import aims, births, directions
from optimizer.tuned.clone import Clone
from optimizer.tuned.crew import Crew, crew_size
from optimizer.tuned.directions import Direction, Stage
from optimizer.tuned.pace import Pace

CROSSOVER = 0.7
MENDING = 0.7  # rounds for each field; in a shorter life a child does not catch up with its parent
SUITORS = 5  # antibodies drawn for a crossover; the best for the clone's direction is the mate
BY_CROWDING = 0.1  # share of the clones; the others work on the main trade-off
CLOSING = 0.92  # share of the budget after which all work goes to the recommended plan
TABU_ITERATIONS = 6
WALKS = 240  # for each round at 12 fields or fewer; their use fades fast with more


class TunedOperators:
    def __init__(
        self,
        population: Population,
        budget: Budget,
        rng: np.random.Generator,
        pool: Executor,
        threads: int,
        immune: bool,
    ) -> None:
        self.population, self.budget, self.rng = population, budget, rng
        self.model = model = population.model
        self._pool, self._immune = pool, immune
        size = crew_size(model, threads)
        self._crews = [
            Crew([Clone(population, rng) for _ in range(size)], rng) for _ in range(threads // size)
        ]
        self._scout = Clone(population, rng)  # for all that takes less than a generation
        self._opening = iter(directions.opening(model))
        self._main_stages = directions.along_main_trade_off(model, rng)
        self._closing = CLOSING
        self._pace = Pace(model, budget)

    def first_antibodies(self) -> None:
        births.construct(self._scout)
        self._adopt_scout()
        if not self.budget.spent() and births.share_out(self._scout):
            self._adopt_scout()

    def only_refine(self, tour: Array) -> None:
        """Start from a plan that may break `allowed`, and work on the recommendation alone."""
        self._closing = 0.0
        births.repair(self._scout, tour)
        self._adopt_scout()

    def _adopt_scout(self) -> None:
        self.population.merge(self._scout.tour[None])
        for crew in self._crews:
            crew.clone.load(self._scout.tour)

    def breed(self, active: Active, mutate_by_tabu: bool) -> None:
        rounds = self._pace.next_rounds()
        if mutate_by_tabu:
            self._tabu_search(active, self._by_crowding(active))
        elif walks := int(rounds * WALKS * min(1, 12 / self.model.n) ** 5):
            self._scout.wander(walks)
            self._scout.hand_in()
        tasks = []
        for crew in self._crews:
            if not crew.rounds_left:
                self._begin(crew, active)
            rounds_in_time = self._pace.rounds_in(crew.ends_at - self.budget.share_spent())
            tasks += crew.tasks(rounds, rounds_in_time)
        others = [self._pool.submit(task) for task in tasks[1:]]
        tasks[0]()
        for other in others:
            other.result()
        for crew in self._crews:
            crew.gather()

    def search_locally(self, active: Active) -> None:
        self._tabu_search(active, int(self.rng.integers(len(active.tours))))

    def _by_crowding(self, active: Active) -> int:
        return int(self.rng.choice(len(active.shares), p=active.shares))

    def _around(self, active: Active, row: int) -> Stage:
        return directions.around(self.model, self.population.scores, active.scores[row], self.rng)

    def _aim(self, direction: Direction) -> Array:
        model, scores = self.model, self.population.scores
        earliest = aims.earliest_finish(model, scores, direction)
        return aims.new_aim(model, direction, directions.mean_leg(model, scores), earliest)

    def _tabu_search(self, active: Active, row: int) -> None:
        scout = self._scout
        scout.aims = self._aim(self._around(active, row).direction)
        scout.load(active.tours[row])
        scout.tabu_search(TABU_ITERATIONS)
        scout.hand_in()

    def _next_stage(self, active: Active) -> tuple[Stage, Array | None]:
        """A new clone's task, and its parent unless that is the best antibody for the task."""
        if directions.has_main_trade_off(self.model):
            if self.budget.share_spent() > self._closing:
                return directions.closing(self.model), None
            if self.rng.random() > BY_CROWDING:
                return next(self._main_stages), None
        row = self._by_crowding(active)
        return self._around(active, row), active.tours[row]

    def _mate(self, clone: Clone) -> Array:
        """Routes from a far end of the front would take the clone's whole life to repair."""
        rows = self.rng.integers(len(self.population), size=SUITORS)
        row = rows[aims.best_mate(clone.aims, self.population.scores[rows])]
        mate: Array = self.population.tours[row]
        return mate

    def _begin(self, crew: Crew, active: Active) -> None:
        """Give a crew a new clone."""
        clone, scores, spent = crew.clone, self.population.scores, self.budget.share_spent()
        opening = next(self._opening, None) if spent <= self._closing else None
        stage, parent = (opening, None) if opening else self._next_stage(active)
        clone.aims = self._aim(stage.direction)
        if parent is None:
            parent = self.population.tours[aims.best_for(clone.aims, scores)]
        share = min(stage.share, 1 - spent)
        leg, most = directions.mean_leg(self.model, scores), self._pace.rounds_in(share)
        has_time = most * len(crew.members) > MENDING * self.model.n
        if not self._immune:
            clone.load(clone.tour)
        elif not opening and spent <= self._closing and has_time and self.rng.random() < CROSSOVER:
            births.cross(clone, parent, self._mate(clone), self.rng)
        else:
            clone.load(parent)
        life = aims.plan_life(self.model, clone.aims, stage, leg, most, len(crew.members))
        crew.begin(life, ends_at=spent + share)

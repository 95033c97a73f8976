"""The operators of `nnitsa`. Each thread has one clone, which matures over some generations."""

from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np

from optimizer import selection
from optimizer.budget import Budget
from optimizer.kernels.crossover import inherit_routes
from optimizer.kernels.state import FINISH, Array
from optimizer.population import Active, Population
from optimizer.seeds import seed_fields
from optimizer.tuned import aims
from optimizer.tuned.aims import P, Direction, Stage
from optimizer.tuned.clone import Clone
from optimizer.tuned.pace import Pace

TABU_ITERATIONS = 20


@dataclass
class Life:
    """How far a clone has got."""

    clone: Clone
    rounds_left: float = 0
    ends_at: float = 0.0  # share of the budget
    cold: float = 0.0  # the last temperature
    rounds: float = 1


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
        self.model = population.model
        self._pool, self._immune = pool, immune
        self._lives = [Life(Clone(population, rng)) for _ in range(threads)]
        self._scout = Clone(population, rng)  # for the tabu operator
        self._course = aims.course(self.model)
        self._pace = Pace(self.model, budget)

    def first_antibodies(self) -> None:
        model, clone = self.model, self._scout
        instance = model.instance
        routes = model.routes_in_force()
        if model.districting:
            routes = [
                np.array([seed]) for seed in seed_fields(model, instance.km[model.n :, : model.n])
            ]
        clone.load(model.tour_of(routes))
        level = selection.mean_load(model) + instance.sites["setup"].sum() / model.m
        leg = (
            float(instance.km[np.arange(model.n), instance.near[:, 0]].mean())
            if model.n > 1
            else 1.0
        )
        clone.aims = aims.new_aim(
            model, Direction(0.05, 0.02 * level if model.districting else np.inf), leg or 1.0, level
        )
        clone.aims["cap_price"] *= 30
        clone.aims["x1"] = model.m
        clone.complete(np.argsort(-instance.sites["remoteness"][: model.n], kind="stable"))
        self.population.merge(clone.tour[None])
        self._pace = Pace(self.model, self.budget)

    def breed(self, active: Active, mutate_by_tabu: bool) -> None:
        if mutate_by_tabu:
            self._tabu(active, self.rng.choice(len(active.shares), p=active.shares))
        rounds = self._pace.next_rounds()
        for life in self._lives:
            if life.rounds_left < 1:
                self._begin(life, active)
            self._cool(life, rounds)
        others = [self._pool.submit(life.clone.anneal, rounds) for life in self._lives[1:]]
        self._lives[0].clone.anneal(rounds)
        for other in others:
            other.result()
        for life in self._lives:
            life.clone.hand_in()

    def search_locally(self, active: Active) -> None:
        self._tabu(active, int(self.rng.integers(len(active.tours))))

    def _aim(self, direction: Direction) -> Array:
        scores = self.population.scores
        leg = aims.mean_leg(self.model, scores)
        return aims.new_aim(self.model, direction, leg, scores[:, FINISH].min())

    def _tabu(self, active: Active, row: int) -> None:
        scout, scores = self._scout, self.population.scores
        scout.aims = self._aim(aims.direction_of(self.model, scores, active.scores[row], self.rng))
        scout.aims["cap_price"] *= 10
        scout.aims["deviation_price"] *= 10 * self.model.districting
        scout.load(active.tours[row])
        scout.tabu_search(TABU_ITERATIONS)
        scout.hand_in()

    def _begin(self, life: Life, active: Active) -> None:
        model, clone, scores = self.model, life.clone, self.population.scores
        if stage := next(self._course, None):
            clone.aims = self._aim(stage.direction)
            clone.load(self.population.tours[aims.costs(clone.aims, scores).argmin()])
            life.rounds_left = P["long"] * model.n
        else:
            row = self.rng.choice(len(active.shares), p=active.shares)
            direction = aims.direction_of(model, scores, active.scores[row], self.rng)
            stage = Stage(direction, P["warm"] * 10 ** self.rng.uniform(-0.7, 0.5), 0.02)
            clone.aims = self._aim(direction)
            self._cross(clone, active.tours[row], self.rng.choice(active.tours))
            life.rounds_left = P["short"] * model.n
        leg = aims.mean_leg(model, scores)
        clone.aims["temperature"], life.cold = stage.heat * leg, P["cold"] * leg
        life.ends_at = min(1.0, self.budget.share_spent() + stage.share)
        life.rounds = min(life.rounds_left, self._pace.rounds_in(stage.share))

    def _cross(self, clone: Clone, tour: Array, mate: Array) -> None:
        model = self.model
        clone.load(tour)
        if self.rng.random() > P["cross"]:
            return
        centre = self.rng.integers(model.n)
        labels = model.labels_of(mate)[model.instance.km[centre, : model.n].argsort()]
        from_mate = np.zeros(model.m, bool)
        from_mate[labels[: 1 + self.rng.integers(1 + model.n // 4)]] = True
        child = model.tour_of([])
        inherit_routes(tour, mate, from_mate, np.zeros(model.n, bool), child)
        clone.load(child)
        clone.complete(self.rng.permutation(model.n))
        if model.districting and not clone.plan.routes["size"].all():
            clone.load(tour)

    def _cool(self, life: Life, rounds: int) -> None:
        aim = life.clone.aims[0]
        on_budget = self._pace.rounds_in(life.ends_at - self.budget.share_spent())
        left = max(rounds, min(life.rounds_left, on_budget))
        aim["cooling"] = (life.cold / aim["temperature"]) ** (1 / left)
        step = min(0.3, max(0.02, P["up"] * 5 / max(1, life.rounds)))
        aim["raising"], aim["easing"] = np.exp(step), np.exp(-step * P["ratio"])
        life.rounds_left = 0 if left <= rounds else life.rounds_left - rounds

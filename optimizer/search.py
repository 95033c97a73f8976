"""A search runs the immune loop, which all three algorithms share, on one problem."""

import math
from concurrent.futures import ThreadPoolExecutor
from typing import Protocol

import numpy as np

from optimizer.budget import Budget
from optimizer.front import final_front
from optimizer.kernels.linked_routes import copy_routes
from optimizer.kernels.state import Array
from optimizer.model import Model
from optimizer.paper.operators import PaperOperators
from optimizer.population import Active, Population
from optimizer.problem import Problem, Result
from optimizer.selection import recommend
from optimizer.tuned import compaction, construction
from optimizer.tuned.clone import Clone
from optimizer.tuned.operators import TunedOperators
from optimizer.variants import ALGORITHMS, Variant


class Operators(Protocol):
    """Each operator merges what it makes into the dominant population."""

    def first_antibodies(self) -> None: ...

    def breed(self, active: Active, mutate_by_tabu: bool) -> None:
        """Active antibodies are cloned by their shares, and the clones crossed and mutated."""

    def search_locally(self, active: Active) -> None:
        """The tabu operator runs on one antibody, chosen at random."""


def evolve(
    population: Population,
    operators: Operators,
    variant: Variant,
    budget: Budget,
    until: float = 1.0,
) -> None:
    """The loop runs generations until a share of the budget is spent."""
    if not len(population):
        operators.first_antibodies()
    active = population.active()
    unchanged = 0  # generations
    while not budget.spent() and budget.share_spent() < until:
        changes = population.changes
        stalled = variant.tabu and unchanged >= math.sqrt(len(population))  # Eq. 4
        operators.breed(active, mutate_by_tabu=stalled)
        if population.changes > changes:
            active = population.active()
            if variant.tabu and not budget.spent():
                operators.search_locally(active)
        unchanged = 0 if stalled or population.changes > changes else unchanged + 1
        budget.generation += 1


def search(problem: Problem, variant: Variant, budget: Budget, seed: int, threads: int) -> Result:
    budget.report(0.0)
    model = Model(problem)
    budget.reserve(0.003 + 5e-6 * model.n)  # for choosing the front and writing it out
    population = Population(model, by_crowding_alone=not variant.tuned)
    rng, preferred = np.random.default_rng(seed), None
    if model.n == 0:
        population.merge(model.tour_of([])[None])
    elif variant.tuned:
        preferred = _search_tuned(population, variant, budget, rng, threads)
    else:
        evolve(population, PaperOperators(population, budget, rng), variant, budget)
    front, recommended = final_front(population, preferred)
    budget.report(1.0)
    return Result(front, recommended, budget.elapsed())


def _search_tuned(
    population: Population, variant: Variant, budget: Budget, rng: np.random.Generator, threads: int
) -> Array | None:
    """The population evolves. Compact districts are returned if they were sought separately."""
    with ThreadPoolExecutor(threads, "search") as pool:
        operators = TunedOperators(population, budget, rng, pool, threads, variant)
        evolve(population, operators, variant, budget, until=compaction.BEGINS)
        compact = None if budget.spent() else compaction.confined(population)
        if compact is None:
            evolve(population, operators, variant, budget)
            return None
        operators = TunedOperators(compact, budget, rng, pool, threads, variant)
        operators.only_refine(population.tours[recommend(population.model, population.scores)])
        evolve(compact, operators, variant, budget)
        return compaction.most_compact(population, compact)


def load_kernels(problem: Problem) -> None:
    """Every kernel runs on a small re-plan, so that no later search loads or compiles one."""
    search(problem, ALGORITHMS["nnitsa"], Budget(None, 1), seed=0, threads=1)
    search(problem, ALGORITHMS["nnia"], Budget(None, 1), seed=0, threads=1)
    # These run only by chance, or only on large problems.
    rng = np.random.default_rng(0)
    clone = Clone(Population(Model(problem), by_crowding_alone=False), rng)
    construction.construct(clone)
    construction.cross(clone, clone.tour, clone.tour, rng)
    clone.tabu_search(1)
    copy_routes(clone.plan, clone.plan, np.ones(clone.model.m, bool))

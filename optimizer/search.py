"""One search, from a problem to its result."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np

from optimizer.budget import Budget
from optimizer.front import final_front
from optimizer.kernels.rings import copy_routes
from optimizer.kernels.state import Array
from optimizer.loop import evolve
from optimizer.model import Model
from optimizer.paper.operators import PaperOperators
from optimizer.population import Population
from optimizer.problem import Problem, Result
from optimizer.recipes import ALGORITHMS, Recipe
from optimizer.selection import recommend
from optimizer.tuned import births, compaction
from optimizer.tuned.clone import Clone
from optimizer.tuned.operators import TunedOperators


def search(problem: Problem, recipe: Recipe, budget: Budget, seed: int, threads: int) -> Result:
    budget.report(0.0)
    model = Model(problem)
    budget.reserve(0.003 + 5e-6 * model.n)  # for choosing the front and writing it out
    population = Population(model, by_crowding_alone=not recipe.tuned)
    rng, favourite = np.random.default_rng(seed), None
    if model.n == 0:
        population.merge(model.tour_of([])[None])
    elif recipe.tuned:
        favourite = _search_tuned(population, recipe, budget, rng, threads)
    else:
        evolve(population, PaperOperators(population, budget, rng), recipe, budget)
    front, recommended = final_front(population, favourite)
    budget.report(1.0)
    return Result(front, recommended, budget.elapsed())


def _search_tuned(
    population: Population, recipe: Recipe, budget: Budget, rng: np.random.Generator, threads: int
) -> Array | None:
    """Evolve the population. Return compact districts, if they had to be sought separately."""
    with ThreadPoolExecutor(threads, "search") as pool:
        operators = TunedOperators(population, budget, rng, pool, threads, recipe.immune)
        evolve(population, operators, recipe, budget, until=compaction.BEGINS)
        compact = None if budget.spent() else compaction.confined(population)
        if compact is None:
            evolve(population, operators, recipe, budget)
            return None
        operators = TunedOperators(compact, budget, rng, pool, threads, recipe.immune)
        operators.only_refine(population.tours[recommend(population.model, population.scores)])
        evolve(compact, operators, recipe, budget)
        return compaction.most_compact(population, compact)


def exercise_kernels(problem: Problem) -> None:
    """Run every kernel on a small re-plan, so that no later search loads or compiles one."""
    search(problem, ALGORITHMS["nnitsa"], Budget(None, 1), seed=0, threads=1)
    search(problem, ALGORITHMS["nnia"], Budget(None, 1), seed=0, threads=1)
    # These run only by chance, or only on large problems.
    rng = np.random.default_rng(0)
    clone = Clone(Population(Model(problem), by_crowding_alone=False), rng)
    births.construct(clone)
    births.cross(clone, clone.tour, clone.tour, rng)
    clone.tabu_search(1)
    copy_routes(clone.plan, clone.plan, np.ones(clone.model.m, bool))

"""The immune loop that all three algorithms share."""

import math
from typing import Protocol

from optimizer.budget import Budget
from optimizer.population import Active, Population
from optimizer.recipes import Recipe


class Operators(Protocol):
    """Each of these merges what it makes into the dominant population."""

    def first_antibodies(self) -> None: ...

    def breed(self, active: Active, mutate_by_tabu: bool) -> None:
        """Clone active antibodies by their shares, cross the clones, and mutate them."""

    def search_locally(self, active: Active) -> None:
        """Run the tabu operator on one active antibody, chosen at random."""


def evolve(
    population: Population, operators: Operators, recipe: Recipe, budget: Budget, until: float = 1.0
) -> None:
    """Run generations until a share of the budget is spent."""
    if not len(population):
        operators.first_antibodies()
    active = population.active()
    unchanged = 0  # generations
    while not budget.spent() and budget.share_spent() < until:
        changes = population.changes
        stalled = recipe.tabu_mutation and unchanged >= math.sqrt(len(population))  # Eq. 4
        operators.breed(active, mutate_by_tabu=stalled)
        if population.changes > changes:
            active = population.active()
            if recipe.tabu_search and not budget.spent():
                operators.search_locally(active)
        unchanged = 0 if stalled or population.changes > changes else unchanged + 1
        budget.generation += 1

"""The algorithms on offer: one loop, with different operators and parts."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Recipe:
    tuned: bool = True  # our operators, or the paper's
    tabu_search: bool = True  # the tabu operator as local search
    tabu_mutation: bool = True  # the tabu operator as mutation
    immune: bool = True  # if not, our operators work on one antibody, never selecting or crossing


ALGORITHMS = {
    "nnitsa": Recipe(),
    "nnitsa-paper": Recipe(tuned=False),
    "nnia": Recipe(tuned=False, tabu_search=False, tabu_mutation=False),
}

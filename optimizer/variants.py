"""The algorithms are variants of one loop, with different operators and parts."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Variant:
    tuned: bool = True  # our operators, or the paper's
    tabu: bool = True  # the tabu operator, as local search and as mutation
    immune: bool = True  # if not, our operators keep to one antibody, with no selection or memory


ALGORITHMS = {
    "nnitsa": Variant(),
    "nnitsa-paper": Variant(tuned=False),
    "nnia": Variant(tuned=False, tabu=False),
}

"""A bipartite matching gives every route a field of its own, within what the fields allow."""

from collections import deque
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray


def seed_fields(allowed: NDArray[np.bool_], preference: NDArray[np.float64]) -> list[int | None]:
    """Each route gets an allowed field of its own, by least `preference`. Both are (m, n)."""
    ranked = np.where(allowed, preference, np.inf).argsort(axis=1)
    counts = np.minimum(allowed.sum(axis=1), len(allowed))  # m choices are enough for a matching
    return match_fields([row[:count].tolist() for row, count in zip(ranked, counts, strict=True)])


def match_fields(choices: Sequence[Sequence[int]]) -> list[int | None]:
    """Each district gets a different one of its choices of field, or None if none is left.

    Earlier choices are preferred. The matching is a largest one (augmenting paths).
    """
    matched: list[int | None] = [None] * len(choices)
    holder: dict[int, int] = {}
    for district in range(len(choices)):
        field, wanted_by = _path_to_free_field(district, choices, holder)
        while field is not None:
            taker = holder[field] = wanted_by[field]
            field, matched[taker] = matched[taker], field
    return matched


def _path_to_free_field(
    start: int, choices: Sequence[Sequence[int]], holder: dict[int, int]
) -> tuple[int | None, dict[int, int]]:
    wanted_by: dict[int, int] = {}
    queue = deque([start])
    while queue:
        district = queue.popleft()
        for field in choices[district]:
            if field not in wanted_by:
                wanted_by[field] = district
                if field not in holder:
                    return field, wanted_by
                queue.append(holder[field])
    return None, wanted_by

"""The ordinary search is held against fronts found by trying every plan."""

import contextlib
import itertools

import numpy as np
import pytest

from benchmarks.optimizer.checker import InvalidPlan
from tests.optimizer.problems import RememberingChecker, point_of, random_problem, solve_checked


def every_point(document):
    checker = RememberingChecker(document)
    vehicles, size = [vehicle["id"] for vehicle in checker.vehicles], len(checker.fields)
    for order in itertools.permutations(checker.fields):
        for cuts in itertools.combinations_with_replacement(range(size + 1), len(vehicles) - 1):
            routes = [order[a:b] for a, b in itertools.pairwise([0, *cuts, size])]
            with contextlib.suppress(InvalidPlan):
                yield point_of(document, dict(zip(vehicles, routes, strict=True)), checker)


def exact_front(document):
    points = np.array(list(every_point(document)))
    front, left = [], np.unique(points.round(7), axis=0)
    while len(left):
        front.append(left[0])  # They are sorted, so none of the others dominates it.
        left = left[~(left[0] <= left).all(axis=1)]
    return np.array(front)


@pytest.mark.parametrize(
    ("kind", "objectives", "features"),
    [
        ("districts", None, {}),
        ("schedule", ["travel", "spread"], {}),
        ("schedule", ["travel", "finish", "moved"], {}),
        ("schedule", ["travel", "finish", "late"], {"timed": True}),
        ("schedule", ["finish", "spread"], {"timed": True}),
        ("schedule", ["travel", "finish", "spread"], {"season": True}),
        ("schedule", ["travel", "finish", "late"], {"timed": True, "season": True}),
        ("schedule", ["travel", "finish", "moved"], {"keep_order": True}),
        ("schedule", ["travel", "finish"], {"timed": True, "standing_km": 0.2}),
        ("schedule", ["travel", "finish"], {"nights": True}),
        ("schedule", ["travel", "finish"], {"season": True, "changeover_km": {"customer": 3}}),
    ],
)
@pytest.mark.parametrize("seed", range(2))
def test_the_whole_front_is_found(kind, objectives, features, seed):
    document = random_problem(seed, kind, 6, 3, asymmetric=seed == 1, **features)
    if objectives:
        document.update(objectives=objectives, slack=None)
    result = solve_checked(document, generations=30, seed=seed)
    found = [point_of(document, option.routes) for option in result.front]
    assert np.unique(np.round(found, 7), axis=0) == pytest.approx(exact_front(document))

"""Mutation within a window of the map."""

import numpy as np
import pytest

from tests.optimizer import probes
from tests.optimizer.problems import random_problem
from tests.optimizer.test_moves import Bench


def bench_with(**settings):
    """Fields 0 to 9 are on route 0, 10 to 19 on route 1, and so on."""
    bench = Bench(random_problem(1, "schedule", 40, 4))
    bench.load(bench.model.tour_of(np.arange(40).reshape(4, 10)))
    for name, value in {"window": 10, "drift": 0, "focus": 1, **settings}.items():
        bench.aims[name] = value
    return bench


def next_draws(bench):
    work = bench.instance, bench.plan, bench.aims
    probes.advance(*work)
    return np.array([probes.draw_field(*work, bench.luck) for _ in range(400)])


def test_the_window_drifts_and_wraps_around():
    bench = bench_with(window_start=22, drift=6)
    assert set(next_draws(bench)) == set(range(28, 38))
    assert set(next_draws(bench)) == {*range(34, 40), *range(4)}
    assert bench.plan.routes["attention"] == pytest.approx([0.4, 0, 0, 0.6])


def test_the_window_skips_the_fields_of_other_threads():
    bench = bench_with(window_start=0)
    bench.plan.routes["frozen"] = [True, True, False, True]
    assert set(next_draws(bench)) == set(range(20, 25))
    assert bench.plan.routes["attention"] == pytest.approx([0, 0, 0.5, 0])


def test_fields_of_a_route_past_the_cap_are_drawn_more_often():
    bench = bench_with(window=40, focus=4, cap=10)
    bench.plan.routes["hours"] = [9, 11, 9, 9]
    assert np.mean(next_draws(bench) // 10 == 1) == pytest.approx(1 - 0.75**4, abs=0.07)

"""Mutation keeps to a window of the map."""

import numpy as np
import pytest

from optimizer.population import Population
from optimizer.tuned.clone import Clone
from tests.optimizer import probes
from tests.optimizer.problems import random_problem
from tests.optimizer.test_moves import Bench


def bench_with(**settings):
    """Fields 0 to 9 are on route 0, 10 to 19 on route 1, and so on."""
    bench = Bench(random_problem(1, "schedule", 40, 4))
    for name, value in {"window": 10, "drift": 0, "focus": 1, **settings}.items():
        bench.params[name] = value
    bench.load(bench.model.tour_of(np.arange(40).reshape(4, 10)))
    return bench


def next_draws(bench):
    work = bench.instance, bench.plan, bench.params
    probes.advance(*work, bench.rng)
    return np.array([probes.draw_field(*work, bench.rng) for _ in range(400)])


def test_the_window_drifts_and_wraps_around():
    bench = bench_with(window_start=22, drift=6)
    assert set(next_draws(bench)) == set(range(28, 38))
    assert set(next_draws(bench)) == {*range(34, 40), *range(4)}
    assert bench.plan.routes["coverage"] == pytest.approx([0.4, 0, 0, 0.6])


def test_the_window_skips_the_fields_of_other_threads():
    bench = bench_with(window_start=0)
    bench.plan.routes["frozen"] = [True, True, False, True]
    assert set(next_draws(bench)) == set(range(20, 25))
    assert bench.plan.routes["coverage"] == pytest.approx([0, 0, 0.5, 0])


def test_fields_of_a_route_past_the_cap_are_drawn_more_often():
    bench = bench_with(window=40, focus=4, cap=10)
    bench.plan.routes["hours"] = [9, 11, 9, 9]
    assert np.mean(next_draws(bench) // 10 == 1) == pytest.approx(1 - 0.75**4, abs=0.07)


@pytest.mark.parametrize(("window", "drawn"), [(10, {0, 1, 2, 3}), (40, {-1})])
def test_a_round_keeps_to_the_ends_of_a_few_routes_unless_the_window_holds_all(window, drawn):
    bench, seen = bench_with(window=window), set()
    for _ in range(50):
        probes.advance(bench.instance, bench.plan, bench.params, bench.rng)
        seen.add(bench.params["ends_after"])
    assert seen == drawn


@pytest.mark.parametrize("asymmetric", [False, True])
@pytest.mark.parametrize("timed", [False, True])
def test_mutation_in_a_window_keeps_true_totals(timed, asymmetric):
    bench = Bench(random_problem(2, "schedule", 40, 8, asymmetric, timed))
    clone = Clone(Population(bench.model, by_crowding_alone=False), np.random.default_rng(0))
    clone.plan, clone.params, before = bench.plan, bench.params, bench.true_cost()
    settings = {"window": 10, "drift": 7, "route_ends": 2, "cooling": 1, "weight_gain": 1}
    for name, value in {**settings, "penalty_increase": 1, "penalty_decrease": 1}.items():
        clone.params[name] = value
    clone.anneal(20)
    assert bench.running_cost() == pytest.approx(bench.true_cost())
    assert bench.true_cost() < before

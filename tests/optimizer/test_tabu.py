"""Both tabu operators are followed step by step, and their plans costed independently."""

from collections import Counter
from typing import NamedTuple

import numpy as np
import pytest

from benchmarks.optimizer.checker import Checker
from optimizer import parse_problem
from optimizer.budget import Budget
from optimizer.kernels import tabu
from optimizer.kernels.state import MEASURES, TRAVEL
from optimizer.model import Model
from optimizer.paper import tabu as paper_tabu
from optimizer.paper.encoding import Encoding
from optimizer.population import BATCH, new_archive
from optimizer.tuned.clone import new_chains
from tests.optimizer.problems import field, machine, random_problem, schedule
from tests.optimizer.test_moves import Bench

ITERATIONS = 25
SEEDS = range(8)


class Step(NamedTuple):
    touched: set[int]  # the nodes that the move made tabu
    cost: float


def problem(seed):
    document = random_problem(seed, "schedule", 30, 4, asymmetric=True, season=True)
    return {**document, "objectives": ["travel"], "slack": None}


def tuned_search(bench, start, iterations):
    """The same random state gives the same steps, so a shorter search is a prefix of a longer."""
    model, chains = bench.model, new_chains(bench.model)
    dominant, local = new_archive(model, BATCH), new_archive(model, BATCH)
    bench.load(start)
    bench.params["weight_gain"] = 1.0
    work = bench.instance, bench.plan, bench.params, np.array([3], np.uint64)
    tabu.tabu_search(*work, chains, dominant, local, iterations)
    return chains.tenures, local


def tuned_steps(seed):
    bench = Bench(problem(seed))
    start = bench.tour()
    yield Step(set(), bench.true_cost())
    for iterations in range(1, ITERATIONS + 1):
        tenures, _ = tuned_search(bench, start, iterations)
        yield Step(set(np.flatnonzero(tenures == tabu.TENURE)), bench.true_cost())


class PaperBench:
    def __init__(self, seed):
        self.checker, self.model = Checker(problem(seed)), Model(parse_problem(problem(seed)))
        self.encoding = Encoding(self.model, np.random.default_rng(seed))
        self.search = paper_tabu.TabuSearch(
            self.encoding, np.eye(MEASURES)[TRAVEL], Budget(None, 1)
        )

    def travel(self, labels):
        tour = self.encoding.decode(labels[None])[0][0]
        return self.checker.measures(self.model.named_routes(tour))["travel"]


def paper_steps(seed):
    bench = PaperBench(seed)
    before = bench.encoding.first(1)
    for labels, value in bench.search.steps(before, ITERATIONS):
        assert value == pytest.approx(bench.travel(labels))
        yield Step(set(np.flatnonzero(labels != before)), value)
        before = labels


@pytest.fixture(
    scope="module",
    params=[(tuned_steps, tabu.TENURE), (paper_steps, paper_tabu.TENURE)],
    ids=["nnitsa", "nnitsa-paper"],
)
def moves(request):
    """Moves are counted by the tenure that their nodes had left, and by what they achieved."""
    steps_of, tenure = request.param
    counts = Counter()
    for seed in SEEDS:
        steps = list(steps_of(seed))
        for index, step in enumerate(steps[1:], start=1):
            ages = [age for age in range(1, index) if step.touched & steps[index - age].touched]
            left = tenure + 1 - min(ages, default=np.inf)
            state = "tabu" if left > 0 else "just released" if left == 0 else "free"
            is_best = step.cost < min(earlier.cost for earlier in steps[:index])
            is_uphill = step.cost > steps[index - 1].cost
            counts[state, "best" if is_best else "uphill" if is_uphill else "downhill"] += 1
    return counts


def test_a_moved_field_stays_put_for_the_tenure_and_no_longer(moves):
    assert moves["tabu", "uphill"] == moves["tabu", "downhill"] == 0
    assert moves["just released", "uphill"] + moves["just released", "downhill"] > 0


def test_a_tabu_move_is_made_if_it_gives_the_best_plan_so_far(moves):
    assert moves["tabu", "best"] > 0


def test_the_search_climbs_out_of_a_local_optimum(moves):
    assert moves["free", "uphill"] > 0


@pytest.mark.parametrize("seed", SEEDS)
def test_the_tuned_operator_hands_in_the_best_plan_that_it_met(seed):
    bench = Bench(problem(seed), cap_penalty=0.0, move_penalty=0.0)
    start, costs = bench.tour(), [bench.true_cost()]
    for iterations in range(1, ITERATIONS + 1):
        _, local = tuned_search(bench, start, iterations)
        costs.append(bench.true_cost())
        assert local.size[0] == 1
        assert bench.model.score(local.tours[0])[TRAVEL] == pytest.approx(min(costs))


def test_a_chain_passes_work_through_a_full_route_to_one_with_room():
    work = {"a": (6, ["A"]), "b": (5, ["A", "B"]), "c": (5, ["B"]), "d": (5, ["B", "C"])}
    fields = [field(name, 0, 0, size, allowed=allowed) for name, (size, allowed) in work.items()]
    bench = Bench(schedule(fields, [machine(name) for name in "ABC"]), cap=10.5)
    numbers = {item.id: number for number, item in enumerate(bench.model.fields)}
    start = bench.model.tour_of([[numbers[name] for name in route] for route in ("ab", "cd", "")])
    tuned_search(bench, start, 1)
    routes = bench.model.named_routes(bench.tour())
    assert [sorted(route) for route in routes.values()] == [["a"], ["b", "c"], ["d"]]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_papers_operator_never_returns_a_worse_antibody(seed):
    bench = PaperBench(seed)
    labels = bench.encoding.first(1)
    travels = [bench.travel(labels)]
    for _ in range(12):
        labels = bench.search.run(labels)
        travels.append(bench.travel(labels))
    assert travels == sorted(travels, reverse=True)
    assert travels[-1] == travels[-2] < travels[0]

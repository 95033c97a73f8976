"""Each move's predicted change in cost is held against a recomputation from the problem file."""

import itertools
import math
from collections import Counter

import numpy as np
import pytest

from benchmarks.optimizer.checker import Checker, InvalidPlan, hours_off
from optimizer import parse_problem, solve
from optimizer.kernels import linked_routes, state
from optimizer.kernels.moves import EXCHANGE, NO_MOVE, REVERSE, SHIFT
from optimizer.kernels.ruin_recreate import MAX_REMOVED
from optimizer.model import Model
from optimizer.tuned.clone import new_chains
from optimizer.tuned.directions import Direction
from optimizer.tuned.parameters import new_params
from tests.optimizer import probes
from tests.optimizer.problems import RememberingChecker, random_problem

PENALTIES = {"cap": 12, "cap_penalty": 3, "move_penalty": 0.7, "late_penalty": 1.3}
DISTRICT_PENALTIES = {"deviation_cap": 2, "deviation_penalty": 1.7}


class Bench:
    """A bench holds a plan in the kernels' form, and can cost it without any of them."""

    def __init__(self, document, **penalties):
        self.document, self.model = document, Model(parse_problem(document))
        self.instance, self.checker = self.model.instance, RememberingChecker(document)
        self.plan, self.layout = self.model.new_plan(), self.model.new_layout()
        self.rng = np.array([7], np.uint64)
        self.params = new_params(self.model, Direction(), leg=1.0, earliest=1.0)
        self.penalties = (
            DISTRICT_PENALTIES if self.model.districting else {**PENALTIES, **penalties}
        )
        for name, value in self.penalties.items():
            self.params[name] = value
        routes = solve(self.model.problem, generations=1).front[0].routes
        number = {field.id: index for index, field in enumerate(self.model.fields)}
        self.load(self.model.tour_of([[number[name] for name in r] for r in routes.values()]))

    def load(self, tour):
        linked_routes.load(self.instance, self.plan, tour)
        probes.set_caps(self.instance, self.plan, self.params)

    def tour(self):
        return self.plan.links["next"].copy()

    def cut_out(self, field):
        routes = self.model.routes_of(self.tour())
        self.load(self.model.tour_of([route[route != field] for route in routes]))

    def running_cost(self):
        return probes.evaluate(self.instance, self.plan, self.params).cost

    def true_cost(self):
        checker, routes = self.checker, self.model.named_routes(self.tour())
        try:
            measures, penalties = checker.measures(routes), self.penalties
        except InvalidPlan:
            return math.inf
        if self.model.districting:
            excess = max(0, measures["imbalance"] - penalties["deviation_cap"])
            return measures["travel"] + penalties["deviation_penalty"] * excess
        cost = (
            measures["travel"]
            + checker.counted_km(routes)
            + penalties["move_penalty"] * measures["moved"]
        )
        for machine in checker.vehicles:
            for last in checker.visits(machine, routes[machine["id"]])[-1:]:
                home, cap = checker.home(machine, last), penalties["cap"]
                cost += penalties["cap_penalty"] * max(
                    0, home - cap - hours_off(machine, cap, home)
                )
        return cost + penalties["late_penalty"] * measures["late"]


def describe(move):
    lengths = [min(2, segment.stop - segment.start) for segment in (move.segment, move.target)]
    return move.kind, *lengths, move.segment.flip


SEASON = {"season": True, "nights": True, "changeover_km": {"crop": 0.9, "customer": 0.4}}
FEATURES = {
    "plain": {},
    "dates": {"timed": True},
    "nights": {"nights": True},
    "season": SEASON,
    "dated season": {"timed": True, **SEASON},
    "standing": {"timed": True, "standing_km": 0.1},
    "standing season": {"timed": True, "season": True, "standing_km": 0.1},
}
KINDS = [("districts", "plain"), *(("schedule", name) for name in FEATURES)]
distances = pytest.mark.parametrize("asymmetric", [False, True])


@distances
@pytest.mark.parametrize(("kind", "features"), KINDS)
def test_segment_moves_change_the_cost_by_their_price(kind, features, asymmetric):
    bench = Bench(
        random_problem(1, kind, 18, 4, asymmetric, **FEATURES[features]), move_penalty=0.0
    )
    seen = check_segment_moves(bench, estimate_is_exact=not bench.instance.has_windows)
    assert {kind for kind, *_ in seen} == {REVERSE, SHIFT, EXCHANGE}
    for flip in (False, True):
        relocate, or_opt, cross = (
            (EXCHANGE, 1, 0, flip),
            (SHIFT, 2, 0, flip),
            (EXCHANGE, 2, 2, flip),
        )
        assert min(seen[relocate], seen[or_opt], seen[cross]) > 0
    assert seen[EXCHANGE, 1, 1, False] > 0


def test_segment_moves_pay_for_moved_fields():
    bench = Bench(random_problem(2, "schedule", 18, 4))
    assert check_segment_moves(bench, estimate_is_exact=False).total() > 500


def check_segment_moves(bench, estimate_is_exact):
    seen, work = Counter(), (bench.instance, bench.plan, bench.layout)
    start = bench.tour()
    for draw in range(2500):
        if draw % 100 == 0:  # random moves gather the fields on one route, with none to exchange
            bench.load(start)
        move = probes.draw_move(*work, bench.rng, draw % bench.model.n)
        if move.kind == NO_MOVE:
            continue
        tour, before = bench.tour(), bench.true_cost()
        estimate, price = probes.predict(*work, bench.params, move)
        probes.apply(*work, move)
        assert price == pytest.approx(bench.true_cost() - before, abs=1e-8), move
        if price == math.inf:
            bench.load(tour)
            continue
        assert bench.running_cost() == pytest.approx(before + price)
        if estimate_is_exact:
            assert estimate == pytest.approx(price, abs=1e-8), move
        seen[describe(move)] += 1
    return seen


@distances
@pytest.mark.parametrize("features", FEATURES)
@pytest.mark.parametrize("seed", range(3))
def test_every_insertion_changes_the_cost_by_its_price(seed, features, asymmetric):
    bench = Bench(random_problem(seed, "schedule", 14, 4, asymmetric, **FEATURES[features]))
    whole = bench.tour()
    for field in range(bench.model.n):
        for after in set(range(len(whole))) - {field}:
            bench.load(whole)
            bench.cut_out(field)
            if bench.instance.eligibility[field, bench.plan.links[after]["route"]] != state.BARRED:
                before = bench.running_cost()
                price = probes.insert(bench.instance, bench.plan, bench.params, field, after)
                assert before + price == pytest.approx(bench.true_cost())


@distances
@pytest.mark.parametrize("features", FEATURES)
@pytest.mark.parametrize("seed", range(3))
def test_a_field_is_put_back_at_the_price_quoted(seed, features, asymmetric):
    bench = Bench(random_problem(seed, "schedule", 14, 4, asymmetric, **FEATURES[features]))
    for field in 3 * list(range(bench.model.n)):
        bench.cut_out(field)
        before = bench.running_cost()
        price = probes.insert_cheapest(bench.instance, bench.plan, bench.params, bench.rng, field)
        assert before + price == pytest.approx(bench.true_cost())


@distances
@pytest.mark.parametrize(("kind", "features"), KINDS)
def test_string_mutation_keeps_true_totals_and_can_be_undone(kind, features, asymmetric):
    bench = Bench(random_problem(3, kind, 30, 4, asymmetric, **FEATURES[features]))
    removals = np.zeros((2, MAX_REMOVED), state.REMOVAL)
    outcomes = Counter()
    for step in range(400):
        tour, room = bench.tour(), 1.0 if step % 3 == 0 else math.inf
        count, whole = probes.ruin_and_recreate(
            bench.instance, bench.plan, bench.params, bench.rng, removals, room
        )
        outcomes[whole] += 1
        if not whole or step % 2 or bench.true_cost() == math.inf:
            probes.undo_ruin(bench.instance, bench.plan, removals, count)
            assert np.array_equal(bench.tour(), tour)
        assert bench.running_cost() == pytest.approx(bench.true_cost())
    assert min(outcomes[True], outcomes[False]) > 20


@distances
@pytest.mark.parametrize("features", FEATURES)
def test_running_totals_give_the_measures_in_clock_hours(features, asymmetric):
    document = random_problem(4, "schedule", 24, 4, asymmetric, **FEATURES[features])
    bench = Bench(document, deviation_penalty=1.0)
    work = bench.instance, bench.plan, bench.params
    for _ in range(100):
        probes.ruin_and_recreate(
            *work, bench.rng, np.zeros((2, MAX_REMOVED), state.REMOVAL), math.inf
        )
        checker, routes = Checker(document), bench.model.named_routes(bench.tour())
        true = checker.measures(routes)
        true["travel"] += checker.counted_km(routes)
        true.pop("standing", None)
        assert probes.evaluate(*work)[: len(true)] == pytest.approx(tuple(true.values()))


@distances
@pytest.mark.parametrize(("kind", "features"), KINDS)
def test_ejection_chains_change_the_cost_by_their_price(kind, features, asymmetric):
    bench, lengths = Bench(random_problem(6, kind, 30, 6, asymmetric, **FEATURES[features])), set()
    space, rng = new_chains(bench.model), np.random.default_rng(0)
    for step in range(150):
        # Other caps keep the plan from settling, and call for chains of every length.
        if not bench.model.districting:
            bench.params["cap"] = bench.penalties["cap"] = rng.uniform(8, 16)
        bench.load(bench.tour())
        space.tenures[:] = rng.random(bench.model.n) < 0.2
        before, work = bench.true_cost(), (bench.instance, bench.plan, bench.params)
        price, length = probes.pass_chain(*work, space, bench.rng, step % 6)
        assert bench.running_cost() == pytest.approx(bench.true_cost())
        assert bench.true_cost() < math.inf
        if price < math.inf and kind == "schedule" and not bench.instance.has_windows:
            assert bench.true_cost() == pytest.approx(before + price)
        lengths.add(length)
    assert lengths >= {1, 2, 3}


def ordered_bench(features, asymmetric):
    return Bench(
        random_problem(5, "schedule", 24, 3, asymmetric, **FEATURES[features], keep_order=True)
    )


@distances
@pytest.mark.parametrize("features", ["plain", "dated season"])
def test_segment_moves_pay_for_fields_that_leave_their_order(features, asymmetric):
    bench = ordered_bench(features, asymmetric)
    assert check_segment_moves(bench, estimate_is_exact=False).total() > 500


@distances
def test_a_field_of_a_list_in_order_is_free_only_in_its_own_place(asymmetric):
    bench = ordered_bench("plain", asymmetric)
    model, costs = bench.model, Counter()
    routes = model.routes_in_force()
    orphans = np.flatnonzero(model.current_routes < 0)
    for field in orphans:
        route = np.flatnonzero(bench.instance.eligibility[field] != state.BARRED)[0]
        routes[route] = np.insert(routes[route], len(routes[route]) // 2, field)
    for route, fields in enumerate(routes):
        for field, after in itertools.permutations([*fields, model.n + route], 2):
            if field < model.n:
                bench.load(model.tour_of(routes))
                bench.cut_out(field)
                before = bench.running_cost()
                cost = probes.insert(bench.instance, bench.plan, bench.params, field, after)
                assert before + cost == pytest.approx(bench.true_cost())
                costs[bench.plan.routes["moved"].sum()] += 1
    assert costs.keys() == {0, 1}


@distances
@pytest.mark.parametrize("features", ["plain", "dated season"])
def test_ruin_and_recreate_never_counts_too_few_fields_out_of_order(features, asymmetric):
    bench, removals = ordered_bench(features, asymmetric), np.zeros((2, MAX_REMOVED), state.REMOVAL)
    for step in range(300):
        before = bench.running_cost()
        work = bench.instance, bench.plan, bench.params, bench.rng
        count, _ = probes.ruin_and_recreate(*work, removals, math.inf)
        assert bench.running_cost() >= bench.true_cost() - 1e-8
        if step % 2:
            probes.undo_ruin(bench.instance, bench.plan, removals, count)
            assert bench.running_cost() == pytest.approx(before)
    bench.load(bench.tour())
    assert bench.running_cost() == pytest.approx(bench.true_cost())


@distances
@pytest.mark.parametrize("features", ["plain", "dated season"])
def test_ejection_chains_never_count_too_few_fields_out_of_order(features, asymmetric):
    bench = ordered_bench(features, asymmetric)
    space, rng, tours = new_chains(bench.model), np.random.default_rng(0), set()
    for step in range(60):
        space.tenures[:] = rng.random(bench.model.n) < 0.3
        probes.pass_chain(bench.instance, bench.plan, bench.params, space, bench.rng, step % 3)
        assert bench.running_cost() >= bench.true_cost() - 1e-8
        tours.add(bench.tour().tobytes())
    assert len(tours) > 10

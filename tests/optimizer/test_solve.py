import itertools
import math
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from benchmarks.optimizer.cases import Farm, breakdown
from optimizer import Cancelled, parse_problem, solve
from optimizer.tuned.thread_group import SHARED_FROM
from optimizer.variants import ALGORITHMS
from tests.optimizer.problems import (
    field,
    machine,
    random_problem,
    recommended,
    schedule,
    solve_checked,
)

FARM = Farm(80, 6)


@pytest.fixture(scope="module")
def replan():
    first = FARM.schedule_problem()
    return breakdown(first, recommended(solve_checked(first)).routes, {"M1"}, hour=3).problem


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("threads", [1, 3])
def test_the_same_seed_generations_and_threads_give_the_same_front(replan, algorithm, threads):
    def front(seed):
        settings = {"generations": 12, "threads": threads, "algorithm": algorithm}
        return solve(parse_problem(replan), seed=seed, **settings).front

    with ThreadPoolExecutor(3) as pool:  # at the same time, so that shared state would show
        first, again, reseeded = pool.map(front, [5, 5, 6])
    assert first == again != reseeded


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_progress_rises_to_one_on_the_calling_thread(replan, algorithm):
    shares, threads = [], set()

    def note(share):
        shares.append(share)
        threads.add(threading.get_ident())

    solve(parse_problem(replan), seconds=0.4, threads=2, algorithm=algorithm, on_progress=note)
    assert shares == sorted(shares)
    assert (shares[0], shares[-1]) == (0, 1)
    assert len(shares) > 2
    assert threads == {threading.get_ident()}


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_long_search_can_be_cancelled(replan, algorithm):
    polls = itertools.count()
    problem = parse_problem(replan)
    with pytest.raises(Cancelled):
        solve(problem, seconds=3600, algorithm=algorithm, cancelled=lambda: next(polls) == 3)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_with_no_time_a_replan_still_has_a_plan_that_moves_no_field(replan, algorithm):
    result = solve_checked(replan, generations=None, seconds=1e-6, algorithm=algorithm)
    assert min(option.measures["moved"] for option in result.front) == 0


def test_a_full_front_keeps_the_plan_that_moves_no_field_and_obeys_the_slack(replan):
    front = [option.measures for option in solve_checked(replan, generations=150).front]
    assert len(front) == 100
    assert min(plan["moved"] for plan in front) == 0
    bound = 1.25 * min(plan["finish"] for plan in front) + 1e-6
    fewest_inside = min(plan["moved"] for plan in front if plan["finish"] <= bound)
    assert all(plan["moved"] < fewest_inside for plan in front if plan["finish"] > bound)


def test_the_slack_hides_plans_that_end_much_later():
    fields, machines = [field("A", 5, 0, 10), field("B", 5, 1, 10)], [machine("M"), machine("N")]
    assert len(solve_checked(schedule(fields, machines, slack=None)).front) == 2
    assert len(solve_checked(schedule(fields, machines)).front) == 1


@pytest.mark.parametrize(("move_km", "moved"), [(1, 2), (100, 0)])
def test_move_km_decides_whether_a_saving_is_worth_moving_fields(move_km, moved):
    fields = [field("west", -5, 0, 500, machine="E"), field("east", 5, 0, 500, machine="W")]
    machines = [machine("W", at="west"), machine("E", at="east")]
    result = solve_checked(schedule(fields, machines, move_km=move_km))
    assert recommended(result).measures["moved"] == moved


def test_the_least_late_plan_is_recommended_although_it_drives_more():
    fields = [
        field("A", 1, 0),
        field("B", 5, 0, due_h=1.5),
        field("C", 6, 0),
        field("D", 2, 0, due_h=3),
    ]
    best = recommended(solve_checked(schedule(fields, [machine("M")])))
    assert best.routes["M"][:2] == ["B", "D"]
    assert best.measures["late"] == 0


@pytest.mark.parametrize("seed", range(5))
def test_among_equal_plans_drivers_keep_their_order(seed):
    # A's fields lie on its way home in any order. B's order must change, so the search has to work.
    ours = [field(f"A{n}", 0, 9, machine="A", allowed=["A"], district=str(n % 3)) for n in range(9)]
    theirs = [field(f"B{x}", x, 0, 2, machine="B", allowed=["B"]) for x in (4, 1, 5, 2, 3)]
    result = solve_checked(schedule(ours + theirs, [machine("A"), machine("B")]), seed=seed)
    assert recommended(result).routes["A"] == [item["id"] for item in ours]
    assert recommended(result).measures["travel"] == 18 + 10


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize(("standing_km", "busy"), [(0, 1), (0.1, 2)])
def test_a_cost_on_standing_work_hurries_what_the_finish_does_not(algorithm, standing_km, busy):
    fields = [field(f"F{y}", 5, y, 10) for y in range(4)] + [field("late", 5, 4, ready_h=100)]
    document = schedule(fields, [machine("M"), machine("N")], standing_km=standing_km)
    routes = recommended(solve_checked(document, algorithm=algorithm)).routes
    assert sum(bool(set(route) - {"late"}) for route in routes.values()) == busy


def test_recommended_districts_are_the_shortest_of_the_even_ones():
    document = FARM.districts_problem()
    result = solve_checked(document, generations=40)
    bound = 0.03 * sum(item["work"] for item in document["fields"]) / 3
    even = [option for option in result.front if option.measures["imbalance"] <= bound]
    assert recommended(result) == min(even, key=lambda option: option.measures["travel"])


def test_the_tabu_operator_improves_on_the_loop_alone():
    document = {**random_problem(4, "schedule", 30, 5), "objectives": ["travel"], "slack": None}
    with_tabu, without = (
        solve_checked(document, algorithm=name).front[0].measures["travel"]
        for name in ("nnitsa-paper", "nnia")
    )
    assert with_tabu < 0.9 * without


@pytest.mark.parametrize(
    "settings",
    [
        {"seconds": 0},
        {"seconds": float("nan")},
        {"generations": 0},
        {"seconds": 1, "generations": 1},
        {"threads": 0},
        {"seed": -1},
        {"algorithm": "fastest"},
    ],
)
def test_bad_settings_are_refused_by_name(replan, settings):
    with pytest.raises(ValueError, match=next(iter(settings))):
        solve(parse_problem(replan), **settings)


def test_importing_the_package_does_not_load_numba():
    code = "import sys, optimizer; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_threads_that_share_a_clone_are_repeatable_and_valid():
    document = Farm(SHARED_FROM, 16).schedule_problem()
    first, again = (solve_checked(document, generations=8, threads=2) for _ in range(2))
    assert first.front == again.front


def stray_share(document, routes):
    labels = {name: district for district, route in routes.items() for name in route}
    points = {item["id"]: (item["x"], item["y"]) for item in document["fields"]}

    def is_stray(name):
        by_distance = sorted(points, key=lambda near: math.dist(points[name], points[near]))
        return sum(labels[near] == labels[name] for near in by_distance[1:6]) < 2

    return sum(map(is_stray, points)) / len(points)


def test_a_little_travel_buys_districts_with_fewer_strays(monkeypatch):
    document = Farm(340, 12, districts=12, seed=1).districts_problem()
    compact = recommended(solve_checked(document, generations=100))
    monkeypatch.setattr("optimizer.tuned.compaction.MAX_STRAYS", 1.0)
    shortest = recommended(solve_checked(document, generations=100))
    assert stray_share(document, compact.routes) < stray_share(document, shortest.routes)
    assert compact.measures["travel"] < 1.06 * shortest.measures["travel"]

"""Re-plans keep drivers' lists, and start from earlier plans."""

import pytest

from benchmarks.optimizer import calm
from benchmarks.optimizer.cases import Farm
from benchmarks.optimizer.checker import Checker
from optimizer.variants import ALGORITHMS
from tests.optimizer.problems import field, machine, recommended, schedule, solve_checked

algorithms = pytest.mark.parametrize("algorithm", ALGORITHMS)
FARM = Farm(80, 4).schedule_problem()
NO_TIME = {"generations": None, "seconds": 1e-6}


@algorithms
@pytest.mark.parametrize(("move_km", "travel", "moved"), [(0.5, 12, 1), (10, 14, 0)])
def test_move_km_decides_whether_a_list_is_reordered(algorithm, move_km, travel, moved):
    fields = [field(f"F{x}", x, 0, 500, machine="M") for x in (1, 3, 2, 4, 5, 6)]
    document = schedule(fields, [machine("M")], keep_order=True, move_km=move_km)
    measures = recommended(solve_checked(document, algorithm=algorithm)).measures
    assert (measures["travel"], measures["moved"]) == (travel, moved)


def test_a_field_that_is_not_ready_goes_to_the_end_as_one_move():
    fields = [field(f"F{x}", x, 0, machine="M") for x in range(1, 7)]
    fields[1]["ready_h"] = 20
    best = recommended(solve_checked(schedule(fields, [machine("M")], keep_order=True, move_km=5)))
    assert best.routes["M"] == ["F1", "F3", "F4", "F5", "F6", "F2"]
    assert best.measures["moved"] == 1


@pytest.fixture(scope="module")
def breakdowns():
    return list(calm.replans(Farm(220, 9, seed=3).schedule_problem(), 3))


@pytest.mark.parametrize("seed", range(3))
def test_a_breakdown_has_a_calm_option_that_ends_nearly_as_soon(breakdowns, seed):
    document = {**breakdowns[seed], "keep_order": True, "move_km": 3}
    option = calm.calmest(document, solve_checked(document, generations=70, seed=seed))
    assert option.taken <= 0.5
    assert option.reordered <= 2


@algorithms
def test_with_no_time_every_list_can_stay_in_order(breakdowns, algorithm):
    result = solve_checked({**breakdowns[0], "keep_order": True}, algorithm=algorithm, **NO_TIME)
    assert min(option.measures["moved"] for option in result.front) == 0


@pytest.fixture(scope="module")
def earlier():
    return recommended(solve_checked(FARM, generations=60))


def has_option_as_good(result, measures, margin=1e-9):
    return any(
        all(option.measures[name] <= (1 + margin) * measures[name] for name in ("travel", "finish"))
        for option in result.front
    )


@algorithms
def test_an_earlier_plan_that_still_fits_is_matched_or_beaten(earlier, algorithm):
    settings = {"algorithm": algorithm, "generations": 1}
    assert not has_option_as_good(solve_checked(FARM, **settings), earlier.measures)
    result = solve_checked({**FARM, "earlier_plans": [{}, earlier.routes]}, **settings)
    assert has_option_as_good(result, earlier.measures)


@algorithms
def test_an_earlier_plan_is_repaired_to_the_present_problem(earlier, algorithm):
    first, second, *_ = earlier.routes["M1"]
    fields = [item for item in FARM["fields"] if item["id"] != first]
    fields = [{**item, "allowed": ["M2"]} if item["id"] == second else item for item in fields]
    fields.append({**fields[-1], "id": "new", "work": 0.1})
    plan = {**earlier.routes, "sold": ["done"]}
    document = {**FARM, "fields": fields, "earlier_plans": [plan]}
    by_hand = {**earlier.routes, "M1": [*earlier.routes["M1"][2:], "new"]}
    by_hand["M2"] = [*by_hand["M2"], second]
    result = solve_checked(document, algorithm=algorithm, generations=1)
    assert has_option_as_good(result, Checker(document).measures(by_hand), margin=0.05)

"""Machines return at night, and keep crops and customers together."""

import pytest

from benchmarks.optimizer import blocks
from benchmarks.optimizer.cases import Farm, with_customers
from optimizer.variants import ALGORITHMS
from tests.optimizer.problems import field, machine, recommended, schedule, solve_checked

algorithms = pytest.mark.parametrize("algorithm", ALGORITHMS)


@algorithms
def test_a_field_pays_its_round_trip_for_each_day_of_work(algorithm):
    # The round trip takes 2 of the day's 10 hours, so 24 hours of work take three days.
    document = schedule([field("F", 10, 0, 24)], [machine("M", returns_every_h=10)])
    measures = recommended(solve_checked(document, algorithm=algorithm)).measures
    assert measures["travel"] == pytest.approx(20 + 3 * 20)
    assert measures["finish"] == pytest.approx(2 + 3 * 10)


def test_a_field_too_far_off_for_a_day_trip_is_still_planned():
    document = schedule([field("F", 100, 0, 5)], [machine("M", returns_every_h=10)])
    assert recommended(solve_checked(document)).measures["travel"] == pytest.approx(200 + 2 * 200)


@algorithms
@pytest.mark.parametrize(("keys", "taker"), [({}, "passing"), ({"returns_every_h": 10}, "local")])
def test_a_machine_that_returns_at_night_leaves_a_field_to_a_nearer_one(algorithm, keys, taker):
    machines = [machine("passing", at="F", **keys), machine("local", depot="Z", **keys)]
    document = schedule([field("F", 10, 0, 24)], machines, objectives=["travel"], slack=None)
    document["depots"].append({"id": "Z", "x": 11, "y": 0})
    assert recommended(solve_checked(document, algorithm=algorithm)).routes[taker] == ["F"]


@pytest.mark.parametrize(("km", "travel", "together"), [(0.1, 8, 0), (5, 12, 1)])
def test_a_change_of_customer_is_made_only_if_it_saves_its_price(km, travel, together):
    corners = [(0, 0), (2, 0), (2, 2), (0, 2)]
    fields = [
        field(f"F{at}", *xy, 500, crop="rye", customer="ab"[at % 2])
        for at, xy in enumerate(corners)
    ]
    document = schedule(fields, [machine("M")], changeover_km={"customer": km})
    plan = recommended(solve_checked(document))
    assert plan.measures["travel"] == travel
    assert blocks.blocks(document, plan.routes).in_one_visit == together


def test_a_season_has_few_changes_and_most_blocks_in_one_visit():
    farm = with_customers(Farm(340, 6).schedule_problem())
    free = recommended(solve_checked(farm, generations=30))
    plan = recommended(solve_checked(farm | blocks.PRICED, generations=60))
    changes, in_one_visit = blocks.blocks(farm, plan.routes)
    assert changes <= 14
    assert in_one_visit >= 0.85
    assert plan.measures["finish"] <= 1.05 * free.measures["finish"]

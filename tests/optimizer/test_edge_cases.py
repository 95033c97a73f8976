import pytest

from tests.optimizer.problems import (
    districts,
    field,
    machine,
    random_problem,
    recommended,
    schedule,
    solve_checked,
)

pytestmark = [
    pytest.mark.parametrize("algorithm", ["nnitsa", "nnitsa-paper", "nnia"]),
    # Other tests' sockets can be collected meanwhile.
    pytest.mark.filterwarnings("error", "ignore::ResourceWarning"),
]
ROW = [field(f"F{x}", x, 0) for x in range(1, 5)]


def test_one_field_and_one_machine(algorithm):
    document = schedule([field("F", 3, 4, work=2, setup_h=0.5)], [machine("M")])
    (only,) = solve_checked(document, algorithm=algorithm).front
    assert only.routes == {"M": ["F"]}
    assert only.measures["finish"] == pytest.approx(0.7 + 0.5 + 2 + 0.7)


def test_without_fields_machines_only_drive_home(algorithm):
    document = schedule([], [machine("M", at="P")], places=[{"id": "P", "x": 2, "y": 1}])
    (only,) = solve_checked(document, algorithm=algorithm).front
    assert (only.routes, only.measures["travel"], only.measures["finish"]) == ({"M": []}, 3, 0)


def test_more_machines_than_fields(algorithm):
    document = schedule(ROW[:2], [machine(f"M{number}") for number in range(70)])
    routes = recommended(solve_checked(document, algorithm=algorithm)).routes
    assert sorted(map(len, routes.values())) == [0] * 68 + [1, 1]


def test_one_district(algorithm):
    (only,) = solve_checked(districts(ROW, 1), algorithm=algorithm).front
    assert only.measures == {"travel": 8, "imbalance": 0}


def test_as_many_districts_as_fields(algorithm):
    (only,) = solve_checked(districts(ROW, 4), algorithm=algorithm).front
    assert only.measures == {"travel": 20, "imbalance": 0}


def test_districts_that_only_one_matching_fills(algorithm):
    allowed = [["D0", "D1"], ["D1", "D2"], ["D2", "D3"], ["D0"]]
    fields = [{**item, "allowed": names} for item, names in zip(ROW, allowed, strict=True)]
    (only,) = solve_checked(districts(fields, 4), algorithm=algorithm).front
    assert only.routes == {"D0": ["F4"], "D1": ["F1"], "D2": ["F2"], "D3": ["F3"]}


def test_fields_at_one_point(algorithm):
    fields = [field(f"F{number}", 1, 1) for number in range(60)]
    result = solve_checked(schedule(fields, [machine("A"), machine("B")]), algorithm=algorithm)
    assert recommended(result).measures["finish"] == pytest.approx(30.4)


@pytest.mark.parametrize("kind", ["districts", "schedule"])
def test_no_work_and_no_distance(algorithm, kind):
    fields = [field(f"F{number}", 0, 0, work=0) for number in range(5)]
    document = districts(fields, 2) if kind == "districts" else schedule(fields, [machine("M")])
    (only,) = solve_checked(document, algorithm=algorithm).front
    assert set(only.measures.values()) == {0}


def test_a_machine_that_is_free_much_later_gets_no_work(algorithm):
    document = schedule(ROW, [machine("early"), machine("late", free_h=500)])
    best = recommended(solve_checked(document, algorithm=algorithm))
    assert best.routes["late"] == []
    assert best.measures["finish"] == pytest.approx(4.8)


def test_a_working_machine_pays_no_setup_where_it_carries_on(algorithm):
    document = schedule([field("F", 1, 0, setup_h=3)], [machine("M", at="F", working=True)])
    (only,) = solve_checked(document, algorithm=algorithm).front
    assert only.measures["finish"] == pytest.approx(1.1)


def test_a_field_barred_to_the_machine_that_has_it_moves(algorithm):
    document = schedule(
        [field("F", 1, 0, machine="A", allowed=["B"])], [machine("A"), machine("B")]
    )
    (only,) = solve_checked(document, algorithm=algorithm).front
    assert (only.routes["B"], only.measures["moved"]) == (["F"], 1)


@pytest.mark.parametrize("kind", ["districts", "schedule"])
@pytest.mark.parametrize(("size", "routes"), [(2, 2), (9, 3), (90, 70), (120, 5)])
def test_problems_that_use_every_key(algorithm, kind, size, routes):
    document = random_problem(size, kind, size, routes, asymmetric=size < 100, timed=size % 4 > 0)
    assert solve_checked(document, algorithm=algorithm, generations=4, threads=2).front


@pytest.mark.parametrize(("size", "routes"), [(2, 2), (9, 3), (90, 70), (120, 5)])
def test_seasons_that_use_every_key(algorithm, size, routes):
    keys = {
        "keep_order": size < 100,
        "standing_km": 0.1 * (size % 4 > 0),
        "changeover_km": {"crop": 2},
        "earlier_plans": [{"R1": ["F1", "done", "F0"], "sold": ["F2"]}],
    }
    document = random_problem(
        size, "schedule", size, routes, True, size % 4 > 0, season=True, nights=True, **keys
    )
    assert solve_checked(document, algorithm=algorithm, generations=4, threads=2).front


@pytest.mark.parametrize(
    ("state", "finish"),
    [
        ({}, 2),
        ({"crop": "rye"}, 2),
        ({"crop": "oats"}, 6),
        ({"crop": None}, 6),
        ({"crop": "oats", "customer": ""}, 14),
        ({"crop": "oats", "customer": "Ash", "at": "F", "working": True}, 1),
    ],
)
def test_a_first_field_costs_the_changes_from_what_the_machine_states(algorithm, state, finish):
    fields, hours = [field("F", 0, 0, setup_h=1, crop="rye")], {"crop": 4, "customer": 8}
    document = schedule(fields, [machine("M", **state)], changeover_h=hours)
    (only,) = solve_checked(document, algorithm=algorithm).front
    assert only.measures["finish"] == finish


def test_each_machine_takes_one_crop_where_a_change_takes_long(algorithm):
    fields = [{**item, "crop": crop} for item, crop in zip(ROW, "abab", strict=True)]
    document = schedule(fields, [machine("M"), machine("N")], changeover_h={"crop": 5})
    routes = recommended(solve_checked(document, algorithm=algorithm)).routes
    assert sorted(map(sorted, routes.values())) == [["F1", "F3"], ["F2", "F4"]]


@pytest.mark.parametrize(
    ("off", "dates", "finish", "late"),
    [
        ([[4, 20]], {}, 4, 0),  # It is home just in time.
        ([[3, 20]], {"due_h": 3}, 21, 0),  # The work ends just in time.
        ([[2, 4], [-5, 0.5], [4, 6]], {"due_h": 5}, 8.5, 2.5),
        ([[2, 10]], {"ready_h": 5}, 13, 0),
        ([[-9, -1], [2, 2]], {"due_h": -1}, 4, 4),
    ],
)
def test_driving_and_work_stand_still_while_a_machine_is_off(algorithm, off, dates, finish, late):
    document = schedule([field("F", 10, 0, work=2, **dates)], [machine("M", off=off)])
    (only,) = solve_checked(document, algorithm=algorithm).front
    assert (only.measures["finish"], only.measures["late"]) == (finish, late)


def test_a_machine_that_is_off_until_the_end_gets_no_work(algorithm):
    document = schedule(ROW, [machine("on"), machine("off", off=[[0, 500]])])
    assert recommended(solve_checked(document, algorithm=algorithm)).routes["off"] == []

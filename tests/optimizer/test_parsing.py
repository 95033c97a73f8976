import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from optimizer import ProblemError, parse_problem, solve
from tests.optimizer.problems import districts, field, machine, random_problem, schedule


def example():
    return schedule([field("F1", 1, 2), field("F2", 2, 1)], [machine("M1"), machine("M2")])


def change(document, path, value):
    *parents, key = path
    target = document
    for parent in parents:
        target = target[parent]
    target[key] = value
    return document


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (["kind"], "shedule", '"kind" must be "districts" or "schedule", not "shedule"'),
        (["kind"], None, '"kind" is null'),
        (["metric"], "road", '"metric" must be "manhattan" or "euclidean"'),
        (["feilds"], [], 'unknown key "feilds"; did you mean "fields"?'),
        (["fields"], {}, '"fields" must be a list'),
        (["fields", 1], 7, "fields[1] must be an object, not 7"),
        (["fields", 1, "id"], "F1", 'field "F1": this id is used more than once'),
        (["fields", 1, "id"], "Y", 'field "Y": this id is used more than once'),
        (["fields", 1, "id"], 2, 'fields[1]: "id" must be a string'),
        (["fields", 1, "setup"], 1, 'field "F2": unknown key "setup"; did you mean "setup_h"?'),
        (["fields", 1, "work"], -3, 'field "F2": "work" must be at least 0, not -3'),
        (["fields", 1, "work"], "3,5", 'field "F2": "work" must be a number without quotes'),
        (["fields", 1, "work"], True, '"work" must be a number, not true'),
        (["fields", 1, "x"], math.nan, 'field "F2": "x" must be a number, not NaN'),
        (["fields", 1, "x"], 10**400, '"x" must be at most'),
        (["fields", 1, "allowed"], [], 'field "F2": "allowed" is empty'),
        (["fields", 1, "allowed"], ["M9"], '"allowed" names the unknown machine "M9"'),
        (["machines"], [], "there must be 1 to 1000 machines, not 0"),
        (["machines", 1, "id"], "M1", 'machine "M1": this id is used more than once'),
        (["machines", 1, "rate"], 0, 'machine "M2": "rate" must be greater than 0, not 0'),
        (["machines", 1, "speed"], math.inf, '"speed" must be at most 1e+09, not Infinity'),
        (["machines", 1, "depot"], "F1", '"depot" names the unknown depot "F1"'),
        (["machines", 1, "depot"], "y ", 'the unknown depot "y "; did you mean "Y"?'),
        (["machines", 1], {"id": "M2"}, 'machine "M2": "depot" is missing'),
        (["machines", 1, "at"], "barn", '"at" names the unknown depot, field or place "barn"'),
        (["machines", 1, "working"], "yes", '"working" must be true or false'),
        (["machines", 1, "off"], [1, 2], 'machine "M2": off[0] must be [from_h, to_h], not 1'),
        (["machines", 1, "off"], [[3, 2]], 'machine "M2", off[0]: "to_h" must be at least 3'),
        (["machines", 1, "off"], [[4, 6], [1, 5]], '[1.0, 5.0] and [4.0, 6.0] in "off" overlap'),
        (["fields", 1, "crop"], 7, 'field "F2": "crop" must be a string, not 7'),
        (["changeover_h"], 0.5, '"changeover_h" must be an object, not 0.5'),
        (["changeover_h"], {"crops": 1}, 'unknown key "crops"; did you mean "crop"?'),
        (["changeover_h"], {"crop": -1}, '"changeover_h": "crop" must be at least 0'),
        (["changeover_km"], {"crop": -1}, '"changeover_km": "crop" must be at least 0'),
        (["machines", 1, "returns_every_h"], 0, '"returns_every_h" must be greater than 0, not 0'),
        (["keep_order"], 1, '"keep_order" must be true or false'),
        (["earlier_plans"], [["F1"]], "earlier_plans[0] must be an object"),
        (["earlier_plans"], [{"M1": [1]}], 'earlier_plans[0]: "M1" must be a list of strings'),
        (["earlier_plans"], [{"M1": ["F1"], "M2": ["F1"]}], '"F1" is listed more than once'),
        (["earlier_plans"], [{}] * 101, "101 earlier plans are more than the limit of 100"),
        (["objectives"], ["fuel"], 'the unknown measure "fuel"; the choices are "finish", "late"'),
        (["slack"], -1, '"slack" must be at least 0'),
        (["distances"], [[0]], '"distances" has 1 rows but needs 3'),
        (["distances"], [[0, 1, 1], [1, 0], [1, 1, 0]], "distances[1] must be a list of numbers"),
        (["distances"], [[0, 1, 1], [1, 0, None], [1, 1, 0]], "distances[1][2] must be a number"),
        (["distances"], [[0, 1, 1], [1, 0, 1], [-1, 1, 0]], "distances[2][0] must be a number"),
    ],
)
def test_a_fault_is_named_with_its_input(path, value, message):
    with pytest.raises(ProblemError) as raised:
        parse_problem(change(example(), path, value))
    assert message in str(raised.value)


def test_more_districts_than_fields_are_refused():
    with pytest.raises(ProblemError, match=r"more districts \(3\) than fields \(2\)"):
        parse_problem(districts(example()["fields"], 3))


def test_allowed_must_leave_each_district_a_field_of_its_own():
    fields = [field("A", 0, 0), field("B", 0, 1, allowed=["D0"]), field("C", 0, 2, allowed=["D0"])]
    with pytest.raises(ProblemError, match='district "D2" would stay empty'):
        parse_problem(districts(fields, 3))


def test_null_is_an_absent_key_except_that_it_lifts_the_slack():
    problem = parse_problem(change({**example(), "slack": None}, ["fields", 0, "due_h"], None))
    assert (problem.slack, problem.fields[0].due_h) == (None, math.inf)
    assert parse_problem(example()).slack == 0.25


def paths(value, prefix=()):
    keys = (
        value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    )
    for key in keys:
        yield (*prefix, key)
        yield from paths(value[key], (*prefix, key))


scalars = (
    st.none() | st.booleans() | st.floats() | st.integers() | st.sampled_from(["", "F0", "R1"])
)


@pytest.mark.filterwarnings("error::RuntimeWarning")
@settings(max_examples=300, deadline=None, derandomize=True, database=None)
@given(
    st.data(), st.sampled_from(["districts", "schedule"]), scalars | st.lists(scalars, max_size=2)
)
def test_any_value_anywhere_is_either_refused_or_solved(data, kind, value):
    document = random_problem(0, kind, 4, 2, timed=True, season=kind == "schedule")
    if kind == "schedule":
        document["changeover_km"], document["machines"][0]["returns_every_h"] = {"crop": 2}, 8
        document.update(
            keep_order=True, standing_km=0.1, earlier_plans=[{"R0": ["F1", "F2"], "R1": ["F3"]}]
        )
    change(document, data.draw(st.sampled_from(list(paths(document)))), value)
    try:
        problem = parse_problem(document)
    except ProblemError:
        return
    for option in solve(problem, generations=2).front:
        assert sum(map(len, option.routes.values())) == len(problem.fields)
        assert all(map(math.isfinite, option.measures.values()))

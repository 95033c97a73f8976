"""A re-plan starts from where the machines are."""

from dataclasses import replace
from types import SimpleNamespace
from zoneinfo import ZoneInfo

import pytest

from app.planning.problems.schedule import ScheduleProblem
from app.planning.situation import Situation
from app.timeline.calendar import Calendar, moment
from app.timeline.history import History
from tests.timeline.farm import FIRST, SNAPSHOT, START, event, instant
from tests.timeline.test_random_histories import random_history


def problem_at(now, events=(), tracking="assumed"):
    history = History([FIRST], events, Calendar(START, ZoneInfo("UTC")), tracking)
    situation = Situation(history, moment(instant(now)))
    return ScheduleProblem(situation, afresh=False, open_borders=False)


def option_of(problem, routes):
    return problem.options([SimpleNamespace(routes=routes, measures={"late": 0})], 0, None)[0][0]


def by_id(problem, key):
    return {entry["id"]: entry for entry in problem.document()[key]}


def test_a_machine_in_a_field_may_stay_or_leave():
    problem = problem_at(1.1)
    machine = by_id(problem, "machines")["M1"]
    assert (machine["at"], machine["working"], machine["free_h"]) == ("F1", True, 0)
    assert by_id(problem, "fields")["F1"]["work"] == pytest.approx(2)
    option = option_of(problem, {"M1": ["F2", "F3"], "M2": ["F4", "F5", "F6", "F1"]})
    assert option.leaves == {1: 1}


def test_a_machine_with_under_half_an_hour_left_finishes_its_field():
    problem = problem_at(1.7)
    assert "F1" not in by_id(problem, "fields")
    assert by_id(problem, "machines")["M1"]["free_h"] == pytest.approx(0.4)
    assert option_of(problem, {"M1": ["F3"]}).routes[1] == [1, 3]


def test_a_machine_on_the_road_is_free_once_it_arrives():
    machine = by_id(problem_at(0.1), "machines")["M2"]
    assert (machine["at"], machine["working"]) == ("F4", False)
    assert machine["free_h"] == pytest.approx(0.3)


def test_a_machine_that_is_expected_back_is_free_from_then_and_holds_no_field():
    problem = problem_at(1, [event(1, "breakdown", back=5)])
    assert by_id(problem, "machines")["M1"]["free_h"] == pytest.approx(4)
    holders = {name: field.get("machine") for name, field in by_id(problem, "fields").items()}
    assert holders == {"F4": "M2", "F5": "M2", "F6": "M2", "F1": None, "F2": None, "F3": None}
    assert list(by_id(problem_at(6, [event(1, "breakdown", back=5)]), "machines")) == ["M2"]


@pytest.mark.parametrize("tracking", ["assumed", "reported"])
def test_an_options_figures_are_those_of_the_timeline_once_it_is_published(tracking):
    compared = 0
    for seed in range(200):
        rng, plans, events, calendar = random_history(seed)
        now = moment(instant(rng.uniform(0, 10)))
        plans = [plan for plan in plans if plan.at <= now.timestamp()]
        past = Situation(History(plans, events, calendar, tracking), now)
        problem = ScheduleProblem(past, afresh=False, open_borders=False)
        if not problem.size:
            continue
        found = {name: [] for name in by_id(problem, "machines")}
        for field in rng.sample(list(by_id(problem, "fields")), problem.size):
            found[rng.choice(list(found))].append(field)
        option = option_of(problem, found)
        timeline = past.with_plan(option.routes, option.leaves).timeline
        assert timeline.finish == pytest.approx(option.finish.timestamp(), abs=0.01), seed
        assert timeline.travel_km == pytest.approx(option.travel_km), seed
        compared += 1
    assert compared > 150


@pytest.mark.parametrize(
    ("afresh", "open_borders", "allowed"),
    [(True, False, ["M2"]), (True, True, None), (False, False, None)],
)
def test_only_a_first_plan_with_closed_borders_keeps_to_districts(afresh, open_borders, allowed):
    def in_districts(members):
        return {n: replace(m, district="odd" if n % 2 else "even") for n, m in members.items()}

    snapshot = replace(
        SNAPSHOT, tasks=in_districts(SNAPSHOT.tasks), machines=in_districts(SNAPSHOT.machines)
    )
    history = History([], [], Calendar(START, ZoneInfo("UTC")), "assumed")
    situation = Situation(history, moment(START)).with_edit(snapshot)
    problem = ScheduleProblem(situation, afresh=afresh, open_borders=open_borders)
    assert by_id(problem, "fields")["F4"].get("allowed") == allowed

"""A re-plan starts from where the machines are."""

from dataclasses import replace
from zoneinfo import ZoneInfo

import pytest

import optimizer
from app.planning.baselines import dated_lists
from app.planning.problems.availability import fixed_starts
from app.planning.problems.lists import ListRepair
from app.planning.problems.route_evaluation import RouteEvaluation
from app.planning.problems.schedule import ScheduleProblem
from app.planning.problems.standing import at_stake
from app.planning.situation import Situation
from app.timeline.calendar import HOUR, Calendar, moment
from app.timeline.history import History
from tests.timeline.farm import (
    FIRST,
    SNAPSHOT,
    START,
    changed,
    event,
    instant,
    notice,
    plan,
    snapshot,
)
from tests.timeline.random_shifts import random_shifts
from tests.timeline.test_random_histories import random_history


def situation_at(now, events=()):
    history = History([FIRST], events, Calendar(START, ZoneInfo("UTC")))
    return Situation(history, moment(instant(now)))


def problem_of(situation, **options):
    return ScheduleProblem(situation.timeline, fixed_starts(situation), {}, **options)


def problem_at(now, events=()):
    return problem_of(situation_at(now, events))


def by_id(problem, key):
    return {entry["id"]: entry for entry in problem.document()[key]}


def test_a_machine_in_a_field_may_stay_or_leave():
    problem = problem_at(1.1)
    machine = by_id(problem, "machines")["M1"]
    assert (machine["at"], machine["working"], machine["free_h"]) == ("F1", True, 0)
    assert by_id(problem, "fields")["F1"]["work"] == pytest.approx(2)
    routes = problem.routes({"M1": ["F2", "F3"], "M2": ["F4", "F5", "F6", "F1"]})
    assert RouteEvaluation(situation_at(1.1).timeline).option(routes, None).leaves == {1: 1}


def test_a_machine_with_under_half_an_hour_left_finishes_its_field():
    problem = problem_at(1.7)
    assert "F1" not in by_id(problem, "fields")
    assert by_id(problem, "machines")["M1"]["free_h"] == pytest.approx(0.4)
    assert problem.routes({"M1": ["F3"]})[1] == [1, 3]


def test_a_machine_on_the_road_is_free_once_it_arrives():
    machine = by_id(problem_at(0.1), "machines")["M2"]
    assert (machine["at"], machine["working"]) == ("F4", False)
    assert machine["free_h"] == pytest.approx(0.3)


def test_a_machine_that_is_expected_back_is_free_from_then():
    problem = problem_at(1, [event(1, "breakdown", back=5)])
    assert by_id(problem, "machines")["M1"]["free_h"] == pytest.approx(4)
    assert list(by_id(problem_at(6, [event(1, "breakdown", back=5)]), "machines")) == ["M2"]


def test_services_are_hours_off_and_those_that_overlap_are_joined():
    spans = [(3, 5), (4, 6), (8, 9)]
    services = [notice(0.5, "service", 1, starts=start, until=end) for start, end in spans]
    assert by_id(problem_at(1, services), "machines")["M1"]["off"] == [[2, 5], [7, 8]]


@pytest.mark.parametrize(("off_from", "promised"), [(5, [1, 2, 3, 4, 5]), (0.25, [1, 2])])
def test_fields_after_hours_away_are_not_promised(off_from, promised):
    first = plan(0, {1: [1, 2, 3, 4, 5, 6], 2: []}, snapshot(area_ha=0.4))
    away = notice(0, "service", 1, starts=off_from, until=9)
    situation = Situation(
        History([first], [away], Calendar(START, ZoneInfo("UTC"))), moment(instant(0.01))
    )
    repair = ListRepair(situation, RouteEvaluation(situation.timeline))
    assert repair.promised(repair.in_force())[1] == promised


def random_situations(tracking, count, nights=0.5):
    """The optimizer does not know that a forecast wet spell can interrupt a field."""
    for seed in range(count):
        if seed % 2:
            rng, history, _ = random_shifts(seed, tracking, nights=nights)
        else:
            rng, plans, events, calendar = random_history(seed)
            history = History(plans, events, calendar, tracking)
        now = history.calendar.start + rng.uniform(0, 40 if seed % 2 else 10) * HOUR
        plans = [plan for plan in history.plans if plan.at <= now]
        past = Situation(replace(history, plans=plans), moment(now))
        is_interrupted = any(forecast.field_ids for forecast in past.timeline.forecasts)
        if problem_of(past).size and not is_interrupted:
            yield seed, rng, past


@pytest.mark.parametrize("tracking", ["assumed", "reported"])
def test_the_optimizers_times_are_the_timelines(tracking):
    """Of nightly returns, the optimizer knows only what to expect on average."""
    compared = 0
    for seed, _, past in random_situations(tracking, 80, nights=0):
        problem, now = problem_of(past), past.timeline.now
        document = problem.document() | {"standing_km": 0.02}
        # With reported tracking, nobody knows what is left of the field that a machine is in.
        if tracking == "reported" and any(machine["working"] for machine in document["machines"]):
            continue
        weights = at_stake({int(f["id"][1:]): f["work"] for f in document["fields"]})
        for found in optimizer.solve(optimizer.parse_problem(document), generations=1).front:
            option = RouteEvaluation(past.timeline).option(problem.routes(found.routes), None)
            # The optimizer lets a machine end its set-up before it leaves; the timeline does not.
            if any(
                past.timeline.schedules[key].position.set_up_until > now for key in option.leaves
            ):
                continue
            timeline = past.with_plan(option.routes, option.leaves).timeline
            hours = timeline.calendar.hours_between
            ends = {stop.task.id: stop.end for stop in timeline.stops if stop.status != "done"}
            standing = sum(
                weight * hours(max(now, timeline.ready_at(key)), ends[key])
                for key, weight in weights.items()
            )
            assert found.measures["standing"] == pytest.approx(standing, abs=1e-3), seed
            compared += 1
    assert compared > 100


@pytest.mark.parametrize(
    ("change", "counts"),
    [
        ({}, False),
        ({"ready_at": instant(3)}, False),
        ({"ready_at": instant(9)}, True),
        ({"area_ha": 400}, True),
    ],
)
def test_standing_work_counts_only_where_one_field_sets_the_finish(change, counts):
    history = History([], [], Calendar(START, ZoneInfo("UTC")))
    situation = Situation(history, moment(START)).with_edit(changed(SNAPSHOT, 6, **change))
    assert bool(problem_of(situation).work_at_stake()) == counts


@pytest.mark.parametrize("tracking", ["assumed", "reported"])
def test_an_options_figures_are_those_of_the_timeline_once_it_is_published(tracking):
    compared = 0
    for seed, rng, past in random_situations(tracking, 300):
        problem = problem_of(past)
        found = {name: [] for name in by_id(problem, "machines")}
        for field in rng.sample(list(by_id(problem, "fields")), problem.size):
            found[rng.choice(list(found))].append(field)
        evaluation = RouteEvaluation(past.timeline)
        option = evaluation.option(problem.routes(found), None)
        timeline = past.with_plan(option.routes, option.leaves).timeline
        assert timeline.finish == pytest.approx(option.finish.timestamp(), abs=0.01), seed
        assert timeline.travel_km == pytest.approx(option.travel_km), seed
        days = evaluation.dated(option.routes)
        assert {key: dated_lists(timeline)[key] for key in days} == days, seed
        compared += 1
    assert compared > 150


@pytest.mark.parametrize(("keeps_borders", "allowed"), [(True, ["M2"]), (False, None)])
def test_closed_borders_keep_machines_to_their_districts(keeps_borders, allowed):
    def in_districts(members):
        return {n: replace(m, district="odd" if n % 2 else "even") for n, m in members.items()}

    snapshot = replace(
        SNAPSHOT, tasks=in_districts(SNAPSHOT.tasks), machines=in_districts(SNAPSHOT.machines)
    )
    history = History([], [], Calendar(START, ZoneInfo("UTC")), "assumed")
    situation = Situation(history, moment(START)).with_edit(snapshot)
    problem = problem_of(situation, keeps_borders=keeps_borders)
    assert by_id(problem, "fields")["F4"].get("allowed") == allowed

from zoneinfo import ZoneInfo

import pytest

from app.timeline.calendar import Calendar, Shifts
from tests.timeline.farm import (
    DEPOT,
    FIRST,
    START,
    event,
    hours,
    instant,
    plan,
    snapshot,
    stops,
    timeline_at,
    waiting,
)


def test_machines_are_assumed_to_follow_the_plan():
    timeline = timeline_at(3.2)
    assert stops(timeline) == [
        (1, 0.1, 2.1, 4, "done"),
        (2, 2.2, 4.2, 4, "working"),
        (3, 4.3, 6.3, 4, "planned"),
    ]
    assert timeline.left_ha[2] == pytest.approx(2)
    assert [stop.reported_ha for stop in timeline.schedules[1].stops] == [0, 0, 0]
    assert hours(timeline.finish) == 6.6
    assert timeline.travel_km == pytest.approx(6 + 12)


def test_a_stop_starts_with_its_set_up():
    timeline = timeline_at(0.4, plans=[plan(0, {1: [1]}, snapshot([1], [1], setup_h=0.5))])
    assert stops(timeline) == [(1, 0.1, 2.6, 4, "working")]
    assert timeline.left_ha == {1: 4}


def test_a_machine_stays_in_its_field_overnight():
    mornings = Calendar(START, ZoneInfo("UTC"), [Shifts(6 * 60, 9 * 60)])
    timeline = timeline_at(12, calendar=mornings)
    assert stops(timeline)[1] == (2, 2.2, 25.2, 4, "working")
    assert timeline.left_ha[2] == pytest.approx(4 - 0.8 * 2)


def test_a_leg_under_way_is_split_at_the_machine():
    schedule = timeline_at(0.1).schedules[2]
    assert schedule.position.status == "driving"
    assert [leg.km for leg in schedule.driven] == pytest.approx([1])
    assert schedule.to_drive[0].km == pytest.approx(3)
    assert schedule.stops[0].travel_km == pytest.approx(4)


def test_a_machine_waits_at_its_last_field_until_all_work_is_done():
    plans = [plan(0, {1: [1], 2: [2, 3, 4, 5, 6]})]
    assert timeline_at(5, plans=plans).schedules[1].position.spot.task_id == 1
    assert timeline_at(12, plans=plans).schedules[1].position.spot == DEPOT.spot


def test_a_plan_without_work_for_a_machine_sends_it_home():
    plans = [plan(0, {1: [1], 2: [2, 3, 4, 5, 6]}), plan(3, {1: [], 2: [3, 4, 5, 6]})]
    assert timeline_at(3.5, plans=plans).schedules[1].position.spot == DEPOT.spot


def test_a_machine_on_the_road_first_arrives():
    timeline = timeline_at(0.2, plans=[FIRST, plan(0.2, {1: [1, 2, 4, 5, 6], 2: [3]})])
    assert stops(timeline, 2) == [(3, 0.5, 2.5, 4, "planned")]
    assert timeline.schedules[2].stops[0].travel_km == pytest.approx(5)


def test_a_machine_leaves_its_field_only_when_the_plan_says_so():
    routes = {1: [2, 3], 2: [4, 1, 5, 6]}
    told = timeline_at(1.1, plans=[FIRST, plan(1.1, routes, leaves={1: 1})])
    assert stops(told)[:2] == [(1, 0.1, 1.1, 2, "done"), (2, 1.2, 3.2, 4, "planned")]
    assert stops(told, 2)[1] == (1, 2.7, 3.7, 2, "planned")
    not_told = timeline_at(1.1, plans=[FIRST, plan(1.1, routes)])
    assert stops(not_told)[0] == (1, 0.1, 2.1, 4, "working")


def test_an_edit_changes_only_fields_that_are_not_begun():
    bigger = plan(3.2, {1: [2, 3], 2: [5, 6]}, snapshot(area_ha=6))
    assert [stop[3] for stop in stops(timeline_at(4, plans=[FIRST, bigger]))] == [4, 4, 6]


def test_a_new_rate_holds_from_the_new_plan_on():
    slower = plan(1.1, FIRST.routes, snapshot(rate=1))
    assert stops(timeline_at(2, plans=[FIRST, slower]))[0] == (1, 0.1, 3.1, 4, "working")


def test_a_removed_machine_keeps_its_past():
    without = plan(3.2, {2: [5, 6, 2, 3]}, snapshot(machines=[2]))
    timeline = timeline_at(4, plans=[FIRST, without])
    assert stops(timeline) == [(1, 0.1, 2.1, 4, "done"), (2, 2.2, 3.2, 2, "done")]
    assert not timeline.waiting


def test_with_reported_tracking_nothing_is_done_until_somebody_says_so():
    timeline = timeline_at(10, tracking="reported")
    assert stops(timeline)[0] == (1, 10.1, 12.1, 4, "planned")
    started = [event(1, "started", field=1)]
    assert stops(timeline_at(2, started, tracking="reported"))[0] == (1, 1, 3, 4, "working")
    overdue = timeline_at(10, started, tracking="reported")
    assert stops(overdue)[:2] == [(1, 1, 10, 4, "working"), (2, 10.1, 12.1, 4, "planned")]
    assert overdue.left_ha[1] == 4
    finished = timeline_at(10, [*started, event(4, "finished")], tracking="reported")
    assert stops(finished)[0] == (1, 1, 4, 4, "done")
    assert finished.schedules[1].stops[0].reported_ha == 4


def test_after_the_end_nothing_more_is_assumed():
    timeline = timeline_at(50, ended_at=instant(3.2))
    assert stops(timeline) == [(1, 0.1, 2.1, 4, "done"), (2, 2.2, 3.2, 2, "done")]
    assert waiting(timeline) == {2: 2, 3: 4, 5: 2.6, 6: 4}

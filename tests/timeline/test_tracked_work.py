"""A report beats positions, which beat assumption. Machine 1's list is fields 1, 2 and 3."""

from dataclasses import replace
from zoneinfo import ZoneInfo

import pytest

from app.timeline.calendar import EVERY_DAY, Calendar, OwnHours, Shifts
from app.timeline.stays import Tracks
from tests.timeline.farm import (
    SNAPSHOT,
    START,
    divided,
    event,
    hours,
    plan,
    stay,
    stops,
    timeline_at,
    watch,
)


def tracked(now, stays, watches, events=(), **options):
    return timeline_at(now, events, tracks=Tracks(stays, watches), **options)


def books(timeline, machine=1):
    """Return for each stop so far its task, and the reported, tracked and assumed hectares."""
    return [
        (
            stop.task.id,
            *(round(ha, 4) for ha in (stop.reported_ha, stop.tracked_ha, stop.assumed_ha)),
        )
        for stop in timeline.schedules[machine].stops
        if stop.status != "planned"
    ]


@pytest.mark.parametrize("tracking", ["assumed", "reported"])
def test_a_slow_machine_is_where_its_tracker_shows_it(tracking):
    timeline = tracked(3.5, [stay(0.5, 3.5, 1, 0.75)], [watch(0, 3.5, field=1)], tracking=tracking)
    assert stops(timeline)[:2] == [(1, 0.5, 4, 4, "working"), (2, 4.1, 6.1, 4, "planned")]
    assert books(timeline) == [(1, 0, 3, 0)]


def test_the_past_of_a_stay_is_replayed_along_its_progress():
    assert books(tracked(2.5, [stay(0.5, 4.5, 1)], [watch(0, 9)])) == [(1, 0, 2, 0)]


def test_nothing_is_assumed_of_a_machine_that_is_heard_and_does_not_work():
    timeline = tracked(5, [], [watch(0, 5)])
    assert books(timeline) == []
    assert stops(timeline)[0] == (1, 5, 7, 4, "planned")


@pytest.mark.parametrize(("share", "done_ha"), [(0.93, 4), (0.5, 2)])
def test_a_field_that_is_left_is_done_only_if_little_remains(share, done_ha):
    timeline = tracked(4, [stay(0.5, 2, 1, share)], [watch(0, 4)])
    assert stops(timeline)[0] == (1, 0.5, 2, done_ha, "done")
    assert timeline.left_ha.get(1, 0) == 4 - done_ha
    assert (1 in timeline.schedules[1].position.task_ids) == (done_ha < 4)


def test_the_last_lanes_keep_the_machine_in_the_field():
    timeline = tracked(2, [stay(0.5, 2, 1, 0.93)], [watch(0, 2, field=1)])
    assert stops(timeline)[0][-1] == "working"


def test_a_break_in_the_field_adds_no_work():
    timeline = tracked(3, [stay(0.5, 2, 1, 0.5)], [watch(0, 3, field=1)])
    assert stops(timeline)[0] == (1, 0.5, 4, 4, "working")
    assert books(timeline) == [(1, 0, 2, 0)]


def test_a_trip_leaves_one_stop_whose_hours_are_those_at_the_field():
    timeline = tracked(5, [stay(0.5, 2, 1, 0.5), stay(3, 4, 1, 0.5, field_share=1)], [watch(0, 5)])
    assert stops(timeline)[0] == (1, 0.5, 4, 4, "done")
    assert timeline.stops[0].hours == 2.5


def test_nothing_is_assumed_between_two_fixes():
    assert books(tracked(2.1, [stay(0.5, 2, 1, 0.5)], [watch(0, 2, field=1)])) == [(1, 0, 2, 0)]


def test_a_silent_tracker_hands_back_to_assumption():
    timeline = tracked(4.1, [stay(0.5, 2, 1, 0.5)], [watch(0, 2, field=1)])
    assert books(timeline) == [(1, 0, 2, 2), (2, 0, 0, 2)]


def test_work_in_a_long_silence_stays_assumed():
    stays = [stay(0.5, 1, 1, 0.2), stay(2.2, 2.6, 1, 0.2, field_share=0.4)]
    timeline = tracked(3, stays, [watch(0, 1, field=1), watch(2.2, 3)])
    assert books(timeline) == [(1, 0, 1.6, 2.4)]
    assert timeline.stops[0].hours == pytest.approx(2.1)


@pytest.mark.parametrize("closes", [14 * 60, 6 * 60])
def test_what_was_assumed_while_the_phone_was_off_overnight_is_withdrawn(closes):
    calendar = Calendar(START, ZoneInfo("UTC"), [Shifts(6 * 60, closes)])
    stays = [stay(0.5, 2, 1, 0.5), stay(25, 25.5, 1, 0.25, field_share=0.75)]
    watches = [watch(0, 2, field=1), watch(24.5, 25.5, field=1)]
    timeline = tracked(25.5, stays, watches, calendar=calendar)
    assert books(timeline) == [(1, 0, 3, 0)]
    assert timeline.stops[0].hours == pytest.approx(2)


@pytest.mark.parametrize("heard_from", [24, 24.5])
@pytest.mark.parametrize(
    ("share", "field", "expected"),
    [(0.5, 1, [(1, 0.5, 25.5, 2)]), (1, 2, [(1, 0.5, 1.5, 1), (2, 24.5, 25.5, 1)])],
)
def test_a_tracker_that_is_off_at_the_yard_before_closing_time_adds_no_visit(
    heard_from, share, field, expected
):
    calendar = Calendar(START, ZoneInfo("UTC"), [Shifts(6 * 60, 12 * 60)])
    stays = [stay(0.5, 1.5, 1, share), stay(24.5, 25.5, field, share, field_share=1)]
    timeline = tracked(26, stays, [watch(0, 2), watch(heard_from, 26)], calendar=calendar)
    done = [stop for stop in timeline.schedules[1].stops if stop.status == "done"]
    assert [(s.task.id, hours(s.start), hours(s.end), s.hours) for s in done] == expected


@pytest.mark.parametrize("watches", [[watch(0, 26)], [watch(0, 3.1), watch(24, 26)]])
def test_a_tracked_machine_that_returns_at_night_has_one_visit_and_one_trip(watches):
    own = OwnHours(6 * 60, 9 * 60, EVERY_DAY, (), True)
    farm = replace(SNAPSHOT, machines={1: replace(SNAPSHOT.machines[1], hours=own)})
    stays = [stay(1.5, 2.8, 1, 0.5), stay(24.3, 25.5, 1, 0.5, field_share=1)]
    timeline = tracked(26, stays, watches, plans=[plan(0, {1: [1, 2]}, farm)])
    assert stops(timeline)[0] == (1, 1.5, 25.5, 4, "done")
    assert timeline.stops[0].hours == pytest.approx(2.5)
    assert [leg.goal.task_id for leg in timeline.schedules[1].driven] == [1, None, 1, 2]


def test_last_lanes_on_the_next_morning_belong_to_the_visit():
    stays = [stay(0.5, 2.5, 1, 0.99), stay(24, 24.3, 1, 0.05)]
    assert stops(tracked(25, stays, [watch(0, 25)]))[0] == (1, 0.5, 24.3, 4, "done")


def test_a_small_field_that_is_done_early_within_a_big_ones_stay_comes_first():
    timeline = tracked(5, [stay(0.5, 4.5, 1), stay(0.6, 1, 2)], [watch(0, 5)])
    assert [stop[0] for stop in stops(timeline)[:2]] == [2, 1]


def test_a_machine_in_anothers_field_takes_the_place_of_the_assumed_work():
    timeline = tracked(5, [stay(3, 5, 4)], [watch(0, 5, field=4)])
    assert books(timeline) == [(4, 0, 4, 0)]
    assert 4 not in [stop[0] for stop in stops(timeline, 2)]


@pytest.mark.parametrize("at", [1.5, 2.5, 3.5])
def test_finished_makes_the_field_reported_and_moves_no_tracked_machine(at):
    stays = [stay(0.5, 2, 1, 0.6), stay(3, 4, 2, 0.5)]
    timeline = tracked(4, stays, [watch(0, 4, field=2)], [event(at, "finished", field=1)])
    assert books(timeline) == [(1, 4, 0, 0), (2, 0, 2, 0)]
    assert [stop[1] for stop in stops(timeline)[:2]] == [0.5, 3]


def test_finished_with_no_field_means_the_one_that_the_machine_was_last_tracked_in():
    timeline = tracked(3, [stay(0.5, 2, 1)], [watch(0, 3)], [event(2.5, "finished")])
    assert books(timeline) == [(1, 4, 0, 0)]


def test_a_reported_share_opens_a_field_that_positions_called_done():
    timeline = tracked(3, [stay(0.5, 2, 1)], [watch(0, 3)], [event(2.5, "progress", 1, 1, 0.5)])
    assert books(timeline) == [(1, 2, 0, 0)]
    assert timeline.left_ha[1] == 2


@pytest.mark.parametrize(("at", "expected"), [(1.5, (1, 1.6, 2.4, 0)), (2.4, (1, 1.6, 0.2, 0))])
def test_tracked_work_goes_on_from_a_reported_share(at, expected):
    report = event(at, "progress", 1, 1, 0.4)
    assert books(tracked(3, [stay(0.5, 2.5, 1)], [watch(0, 3)], [report])) == [expected]


def test_a_breakdown_cuts_a_stay_in_two():
    reports = [event(1, "breakdown"), event(1.5, "repaired")]
    timeline = tracked(3, [stay(0.5, 2.5, 1)], [watch(0, 3)], reports)
    assert stops(timeline)[:2] == [(1, 0.5, 1, 1, "done"), (1, 1.5, 2.5, 3, "done")]


def test_a_driver_who_says_that_it_is_another_field_is_believed():
    report = event(1, "started", field=3)
    timeline = tracked(2, [stay(0.5, 2, 1, 0.75)], [watch(0, 2, field=1)], [report])
    assert books(timeline) == [(1, 0, 1, 0), (3, 0, 0, 2)]


def test_an_undone_stay_leaves_no_trace():
    watches = [watch(0, 3)]
    assert tracked(3, [stay(0.5, 2, 1, is_undone=True)], watches) == tracked(3, [], watches)


def test_sparse_fixes_vouch_for_no_hectares():
    timeline = tracked(3, [stay(0.5, 2, 1, 0.8, field_share=0.97, is_rough=True)], [watch(0, 3)])
    assert books(timeline) == [(1, 0, 0, 4)]


def test_a_machine_works_on_through_the_parts_of_a_big_field():
    plans = [plan(0, {1: [1], 2: [5, 101]}, divided(SNAPSHOT, 1, 2))]
    timeline = tracked(2.5, [stay(0.5, 2.5, 1)], [watch(0, 2.5)], plans=plans)
    assert stops(timeline) == [(1, 0.5, 1.5, 2, "done"), (101, 1.5, 2.5, 2, "done")]


def test_a_field_that_is_passed_over_twice_goes_to_the_end_of_the_list():
    plans, stays = [plan(0, {1: [1, 2, 3, 4, 5, 6]})], [stay(0.5, 2, 2), stay(2.5, 4, 3)]
    once, twice = (tracked(now, stays, [watch(0, 5)], plans=plans) for now in (2.2, 4.2))
    assert once.schedules[1].position.task_ids == [1, 3, 4, 5, 6]
    assert twice.schedules[1].position.task_ids == [4, 5, 6, 1]


@pytest.mark.parametrize(("field", "expected"), [(1, [(1, 0, 0, 2)]), (None, [])])
def test_a_tracker_that_is_switched_on_withdraws_assumed_work_only_elsewhere(field, expected):
    assert books(tracked(1.1, [], [watch(1, 1.1, field=field)])) == expected

"""Machine 1 returns at night. Its day runs from hour 0 to hour 4, and again from hour 24."""

from dataclasses import replace

import pytest

from app.timeline.calendar import HOUR, OwnHours
from app.timeline.replay import replay
from tests.timeline.farm import DEPOT, SNAPSHOT, changed, edit, event, hours, instant, notice, plan
from tests.timeline.farm import timeline_at as any_timeline_at
from tests.timeline.random_shifts import random_shifts, stretched
from tests.timeline.rules import assert_rules
from tests.timeline.test_random_histories import random_tracks
from tests.timeline.test_shifts import ROUTES, spans, with_machine

RETURNS = OwnHours(6 * 60, 10 * 60, returns_at_night=True)
FARM = with_machine(SNAPSHOT, hours=RETURNS)


def timeline_at(now, events=(), farm=FARM, later=(), **options):
    return any_timeline_at(now, events, [plan(0, ROUTES, farm), *later], **options)


def legs(timeline):
    """Each is its start, its end and the field that it leads to."""
    schedule = timeline.schedules[1]
    found = schedule.driven + schedule.to_drive
    return [(hours(leg.start), hours(leg.end), leg.goal.task_id) for leg in found]


def test_the_trips_are_in_the_times_the_kilometres_and_the_fuel():
    timeline = timeline_at(0)
    assert spans(timeline) == [(0.1, 2.1), (2.2, 24.6), (24.7, 26.7)]
    assert legs(timeline)[2:4] == [(3.8, 4, None), (24, 24.2, 2)]
    assert [stop.travel_km for stop in timeline.schedules[1].stops] == pytest.approx([1, 5, 1])
    stays_out = timeline_at(0, farm=SNAPSHOT)
    assert timeline.road_fuel_l == pytest.approx(stays_out.road_fuel_l + 4)


@pytest.mark.parametrize("tracking", ["assumed", "reported"])
def test_at_night_it_is_at_its_depot_and_bills_no_driving(tracking):
    reports = [event(2.1, "finished", field=1), event(2.2, "started", field=2)]
    schedule = timeline_at(12, reports, tracking=tracking).schedules[1]
    assert schedule.position.spot == DEPOT.spot
    assert schedule.stops[1].hours == pytest.approx(1.6)
    assert sum(leg.km for leg in schedule.driven) == pytest.approx(4)


def test_it_does_not_set_out_for_a_field_that_it_would_have_to_leave_at_once():
    timeline = timeline_at(0, farm=changed(FARM, 1, area_ha=7))
    assert legs(timeline)[1:3] == [(3.9, 4, None), (24, 24.2, 2)]


def test_it_waits_at_its_depot_for_a_field_that_ripens_days_later():
    timeline = timeline_at(0, farm=changed(FARM, 2, ready_at=instant(73)))
    assert legs(timeline)[1:3] == [(3.9, 4, None), (72, 72.2, 2)]


def test_days_of_rain_cost_one_trip():
    timeline = timeline_at(3, [notice(3, "paused", until=73)])
    assert legs(timeline)[2:4] == [(3.8, 4, None), (73, 73.2, 2)]


def test_a_plan_that_is_made_at_night_sends_it_out_from_its_depot():
    timeline = timeline_at(12, later=[plan(12, {1: [3], 2: [2]}, FARM, leaves={1: 2})])
    assert spans(timeline)[1:] == [(2.2, 3.8), (24.3, 26.3)]
    assert legs(timeline)[2:4] == [(3.8, 4, None), (24, 24.3, 3)]


def test_a_driver_who_finishes_after_closing_time_goes_home_then():
    timeline = timeline_at(12, [event(2.2, "started", field=2), event(4.5, "finished", field=2)])
    assert timeline.schedules[1].stops[1].hours == pytest.approx(2.3)
    assert legs(timeline)[2:4] == [(4.5, 4.7, None), (24, 24.3, 3)]


def test_a_driver_who_starts_elsewhere_in_the_morning_came_from_the_depot():
    timeline = timeline_at(24.5, [event(24.5, "started", field=3)])
    assert legs(timeline)[1:3] == [(3.9, 4, None), (24.2, 24.5, 3)]


def test_it_stays_out_where_the_trips_would_take_half_its_day():
    timeline = timeline_at(0, farm=with_machine(FARM, speed_kmh=1.5))
    assert [goal for *_, goal in legs(timeline)] == [1, 2, 3, None]


def test_returning_from_now_on_adds_no_trips_to_the_past():
    stays_out = with_machine(FARM, hours=replace(RETURNS, returns_at_night=False))
    farm, returns = (changed(one, 2, area_ha=16) for one in (stays_out, FARM))
    timeline = timeline_at(30, farm=farm, edits=[edit(25, returns)])
    assert legs(timeline)[2] == (27.8, 28, None)


@pytest.mark.parametrize("tracking", ["assumed", "reported"])
def test_in_any_history_the_planned_nights_are_spent_at_the_depot(tracking):
    checked = 0
    for seed in range(150):
        rng, history, _ = random_shifts(seed, tracking, nights=1)
        timeline = replay(history, history.calendar.start + rng.uniform(0, 40) * HOUR)
        # A pause or a service can catch a machine on the road, and a breakdown anywhere.
        for schedule in () if timeline.pauses else timeline.fleet:
            own, route = schedule.machine.hours, schedule.driven + schedule.to_drive
            if not (own and schedule.stops) or schedule.breakdowns or schedule.services:
                continue
            gaps = schedule.calendar.breaks(timeline.now, schedule.stops[-1].end)
            for closes, opens in gaps:
                if closes > timeline.now + 2 * HOUR and opens <= schedule.stops[-1].end:
                    night = next(schedule.calendar.nights(closes), None)
                    if night and night.day_h > 4:  # Shorter days are not worth the trip.
                        behind = [leg for leg in route if leg.start < opens - 1]
                        assert all(leg.goal == DEPOT.spot for leg in behind[-1:]), seed
                        assert all(leg.end < closes + 1 for leg in behind[-1:]), seed
                        checked += 1
    assert checked > 100


@pytest.mark.parametrize("tracking", ["assumed", "reported"])
def test_the_rules_hold_with_trackers_and_nights(tracking):
    for seed in range(60):
        rng, history, _ = random_shifts(seed, tracking, nights=1)
        history = replace(history, tracks=stretched(random_tracks(rng), history.calendar.start))
        for now_h in (rng.uniform(0, 80), 120):
            assert_rules(replay(history, history.calendar.start + now_h * HOUR))

"""Promised days and windows of arrival, on a farm whose times can be worked out by hand."""

from datetime import date
from zoneinfo import ZoneInfo

import pytest

from app.core.formatting import dial
from app.planning.arrivals import arrival_window
from app.planning.promises import begin_by, broken_promises, first_stops
from app.timeline.calendar import Calendar, Shifts, day_span
from tests.timeline import farm
from tests.timeline.farm import SNAPSHOT, START, changed, event, hours, instant, notice, plan

UTC = ZoneInfo("UTC")
WEDNESDAY, THURSDAY, SUNDAY = (day_span(date(2027, 7, day), UTC) for day in (14, 15, 18))
ROUTES = {1: [1, 2, 3], 2: [4, 5, 6]}


def timeline_with(now=0, events=(), closes=18, snapshot=SNAPSHOT, **facts):
    """Work goes on from 06:00, except on Sundays. Field 3 would begin after 4.3 hours."""
    calendar = Calendar(START, UTC, [Shifts(6 * 60, closes * 60, range(1, 7))])
    first = plan(0, ROUTES, changed(snapshot, 3, **facts))
    return farm.timeline_at(now, events, [first], calendar)


def window_of(timeline, field_id):
    return tuple(map(hours, arrival_window(timeline, *first_stops(timeline)[field_id])))


def test_a_promised_field_is_not_begun_before_its_day():
    timeline = timeline_with(promised=THURSDAY)
    assert farm.stops(timeline)[2][:2] == (3, 24)
    assert not broken_promises(timeline)


@pytest.mark.parametrize(
    ("setting", "reason", "begins"),
    [
        ({"promised": SUNDAY}, "That is no working day.", 120),
        ({"promised": WEDNESDAY, "ready_at": THURSDAY[0]}, "not ready by then", 24),
        ({"promised": WEDNESDAY, "closes": 10}, "M1 has other work first.", 24.3),
        ({"promised": WEDNESDAY, "closes": 10, "pinned_to": 1}, "It is pinned to M1", 24.3),
        ({"promised": WEDNESDAY, "closes": 10, "now": 5}, "The day has passed.", 24.3),
        ({"events": [notice(0, "wet", fields=[3], until=26)]}, "too wet", 26),
        ({"events": [notice(0, "paused", starts=1, until=24)]}, "Work is paused", 27.3),
        ({"events": [event(0, "breakdown", back=24)]}, "M1 has broken down.", 28.3),
        ({"events": [event(0, "breakdown")]}, "M1", None),
    ],
)
def test_a_promise_that_cannot_be_kept_names_its_cause(setting, reason, begins):
    (broken,) = broken_promises(timeline_with(**{"promised": WEDNESDAY} | setting)).values()
    assert reason in broken.reason
    assert (broken.begins_at and hours(broken.begins_at)) == begins


def test_a_promise_is_kept_by_the_first_part_and_by_work_that_runs_into_the_next_day():
    assert not broken_promises(timeline_with(promised=WEDNESDAY, closes=11))
    big = changed(farm.divided(SNAPSHOT, 3, 2), 3, promised=WEDNESDAY)
    calendar = Calendar(START, UTC, [Shifts(6 * 60, 9 * 60)])
    first = plan(0, {1: [1, 2, 3], 2: [103, 4, 5, 6]}, big)
    assert not broken_promises(farm.timeline_at(0, (), [first], calendar))


def test_nobody_need_be_rung_once_work_has_begun():
    assert not broken_promises(timeline_with(now=25, promised=WEDNESDAY, closes=10))


def test_a_promise_that_is_lost_yields_to_one_that_can_be_kept():
    both = {"snapshot": changed(SNAPSHOT, 6, promised=THURSDAY), "promised": WEDNESDAY}
    assert begin_by(timeline_with(closes=10, **both)) == {3: WEDNESDAY[1], 6: THURSDAY[1]}
    assert begin_by(timeline_with(now=5, closes=10, **both)) == {3: instant(66), 6: THURSDAY[1]}


def test_a_window_holds_the_planned_start_and_narrows_as_it_nears():
    assert window_of(timeline_with(), 3) == (2.75, 5.75)
    assert window_of(timeline_with(now=4), 3) == (4, 5)


def test_a_window_keeps_to_working_hours_readiness_and_a_promised_day():
    assert window_of(timeline_with(closes=11), 3) == (2.75, 24.75)
    assert window_of(timeline_with(closes=11, promised=WEDNESDAY), 3) == (2.75, 5)
    assert window_of(timeline_with(ready_at=instant(18)), 3)[0] == 24


@pytest.mark.parametrize(
    ("phone", "address"),
    [
        ("+44 (0)1632 960-001", "tel:+441632960001"),
        ("(01632) 960 001 or 07700 900001", "tel:01632960001"),
        ('javascript:"x"', "tel:"),
    ],
)
def test_the_first_number_is_dialled(phone, address):
    assert dial(phone) == address

from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.timeline.calendar import HOUR, Calendar, Shifts

BERLIN = ZoneInfo("Europe/Berlin")


def local(text):
    return datetime.fromisoformat(text).replace(tzinfo=BERLIN).timestamp()


def test_work_runs_over_several_days():
    start = local("2027-07-14 18:00")
    calendar = Calendar(start, BERLIN, [Shifts(7 * 60, 20 * 60)])
    assert calendar.after(start, 16) == local("2027-07-16 08:00")
    assert calendar.hours_between(start, local("2027-07-15 23:00")) == 15


def test_work_that_ends_at_closing_time_ends_that_evening():
    start = local("2027-07-14 07:00")
    calendar = Calendar(start, BERLIN, [Shifts(7 * 60, 20 * 60)])
    evening = calendar.after(calendar.after(start, 13 / 3), 26 / 3)
    assert evening == pytest.approx(local("2027-07-14 20:00"), abs=1e-3)
    assert calendar.next_working(evening) == local("2027-07-15 07:00")


def test_nothing_is_worked_before_the_start_or_on_days_off():
    saturday = local("2027-07-17 19:00")
    calendar = Calendar(saturday, BERLIN, [Shifts(7 * 60, 20 * 60, weekdays=range(1, 7))])
    assert calendar.after(local("2027-07-01 08:00"), 2) == local("2027-07-19 08:00")


def test_a_night_shift_runs_over_midnight():
    start = local("2027-07-14 03:00")
    calendar = Calendar(start, BERLIN, [Shifts(20 * 60, 4 * 60)])
    assert calendar.after(start, 6) == local("2027-07-15 01:00")


@pytest.mark.parametrize(("day", "hours"), [("2027-03-28", 23), ("2027-10-31", 25)])
def test_daylight_saving_changes_the_length_of_a_day_but_not_of_a_day_shift(day, hours):
    midnight, late = local(f"{day} 00:00"), local(f"{day} 23:00")
    assert Calendar(midnight, BERLIN).hours_between(midnight, late) == hours - 1
    shifts = Calendar(midnight - 30 * HOUR, BERLIN, [Shifts(7 * 60, 20 * 60)])
    assert shifts.next_working(midnight) == local(f"{day} 07:00")
    assert shifts.hours_between(midnight, late) == 13


@given(
    opens=st.integers(0, 23),
    length=st.integers(1, 23),
    weekdays=st.sets(st.integers(1, 7), min_size=1),
    begin=st.floats(0, 400),
    hours=st.floats(0, 200),
)
def test_hours_and_clock_time_convert_back_and_forth(opens, length, weekdays, begin, hours):
    start = local("2027-03-20 11:20")
    calendar = Calendar(start, BERLIN, [Shifts(opens * 60, (opens + length) % 24 * 60, weekdays)])
    first = start + begin * HOUR
    last = calendar.after(first, hours)
    assert calendar.hours_between(first, last) == pytest.approx(hours, abs=1e-6)
    again = calendar.before(last, hours)
    assert calendar.hours_between(again, last) == pytest.approx(hours, abs=1e-6)


def test_new_hours_hold_from_their_change_on_even_in_the_middle_of_a_night():
    start, change = local("2027-07-14 00:00"), local("2027-07-15 03:00")
    calendar = Calendar(start, BERLIN, [Shifts(until=change), Shifts(20 * 60, 5 * 60)])
    assert calendar.hours_between(start, change) == 27
    assert calendar.after(change, 3) == local("2027-07-15 21:00")
    assert calendar.as_known_at(change - 1).after(change, 3) == local("2027-07-15 06:00")

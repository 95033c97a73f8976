"""Machines have their own hours, and crops their own rates and changes."""

from dataclasses import replace
from datetime import date, datetime, timedelta

import pytest

from app.timeline.calendar import HOUR, OwnHours, Shifts, share_of_shifts
from app.timeline.replay import Checkpoints, replay
from tests.timeline.farm import SNAPSHOT, changed, edit, event, plan, stops, timeline_at, waiting
from tests.timeline.random_shifts import ZONE, random_shifts
from tests.timeline.rules import assert_rules
from tests.timeline.test_checkpoints import values

ROUTES = {1: [1, 2, 3], 2: [4, 5, 6]}
MORNINGS = OwnHours(7 * 60, 10 * 60)  # from hour 1 to hour 4


def with_machine(farm, machine_id=1, **changes):
    machine = replace(farm.machines[machine_id], **changes)
    return replace(farm, machines=farm.machines | {machine_id: machine})


def spans(timeline, machine=1):
    return [stop[1:3] for stop in stops(timeline, machine)]


def test_a_machine_works_only_in_its_own_hours_and_not_on_its_days_off():
    farm = with_machine(SNAPSHOT, hours=replace(MORNINGS, days_off=(date(2027, 7, 15),)))
    timeline = timeline_at(0, plans=[plan(0, ROUTES, farm)])
    assert spans(timeline) == [(1.1, 3.1), (3.2, 50.2), (50.3, 73.3)]
    assert spans(timeline, 2) == spans(timeline_at(0), 2)


def test_new_hours_leave_the_past_as_it_was():
    timeline = timeline_at(30, edits=[edit(3, with_machine(SNAPSHOT, hours=MORNINGS))])
    assert spans(timeline) == [(0.1, 2.1), (2.2, 25.2), (25.3, 27.3)]


@pytest.mark.parametrize(
    ("own", "share"),
    [
        (OwnHours(15 * 60, 23 * 60), 0.5),
        (OwnHours(22 * 60, 11 * 60, (7,)), 1 / 50),  # from Sunday into Monday
        (OwnHours(weekdays=(6, 7)), 0),
        (OwnHours(19 * 60 + 55, 23 * 60), 0),  # 25 minutes a week
    ],
)
def test_the_share_of_the_campaigns_hours(own, share):
    shifts = Shifts(10 * 60, 20 * 60, (1, 2, 3, 4, 5))
    assert share_of_shifts(shifts, own) == pytest.approx(share)


def test_fields_wait_and_say_why_if_no_machine_has_hours():
    farm = with_machine(with_machine(SNAPSHOT, 1, duty_share=0), 2, duty_share=0)
    timeline = timeline_at(2, edits=[edit(1.1, farm)])
    assert waiting(timeline) == {1: 2, 2: 4, 3: 4, 4: 2.6, 5: 4, 6: 4}
    assert "working hours" in timeline.waiting[0].reason


def with_crops(**settings):
    farm = replace(SNAPSHOT, **settings)
    for field_id, crop in {1: "Wheat", 2: "Rape", 3: "rape"}.items():
        farm = changed(farm, field_id, crop=crop)
    return farm


def test_another_crop_takes_a_change_and_has_its_own_rate():
    farm = with_crops(crop_change_h=0.75, crop_rates={"rape": 0.8})
    timeline = timeline_at(0, plans=[plan(0, ROUTES, farm)])
    assert spans(timeline) == [(0.1, 2.1), (2.2, 5.45), (5.55, 8.05)]
    assert [stop.change_h for stop in timeline.schedules[1].stops] == [0, 0.75, 0]


def test_a_change_that_was_only_assumed_is_not_made():
    farm = with_crops(crop_change_h=0.75)
    timeline = timeline_at(1, [event(1, "started", field=2)], [plan(0, ROUTES, farm)])
    changes = [(stop.task.id, stop.change_h) for stop in timeline.schedules[1].stops]
    assert changes == [(2, 0), (1, 0.75), (3, 0.75)]


def test_a_new_rate_for_a_crop_holds_from_then_on():
    edits = [edit(1.1, with_crops(crop_rates={"wheat": 0.5}))]
    timeline = timeline_at(9, plans=[plan(0, ROUTES, with_crops())], edits=edits)
    assert spans(timeline)[0] == (0.1, 3.1)


def is_within(hours, instant):
    """Read the wall clock, and nothing of the calendar."""
    clock = datetime.fromtimestamp(instant, ZONE)
    day, minute = clock.date(), 60 * clock.hour + clock.minute
    if hours.closes <= hours.opens and minute < hours.closes:
        day -= timedelta(days=1)
    elif not hours.opens <= minute < (hours.closes if hours.closes > hours.opens else 1440):
        return False
    return day.isoweekday() in hours.weekdays and day not in getattr(hours, "days_off", ())


@pytest.mark.parametrize("tracking", ["assumed", "reported"])
def test_no_machine_is_planned_outside_its_hours(tracking):
    checked = 0
    for seed in range(150):
        rng, history, shifts = random_shifts(seed, tracking, changing_snapshot=seed % 2)
        timeline = replay(history, history.calendar.start + rng.uniform(0, 90) * HOUR)
        assert_rules(timeline)
        for schedule in timeline.fleet:
            planned = [stop for stop in schedule.stops if stop.status == "planned"]
            for stop in planned:
                limits = [shifts, schedule.machine.hours or shifts]
                assert all(is_within(hours, stop.start + 1) for hours in limits), seed
                if stop.assumed_complete:
                    assert all(is_within(hours, stop.end - 1) for hours in limits), seed
                # Its hours must hold the work, to within the samples' spacing at each edge.
                samples = range(int(stop.start), int(stop.end), 300)
                open_h = sum(all(is_within(h, at) for h in limits) for at in samples) / 12
                rate = timeline.pace.rate(schedule.machine, stop.task)
                assert open_h > stop.area_ha / rate + stop.change_h - 0.2, seed
            checked += len(planned)
    assert checked > 300


@pytest.mark.parametrize("tracking", ["assumed", "reported"])
def test_checkpoints_give_the_full_replay_as_hours_change(tracking):
    for seed in range(40):
        _, history, _ = random_shifts(seed, tracking, changing_snapshot=seed % 2)
        checkpoints = Checkpoints()
        for hours in range(0, 100, 7):
            now = history.calendar.start + hours * HOUR
            resumed, whole = (replay(history, now, kept) for kept in (checkpoints, None))
            for got, wanted in zip(values(resumed), values(whole), strict=True):
                assert got == wanted or abs(got - wanted) < 1e-2, seed

"""Machines are entered at 2 ha/h, so a field of 4 ha should take 2 h. Machine 1 has ten fields."""

import random
from dataclasses import replace

import pytest

from app.timeline.ranges import arrival_spread_h, finish_range
from app.timeline.stays import Tracks
from tests.timeline.farm import (
    changed,
    edit,
    event,
    hours,
    plan,
    snapshot,
    stay,
    stops,
    timeline_at,
    void,
    watch,
)

FARM = replace(snapshot(range(1, 13)), learn_rates=True)
ROUTES = {1: list(range(1, 11)), 2: [11, 12]}


def taps(*durations, forgotten=()):
    """Return machine 1's reports, and when it has finished the last of these fields."""
    reports, at = [], 0.0
    for field, duration in enumerate(durations, 1):
        for kind, takes in (("started", 0.1), ("finished", duration)):
            at += takes
            reports += [event(at, kind, 1, field)] * ((kind, field) not in forgotten)
    return reports, at


def after(reports, now, farm=FARM, **options):
    return timeline_at(now, reports, [plan(0, ROUTES, farm)], **options)


def rate(timeline, machine=1, field=None):
    return timeline.pace.rate(timeline.schedules[machine].machine, timeline.tasks.get(field))


def last_field_h(timeline):
    _, start, end, *_ = stops(timeline)[-1]
    return end - start


@pytest.mark.parametrize("tracking", ["assumed", "reported"])
def test_a_slow_machine_is_believed_more_with_every_field(tracking):
    timelines = [after(*taps(*[2.6] * count), tracking=tracking) for count in (0, 1, 3, 6)]
    lengths = [last_field_h(timeline) for timeline in timelines]
    assert lengths == sorted(set(lengths))
    assert (lengths[0], lengths[-1]) == pytest.approx((2, 2.6), abs=0.05)
    assert (rate(timelines[-1], machine=2), timelines[-1].learnt[1].fields) == (2, 6)


def test_a_campaign_that_does_not_learn_only_measures():
    timeline = after(*taps(3, 3, 3), farm=replace(FARM, learn_rates=False))
    assert last_field_h(timeline) == pytest.approx(2)
    assert timeline.learnt[1].measured == pytest.approx(1.5, abs=0.1)


def test_a_machine_at_half_its_rate_is_no_outlier():
    assert last_field_h(after(*taps(4, 4, 4, 4))) == pytest.approx(4, rel=0.1)


@pytest.mark.parametrize("durations", [(9,), (2, 9), (2, 2, 9, 2), (2, 2, 0.1, 2), (9, 2, 2)])
def test_one_tap_that_came_far_too_late_or_early_does_not_poison_the_rate(durations):
    assert rate(after(*taps(*durations))) == pytest.approx(2, rel=0.05)


@pytest.mark.parametrize("kind", ["started", "finished"])
def test_a_forgotten_tap_is_bridged_by_its_neighbour(kind):
    timeline = after(*taps(2.6, 2.6, 2.6, forgotten=[(kind, 2)]))
    assert timeline.learnt[1].fields == 3
    assert timeline.learnt[1].measured == pytest.approx(1.3, abs=0.06)


def test_assumed_and_confirmed_work_teaches_nothing():
    reports = [event(9, "finished", 1, field, earlier=True) for field in (1, 2, 3)]
    assert after([*reports, event(14, "finished", 1, 9)], 15).learnt[1].fields == 0


def test_a_void_unlearns():
    reports, now = taps(3, 3)
    assert after([*reports, *(void(now, report) for report in reports)], now) == after([], now)


def test_each_crop_gets_its_own_rate():
    farm = FARM
    for field in range(1, 13):
        farm = changed(farm, field, crop="Rape" if field % 2 else "Wheat")
    timeline = after(*taps(3, 2, 3, 2, 3, 2), farm=farm)
    assert [4 / rate(timeline, field=field) for field in (9, 10)] == pytest.approx([3, 2], rel=0.1)


def test_a_new_entered_rate_is_believed():
    reports, now = taps(3, 3, 3)
    faster = replace(snapshot(range(1, 13), rate=4), learn_rates=True)
    assert rate(after(reports, now + 2, edits=[edit(now + 1, faster)])) == 4


def test_adopting_the_measured_rate_keeps_what_was_learnt():
    reports, now = taps(3, 3, 3, 3)
    adopted = replace(snapshot(range(1, 13), rate=1.3), learn_rates=True)
    timeline = after(reports, now + 2, edits=[edit(now + 1, adopted)])
    assert (rate(timeline), timeline.learnt[1].fields) == (pytest.approx(4 / 3, rel=0.03), 4)


def test_tracks_teach_the_rate_and_the_set_up_time():
    stays = [stay(3.2 * n, 3.2 * n + 3, n + 1, setup=0.5) for n in range(5)]
    timeline = after([], 16, tracks=Tracks(stays, [watch(-1, 16)]))
    assert rate(timeline) == pytest.approx(1.6, rel=0.03)
    assert timeline.pace.set_up_h(timeline.tasks[9]) == pytest.approx(0.5, abs=0.1)


def test_trips_to_unload_lower_the_rate():
    """It works at the entered 2 ha/h, but is away for an hour in the middle of each field."""
    stays = [
        stay(3.2 * n + 2 * half, 3.2 * n + 2 * half + 1, n + 1, 0.5, field_share=(half + 1) / 2)
        for n in range(5)
        for half in (0, 1)
    ]
    timeline = after([], 16, tracks=Tracks(stays, [watch(-1, 16)]))
    assert rate(timeline) == pytest.approx(4 / 3, rel=0.05)


def test_a_hard_field_is_expected_to_stay_hard():
    timeline = after([], 3, tracks=Tracks([stay(0, 3, 1, 0.5)], [watch(0, 3, field=1)]))
    assert stops(timeline)[0][2] == pytest.approx(5.5, abs=0.5)


def test_ranges_follow_the_observed_scatter():
    steady, erratic = after(*taps(*[2] * 6)), after(*taps(*[1.5, 2.5] * 3))

    def spreads(timeline):
        schedule, (early, late) = timeline.schedules[1], finish_range(timeline, False)
        assert early < timeline.finish < late
        return late - early, arrival_spread_h(timeline, schedule, schedule.stops[-1])

    assert all(2 * low < high for low, high in zip(spreads(steady), spreads(erratic), strict=True))


def test_a_wide_scatter_is_not_taken_for_outliers():
    timeline = after(*taps(*[2, 1.4, 2.9, 1.1, 3.6] * 2))
    assert timeline.fleet_fit.scatter == pytest.approx(0.45, abs=0.05)


def test_the_finish_range_holds_about_four_times_in_five():
    rng, held = random.Random(1), 0
    for _ in range(150):
        slowness = rng.lognormvariate(0.1, 0.2)
        durations = [2 * slowness * rng.lognormvariate(0, 0.15) for _ in range(10)]
        early, late = finish_range(after(*taps(*durations[:4])), is_rebalanced=False)
        held += hours(early) <= taps(*durations)[1] <= hours(late)
    assert 0.7 <= held / 150 <= 0.9

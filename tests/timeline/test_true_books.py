"""Evidence outranks assumption, and adds up. Times are those of the farm in `farm.py`."""

from dataclasses import replace
from zoneinfo import ZoneInfo

import pytest

from app.timeline.calendar import Calendar, Shifts
from app.timeline.lateness import late_fields
from tests.timeline.farm import (
    FIRST,
    SNAPSHOT,
    START,
    changed,
    edit,
    event,
    hours,
    instant,
    notice,
    plan,
    snapshot,
    stops,
    timeline_at,
    void,
    waiting,
)

STARTED = event(0.1, "started", field=1)
BIG = [plan(0, FIRST.routes, changed(SNAPSHOT, 1, area_ha=20.0))]
MORNINGS = Calendar(START, ZoneInfo("UTC"), [Shifts(6 * 60, 9 * 60)])


def books(timeline, field):
    """Return the hectares and hours of each visit so far, by machine."""
    return [
        (machine, round(stop.done_ha, 3), round(stop.hours, 3))
        for machine, schedule in timeline.schedules.items()
        for stop in schedule.stops
        if stop.task.id == field and stop.done_ha
    ]


def test_a_machine_that_was_seen_to_start_overruns_and_does_no_work_in_the_next_field():
    timeline = timeline_at(3, [STARTED])
    assert stops(timeline)[:2] == [(1, 0.1, 3.2, 4, "working"), (2, 3.3, 5.3, 4, "planned")]
    assert timeline.schedules[1].stops[0].overrun
    assert not timeline_at(2, [STARTED]).schedules[1].stops[0].overrun


def test_after_long_enough_a_forgotten_tap_is_likelier_than_an_overrun():
    assert stops(timeline_at(5.2, [STARTED])) == stops(timeline_at(5.2))


@pytest.mark.parametrize("field", [None, 1])
def test_a_breakdown_in_an_overrun_leaves_the_field_open(field):
    timeline = timeline_at(4, [STARTED, event(3, "breakdown", field=field)])
    assert stops(timeline) == [(1, 0.1, 3, 3.6, "done")]
    assert waiting(timeline) == {1: 0.4, 2: 4, 3: 4}


def test_a_share_in_an_overrun_lands_on_the_field_that_was_started():
    assert waiting(timeline_at(4, [STARTED, event(3, "breakdown", share=0.5)]))[1] == 2


@pytest.mark.parametrize(
    "plans", [[FIRST], [FIRST, plan(1.5, FIRST.routes), plan(2.5, {1: [1, 2, 3]})]]
)
@pytest.mark.parametrize("at", [1.8, 3])
def test_starting_the_next_field_ends_the_last_one_whether_early_or_late(at, plans):
    timeline = timeline_at(at, [STARTED, event(at, "started", field=2)], plans)
    assert stops(timeline)[:2] == [
        (1, 0.1, round(at - 0.1, 5), 4, "done"),
        (2, at, at + 2, 4, "working"),
    ]


def test_a_field_that_is_left_soon_after_its_start_stays_open():
    assert timeline_at(1, [STARTED, event(0.6, "started", field=2)]).left_ha[1] > 3


def test_a_whole_field_with_no_tap_is_not_wiped_by_the_start_of_the_one_after():
    timeline = timeline_at(4.4, [STARTED, event(4.4, "started", field=3)])
    assert [(stop[0], stop[4]) for stop in stops(timeline)] == [
        (1, "done"),
        (2, "done"),
        (3, "working"),
    ]


@pytest.mark.parametrize("earlier", [True, None])
def test_confirming_a_field_keeps_the_work_assumed_since(earlier):
    timeline = timeline_at(5, [event(5, "finished", field=1, earlier=earlier)])
    assert stops(timeline) == stops(timeline_at(5))
    assert [stop.reported_ha for stop in timeline.schedules[1].stops] == [4, 0, 0]


@pytest.mark.parametrize("share", [{"own_share": 0}, {"share": 0}])
def test_a_second_drivers_nothing_yet_keeps_the_first_drivers_hectares(share):
    events = [event(7.6, "breakdown", share=0.75), event(9, "breakdown", 2, field=1, **share)]
    timeline = timeline_at(9, events, [*BIG, plan(7.6, {2: [1, 2, 3]}, BIG[0].snapshot)])
    assert books(timeline, 1) == [(1, 15, 7.5)] and waiting(timeline)[1] == 5


def test_a_drivers_own_share_is_of_what_was_left_even_if_the_rest_is_only_assumed():
    events = [event(7.6, "breakdown"), event(9, "breakdown", 2, field=1, own_share=0.5)]
    timeline = timeline_at(9, events, [*BIG, plan(7.6, {2: [1, 2, 3]}, BIG[0].snapshot)])
    assert [area for _, area, _ in books(timeline, 1)] == [15, 2.5]
    assert timeline.schedules[1].stops[0].reported_ha == 0


@pytest.mark.parametrize("tracking", ["assumed", "reported"])
@pytest.mark.parametrize(("lag", "shares"), [(0, (10, 10)), (0.5, (9.474, 10.526))])
def test_two_machines_in_one_field_share_it_by_their_hours(tracking, lag, shares):
    events = [event(0.5, "started", machine, 1) for machine in (1, 2)]
    both = timeline_at(3, events, BIG, tracking=tracking)
    assert [stops(both, machine)[0][0::4] for machine in (1, 2)] == [(1, "working")] * 2
    events += [event(5, "finished", 1, 1), event(5 + lag, "finished", 2, 1)]
    timeline = timeline_at(6, events, BIG, tracking=tracking)
    assert books(timeline, 1) == [(1, shares[0], 4.5), (2, shares[1], 4.5 + lag)]


def test_two_machines_in_one_field_share_it_by_their_rates_too():
    farm = BIG[0].snapshot
    farm = replace(farm, machines=farm.machines | {2: replace(farm.machines[2], rate_ha_h=3)})
    events = [event(0.5, "started", machine, 1) for machine in (1, 2)]
    plans = [plan(0, FIRST.routes, farm)]
    assert hours(timeline_at(1, events, plans).schedules[2].stops[0].end) == 4.5
    timeline = timeline_at(6, [*events, event(5, "finished", 1, 1)], plans)
    assert books(timeline, 1) == [(1, 8, 4.5), (2, 12, 4.5)]


def test_with_reported_tracking_a_machine_that_broke_down_there_keeps_its_hours():
    events = [
        STARTED,
        event(3.1, "breakdown"),
        event(4, "started", 2, 1),
        event(11, "finished", 2, 1),
    ]
    assert books(timeline_at(11, events, BIG, tracking="reported"), 1) == [(1, 6, 3), (2, 14, 7)]


@pytest.mark.parametrize("tracking", ["assumed", "reported"])
def test_fields_that_are_reported_finished_with_no_start_bill_their_hours(tracking):
    events = [event(0.2 + n / 1000, "finished", field=n) for n in (1, 2, 3)]
    timeline = timeline_at(1, events, tracking=tracking)
    assert [books(timeline, n) for n in (1, 2, 3)] == [[(1, 4, 2)]] * 3


def test_a_forgotten_finish_and_start_share_the_time_between_the_two_fields():
    events = [STARTED, event(4.2, "finished", field=2), event(5, "finished", field=1, earlier=True)]
    timeline = timeline_at(5, events, tracking="reported")
    assert (books(timeline, 1), books(timeline, 2)) == ([(1, 4, 2)], [(1, 4, 2)])


@pytest.mark.parametrize(
    ("start", "end", "billed"),
    [(4, 6.5, 2.5), (2, 4.5, 2.5), (22.5, 25, 2.5), (2, 25.5, 2.5), (1, 23, 2), (-3, -0.5, 2.5)],
)
@pytest.mark.parametrize("tracking", ["assumed", "reported"])
def test_reported_hours_count_outside_working_hours_but_not_the_night(tracking, start, end, billed):
    events = [event(start, "started", field=3), event(end, "finished", field=3)]
    plans = [plan(-4, FIRST.routes)]
    timeline = timeline_at(26, events, plans, calendar=MORNINGS, tracking=tracking)
    assert books(timeline, 3) == [(1, 4, billed)]


def test_a_withdrawn_field_leaves_the_list_at_once_and_no_report_puts_a_machine_back():
    edits = [edit(1, snapshot(fields=range(2, 7)))]
    timeline = timeline_at(2, [event(1.5, "progress", field=1, share=0.5)], edits=edits)
    assert [stop[0::3] for stop in stops(timeline) if stop[4] == "done"] == [(1, 1.8), (1, 0.2)]
    assert [stop[0] for stop in stops(timeline) if stop[4] != "done"] == [2, 3]


def test_a_barred_machine_is_credited_with_what_it_reports_and_gets_no_more():
    plans = [plan(0, FIRST.routes, changed(SNAPSHOT, 6, barred=(1,)))]
    timeline = timeline_at(1, [event(1, "progress", field=6, share=0.25)], plans)
    assert [stop[3:] for stop in stops(timeline) if stop[0] == 6] == [(1, "done")]
    assert stops(timeline, 2)[-1][0::3] == (6, 3)


def test_an_area_that_was_corrected_after_a_wrong_start_counts_once_that_is_undone():
    wrong, edits = event(0.5, "started", field=3), [edit(1, changed(SNAPSHOT, 3, area_ha=9.0))]
    assert timeline_at(1.5, [wrong], edits=edits).tasks[3].area_ha == 4
    assert timeline_at(1.5, [wrong, void(1.5, wrong)], edits=edits).left_ha[3] == 9


def test_a_ready_date_on_a_begun_field_moves_the_machine_on_unless_it_was_seen_there():
    edits = [edit(1.1, changed(SNAPSHOT, 1, ready_at=instant(48)))]
    assert [stop[:2] for stop in stops(timeline_at(2, edits=edits))] == [
        (1, 0.1),
        (2, 1.2),
        (3, 3.3),
        (1, 48),
    ]
    assert stops(timeline_at(2, [STARTED], edits=edits))[0] == (1, 0.1, 2.1, 4, "working")


@pytest.mark.parametrize(
    ("mistake", "told"),
    [
        ({"ready_at": instant(88_000)}, "F2 is not ready until 2037"),
        ({"area_ha": 90_000.0}, "F2 would take over a year"),
        ({"lat": 10.0, "lon": 50.0}, "F2 is impossibly far from every depot"),
    ],
)
def test_one_mistyped_field_is_set_aside_with_the_reason_until_it_is_mended(mistake, told):
    edits = [edit(1, changed(SNAPSHOT, 2, **mistake))]
    timeline = timeline_at(1, edits=edits)
    assert [stop[0] for stop in stops(timeline)] == [1, 3]
    assert told in timeline.waiting[0].reason and list(timeline.set_aside) == [2]
    assert not timeline_at(2, edits=[*edits, edit(2, SNAPSHOT)]).set_aside


@pytest.mark.parametrize(
    "brief",
    [
        [notice(0, "paused", until=1 / 60)],
        [notice(0, "service", 1, until=1 / 60)],
        [event(0, "breakdown", 2), event(1 / 60, "repaired", 2)],
    ],
)
def test_a_minutes_delay_is_not_the_reason_for_being_an_hour_late(brief):
    plans = [plan(0, FIRST.routes, changed(SNAPSHOT, 3, due_at=instant(5)))]
    assert late_fields(timeline_at(1, brief, plans))[3].reason == "M1 has other work first."


def test_a_forecast_pause_shifts_only_what_comes_after_it_and_can_be_called_off():
    rain = notice(0.5, "paused", starts=3, until=10)
    timeline = timeline_at(1, [rain])
    assert [stop[2] for stop in stops(timeline)] == [2.1, 11.2, 13.3] and timeline.pause is None
    assert [(hours(f.start), f.event_id) for f in timeline.forecasts] == [(3, rain.id)]
    assert timeline_at(4, [rain]).pause and not timeline_at(4, [rain]).forecasts
    assert stops(timeline_at(2, [rain, void(2, rain)])) == stops(timeline_at(2))


def test_a_forecast_wet_spell_lets_work_go_on_until_it_begins():
    rain = notice(0.5, "wet", fields=[1, 2], starts=3.2, until=10)
    for now in (1, 4):
        timeline = timeline_at(now, [rain])
        assert [stop[:4] for stop in stops(timeline)] == [
            (1, 0.1, 2.1, 4),
            (2, 2.2, 3.2, 2),
            (3, 3.3, 5.3, 4),
            (2, 10, 11, 2),
        ]
        assert bool(timeline.wet_until) == (now == 4)


@pytest.mark.parametrize(
    "stoppage", [notice(1.1, "paused", until=10), notice(1.1, "service", 1, until=10)]
)
def test_a_report_in_a_pause_or_a_service_adds_no_hours(stoppage):
    events = [STARTED, stoppage, event(6, "progress", field=1, share=0.5)]
    assert books(timeline_at(12, [*events, event(11, "finished", field=1)]), 1) == [(1, 4, 2)]


def test_a_machine_that_starts_in_a_pause_works_in_it():
    events = [notice(0, "paused", until=10), event(1, "started"), event(3.5, "finished")]
    assert books(timeline_at(4, events), 1) == [(1, 4, 2.5)]


def test_the_start_of_the_next_field_after_closing_time_ends_the_last_one():
    events = [event(2, "started", field=1), event(4.1, "started", field=2)]
    assert books(timeline_at(5, events, calendar=MORNINGS), 1) == [(1, 4, 2)]


def test_an_evening_may_be_as_long_as_the_field_needs():
    events = [STARTED, event(10.1, "finished", field=1)]
    assert books(timeline_at(11, events, BIG, calendar=MORNINGS), 1) == [(1, 20, 10)]


@pytest.mark.parametrize("later", [[], [event(4.3, "started", field=3)]])
@pytest.mark.parametrize(
    "meanwhile",
    [
        {"edits": [edit(4, changed(SNAPSHOT, 6, crop="Rye"))]},
        {"plans": [FIRST, plan(4, {1: [1, 2, 3], 2: [5, 6]})]},
        {"events": [notice(4, "wet", fields=[6], until=4.2)]},
    ],
)
def test_what_concerns_other_fields_leaves_an_overrun_as_it_was(meanwhile, later):
    meanwhile = meanwhile | {"events": [STARTED, *meanwhile.get("events", ()), *later]}
    assert stops(timeline_at(7, **meanwhile)) == stops(timeline_at(7, [STARTED, *later]))


def test_a_plan_that_relies_on_an_overrun_keeps_it_but_does_not_bill_it():
    timeline = timeline_at(7, [STARTED], [FIRST, plan(4, {1: [1, 3], 2: [5, 2, 6]})])
    assert stops(timeline)[0] == (1, 0.1, 4.2, 4, "done") and books(timeline, 1) == [(1, 4, 2)]
    assert [machine for machine, *_ in books(timeline, 2)] == [2]


def test_a_campaign_that_is_ended_in_an_overrun_takes_that_field_for_done():
    timeline = timeline_at(30, [STARTED], ended_at=instant(3))
    assert books(timeline, 1) == [(1, 4, 2)] and not books(timeline, 2)
    assert timeline.schedules[1].stops[0].assumed_complete


def test_an_area_that_was_corrected_during_assumed_work_counts_once_that_is_withdrawn():
    events = [event(3, "progress", field=1, share=0.8)]
    timeline = timeline_at(3, events, edits=[edit(2.5, changed(SNAPSHOT, 2, area_ha=8.0))])
    assert timeline.left_ha[2] == 8


@pytest.mark.parametrize("tracking", ["assumed", "reported"])
@pytest.mark.parametrize(("share", "own_ha"), [(0.5, 2.5), (1, 5)])
def test_a_share_of_what_was_left_keeps_the_hours_of_the_machine_before(tracking, share, own_ha):
    events = [STARTED, event(7.6, "breakdown"), event(8, "started", 2, 1)]
    events += [event(9.25, "breakdown", 2, 1, own_share=share)]
    timeline = timeline_at(10, events, BIG, tracking=tracking)
    assert books(timeline, 1) == [(1, 15, 7.5), (2, own_ha, 1.25)]


def test_a_share_of_the_whole_field_withdraws_what_was_only_assumed_of_another_machine():
    events = [STARTED, event(7.6, "breakdown"), event(8, "started", 2, 1)]
    timeline = timeline_at(8, [*events, event(8, "progress", 2, 1, share=0.25)], BIG)
    assert books(timeline, 1) == [(1, 5, 7.5)] and timeline.left_ha[1] == 15


def test_fields_that_are_confirmed_at_the_instant_of_the_next_start_share_the_time_before_it():
    events = [STARTED, event(6.2, "started", field=3)]
    events += [event(6.2, "finished", field=n, earlier=True) for n in (1, 2)]
    timeline = timeline_at(7, events, tracking="reported")
    assert (books(timeline, 1), books(timeline, 2)) == ([(1, 4, 3.05)], [(1, 4, 3.05)])

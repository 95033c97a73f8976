"""Rain, services, bans, big fields and lateness, on the farm whose times are worked out by hand."""

from dataclasses import replace

import pytest

from app.timeline.lateness import late_fields
from tests.timeline.farm import (
    FIRST,
    SNAPSHOT,
    changed,
    divided,
    event,
    hours,
    instant,
    notice,
    plan,
    stops,
    timeline_at,
    void,
    waiting,
)

BIG_FARM = divided(changed(SNAPSHOT, 1, area_ha=12.0), 1, 3)
PARTS = [1, 101, 201]
SHARED = plan(0, {1: [PARTS[0], PARTS[2], 2, 3], 2: [PARTS[1], 4, 5, 6]}, BIG_FARM)


def ends(timeline, machine=1):
    return [end for _, _, end, _, _ in stops(timeline, machine)]


def test_a_pause_shifts_every_time_and_no_work_is_assumed_in_it():
    rain = notice(1.1, "paused", until=4.1)
    assert timeline_at(3, [rain]).left_ha[1] == pytest.approx(2)
    assert ends(timeline_at(3, [rain])) == [5.1, 7.2, 9.3]
    assert ends(timeline_at(3, [rain, notice(2.1, "resumed")])) == [3.1, 5.2, 7.3]
    assert ends(timeline_at(3, [rain, notice(2, "paused", until=6.1)])) == [7.1, 9.2, 11.3]
    assert ends(timeline_at(3, [rain, void(3, rain)])) == [2.1, 4.2, 6.3]


def test_a_pause_with_no_end_holds_the_work_and_gives_times_from_now():
    for now in (2.1, 50.1):
        timeline = timeline_at(now, [notice(1.1, "paused")])
        assert timeline.pause and timeline.left_ha[1] == pytest.approx(2)
        assert ends(timeline)[0] == pytest.approx(now + 1)


def test_a_wet_field_is_left_put_last_and_not_entered_until_it_is_dry():
    timeline = timeline_at(2, [notice(1.1, "wet", fields=[1], until=9)])
    assert [(field, start, area) for field, start, _, area, _ in stops(timeline)] == [
        (1, 0.1, 2),
        (2, 1.2, 4),
        (3, 3.3, 4),
        (1, 9, 2),
    ]
    assert timeline.interpreted.popitem()[1].upsets_plan


def test_a_service_stops_one_machine_only_and_can_end_early():
    service = notice(0.5, "service", 1, starts=3, until=6)
    assert (ends(timeline_at(1, [service])), ends(timeline_at(1, [service]), 2)) == (
        [2.1, 7.2, 9.3],
        [2.4, 4.5, 6.6],
    )
    assert ends(timeline_at(4, [service, notice(4, "resumed", 1)])) == [2.1, 5.2, 7.3]


def test_a_barred_machine_leaves_the_field_whatever_the_plan_says():
    banned = plan(1.1, FIRST.routes, changed(SNAPSHOT, 1, barred=(1,)))
    assert waiting(timeline_at(2, plans=[FIRST, banned])) == {1: 2}
    timeline = timeline_at(2, [event(2, "breakdown", 2)], [FIRST, banned])
    assert timeline.waiting[0].reason == "Every working machine is barred from it."


def test_parts_are_worked_side_by_side_and_a_report_means_the_machines_own():
    timeline = timeline_at(1, [event(1, "finished", 2, field=1)], [SHARED])
    assert stops(timeline)[0][:3] == (PARTS[0], 0.1, 2.1)
    assert stops(timeline, 2)[0] == (PARTS[1], 0.1, 1, 4, "done")
    assert sum(stop.area_ha for stop in timeline.stops if stop.task.field_id == 1) == pytest.approx(
        12
    )
    named = replace(event(1, "started", 2, field=1), part=3)
    assert timeline_at(1, [named], [SHARED]).schedules[2].position.task_ids[0] == PARTS[2]


def test_a_begun_field_keeps_its_parts_and_area_but_takes_new_dates():
    edited = plan(1, {1: [1, 2, 3], 2: [4, 5, 6]}, changed(SNAPSHOT, 1, due_at=instant(3)))
    timeline = timeline_at(1, plans=[SHARED, edited])
    parts = [field for field in timeline.tasks.values() if field.field_id == 1]
    assert [(part.area_ha, hours(part.due_at)) for part in parts] == [(4, 3)] * 3


@pytest.mark.parametrize(
    ("changes", "events", "reason"),
    [
        ({}, [], "M1 has other work first."),
        ({"due_at": instant(1)}, [], "too little working time"),
        ({"ready_at": instant(4.5)}, [], "ready too shortly"),
        ({"pinned_to": 1}, [], "pinned to M1"),
        ({}, [notice(0, "wet", fields=[3], until=7)], "too wet"),
        ({"due_at": instant(7)}, [notice(0, "paused", until=1)], "paused"),
        ({"due_at": instant(7)}, [notice(0, "service", 1, until=1)], "service"),
        ({}, [event(0, "breakdown", 2)], "M2 broke down"),
    ],
)
def test_a_late_field_is_named_with_its_reason(changes, events, reason):
    farm = changed(changed(SNAPSHOT, 2, due_at=instant(20)), 3, **{"due_at": instant(5)} | changes)
    late = late_fields(timeline_at(0, events, [plan(0, FIRST.routes, farm)]))
    assert list(late) == [3] and reason in late[3].reason


def test_a_wet_field_that_is_split_later_is_wet_in_all_its_parts():
    plans = [plan(0, {1: [2, 3, 1], 2: [4, 5, 6]}), replace(SHARED, at=instant(1))]
    timeline = timeline_at(1, [notice(0.5, "wet", fields=[1], until=72)], plans)
    assert min(hours(stop.start) for stop in timeline.stops if stop.task.field_id == 1) == 72


@pytest.mark.parametrize("part", [1, 3])
def test_finishing_a_part_of_a_field_that_is_whole_again_counts_for_that_much_only(part):
    report = replace(event(1, "finished", field=1), part=part, parts=4)
    assert timeline_at(1, [report]).left_ha[1] == pytest.approx(3)

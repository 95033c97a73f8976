import pytest

from tests.timeline.farm import FIRST, event, plan, stops, timeline_at, void, waiting

TAKEOVER = plan(3.2, {2: [5, 6, 2, 3]})


def test_a_broken_machine_stops_and_its_fields_wait():
    timeline = timeline_at(9, [event(3.2, "breakdown")])
    assert stops(timeline) == [(1, 0.1, 2.1, 4, "done"), (2, 2.2, 3.2, 2, "done")]
    assert waiting(timeline) == {2: 2, 3: 4}
    assert timeline.waiting[0].reason == "M1 has broken down."
    assert timeline.finish is None


def test_a_breakdown_on_the_road_stops_part_way():
    schedule = timeline_at(5, [event(0.1, "breakdown", machine=2)]).schedules[2]
    assert [leg.km for leg in schedule.driven] == pytest.approx([1])
    assert schedule.position.spot.task_id is None
    assert not schedule.stops


def test_the_reported_share_beats_the_assumed_one():
    assert waiting(timeline_at(4, [event(3.2, "breakdown", share=0.25)])) == {2: 3, 3: 4}


def test_a_breakdown_in_an_earlier_field_reopens_the_later_ones():
    timeline = timeline_at(5, [event(5, "breakdown", field=1, share=0.5)])
    assert stops(timeline) == [(1, 0.1, 5, 2, "done")]
    assert waiting(timeline) == {1: 2, 2: 4, 3: 4}


def test_a_second_breakdown_only_updates_the_details():
    timeline = timeline_at(5, [event(3.2, "breakdown"), event(4, "breakdown", back=8)])
    assert len(timeline.schedules[1].breakdowns) == 1
    assert stops(timeline)[1:3] == [(2, 2.2, 3.2, 2, "done"), (2, 8, 9, 2, "planned")]


def test_no_work_is_assumed_once_the_expected_return_has_passed():
    timeline = timeline_at(9, [event(3.2, "breakdown", back=8)])
    assert timeline.schedules[1].position.overdue
    assert waiting(timeline) == {2: 2, 3: 4}


def test_a_repaired_machine_is_free_where_it_stood():
    timeline = timeline_at(5.5, [event(3.2, "breakdown"), event(5, "repaired")])
    assert stops(timeline)[2] == (2, 5, 6, 2, "working")


def test_starting_a_field_counts_as_a_repair():
    started = event(5, "started", field=3)
    timeline = timeline_at(5.5, [event(3.2, "breakdown"), started])
    assert stops(timeline)[2:] == [(3, 5, 7, 4, "working"), (2, 7.1, 8.1, 2, "planned")]
    assert timeline.interpreted[started.id].upsets_plan


def test_a_breakdown_on_the_eve_leaves_all_its_fields_waiting():
    assert waiting(timeline_at(1, [event(-10, "breakdown")])) == {1: 4, 2: 4, 3: 4}


def test_the_timeline_says_when_no_machine_is_left():
    timeline = timeline_at(2, [event(1, "breakdown"), event(1, "breakdown", machine=2)])
    assert {entry.reason for entry in timeline.waiting} == {"No machine is working."}


def test_a_driver_two_fields_behind_has_them_open_again():
    started = event(5, "started", field=1)
    timeline = timeline_at(5, [started])
    assert stops(timeline) == [
        (1, 5, 7, 4, "working"),
        (2, 7.1, 9.1, 4, "planned"),
        (3, 9.2, 11.2, 4, "planned"),
    ]
    assert not timeline.interpreted[started.id].upsets_plan
    assert timeline.travel_km == pytest.approx(18)


def test_skipped_fields_stay_on_the_list_without_their_assumed_work():
    timeline = timeline_at(1, [event(1, "started", field=3)])
    assert stops(timeline) == [
        (3, 1, 3, 4, "working"),
        (1, 3.2, 5.2, 4, "planned"),
        (2, 5.3, 7.3, 4, "planned"),
    ]


def test_starting_the_next_field_on_time_keeps_the_work_before_it():
    assert stops(timeline_at(3, [event(2.3, "started", field=2)]))[:2] == [
        (1, 0.1, 2.1, 4, "done"),
        (2, 2.3, 4.3, 4, "working"),
    ]


def test_the_machine_reported_in_a_field_takes_it_over():
    started = event(1, "started", field=4)
    timeline = timeline_at(1, [started])
    assert stops(timeline)[0] == (4, 1, 3, 4, "working")
    assert [stop[0] for stop in stops(timeline, 2)] == [5, 6]
    assert timeline.interpreted[started.id].upsets_plan


def test_progress_retimes_the_later_stops():
    assert stops(timeline_at(1.5, [event(1.1, "progress", share=0.25)]))[:2] == [
        (1, 0.1, 2.6, 4, "working"),
        (2, 2.7, 4.7, 4, "planned"),
    ]


@pytest.mark.parametrize("at", [1, 3])
def test_finishing_early_or_late_retimes_the_later_stops(at):
    assert stops(timeline_at(at, [event(at, "finished", field=1)]))[:2] == [
        (1, 0.1, at, 4, "done"),
        (2, at + 0.1, at + 2.1, 4, "planned"),
    ]


def test_finishing_a_field_after_starting_the_next_does_not_move_the_machine():
    timeline = timeline_at(2, [event(1.5, "started", field=2), event(1.6, "finished", field=1)])
    assert stops(timeline)[:2] == [(1, 0, 1.5, 4, "done"), (2, 1.5, 3.5, 4, "working")]


def test_finishing_twice_changes_nothing():
    once = [event(1, "finished", field=1)]
    assert stops(timeline_at(3, [*once, event(2, "finished", field=1)])) == stops(
        timeline_at(3, once)
    )


def test_a_late_breakdown_withdraws_the_work_assumed_since():
    timeline = timeline_at(5, [event(1.1, "breakdown")], [FIRST, plan(4.5, {1: [3], 2: [5, 6]})])
    assert stops(timeline) == [(1, 0.1, 1.1, 2, "done")]
    assert waiting(timeline) == {1: 2, 2: 4, 3: 4}


def test_a_late_report_makes_a_remainder_that_was_handed_over_grow_back():
    events = [event(3.2, "breakdown")]
    assert stops(timeline_at(4, events, [FIRST, TAKEOVER]), 2)[3] == (2, 7, 8, 2, "planned")
    events.append(event(3.2, "progress", field=2, share=0.1))
    assert stops(timeline_at(4, events, [FIRST, TAKEOVER]), 2)[3] == (2, 7, 8.8, 3.6, "planned")


def test_fields_that_a_plan_took_for_done_stay_with_their_machine():
    plans = [FIRST, plan(4.5, {1: [3], 2: [5, 6]})]
    timeline = timeline_at(5, [event(4, "progress", field=1, share=0.5)], plans)
    assert [stop[0] for stop in stops(timeline)] == [1, 2, 3]
    assert not timeline.waiting


def test_after_a_void_the_machine_that_was_there_first_keeps_the_field():
    breakdown = event(3.2, "breakdown")
    timeline = timeline_at(4, [breakdown, void(4, breakdown)], [FIRST, TAKEOVER])
    assert stops(timeline) == stops(timeline_at(4))
    assert [stop[0] for stop in stops(timeline, 2)] == [4, 5, 6]


def test_after_a_void_the_machine_that_was_reported_there_keeps_the_field():
    breakdown = event(3.2, "breakdown")
    events = [breakdown, event(3.5, "started", machine=2, field=2), void(4, breakdown)]
    timeline = timeline_at(4, events, [FIRST, TAKEOVER])
    assert [stop[0] for stop in stops(timeline)] == [1, 3]
    assert (2, 3.5, 5.5, 4, "working") in stops(timeline, 2)


def test_a_plan_comes_after_the_events_of_its_instant_that_it_knew():
    breakdown = event(3.2, "breakdown")
    takeover = plan(3.2, TAKEOVER.routes, follows=[breakdown])
    timeline = timeline_at(3.2, [breakdown, event(3.2, "repaired")], [FIRST, takeover])
    assert timeline.schedules[1].position.status == "idle"
    assert timeline.schedules[1].position.task_ids == []


@pytest.mark.parametrize("kinds", [("breakdown", "repaired"), ("repaired", "breakdown")])
def test_events_of_one_instant_are_taken_by_type_whichever_has_the_earlier_id(kinds):
    timeline = timeline_at(9, [event(3.2, kind) for kind in kinds])
    assert timeline.schedules[1].position.breakdown is None
    assert stops(timeline)[-1] == (3, 4.3, 6.3, 4, "done")

"""These tests find forgotten taps on a farm where each field takes two hours."""

from datetime import UTC

from app.planning.situation import Situation
from app.timeline.calendar import Calendar, moment
from app.timeline.history import History
from app.tracking.confirmations import probably_done
from tests.timeline.farm import FIRST, START, event, instant, notice, plan, timeline_at, void


def listed(now, events, plans=(FIRST,), tracking="reported"):
    history = History(plans, events, Calendar(START, UTC), tracking)
    return [
        (entry.machine.id, entry.task.id, entry.reason, entry.is_likely)
        for entry in probably_done(Situation(history, moment(instant(now))))
    ]


def test_a_field_that_was_started_and_one_that_was_passed_are_listed():
    events = [event(0.1, "started", field=1), event(4.3, "started", field=3)]

    assert listed(4, events) == []
    assert listed(5, events) == [(1, 1, "started", True), (1, 2, "planned", True)]
    assert listed(5, [*events, void(5, events[1])]) == []


def test_a_field_that_there_was_no_time_for_is_not_likely():
    skipping = [event(2.1, "finished", field=1), event(2.3, "started", field=3)]
    wrong_tap = [event(0.1, "started", field=1), event(0.2, "started", field=2)]

    assert listed(3, skipping) == [(1, 2, "planned", False)]
    assert listed(3, wrong_tap) == [(1, 1, "started", False)]


def test_a_field_that_a_machine_has_gone_back_to_or_is_still_in_is_not_listed():
    events = [event(0.1, "started", field=1), event(2.2, "started", field=2)]

    assert listed(5, [*events, event(4.3, "started", field=1)]) == [(1, 2, "started", True)]
    assert listed(5, [*events, event(1, "started", machine=2, field=1)]) == []


def test_catching_up_on_a_tap_leaves_the_machine_where_it_is():
    events = [event(0.1, "started", field=1), event(2.2, "started", field=2)]

    assert listed(5, [*events, event(4, "finished", field=1)]) == []


def test_a_field_that_was_left_for_a_breakdown_or_for_wetness_is_not_listed():
    started, moved_on = event(0.1, "started", field=1), event(6, "started", field=2)
    broken = [event(3, "breakdown"), event(5.9, "repaired")]
    new_lists = [
        FIRST,
        plan(3.1, {2: [4, 5, 6, 1, 2, 3]}),
        plan(5.95, {1: [2, 3], 2: [4, 5, 6, 1]}),
    ]

    assert listed(7, [started, *broken, moved_on], new_lists) == []
    assert listed(7, [started, notice(1.5, "wet", fields=[1], until=30), moved_on]) == []


def test_a_field_stays_with_the_machine_that_did_it_when_a_plan_gives_it_to_another():
    events = [event(0.1, "started", field=1), event(4.6, "started", field=3)]
    events += [event(4.6, "finished", 2, field=4), event(4.8, "started", 2, field=5)]
    plans = [FIRST, plan(4.5, {1: [1, 3], 2: [4, 2, 5, 6]})]

    assert listed(5, events, plans) == [(1, 1, "started", True), (1, 2, "planned", True)]


def test_with_assumed_work_the_fields_that_are_only_assumed_done_are_listed():
    events = [event(2.1, "finished", field=1)]

    assert listed(4.3, events, tracking="assumed") == [
        (1, 2, "assumed", True),
        (2, 4, "assumed", True),
    ]


def test_confirmed_fields_share_the_time_between_two_reports_in_their_order():
    """Three fields took 7.5 hours, and no hour is billed twice."""
    events = [event(0.1, "started", field=1), event(7.6, "started", field=4)]
    events += [event(8, "finished", field=field, earlier=True) for field in (1, 2, 3)]

    timeline = timeline_at(8, events, [plan(0, {1: [1, 2, 3, 4, 5, 6]})], tracking="reported")

    done = [stop for stop in timeline.stops if stop.status == "done"]
    assert [(stop.task.id, round(stop.hours, 5)) for stop in done] == [(1, 2.5), (2, 2.5), (3, 2.5)]

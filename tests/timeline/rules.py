"""The rules that every timeline keeps, whatever was reported."""

import math
from collections import defaultdict
from itertools import combinations, pairwise

import pytest

SLACK_S = 1e-3


def assert_one_at_a_time(spans):
    ordered = sorted(spans)
    for start, end in ordered:
        assert start <= end + SLACK_S
    for (_, earlier_end), (later_start, _) in pairwise(ordered):
        assert earlier_end <= later_start + SLACK_S


def assert_rules(timeline):
    _assert_areas_add_up(timeline)
    by_field = defaultdict(list)
    for schedule in timeline.schedules.values():
        spans = [(stop.start, stop.end) for stop in schedule.stops]
        assert spans == sorted(spans)
        assert_one_at_a_time(spans)
        _assert_idle_while_broken(schedule, timeline.now)
        _assert_statuses(schedule, timeline.now)
        _assert_no_work_is_assumed_in_stoppages(schedule, timeline)
        _assert_route_is_connected(schedule)
        for stop in schedule.stops:
            by_field[stop.task.id].append(stop)
    for stops in by_field.values():
        for first, second in combinations(stops, 2):
            if not (first.witnessed and second.witnessed):
                assert_one_at_a_time([(first.start, first.end), (second.start, second.end)])


def _assert_areas_add_up(timeline):
    assert all(stop.status == "done" or stop.task.id in timeline.tasks for stop in timeline.stops)
    whole, done = defaultdict(float), defaultdict(float)
    for stop in timeline.stops:
        assert min(stop.reported_ha, stop.tracked_ha) >= 0
        assert stop.reported_ha + stop.tracked_ha <= stop.done_ha + 1e-9 <= stop.area_ha + 2e-9
        whole[stop.task.id] += stop.area_ha
        done[stop.task.id] += stop.done_ha
    for waiting in timeline.waiting:
        assert waiting.reason
        whole[waiting.task.id] += waiting.area_ha
    for field in timeline.tasks.values():
        assert whole[field.id] == pytest.approx(field.area_ha)
        assert done[field.id] + timeline.left_ha.get(field.id, 0) == pytest.approx(field.area_ha)


def _assert_idle_while_broken(schedule, now):
    for breakdown in schedule.breakdowns:
        back = breakdown.end
        if back is None:
            expected = breakdown.expected_back
            back = expected if expected is not None and expected > now else math.inf
        for busy in schedule.stops + schedule.driven + schedule.to_drive:
            assert busy.end <= breakdown.start + SLACK_S or busy.start >= back - SLACK_S


def _assert_no_work_is_assumed_in_stoppages(schedule, timeline):
    stoppages = [
        (one.start, timeline.now if one.end == math.inf else one.end)
        for one in timeline.pauses + schedule.services
    ]
    for stop in schedule.stops:
        if stop.status == "planned":
            assert not any(start + SLACK_S < stop.start < end - SLACK_S for start, end in stoppages)
            assert stop.start >= timeline.wet_until.get(stop.task.id, 0)
        # With reported tracking, a field that is overdue is expected to end at any moment.
        if (
            stop.assumed_complete
            and not (stop.witnessed or stop.reported_ha)
            and stop.end != timeline.now
        ):
            assert not any(start + SLACK_S < stop.end < end - SLACK_S for start, end in stoppages)


def _assert_statuses(schedule, now):
    assert sum(stop.status == "working" for stop in schedule.stops) <= 1
    for stop in schedule.stops:
        if stop.status == "planned":
            assert stop.start >= (stop.task.ready_at or 0)
        assert stop.hours >= 0
        if stop.status == "planned":
            assert schedule.machine.id not in stop.task.barred
        if stop.status == "done":
            assert stop.end <= now + SLACK_S
        elif stop.status == "working":
            assert stop.start - SLACK_S <= now <= stop.end + SLACK_S
        else:
            assert stop.start >= now - SLACK_S
            assert stop.done_ha == 0


def _assert_route_is_connected(schedule):
    legs = schedule.driven + schedule.to_drive
    assert_one_at_a_time([(leg.start, leg.end) for leg in legs])
    for earlier, later in pairwise(legs):
        if any(earlier.end <= away.end <= later.start for away in schedule.absences):
            continue
        assert earlier.goal == later.origin

"""The rules that every timeline keeps, whatever was reported."""

import math
from collections import defaultdict
from itertools import pairwise

import pytest

SLACK_S = 1e-3


def assert_one_at_a_time(spans):
    ordered = sorted(spans)
    for start, end in ordered:
        assert start <= end + SLACK_S
    for (_, earlier_end), (later_start, _) in pairwise(ordered):
        assert earlier_end <= later_start + SLACK_S


def assert_rules(view):
    _assert_areas_add_up(view)
    by_field = defaultdict(list)
    for track in view.tracks.values():
        spans = [(stop.start, stop.end) for stop in track.stops]
        assert spans == sorted(spans)
        assert_one_at_a_time(spans)
        _assert_idle_while_broken(track, view.now)
        _assert_statuses(track, view.now)
        _assert_no_work_is_assumed_in_stoppages(track, view)
        _assert_route_is_connected(track)
        for stop in track.stops:
            by_field[stop.field.id].append((stop.start, stop.end))
    for spans in by_field.values():
        assert_one_at_a_time(spans)


def _assert_areas_add_up(view):
    whole, done = defaultdict(float), defaultdict(float)
    for stop in view.stops:
        assert 0 <= stop.reported_ha <= stop.done_ha + 1e-9 <= stop.area_ha + 2e-9
        whole[stop.field.id] += stop.area_ha
        done[stop.field.id] += stop.done_ha
    for waiting in view.waiting:
        assert waiting.reason
        whole[waiting.field.id] += waiting.area_ha
    for field in view.fields.values():
        assert whole[field.id] == pytest.approx(field.area_ha)
        assert done[field.id] + view.left_ha.get(field.id, 0) == pytest.approx(field.area_ha)


def _assert_idle_while_broken(track, now):
    for breakdown in track.breakdowns:
        back = breakdown.end
        if back is None:
            expected = breakdown.expected_back
            back = expected if expected is not None and expected > now else math.inf
        for busy in track.stops + track.driven + track.to_drive:
            assert busy.end <= breakdown.start + SLACK_S or busy.start >= back - SLACK_S


def _assert_no_work_is_assumed_in_stoppages(track, view):
    stoppages = [
        (one.start, view.now if one.end == math.inf else one.end)
        for one in view.pauses + track.services
    ]
    for stop in track.stops:
        if stop.status == "planned":
            assert not any(start + SLACK_S < stop.start < end - SLACK_S for start, end in stoppages)
            assert stop.start >= view.wet_until.get(stop.field.id, 0)
        # With reported tracking, a field that is overdue is expected to end at any moment.
        if stop.assumed_complete and not stop.reported_ha and stop.end != view.now:
            assert not any(start + SLACK_S < stop.end < end - SLACK_S for start, end in stoppages)


def _assert_statuses(track, now):
    assert sum(stop.status == "working" for stop in track.stops) <= 1
    for stop in track.stops:
        if not stop.witnessed:
            assert stop.start >= (stop.field.ready_at or 0)
        if stop.status == "done":
            assert stop.end <= now + SLACK_S
        elif stop.status == "working":
            assert stop.start - SLACK_S <= now <= stop.end + SLACK_S
        else:
            assert stop.start >= now - SLACK_S
            assert stop.done_ha == 0


def _assert_route_is_connected(track):
    legs = track.driven + track.to_drive
    assert_one_at_a_time([(leg.start, leg.end) for leg in legs])
    for earlier, later in pairwise(legs):
        assert earlier.goal == later.origin

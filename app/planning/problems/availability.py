"""What each machine is free to do at present."""

import math
from statistics import fmean

from app.planning.situation import Situation
from app.timeline.view import Timeline, Track

NEARLY_DONE_H = 0.5
# Work that a machine gets for the time before a long service had better fit with this to spare.
_SPARE_SHARE = 0.15


def available(view: Timeline) -> list[Track]:
    """The machines that work, or are expected back."""
    return [track for track in view.fleet if track.position.free_at < math.inf]


def is_in_service(view: Timeline, track: Track) -> bool:
    return track.position.service is not None and track.position.service.start <= view.now


def can_be_worked(view: Timeline, field_id: int, tracks: list[Track]) -> bool:
    return any(track.machine.id not in view.fields[field_id].barred for track in tracks)


def finishes_its_field(situation: Situation, track: Track) -> bool:
    """With reported tracking nobody knows what is left of a begun field, so it is not handed on."""
    view, done_at = situation.view, track.position.field_done_at
    if done_at is None or is_in_service(view, track):
        return False
    if view.fields[track.position.field_ids[0]].pinned_to not in (None, track.machine.id):
        return False
    hours_left = view.calendar.hours_between(view.now, done_at)
    return hours_left < NEARLY_DONE_H or not situation.history.assumes_work_at(view.now)


def fixed_starts(situation: Situation) -> dict[int, list[int]]:
    """By machine id, the fields that its list must begin with."""
    view = situation.view
    present = {
        track.machine.id: track.position.field_ids[:1] if track.position.status == "working" else []
        for track in available(view)
    }
    occupied = {one for fields in present.values() for one in fields}
    next_of = {
        field.pinned_to: field.id
        for field in map(view.fields.__getitem__, view.left_ha.keys() - occupied)
        if field.is_next and view.ready_at(field.id) <= max(view.now, view.calendar.start)
    }
    starts = {}
    for machine_id, fields in present.items():
        track = view.tracks[machine_id]
        if machine_id in next_of and not track.position.breakdown:
            starts[machine_id] = [*fields, next_of[machine_id]]
        elif fields and (finishes_its_field(situation, track) or _is_its_next(view, track)):
            starts[machine_id] = fields
    return starts


def _is_its_next(view: Timeline, track: Track) -> bool:
    field = view.fields[track.position.field_ids[0]]
    return field.is_next and field.pinned_to == track.machine.id


def hours_lost_to_service(view: Timeline, tracks: list[Track]) -> dict[int, float]:
    """By machine id. The optimizer knows no gaps in a day, so it is told of a later start."""
    if not any(track.position.service for track in tracks):
        return {}
    end = view.calendar.after(view.now, _hours_for_the_rest(view, tracks))
    lost = {}
    for track in tracks:
        if (service := track.position.service) and service.start < end:
            own = track.calendar.hours_between(view.now, end)
            returns_in_time = not any(one.start < end < one.end for one in track.services)
            own *= 1 if returns_in_time else 1 - _SPARE_SHARE
            lost[track.machine.id] = view.calendar.hours_between(view.now, end) - own
            if service.start <= view.now:
                away_h = view.calendar.hours_between(view.now, service.end)
                lost[track.machine.id] = max(lost[track.machine.id], away_h)
    return lost


def _hours_for_the_rest(view: Timeline, tracks: list[Track]) -> float:
    """About how long the machines need if they end together, by bisection."""
    mean_rate = fmean(track.machine.rate_ha_h for track in tracks)
    drive_h = sum(leg.km / t.machine.speed_kmh for t in view.fleet for leg in t.to_drive)
    idle_h = len(view.left_ha) * view.roster.setup_h + drive_h
    work_ha = sum(view.left_ha.values()) + idle_h * mean_rate

    def capacity_ha(hours: float) -> float:
        end = view.calendar.after(view.now, hours)
        return sum(
            track.machine.rate_ha_h * track.calendar.hours_between(track.position.free_at, end)
            for track in tracks
        )

    low, high = 0.0, 1.0
    while capacity_ha(high) < work_ha and high < 10_000:
        low, high = high, 2 * high
    for _ in range(12):
        middle = (low + high) / 2
        low, high = (middle, high) if capacity_ha(middle) < work_ha else (low, middle)
    return high

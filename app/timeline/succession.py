"""A campaign that comes after another takes its fields' ready and due times from that one."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from app.timeline.calendar import HOUR, Instant
from app.timeline.history import History
from app.timeline.surroundings import Release
from app.timeline.timeline import Timeline

# Any time that has not come will do for a held field, since no machine is planned to go there.
_HELD_FOR_S = 30 * 24 * HOUR


class FieldProgress(NamedTuple):
    """This is how far a campaign is with its fields. Each mapping is by field id."""

    done_at: Mapping[int, Instant]  # also where that is still to come
    withdrawn_at: Mapping[int, Instant]  # of those that were taken out before they were done
    unknown: Mapping[int, str | None]  # with the reason, if that lies further up the chain


class Gaps(NamedTuple):
    least_h: float
    most_h: float | None


def progress_of(history: History, timeline: Timeline) -> FieldProgress:
    """Return when each field is done. One that overran counts from when its tap was given up."""
    held = {key: release.held for key, release in timeline.surroundings.releases.items()}
    unknown = {
        waiting.task.field_id: held.get(waiting.task.field_id) for waiting in timeline.waiting
    }
    ends: dict[int, Instant] = {}
    left_ha: dict[int, float] = {}
    for stop in timeline.stops:
        field_id = stop.task.field_id
        ends[field_id] = max(stop.given_up_at or stop.end, ends.get(field_id, 0.0))
        left_ha[field_id] = left_ha.get(field_id, stop.task.field.area_ha) - stop.area_ha
    present = {task.field_id for task in timeline.tasks.values()}
    done_at = {
        field_id: end
        for field_id, end in ends.items()
        if field_id not in unknown and (field_id in present or left_ha[field_id] < 1e-6)
    }
    withdrawn_at, gone = dict[int, Instant](), timeline.task_ids.keys() - present - done_at.keys()
    for before, step in pairwise(history.steps if gone else []):
        if step.snapshot is not before.snapshot:
            withdrawn_at |= dict.fromkeys(gone & before.snapshot.field_ids, step.at)
    return FieldProgress(done_at, withdrawn_at, unknown)


def releases_after(
    progress: FieldProgress,
    gaps: Gaps,
    earlier_gaps: Mapping[int, Gaps],
    now: Instant,
    why_held: str,
) -> dict[int, Release]:
    """Return by field id when the follower may begin. A begun field keeps its `earlier_gaps`."""
    releases = {field_id: Release(at) for field_id, at in progress.withdrawn_at.items()}
    for field_id, done_at in progress.done_at.items():
        least_h, most_h = earlier_gaps.get(field_id, gaps)
        due_at = None if most_h is None else done_at + most_h * HOUR
        releases[field_id] = Release(done_at + least_h * HOUR, due_at, done_at)
    return releases | {
        field_id: Release(now + _HELD_FOR_S, held=first_cause or why_held)
        for field_id, first_cause in progress.unknown.items()
    }

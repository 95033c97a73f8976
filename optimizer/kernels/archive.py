"""Keeping the non-dominated antibodies."""

from optimizer.kernels.jit import helper, inline, kernel
from optimizer.kernels.measures import measure
from optimizer.kernels.rings import store
from optimizer.kernels.state import (
    DEVIATION,
    FINISH,
    LATE,
    MEASURES,
    MOVED,
    TRAVEL,
    Archive,
    Array,
    Instance,
    Plan,
    Standing,
)


@inline
def _covers(margins: Array, score: Array, other: Array) -> bool:
    """Whether `score` is no worse than `other` in any objective."""
    no_worse = True
    for column in range(MEASURES):
        no_worse &= score[column] <= other[column] + margins[column]
    return no_worse


@inline
def _covering_row(archive: Archive, score: Array, hint: int) -> int:
    """A row that covers the score, or -1. Successive plans mostly lose to the same row."""
    if 0 <= hint < archive.size[0] and _covers(archive.margins, archive.scores[hint], score):
        return hint
    for row in range(archive.size[0]):
        if _covers(archive.margins, archive.scores[row], score):
            return row
    return -1


@inline
def _copy(source: Array, target: Array) -> None:
    for index in range(len(source)):
        target[index] = source[index]


@helper
def _make_room(archive: Archive) -> int:
    """Admit the score in the last, spare row: drop the rows it covers and return its own row.

    A full archive gives up its newest antibody.
    """
    scores, size = archive.scores, archive.size[0]
    spare = len(scores) - 1
    for row in range(size - 1, -1, -1):
        if _covers(archive.margins, scores[spare], scores[row]):
            size -= 1
            if row < size:
                _copy(scores[size], scores[row])
                _copy(archive.tours[size], archive.tours[row])
    row = min(size, spare - 1)
    _copy(scores[spare], scores[row])
    archive.size[0] = row + 1
    return int(row)


@inline
def _write_score(now: Standing, score: Array) -> None:
    score[TRAVEL], score[FINISH], score[DEVIATION] = now.travel, now.finish, now.deviation
    score[MOVED], score[LATE] = now.moved, now.late


@inline
def is_near_front(now: Standing, saving: float, dominant: Archive, finds: Archive) -> bool:
    """Whether a plan would be non-dominated if it saved this share of its travel."""
    score = finds.scores[len(finds.scores) - 1]
    _write_score(now, score)
    score[TRAVEL] *= 1 - saving
    return _covering_row(dominant, score, finds.hints[1]) < 0


@inline
def notice(plan: Plan, now: Standing, dominant: Archive, finds: Archive) -> None:
    """Add a plan to a thread's own finds, unless they or the dominant population cover it."""
    score, hints = finds.scores[len(finds.scores) - 1], finds.hints
    _write_score(now, score)
    if hints[0] >= 0:
        hints[0] = _covering_row(finds, score, hints[0])
        if hints[0] >= 0:
            return
    hints[1] = _covering_row(dominant, score, hints[1])
    if hints[1] >= 0:
        return
    hints[0] = _covering_row(finds, score, 0)
    if hints[0] < 0:
        hints[0] = _make_room(finds)
        store(plan, finds.tours[hints[0]])


@kernel
def admit(instance: Instance, archive: Archive, tours: Array, ends: Array) -> int:
    """Measure tours and add those that nothing covers. Return how many were added."""
    score = archive.scores[len(archive.scores) - 1]
    added = 0
    for index in range(len(tours)):
        measure(instance, tours[index], ends, score)
        if _covering_row(archive, score, 0) < 0:
            _copy(tours[index], archive.tours[_make_room(archive)])
            added += 1
    return added

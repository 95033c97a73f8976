"""An archive keeps the non-dominated antibodies."""

from optimizer.kernels.jit import helper, inline, kernel
from optimizer.kernels.linked_routes import store
from optimizer.kernels.measures import measure
from optimizer.kernels.state import (
    DEVIATION,
    FINISH,
    LATE,
    MOVED,
    OBJECTIVES,
    TRAVEL,
    Archive,
    Array,
    Evaluation,
    Instance,
    Plan,
    Scratch,
)


@inline
def _covers(margins: Array, score: Array, rival: Array) -> bool:
    """A score covers its rival if it is no worse in any objective."""
    no_worse = True
    for column in range(OBJECTIVES):
        no_worse &= score[column] <= rival[column] + margins[column]
    return no_worse


@inline
def _covering_row(archive: Archive, score: Array, hint: int) -> int:
    """The result is a row that covers the score, or -1. Successive plans mostly lose to one row."""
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
    """The score in the spare last row gets a row of its own, and the rows it covers are dropped.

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
def _write_score(current: Evaluation, score: Array) -> None:
    score[TRAVEL], score[FINISH], score[DEVIATION] = (
        current.travel,
        current.finish,
        current.deviation,
    )
    score[MOVED], score[LATE] = current.moved, current.late


@inline
def is_near_front(current: Evaluation, saving: float, dominant: Archive, local: Archive) -> bool:
    """A plan is near the front if saving this share of its travel would put it there."""
    score = local.scores[len(local.scores) - 1]
    _write_score(current, score)
    score[TRAVEL] *= 1 - saving
    return _covering_row(dominant, score, local.hints[1]) < 0


@inline
def offer(plan: Plan, current: Evaluation, dominant: Archive, local: Archive) -> None:
    """A plan joins a thread's local archive, unless that or the dominant population covers it."""
    score, hints = local.scores[len(local.scores) - 1], local.hints
    _write_score(current, score)
    if hints[0] >= 0:
        hints[0] = _covering_row(local, score, hints[0])
        if hints[0] >= 0:
            return
    hints[1] = _covering_row(dominant, score, hints[1])
    if hints[1] >= 0:
        return
    hints[0] = _covering_row(local, score, 0)
    if hints[0] < 0:
        hints[0] = _make_room(local)
        store(plan, local.tours[hints[0]])


@kernel
def admit(instance: Instance, archive: Archive, tours: Array, scratch: Scratch) -> int:
    """The tours are measured, and those that nothing covers are added and counted."""
    score = archive.scores[len(archive.scores) - 1]
    added = 0
    for index in range(len(tours)):
        measure(instance, tours[index], scratch, score)
        if _covering_row(archive, score, 0) < 0:
            _copy(tours[index], archive.tours[_make_room(archive)])
            added += 1
    return added

"""A timeline reads two things of a tracker: its stays in fields, and when it had a signal."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from app.timeline.calendar import Instant

SILENT_S = 660.0  # without a fix for longer, a tracker is silent
ALL_COVERED = 0.985  # from this share on, a field is done even while the machine is still in it
NEARLY_COVERED = 0.9  # what is left then is corners and verges
SLIGHT_SHARE = 1 / 3


class Stay(NamedTuple):
    """Positions show that a machine worked in a field, from its arrival to its last work there."""

    machine_id: int
    field_id: int
    start: Instant
    end: Instant
    hours: float  # at the field, less breaks
    # From when work began, these are times and the share of the field newly covered by then.
    progress: tuple[tuple[Instant, float], ...]
    field_share: float  # covered by all machines together, at its end
    is_rough: bool = False  # its fixes are so sparse that its shares are only assumed
    is_faint: bool = False  # it counts only next to another stay in the same field
    is_undone: bool = False

    @property
    def share(self) -> float:
        return self.progress[-1][1]

    def share_at(self, instant: Instant) -> float:
        if instant >= self.end:
            return self.share
        for (since, low), (until, high) in pairwise(self.progress):
            if instant < until:
                return low + (high - low) * max(0.0, instant - since) / (until - since)
        return self.share

    def overlaps(self, other: "Stay") -> bool:
        return self[:2] == other[:2] and self.start <= other.end and other.start <= self.end


class SignalSpan(NamedTuple):
    """A machine's tracker was heard without a break, so no work is assumed for it meanwhile."""

    machine_id: int
    start: Instant
    end: Instant
    field_ids: Sequence[int] = ()  # its last fix lies at these


class Tracks(NamedTuple):
    stays: Sequence[Stay] = ()
    signal_spans: Sequence[SignalSpan] = ()


def counted(stays: Iterable[Stay]) -> dict[int, list[Stay]]:
    """Return by machine id the stays that count as work, in order and with no overlaps."""
    by_machine, result = defaultdict(list), {}
    for stay in sorted(stay for stay in stays if not stay.is_undone):
        by_machine[stay.machine_id].append(stay)
    for machine_id, own in by_machine.items():
        own.sort(key=lambda stay: (stay.start, stay.end))
        own = [s for n, s in enumerate(own) if not _is_excursion(s, own[max(0, n - 3) : n + 2])]
        kept = [
            stay
            for n, stay in enumerate(own)
            if not stay.is_faint
            or any(
                s is not stay and s.field_id == stay.field_id for s in own[max(0, n - 1) : n + 2]
            )
        ]
        result[machine_id] = _one_at_a_time(kept)
    return result


def _is_excursion(stay: Stay, others: list[Stay]) -> bool:
    """A machine that is at work in one field may turn, or cut a corner, in the next."""
    for other in others:
        if other.field_id != stay.field_id and not other.is_faint:
            is_within = other.start <= stay.start and stay.end < other.end
            is_slight = stay.is_faint or stay.share < min(SLIGHT_SHARE, other.share / 2)
            if is_within and is_slight:
                return True
    return False


def _one_at_a_time(stays: list[Stay]) -> list[Stay]:
    """Neighbouring fields that were worked as one share the time by the hours in each."""
    for n in range(1, len(stays)):
        earlier, later = stays[n - 1], stays[n]
        if later.start < earlier.end:
            if later.start + later.end < earlier.start + earlier.end:
                earlier, later = later._replace(start=earlier.start), earlier
            end, cut = max(earlier.end, later.end, earlier.start + 2), earlier.end
            if later.progress[0][0] < earlier.end:
                cut = min(
                    cut, end - (end - earlier.start) * later.hours / (earlier.hours + later.hours)
                )
            cut = min(max(cut, earlier.start + 1), end - 1)
            stays[n - 1], stays[n] = earlier._replace(end=cut), later._replace(start=cut, end=end)
    return stays

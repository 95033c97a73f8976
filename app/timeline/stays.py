"""Trackers give stays and signal_spans. They enter a replay as sightings, among the reports."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from app.timeline.calendar import HOUR, Instant
from app.timeline.events import Event

SILENT_S = 660.0  # without a fix for longer, a tracker is silent
ALL_COVERED = 0.985  # from this share on, a field is done even while the machine is still in it
_LINGERING_S = 600
_TOO_SOON_S = 1800
_SLIGHT_SHARE = 1 / 3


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


class Signal(NamedTuple):
    """A tracker is heard from now on, or has fallen silent."""

    at: Instant
    machine_id: int
    is_heard: bool
    is_in_a_stay: bool = False
    maybe_in: Sequence[int] = ()  # it is at these fields, and it is too soon to tell what it does


class Entry(NamedTuple):
    """A stay begins, or goes on after a report."""

    at: Instant
    machine_id: int
    field_id: int
    since: Instant  # the start of the stay
    is_fresh_start: bool  # it was seen coming, or covers the field: no unseen work came before


class Work(NamedTuple):
    """This was done between an entry and now."""

    at: Instant
    entry: Entry
    share: float
    hours: float
    began: Instant  # the work, after the set-up
    is_rough: bool
    field_share: float = 0.0
    is_last: bool = False  # the machine is not going on here, as far as is known
    stays_until: Instant | None = None  # None if it leaves the field


Sighting = Signal | Entry | Work


def counted(stays: Iterable[Stay]) -> dict[int, list[Stay]]:
    """Return by machine those that count, one after another."""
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
            is_slight = stay.is_faint or stay.share < min(_SLIGHT_SHARE, other.share / 2)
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


def begins(sighting: Sighting) -> bool:
    return sighting.is_heard if isinstance(sighting, Signal) else isinstance(sighting, Entry)


def sightings(tracks: Tracks, events: Iterable[Event], now: Instant) -> Iterator[Sighting]:
    """Stays are cut at the reports on their machine or field, and at the present."""
    by_machine, by_field = defaultdict(list), defaultdict(list)
    for event in sorted(events, key=lambda event: event.at) if tracks.stays else ():
        by_machine[getattr(event, "machine_id", None)].append(event.at)
        for field_id in getattr(event, "field_ids", None) or [getattr(event, "field_id", None)]:
            by_field[field_id].append(event.at)
    stays, signal_spans = counted(tracks.stays), defaultdict(list)
    for signal in tracks.signal_spans:
        signal_spans[signal.machine_id].append(signal)
    for machine_id in sorted(stays.keys() | signal_spans.keys()):
        own = [stay for stay in stays.get(machine_id, ()) if stay.start < now]
        spans = _joined(
            [*signal_spans[machine_id], *(SignalSpan(s.machine_id, s.start, s.end) for s in own)]
        )
        starts = [signal.start for signal in spans]
        entered = {stay.start for stay in own}
        for signal in spans:
            if signal.start < signal.end:
                maybe_in = signal.field_ids if signal.end - signal.start < _TOO_SOON_S else ()
                yield Signal(signal.start, machine_id, True, signal.start in entered, maybe_in)
                if now - signal.end > SILENT_S:
                    yield Signal(signal.end, machine_id, False)
        for stay, following in pairwise([*own, None]):
            assert stay
            signal = spans[bisect_right(starts, stay.start) - 1]
            reports = by_machine[machine_id], by_field[stay.field_id]
            yield from _pieces(stay, following, signal, reports, now)


def _joined(signal_spans: list[SignalSpan]) -> list[SignalSpan]:
    joined: list[SignalSpan] = []
    for signal in sorted(signal_spans, key=lambda signal: signal[:3]):
        if not joined or signal.start > joined[-1].end:
            joined.append(signal)
        elif (signal.end, bool(signal.field_ids)) > (joined[-1].end, False):
            joined[-1] = signal._replace(start=joined[-1].start)
    return joined


def _pieces(
    stay: Stay,
    following: Stay | None,
    signal: SignalSpan,
    reports: Iterable[list[Instant]],
    now: Instant,
) -> Iterator[Sighting]:
    end = min(stay.end, now)
    is_fresh_start = signal.start < stay.start or (stay.field_share > 0.9 and not stay.is_rough)
    cuts = sorted(
        at for ats in reports for at in ats[bisect_right(ats, stay.start) : bisect_left(ats, end)]
    )
    for since, until in pairwise(dict.fromkeys([stay.start, *cuts, end])):
        entry = Entry(since, *stay[:2], stay.start, is_fresh_start)
        share = stay.share_at(until) - (stay.share_at(since) if since > stay.start else 0)
        hours = min(stay.hours * (until - since) / (stay.end - stay.start), (until - since) / HOUR)
        work = Work(
            until, entry, share, hours, stay.progress[0][0], stay.is_rough, stays_until=until
        )
        yield entry
        yield work if until < stay.end else _ending(work, stay, following, signal, now)


def _ending(
    work: Work, stay: Stay, following: Stay | None, signal: SignalSpan, now: Instant
) -> Work:
    is_followed = following is not None and following.start <= signal.end
    is_there = not is_followed and (stay.field_id in signal.field_ids or signal.end <= stay.end)
    goes_on = following is not None and following.field_id == stay.field_id
    if following and stay.field_share >= ALL_COVERED:  # only last lanes are no second pass
        goes_on = goes_on and following.hours < stay.hours * _SLIGHT_SHARE
    is_over = not is_there or now - stay.end > _LINGERING_S or stay.field_share >= ALL_COVERED
    heard_until = signal.end if now - signal.end > SILENT_S else now
    return work._replace(
        field_share=stay.field_share,
        is_last=is_over and not goes_on,
        stays_until=heard_until if is_there else None,
    )

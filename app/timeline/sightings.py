"""Stays and signal spans become sightings here, which a replay takes in turn with the reports."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from app.timeline.calendar import HOUR, Instant
from app.timeline.events import Event
from app.timeline.stays import (
    ALL_COVERED,
    NEARLY_COVERED,
    SILENT_S,
    SLIGHT_SHARE,
    SignalSpan,
    Stay,
    Tracks,
    counted,
)

_LINGERING_S = 600  # A machine that stands for longer after its last work has finished there.
_TOO_SOON_S = 1800  # A signal that is shorter may not show yet that the machine is at work.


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


def begins(sighting: Sighting) -> bool:
    return sighting.is_heard if isinstance(sighting, Signal) else isinstance(sighting, Entry)


def sightings(tracks: Tracks, events: Iterable[Event], now: Instant) -> Iterator[Sighting]:
    """Yield the sightings up to now. A stay is cut at each report on its machine or field."""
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
    is_fresh_start = signal.start < stay.start or (
        stay.field_share > NEARLY_COVERED and not stay.is_rough
    )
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
    has_moved_on = following is not None and following.start <= signal.end
    is_there = not has_moved_on and (stay.field_id in signal.field_ids or signal.end <= stay.end)
    goes_on = following is not None and following.field_id == stay.field_id
    if following and stay.field_share >= ALL_COVERED:  # only last lanes are no second pass
        goes_on = goes_on and following.hours < stay.hours * SLIGHT_SHARE
    is_over = not is_there or now - stay.end > _LINGERING_S or stay.field_share >= ALL_COVERED
    heard_until = signal.end if now - signal.end > SILENT_S else now
    return work._replace(
        field_share=stay.field_share,
        is_last=is_over and not goes_on,
        stays_until=heard_until if is_there else None,
    )

"""Campaigns share machines. This works out when one of them has a machine."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from app.timeline.calendar import Instant, Span
from app.timeline.grid import Spot
from app.timeline.surroundings import Absence
from app.timeline.timeline import MachineSchedule


class Engagement(NamedTuple):
    start: Instant
    end: Instant
    spot: Spot  # where the machine is at the end
    is_way_home: bool


def joined(spans: Iterable[Span]) -> list[Span]:
    found: list[Span] = []
    for start, end in sorted(spans):
        if found and start <= found[-1][1]:
            found[-1] = found[-1][0], max(end, found[-1][1])
        elif start < end:
            found.append((start, end))
    return found


def less(span: Span, gaps: Sequence[Span]) -> Iterator[Span]:
    """Yield what is left of a span without the gaps, which are in order and do not overlap."""
    start, end = span
    for begins, ends in gaps[bisect_right(gaps, start, key=lambda gap: gap[1]) :]:
        if begins >= end:
            break
        if start < begins:
            yield start, begins
        start = ends
    if start < end:
        yield start, end


def engagements_of(schedule: MachineSchedule) -> list[Engagement]:
    """A campaign has a machine while that has a list there, and while it works or drives for it."""
    legs = schedule.driven + schedule.to_drive
    to_fields = [(leg.start, leg.end) for leg in legs if leg.goal.task_id]
    stops = [(stop.start, stop.end) for stop in schedule.stops]
    busy = joined([*schedule.engagements, *stops, *to_fields])
    away = [(absence.start, absence.end) for absence in schedule.absences]
    home = joined((leg.start, leg.end) for leg in legs if not leg.goal.task_id)
    places = [(leg.start, 1, leg.goal) for leg in legs]
    places += [(a.end, 0, a.spot or schedule.machine.depot.spot) for a in schedule.absences]
    places.sort(key=lambda place: place[:2])

    def engagement(span: Span, is_way_home: bool) -> Engagement:
        before = bisect_right(places, span[1] - 1e-6, key=lambda place: place[0])
        spot = places[before - 1][2] if before else schedule.machine.depot.spot
        return Engagement(*span, Spot(spot.lat, spot.lon), is_way_home)

    return sorted(
        [engagement(piece, False) for span in busy for piece in less(span, away)]
        + [engagement(piece, True) for span in home for piece in less(span, joined(busy + away))]
    )


def without(absences: Iterable[Absence], stronger: Iterable[Absence]) -> list[Absence]:
    """Cut the times of the stronger ones out of the absences. All are of one machine."""
    gaps = joined((absence.start, absence.end) for absence in stronger)
    return [
        absence._replace(start=start, end=end, is_seen=absence.is_seen and start == absence.start)
        for absence in absences
        for start, end in less((absence.start, absence.end), gaps)
    ]


def layered(*layers: Iterable[Absence]) -> list[Absence]:
    """Return one machine's absences with no overlaps. An earlier layer outranks a later one."""
    found: list[Absence] = []
    for layer in layers:
        own: list[Absence] = []
        for absence in sorted(without(layer, found), key=lambda absence: absence[:2]):
            if not own or absence.end > own[-1].end:
                start = max(absence.start, own[-1].end) if own else absence.start
                own.append(absence._replace(start=start))
        found += own
    return sorted(found, key=lambda absence: absence.start)

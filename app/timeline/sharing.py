"""Campaigns share machines. This works out when one of them has a machine, and what befell it."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import zip_longest
from typing import NamedTuple

from app.timeline import events
from app.timeline.calendar import HOUR, Instant, Span
from app.timeline.events import Event, Finished, Progress, Started
from app.timeline.grid import Spot
from app.timeline.history import History
from app.timeline.pace import Pace
from app.timeline.surroundings import Absence
from app.timeline.timeline import MachineSchedule

MOMENT_S = 1.0  # so long a machine is taken to be where it was only seen once
_LONGEST_STAY_H = 200.0
_BETWEEN_FIELDS_S = 2 * HOUR  # two sightings this close leave no time for another campaign
Placing = Started | Progress | Finished


class Engagement(NamedTuple):
    start: Instant
    end: Instant
    spot: Spot  # where the machine is at the end
    is_way_home: bool


class Sighting(NamedTuple):
    at: Instant
    campaign_id: int
    report: Placing


def joined(spans: Iterable[Span]) -> list[Span]:
    found: list[Span] = []
    for start, end in sorted(spans):
        if found and start <= found[-1][1]:
            found[-1] = found[-1][0], max(end, found[-1][1])
        elif start < end:
            found.append((start, end))
    return found


def less(span: Span, gaps: Sequence[Span]) -> Iterator[Span]:
    """The gaps are in order, and do not overlap."""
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


def _standing(history: History) -> list[Event]:
    voided = {event.target_id for event in history.events if isinstance(event, events.Void)}
    return [event for event in history.events if event.id not in voided]


def sightings(histories: Mapping[int, History]) -> dict[int, list[Sighting]]:
    """Return by machine id the reports that place it in a field, in the order of time."""
    found = defaultdict(list)
    for campaign_id, history in histories.items():
        for event in _standing(history) if history.plans else ():
            if isinstance(event, Finished) and event.earlier:
                continue
            if isinstance(event, (Started, Progress, Finished)) and event.field_id:
                found[event.machine_id].append(Sighting(event.at, campaign_id, event))
    for seen in found.values():
        seen.sort(key=lambda s: (s.at, not isinstance(s.report, Finished), s.campaign_id))
    return found


class Fields:
    """This tells where a campaign's reports were made, and how long the work there takes."""

    def __init__(self, history: History) -> None:
        self._history, self._steps = history, history.steps
        self._within = cache(history.calendar.within)
        snapshots = self._steps[0].snapshot, self._steps[-1].snapshot
        self._tasks = {t.field_id: t for snapshot in snapshots for t in snapshot.tasks.values()}

    def spot(self, report: Placing) -> Spot | None:
        task = self._tasks.get(report.field_id or 0)
        return Spot(task.lat, task.lon) if task else None

    def expected_end(self, report: Placing) -> Instant:
        step = max(0, bisect_right(self._steps, report.at, key=lambda step: step.at) - 1)
        snapshot, task = self._steps[step].snapshot, self._tasks.get(report.field_id or 0)
        machine = snapshot.machines.get(report.machine_id)
        if task is None or machine is None:
            return report.at
        share = report.done_share or report.own_share or 0.0
        hours = (1 - share) * task.area_ha / Pace(snapshot).rate(machine, task)
        hours = min(_LONGEST_STAY_H, hours + (not share) * snapshot.setup_h)
        end = self._within(((machine.hours, math.inf),)).after(report.at, hours)
        return min(end, self._history.ended_at or math.inf)


def stays(
    seen: Sequence[Sighting], fields: Callable[[int], Fields], names: Mapping[int, str]
) -> list[Absence]:
    """Evidence outranks the order of campaigns: a machine stays in the field where it was seen."""
    found: list[Absence] = []
    for sighting, following in zip_longest(seen, seen[1:]):
        at, campaign_id, report = sighting
        is_finish, last = isinstance(report, Finished), found[-1] if found else None
        end = at if is_finish else _end_of_stay(sighting, following, fields(campaign_id))
        # A finish while the machine is known to be elsewhere only catches up.
        start = max(at - MOMENT_S, last.end if last else 0.0) if is_finish else at
        if last and start < last.end:
            found[-1] = last = last._replace(end=start)
        if start >= end and not (last and last.campaign_id == campaign_id):
            continue
        spot = fields(campaign_id).spot(report)
        if last and last.campaign_id == campaign_id and start - last.end < _BETWEEN_FIELDS_S:
            found[-1] = last._replace(end=max(end, last.end), spot=spot)
        else:
            name = names[campaign_id]
            found.append(
                Absence(start, end, report.machine_id, campaign_id, name, spot, not is_finish)
            )
    return [stay for stay in found if stay.start < stay.end]


def _end_of_stay(sighting: Sighting, following: Sighting | None, fields: Fields) -> Instant:
    """It lasts until a report from there or a sighting elsewhere, or else as long as the work."""
    if following is None:
        return fields.expected_end(sighting.report)
    is_same = following.campaign_id == sighting.campaign_id
    if is_same and following.report.field_id == sighting.report.field_id:
        return following.at
    moves_it = is_same or not isinstance(following.report, Finished)
    return min(fields.expected_end(sighting.report), following.at if moves_it else math.inf)


def machine_events(
    histories: Mapping[int, History], own_id: int, kept: Sequence[Event]
) -> list[Event]:
    """Return the other campaigns' breakdowns and services, with nothing of their fields.

    The id of each begins with that of its campaign.
    """
    tagged = [(own_id, event) for event in kept] + [
        (campaign_id, event)
        for campaign_id, history in histories.items()
        for event in _standing(history)
        if getattr(event, "machine_id", None) and not isinstance(event, (Progress, Finished))
    ]
    found: list[Event] = []
    broken: set[int] = set()
    for campaign_id, event in sorted(tagged, key=lambda t: (t[1].at, type(t[1]) is Started)):
        told: Event | None = event
        if isinstance(event, events.Breakdown):
            broken.add(event.machine_id)
            about = {"expected_back": event.expected_back, "note": event.note, "settled": True}
            told = events.Breakdown(id="", at=event.at, machine_id=event.machine_id, **about)  # type: ignore[arg-type]
        elif isinstance(event, Started):  # a machine that starts a field is repaired
            repair = events.Repaired(id="", at=event.at, machine_id=event.machine_id)
            told = repair if event.machine_id in broken else None
            broken.discard(event.machine_id)
        if told and campaign_id != own_id:
            found.append(replace(told, id=f"{campaign_id}\t{event.id}"))
    return found


def campaign_of(event: Event) -> int:
    """Return the id of the campaign in which one of the `machine_events` was reported."""
    return int(event.id.partition("\t")[0])

"""What is reported or tracked of a machine in one campaign holds in all that it is in."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain, zip_longest
from typing import NamedTuple

from app.timeline import events
from app.timeline.calendar import HOUR, Instant
from app.timeline.events import Event, Finished, Progress, Started, is_confirmation
from app.timeline.grid import Spot
from app.timeline.history import History
from app.timeline.pace import Pace
from app.timeline.sharing import layered, without
from app.timeline.stays import ALL_COVERED, NEARLY_COVERED, SILENT_S, Stay, counted
from app.timeline.surroundings import Absence

MOMENT_S = 1.0  # so long a machine is taken to be where it was only seen once
_LONGEST_STAY_H = 200.0
_BETWEEN_FIELDS_S = 2 * HOUR  # two reports this close leave no time for another campaign
Placing = Started | Progress | Finished


class Tap(NamedTuple):
    at: Instant
    campaign_id: int
    report: Placing


def taps(histories: Mapping[int, History]) -> dict[int, list[Tap]]:
    """Return by machine id the reports that place it in a field, in the order of time."""
    found = defaultdict(list)
    for campaign_id, history in histories.items():
        for event in history.standing_events if history.plans else ():
            if isinstance(event, Placing) and event.field_id and not is_confirmation(event):
                found[event.machine_id].append(Tap(event.at, campaign_id, event))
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

    def spot(self, field_id: int | None) -> Spot | None:
        task = self._tasks.get(field_id or 0)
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


def reported_presences(
    seen: Sequence[Tap], fields: Callable[[int], Fields], names: Mapping[int, str]
) -> list[Absence]:
    """Return with which campaign one machine was when, as its reports show."""
    found: list[Absence] = []
    for tap, following in zip_longest(seen, seen[1:]):
        at, campaign_id, report = tap
        is_finish, last = isinstance(report, Finished), found[-1] if found else None
        end = at if is_finish else _end_of_stay(tap, following, fields(campaign_id))
        # A finish while the machine is known to be elsewhere only catches up.
        start = max(at - MOMENT_S, last.end if last else 0.0) if is_finish else at
        if last and start < last.end:
            found[-1] = last = last._replace(end=start)
        if start >= end and not (last and last.campaign_id == campaign_id):
            continue
        spot = fields(campaign_id).spot(report.field_id)
        if last and last.campaign_id == campaign_id and start - last.end < _BETWEEN_FIELDS_S:
            found[-1] = last._replace(end=max(end, last.end), spot=spot)
        else:
            name = names[campaign_id]
            found.append(
                Absence(start, end, report.machine_id, campaign_id, name, spot, not is_finish)
            )
    return [stay for stay in found if stay.start < stay.end]


def _end_of_stay(tap: Tap, following: Tap | None, fields: Fields) -> Instant:
    """It lasts until a report from there or one from elsewhere, or else as long as the work."""
    if following is None:
        return fields.expected_end(tap.report)
    is_same = following.campaign_id == tap.campaign_id
    if is_same and following.report.field_id == tap.report.field_id:
        return following.at
    moves_it = is_same or not isinstance(following.report, Finished)
    return min(fields.expected_end(tap.report), following.at if moves_it else math.inf)


class _Tracked(NamedTuple):
    """This is when a tracker has one machine with one campaign."""

    spans: list[Absence]  # with the drives and silences between its stays
    first_passes: list[Absence]  # the stays in fields that were not done yet


def _tracked(history: History, campaign_id: int, name: str) -> dict[int, _Tracked]:
    """Return them by machine id."""
    if not (history.plans and history.tracks.stays):
        return {}
    fields, stays, found = Fields(history), counted(history.tracks.stays), {}
    done_at = _done_at(history, chain(*stays.values()))
    for machine_id, own in stays.items():
        found[machine_id] = tracked = _Tracked([], [])
        for stay, following in zip_longest(own, own[1:]):
            spot = fields.spot(stay.field_id)
            there = Absence(stay.start, stay.end, machine_id, campaign_id, name, spot, is_seen=True)
            tracked.spans.append(there._replace(end=_present_until(stay, following)))
            if stay.start < done_at.get(stay.field_id, math.inf):
                tracked.first_passes.append(there)
    return found


def _present_until(stay: Stay, following: Stay | None) -> Instant:
    """In a field that is not done, the next fix is still to come."""
    if following and following.start - stay.end < _BETWEEN_FIELDS_S:
        return following.start
    return stay.end + SILENT_S if stay.field_share < ALL_COVERED else stay.end


def _done_at(history: History, stays: Iterable[Stay]) -> dict[int, Instant]:
    """Return by field id when a report or a stay first showed it to be done, or nearly so."""
    ends = [(stay.end, stay.field_id) for stay in stays if stay.field_share > NEARLY_COVERED]
    ends += [
        (e.at, e.field_id) for e in history.standing_events if type(e) is Finished and e.field_id
    ]
    return {field_id: at for at, field_id in sorted(ends, reverse=True)}


def presences(
    histories: Mapping[int, History], names: Mapping[int, str]
) -> dict[int, list[Absence]]:
    """Return by machine id where evidence has it. Earlier campaigns come first in `names`.

    Reports count most, and then first passes. So raking is not taken for more of the mowing.
    """
    fields, seen = cache(lambda key: Fields(histories[key])), taps(histories)
    tracked = {key: _tracked(histories[key], key, name) for key, name in names.items()}
    found = {}
    for machine_id in set(seen).union(*tracked.values()):
        own = {key: of[machine_id] for key, of in tracked.items() if machine_id in of}
        firsts = layered(*(entry.first_passes for entry in own.values()))
        spans = (
            without(entry.spans, (first for first in firsts if first.campaign_id != key))
            for key, entry in own.items()
        )
        reported = reported_presences(seen.get(machine_id, []), fields, names)
        found[machine_id] = layered(reported, *spans)
    return found


def machine_events(
    histories: Mapping[int, History], own_id: int, kept: Sequence[Event]
) -> list[Event]:
    """Return the other campaigns' breakdowns and services, with nothing of their fields.

    The id of each begins with that of its campaign.
    """
    tagged = [(own_id, event) for event in kept] + [
        (campaign_id, event)
        for campaign_id, history in histories.items()
        for event in history.standing_events
        if getattr(event, "machine_id", None) and not isinstance(event, (Progress, Finished))
    ]
    found: list[Event] = []
    broken: set[int] = set()
    for campaign_id, event in sorted(tagged, key=lambda t: (t[1].at, type(t[1]) is Started)):
        told: Event | None = event
        if isinstance(event, events.Breakdown):
            broken.add(event.machine_id)
            bare = events.Breakdown(id="", at=event.at, machine_id=event.machine_id, settled=True)
            told = replace(bare, expected_back=event.expected_back, note=event.note)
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

"""This is what a machine's phone shows of its campaigns.

Pages stay open across upgrades, so a key of the list may be added but never changed or removed.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import reduce

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.campaigns.contacts import contacts
from app.campaigns.models import Campaign
from app.core import units
from app.core.db.base import Json
from app.core.formatting import day, dial, soon
from app.core.inputs import MAX_ID
from app.core.languages import _
from app.planning.models import Event
from app.timeline.calendar import HOUR, Instant
from app.timeline.facts import TaskFacts
from app.timeline.surroundings import Absence
from app.timeline.timeline import MachineSchedule, Stop, Timeline
from app.tracking.announcements import Announcements
from app.tracking.phone_reports import as_listed, field_keys, in_ms, todays_reports
from app.tracking.wording import campaign_name, crop_change, task_name

_ASSUMED_LISTED = 12
# For so many working hours, a driver whose last field is only assumed done may still be in it.
_LINGERING_H = 12
_NIGHT_SHOWN_H, _ABSENCE_SHOWN_H = 16, 24


def phone_list(seen: Mapping["DriverLists", int], machine_id: int) -> Json | None:
    """Return the list of the campaign that the machine is most likely at work in.

    `seen` has, for each of its campaigns, the last notice that the driver has acknowledged.
    """
    own = [lists for lists in seen if machine_id in lists.timeline.schedules]
    if not own:
        return None
    shown, *others = sorted(own, key=lambda lists: _rank(lists.timeline, machine_id))
    reports = [report for lists in own for report in lists.reports.get(machine_id, ())]
    previews = (lists.preview(machine_id, seen[lists]) for lists in others)
    with units.using(shown.units):
        return shown.of(machine_id, seen[shown]) | {
            "reports": sorted(map(as_listed, reports), key=lambda report: report["at"]),
            "upcoming": next(filter(None, previews), None),
            "previous": next(filter(None, (lists.review(machine_id) for lists in others)), None),
        }


def revision(change_id: int, seen: int) -> int:
    """It grows with acknowledgements, and more with a change, since a restore takes them back."""
    return change_id * MAX_ID + seen


def _rank(timeline: Timeline, machine_id: int) -> tuple[int, float]:
    """The least is shown. Evidence comes first, and then the machine's own work."""
    schedule = timeline.schedules[machine_id]
    to_go = _to_go(schedule)
    if breakdown := schedule.position.breakdown:
        return 0, -breakdown.start
    if to_go and to_go[0].witnessed:
        return 0, -to_go[0].start
    if to_go:
        return 1 if timeline.calendar.start <= timeline.now else 3, to_go[0].start
    if last := _lingering_in(timeline, schedule):
        return 2, -last.end
    return 4, timeline.calendar.start if timeline.left_ha else math.inf


def _lingering_in(timeline: Timeline, schedule: MachineSchedule) -> Stop | None:
    for last in [stop for stop in schedule.stops if stop.status == "done"][-1:]:
        idle_h = timeline.calendar.hours_between(last.end, timeline.now)
        if last.assumed_complete and idle_h < _LINGERING_H:
            return last
    return None


def _to_go(schedule: MachineSchedule) -> list[Stop]:
    return [stop for stop in schedule.stops if stop.status != "done"]


def _unheard_since_upgrade(session: Session, campaign: Campaign) -> set[int | None]:
    """Return the machines whose reports were all stored by release 0.1.0."""
    machines = select(Event.machine_id).filter_by(campaign_id=campaign.id)
    has_no_newer = func.count().filter(Event.settled) == 0
    return set(session.scalars(machines.group_by(Event.machine_id).having(has_no_newer)))


def _share(task: TaskFacts, area_ha: float) -> str:
    if area_ha > 0.999 * task.area_ha:
        return units.area(area_ha)
    return _("{area} of {whole}", area=units.area(area_ha), whole=units.area(task.area_ha))


def _coming_absence(schedule: MachineSchedule, now: Instant) -> Absence | None:
    coming = (a for a in schedule.absences if now < a.start < now + _ABSENCE_SHOWN_H * HOUR)
    return next((away for away in coming if away.end < math.inf), None)


def _run_on(first: str, second: str) -> str:
    return _("{first}. {second}", first=first, second=second)


class DriverLists:
    """It is read from the database once, for all the campaign's phones and their languages."""

    def __init__(
        self, session: Session, campaign: Campaign, timeline: Timeline, change_id: int
    ) -> None:
        self.timeline = timeline
        self.units = units.present()
        self.reports = todays_reports(session, campaign, timeline)
        self.announcements = Announcements(session, campaign, timeline)
        self._change_id = change_id
        self._unheard = _unheard_since_upgrade(session, campaign)
        self._contacts = contacts(session, campaign)
        self._sharers: dict[int, dict[int, str]] = defaultdict(dict)  # of big fields, by field id
        for schedule in timeline.schedules.values():
            for stop in (stop for stop in schedule.stops if stop.task.parts > 1):
                self._sharers[stop.task.field_id][schedule.machine.id] = schedule.machine.name
        self._name, self._clock = campaign.name, campaign.clock
        self._keys = {
            "campaignId": campaign.id,
            "zone": campaign.timezone,
            "manualNow": in_ms(timeline.now) if campaign.clock == "manual" else None,
        }

    @property
    def _heading(self) -> Json:
        return self._keys | {"campaign": campaign_name(self._name, self._clock)}

    def of(self, machine_id: int, seen: int) -> Json:
        timeline, schedule = self.timeline, self.timeline.schedules[machine_id]
        position, depot = schedule.position, schedule.machine.depot
        goes_home = position.free_spot == depot.spot or not timeline.left_ha
        broken = position.breakdown
        return self._heading | {
            "revision": revision(self._change_id, seen),
            "brokenSince": broken and self._soon(broken.start),
            "back": in_ms(broken.expected_back) if broken else None,
            "stoppage": self._stoppage(schedule),
            "forecasts": self._forecasts(schedule),
            "fields": self._fields_to_go(schedule),
            "earlier": self._assumed_fields(schedule),
            "home": {"name": depot.name, "lat": depot.lat, "lon": depot.lon} if goes_home else None,
            "night": self._night(schedule),
            "change": self._notice(machine_id, seen),
            "last": self._last_report(machine_id),
        }

    def preview(self, machine_id: int, seen: int) -> Json | None:
        """Return what the phone says of this campaign while it shows another."""
        schedule = self.timeline.schedules[machine_id]
        first, notice = next(iter(_to_go(schedule)), None), self._notice(machine_id, seen)
        if not first and not notice:
            return None
        field = first and field_keys(first.task) | {"start": in_ms(first.start)}
        return self._heading | {"field": field, "change": notice}

    def review(self, machine_id: int) -> Json | None:
        """A driver who is only assumed to have gone on to another campaign may still be here."""
        schedule = self.timeline.schedules[machine_id]
        fields = self._assumed_fields(schedule) if _lingering_in(self.timeline, schedule) else []
        return self._heading | {"fields": fields} if fields else None

    def _night(self, schedule: MachineSchedule) -> Json | None:
        """Return when a machine that returns at night must next leave for its depot."""
        depot = schedule.machine.depot
        legs = (leg for leg in schedule.to_drive if leg.is_nightly and leg.goal == depot.spot)
        leg = next(legs, None)
        if leg is None or leg.start > self.timeline.now + _NIGHT_SHOWN_H * HOUR:
            return None
        return {"depot": depot.name, "start": in_ms(leg.start)}

    def _notice(self, machine_id: int, seen: int) -> Json | None:
        notice = self.announcements.notice(machine_id, seen)
        return vars(notice) if notice else None

    def _last_report(self, machine_id: int) -> Json | None:
        """Only pages of release 0.1.0 read this."""
        last = self.reports.get(machine_id, [None])[-1]
        if last is None or last["undone"]:
            return None
        name = task_name(last["field"]) if last["field"] else ""
        return {"id": last["id"], "type": last["type"], "field": name}

    def _soon(self, time: Instant) -> str:
        return soon(time, self.timeline.now, self.timeline.calendar.zone)

    def _stoppage(self, schedule: MachineSchedule) -> dict[str, str] | None:
        if pause := self.timeline.pause:
            return {"title": _("Work is paused"), "text": self._until(pause.end)}
        if service := schedule.position.service:
            return {"title": _("Service"), "text": self._between(service.start, service.end)}
        if away := schedule.position.away or _coming_absence(schedule, self.timeline.now):
            title = _("Needed in {campaign}", campaign=away.campaign)
            is_to_come = away.start > self.timeline.now
            text = self._between(away.start, away.end) if is_to_come else self._until(away.end)
            return {"title": title, "text": text}
        return None

    def _between(self, start: Instant, end: Instant) -> str:
        return _("From {start} until {end}.", start=self._soon(start), end=self._soon(end))

    def _until(self, end: Instant) -> str:
        if end == math.inf:
            return _("Until further notice.")
        return _("Until {time}.", time=self._soon(end))

    def _forecasts(self, schedule: MachineSchedule) -> list[Json]:
        """Return the pauses and wet spells that begin before the machine is done with them."""
        forecasts = []
        for forecast in self.timeline.forecasts:
            caught = [stop.task for stop in _to_go(schedule) if stop.end >= forecast.start]
            wet = [task.name for task in caught if task.field_id in forecast.field_ids]
            if wet or (caught and not forecast.field_ids):
                times = {"start": in_ms(forecast.start), "end": in_ms(forecast.end)}
                forecasts.append(times | {"fields": list(dict.fromkeys(wet))})
        return forecasts

    def _still_listed(self, schedule: MachineSchedule) -> list[Stop]:
        """Return the stops that are assumed done since a start that release 0.1.0 stored.

        Such a start causes no overrun, but its field stayed on top until the driver's next tap.
        """
        stops = schedule.stops if schedule.machine.id in self._unheard else []
        seen = [index for index, stop in enumerate(stops) if stop.witnessed]
        done = [stop for stop in stops[seen[-1] :] if stop.status == "done"] if seen else []
        is_open = all(stop.assumed_complete and not stop.tracked_ha for stop in done)
        return [stop for stop in done if is_open and stop.task.id in self.timeline.tasks]

    def _fields_to_go(self, schedule: MachineSchedule) -> list[Json]:
        """A machine that is broken down with no return time has a list, but no stops."""
        timeline, fields = self.timeline, dict[int, Json]()
        for stop in self._still_listed(schedule) + _to_go(schedule):
            if stop.task.id not in fields:
                listed = self._listed(schedule, stop.task, self._timed(schedule, stop))
                fields[stop.task.id] = listed | {"started": stop.witnessed}
                if stop.change_h and not stop.done_ha:
                    fields[stop.task.id]["cropChange"] = crop_change(stop)
        for task_id in schedule.position.task_ids if schedule.position.breakdown else ():
            if task_id not in fields:
                task, left_ha = timeline.tasks[task_id], timeline.left_ha[task_id]
                fields[task_id] = self._listed(schedule, task, _share(task, left_ha))
        return list(fields.values())

    def _assumed_fields(self, schedule: MachineSchedule) -> list[Json]:
        still_listed = self._still_listed(schedule)
        stops = [
            stop
            for stop in schedule.stops
            if stop.status == "done"
            and stop.assumed_complete
            and stop.task.id in self.timeline.tasks
            and stop not in still_listed
        ]
        return [
            self._listed(schedule, stop.task, _share(stop.task, stop.area_ha))
            for stop in stops[-_ASSUMED_LISTED:]
        ]

    def _timed(self, schedule: MachineSchedule, stop: Stop) -> str:
        """Return the stop's area, with what is known of its time."""
        pause, service = self.timeline.pause, schedule.position.service
        size = _share(stop.task, stop.area_ha)
        if stop.status == "done":
            return size
        if stop.status == "planned":
            if self.timeline.is_stalled(schedule, stop):
                return size
            return _("{area}, from about {time}", area=size, time=self._soon(stop.start))
        if pause or (service and service.start <= self.timeline.now):
            return _("{area}, interrupted", area=size)
        if stop.overrun:
            return _("{area}, taking longer than planned", area=size)
        return _("{area}, until about {time}", area=size, time=self._soon(stop.end))

    def _listed(self, schedule: MachineSchedule, task: TaskFacts, work: str) -> Json:
        about = reduce(_run_on, self._remarks(schedule, task), work)
        return field_keys(task) | {"about": about, "started": False} | self._order(task)

    def _remarks(self, schedule: MachineSchedule, task: TaskFacts) -> Iterator[str]:
        timeline = self.timeline
        if task.parts > 1:
            whole, sharers = (
                units.area(task.area_ha * task.parts),
                self._sharers.get(task.field_id, {}),
            )
            if others := ", ".join(
                name for id, name in sharers.items() if id != schedule.machine.id
            ):
                yield _(
                    "The whole field has {area}, shared with {machines}",
                    area=whole,
                    machines=others,
                )
            else:
                yield _("The whole field has {area}", area=whole)
        if (wet_until := timeline.wet_until.get(task.id, 0)) > timeline.now:
            yield _("Too wet until {time}", time=self._soon(wet_until))
        if release := timeline.awaited(task):
            before = timeline.surroundings.predecessor
            if release.held or timeline.surroundings.is_stalled:
                yield _("Waits for {campaign}", campaign=before)
            else:
                ready = self._soon(release.ready_at)
                yield _("Ready {time}, after {campaign}", campaign=before, time=ready)
        if task.promised and task.field_id not in timeline.begun_field_ids:
            yield _("Promised for {day}", day=day(task.promised[0], timeline.calendar.zone))

    def _order(self, task: TaskFacts) -> Json:
        """Return for whom the work is done, and whatever else is known of it."""
        _customer, phone, note = self._contacts[task.id]
        known = {"customer": task.customer, "crop": task.crop, "note": note, "phone": phone}
        return {key: value for key, value in known.items() if value} | (
            {"dial": dial(phone)} if phone else {}
        )

"""What each machine's phone shows of a campaign."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from zoneinfo import ZoneInfo

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.formatting import hectares, soon
from app.core.jobs import queue
from app.core.jobs.models import UNFINISHED
from app.timeline.timeline import MachineSchedule, Stop, Timeline
from app.tracking.announcements import Announcements
from app.tracking.phone_reports import last_reports, phone_key

EARLIER_SHOWN = 3


@dataclass
class ListedField:
    id: int
    name: str
    about: str
    lat: float
    lon: float
    started: bool
    parts: int


class DriverLists:
    """Read from the database once, for all the campaign's phones."""

    def __init__(
        self, session: Session, campaign: Campaign, timeline: Timeline, revision: int
    ) -> None:
        self.timeline, self._zone = timeline, ZoneInfo(campaign.timezone)
        self.replanning = bool(queue.jobs_in(session, campaign.id, "schedule", *UNFINISHED))
        self._announcements = Announcements(session, campaign)
        self._last_reports = last_reports(session, campaign)
        self._sharers: dict[int, dict[int, str]] = defaultdict(dict)  # of big fields, by field id
        for schedule in timeline.schedules.values():
            for stop in (stop for stop in schedule.stops if stop.task.parts > 1):
                self._sharers[stop.task.field_id][schedule.machine.id] = schedule.machine.name
        self._heading = {
            "campaignId": campaign.id,
            "campaign": campaign.name + (" (rehearsal)" if campaign.clock == "manual" else ""),
            "revision": revision,
        }

    def of(self, machine_id: int) -> dict[str, Any] | None:
        timeline, schedule = self.timeline, self.timeline.schedules.get(machine_id)
        if schedule is None:
            return None
        position, depot = schedule.position, schedule.machine.depot
        to_go, earlier = field_list(timeline, schedule, self._zone, self._sharers)
        change = self._announcements.unseen_change(timeline, schedule)
        last = self._last_reports.get(machine_id)
        last_field = next(iter(timeline.tasks_of(last.field_id or 0)), None) if last else None
        goes_home = position.free_spot == depot.spot or not timeline.left_ha
        broken = position.breakdown
        return self._heading | {
            "brokenSince": broken and soon(broken.start, timeline.now, self._zone),
            "stoppage": _stoppage(timeline, schedule, self._zone),
            "fields": [vars(field) for field in to_go],
            "earlier": [vars(field) for field in earlier],
            "home": {"name": depot.name, "lat": depot.lat, "lon": depot.lon} if goes_home else None,
            "change": change and vars(change),
            "last": last
            and {"id": last.id, "type": last.type, "field": last_field.name if last_field else ""},
        }


def _stoppage(
    timeline: Timeline, schedule: MachineSchedule, zone: ZoneInfo
) -> dict[str, str] | None:
    if pause := timeline.pause:
        until = "further notice" if pause.end == math.inf else soon(pause.end, timeline.now, zone)
        return {"title": "Work is paused", "text": f"Until {until}."}
    if service := schedule.position.service:
        start, end = (soon(time, timeline.now, zone) for time in (service.start, service.end))
        return {"title": "Service", "text": f"From {start} until {end}."}
    return None


def field_list(
    timeline: Timeline,
    schedule: MachineSchedule,
    zone: ZoneInfo,
    sharers: Mapping[int, Mapping[int, str]],
) -> tuple[list[ListedField], list[ListedField]]:
    """The fields to go, and the last few that are only assumed to be done.

    A driver who has said "started" and not yet "finished" is still there, whatever is assumed.
    """
    assumed: list[Stop] = []
    for stop in reversed([stop for stop in schedule.stops if stop.status == "done"]):
        if not stop.assumed_complete:
            break
        assumed.insert(0, stop)
    to_go = [stop for stop in schedule.stops if stop.status != "done"]
    if not any(stop.witnessed for stop in to_go):
        last_seen = max(
            (i for i, stop in enumerate(assumed) if stop.witnessed), default=len(assumed)
        )
        assumed, to_go = assumed[:last_seen], assumed[last_seen:] + to_go

    def listed(stop: Stop) -> ListedField:
        field = stop.task
        timing = {
            "done": "",
            "working": f", until about {soon(stop.end, timeline.now, zone)}",
            "planned": f", from about {soon(stop.start, timeline.now, zone)}",
        }[stop.status]
        share = "" if stop.area_ha > 0.999 * field.area_ha else f" of {hectares(field.area_ha)}"
        about = hectares(stop.area_ha) + share + timing
        others = [n for i, n in sharers.get(field.field_id, {}).items() if i != schedule.machine.id]
        if field.parts > 1:
            about += f". The whole field has {hectares(field.area_ha * field.parts)}"
        if others:
            about += f", shared with {', '.join(others)}"
        if timeline.wet_until.get(field.id, 0) > timeline.now:
            about += f". Too wet until {soon(timeline.wet_until[field.id], timeline.now, zone)}"
        return ListedField(
            phone_key(field), field.label, about, field.lat, field.lon, stop.witnessed, field.parts
        )

    return [listed(stop) for stop in to_go], [listed(stop) for stop in assumed[-EARLIER_SHOWN:]]

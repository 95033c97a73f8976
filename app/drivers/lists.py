"""What each machine's phone shows of a campaign."""

from dataclasses import dataclass
from typing import Any
from zoneinfo import ZoneInfo

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.charts.words import hectares, soon
from app.drivers.announcements import Announcements
from app.drivers.reports import last_reports
from app.jobs import service as jobs
from app.jobs.models import UNFINISHED
from app.timeline.view import Stop, Timeline, Track

EARLIER_SHOWN = 3


@dataclass
class ListedField:
    id: int
    name: str
    about: str
    lat: float
    lon: float
    started: bool


class DriverLists:
    """Read from the database once, for all the campaign's phones."""

    def __init__(self, session: Session, campaign: Campaign, view: Timeline) -> None:
        self.view, self._zone = view, ZoneInfo(campaign.timezone)
        self.replanning = bool(jobs.jobs_in(session, campaign.id, "schedule", *UNFINISHED))
        self._announcements = Announcements(session, campaign)
        self._last_reports = last_reports(session, campaign)
        self._heading = {
            "campaignId": campaign.id,
            "campaign": campaign.name + (" (rehearsal)" if campaign.clock == "manual" else ""),
            "revision": campaign.revision,
        }

    def of(self, machine_id: int) -> dict[str, Any] | None:
        view, track = self.view, self.view.tracks.get(machine_id)
        if track is None:
            return None
        position, depot = track.position, track.machine.depot
        to_go, earlier = field_list(view, track, self._zone)
        change = self._announcements.unseen_change(view, track)
        last = self._last_reports.get(machine_id)
        last_field = view.fields.get(last.field_id or 0) if last else None
        goes_home = position.free_spot == depot.spot or not view.left_ha
        broken = position.breakdown
        return self._heading | {
            "brokenSince": broken and soon(broken.start, view.now, self._zone),
            "fields": [vars(field) for field in to_go],
            "earlier": [vars(field) for field in earlier],
            "home": {"name": depot.name, "lat": depot.lat, "lon": depot.lon} if goes_home else None,
            "change": change and vars(change),
            "last": last
            and {"id": last.id, "type": last.type, "field": last_field.name if last_field else ""},
        }


def field_list(
    view: Timeline, track: Track, zone: ZoneInfo
) -> tuple[list[ListedField], list[ListedField]]:
    """The fields to go, and the last few that are only assumed to be done.

    A driver who has said "started" and not yet "finished" is still there, whatever is assumed.
    """
    assumed: list[Stop] = []
    for stop in reversed([stop for stop in track.stops if stop.status == "done"]):
        if not stop.assumed_complete:
            break
        assumed.insert(0, stop)
    to_go = [stop for stop in track.stops if stop.status != "done"]
    if not any(stop.witnessed for stop in to_go):
        last_seen = max(
            (i for i, stop in enumerate(assumed) if stop.witnessed), default=len(assumed)
        )
        assumed, to_go = assumed[:last_seen], assumed[last_seen:] + to_go

    def listed(stop: Stop) -> ListedField:
        field = stop.field
        timing = {
            "done": "",
            "working": f", until about {soon(stop.end, view.now, zone)}",
            "planned": f", from about {soon(stop.start, view.now, zone)}",
        }[stop.status]
        share = "" if stop.area_ha > 0.999 * field.area_ha else f" of {hectares(field.area_ha)}"
        about = hectares(stop.area_ha) + share + timing
        return ListedField(field.id, field.name, about, field.lat, field.lon, stop.witnessed)

    return [listed(stop) for stop in to_go], [listed(stop) for stop in assumed[-EARLIER_SHOWN:]]

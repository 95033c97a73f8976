"""Reports from a phone can arrive hours late and many times, and count once."""

import math
from collections import defaultdict
from datetime import datetime, time, timedelta
from typing import Annotated, Literal

from pydantic import Field
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign, CampaignMachine
from app.campaigns.schemas import MAX_FIELDS
from app.campaigns.tasks import field_ids
from app.core import units
from app.core.db.base import Json
from app.core.errors import InvalidInput
from app.core.formatting import local
from app.core.inputs import Id, Input, Moment, Note, validated
from app.planning.models import Event
from app.planning.situation import load_situation
from app.timeline.calendar import Instant, moment
from app.timeline.facts import TaskFacts
from app.timeline.timeline import MachineSchedule, Timeline
from app.tracking import events
from app.tracking.announcements import acknowledge
from app.tracking.schemas import NewEvent
from app.tracking.wording import task_name

ReportId = Annotated[str, Field(pattern=r"^[0-9a-f]{8,64}$")]
# Phones name a field and its part in one number. Reports wait on them across upgrades, and open
# pages are not reloaded, so that form must stay.
_PART_PLACE = 10**10
PhoneKey = Annotated[int, Field(ge=1, le=10_000 * _PART_PLACE)]
Share = Annotated[float, Field(ge=0, le=1)]
_FROM_PHONE = "phone-"
_ABOUT_A_FIELD = ("field_id", "part", "parts", "own_share", "done_share")
_NIGHT_SHIFT_S = 6 * 3600  # so long, a report is listed even after midnight


class PhoneReport(Input):
    id: ReportId
    campaign_id: Id
    type: Literal["breakdown", "repaired", "started", "finished", "void", "seen"]
    at: Moment
    field_id: PhoneKey | None = None
    parts: Id | None = None
    own_share: Share | None = None
    done_share: Share | None = None  # pages of release 0.1.0 ask about the whole field
    earlier: bool | None = None
    back_in_h: Annotated[float, Field(gt=0, le=1000)] | None = None
    note: Note | None = None
    target_id: ReportId | None = None
    version: Id = 1  # of the notice that was seen
    field_ids: list[PhoneKey] = Field([], max_length=MAX_FIELDS)  # sent by 0.1.0, and not used


def phone_key(task: TaskFacts) -> int:
    return (task.part - 1) * _PART_PLACE + task.field_id


def field_keys(task: TaskFacts) -> Json:
    """Return what a phone needs to name a field, find it and report on it."""
    place = {"lat": task.lat, "lon": task.lon}
    return {"id": phone_key(task), "name": task_name(task), "parts": task.parts, **place}


def in_ms(instant: Instant | None) -> int | None:
    """Return a time as scripts count it. One that is not known is None."""
    return None if instant is None or math.isinf(instant) else round(1000 * instant)


def _prefix(machine_id: int) -> str:
    """Under it, a phone can neither collide with others' events nor undo them."""
    return f"{_FROM_PHONE}{machine_id}-"


def accept(session: Session, machine_id: int, report: PhoneReport) -> None:
    if not _has_been_in(session, machine_id, report.campaign_id):
        raise InvalidInput("This machine is not in that campaign.", "campaign_id")
    if report.type == "seen":
        acknowledge(session, report.campaign_id, machine_id, report.version)
        return
    campaign = campaigns.lock(session, report.campaign_id)
    if not events.find_event(session, campaign, _prefix(machine_id) + report.id):
        events.record(session, campaign, _as_event(session, campaign, machine_id, report))


def _has_been_in(session: Session, machine_id: int, campaign_id: int) -> bool:
    """A phone with no signal may still hold reports of a machine that has been withdrawn."""
    campaign = session.get(Campaign, campaign_id)
    if campaign is None or campaign.copied_at:
        return False
    if session.get(CampaignMachine, {"campaign_id": campaign_id, "machine_id": machine_id}):
        return True
    plans = load_situation(session, campaign).history.plans
    return any(machine_id in plan.routes for plan in plans)


def _as_event(
    session: Session, campaign: Campaign, machine_id: int, report: PhoneReport
) -> NewEvent:
    live = campaign.clock == "live"
    at = min(report.at, campaign.now) if live else campaign.now
    earlier_parts, field_id = divmod(report.field_id or 0, _PART_PLACE)
    as_sent = {"type", "parts", "own_share", "done_share", "earlier", "note"}
    values = report.model_dump(include=as_sent, exclude_none=True) | {
        "field_id": field_id or None,
        "part": earlier_parts + 1 if field_id else None,
        "id": _prefix(machine_id) + report.id,
        "machine_id": machine_id,
        "at": at if live else None,
        "expected_back": report.back_in_h and at + timedelta(hours=report.back_in_h),
        "target_id": report.target_id and _prefix(machine_id) + report.target_id,
    }
    # The breakdown matters even if its field has left the campaign meanwhile.
    if report.type == "breakdown" and field_id and field_id not in field_ids(session, campaign):
        values = {name: value for name, value in values.items() if name not in _ABOUT_A_FIELD}
    return validated(NewEvent, values)


def todays_reports(
    session: Session, campaign: Campaign, timeline: Timeline
) -> dict[int, list[Json]]:
    """Return by machine id what its phone has reported, oldest first, for `as_listed`."""
    zone = timeline.calendar.zone
    midnight = datetime.combine(local(timeline.now, zone), time(), zone)
    since = moment(min(midnight.timestamp(), timeline.now - _NIGHT_SHIFT_S))
    recent = select(Event).where(Event.campaign_id == campaign.id, Event.at >= since)
    rows = session.scalars(recent.order_by(Event.at, Event.id)).all()
    undone = {event.target_id for event in rows}
    reports = defaultdict(list)
    for event in rows:
        schedule = timeline.schedules.get(event.machine_id or 0)
        prefix = _prefix(event.machine_id or 0)
        if schedule and event.public_id.startswith(prefix) and event.type != "void":
            reports[schedule.machine.id].append(
                _facts(event, timeline, schedule)
                | {"id": event.public_id.removeprefix(prefix), "undone": event.public_id in undone}
            )
    return reports


def as_listed(report: Json) -> Json:
    """Its field is put into words only now, since phones of all languages share the report."""
    task = report["field"]
    return report | {"field": task and field_keys(task) | {"about": units.area(task.area_ha)}}


def _facts(event: Event, timeline: Timeline, schedule: MachineSchedule) -> Json:
    parts, at = timeline.tasks_of(event.field_id or 0), event.at.timestamp()
    task = next((task for task in parts if task.part == (event.part or 1)), None)
    return {
        "campaignId": event.campaign_id,
        "type": event.type,
        "at": in_ms(at),
        "field": task,
        "earlier": bool(event.earlier),
        "back": in_ms(event.expected_back.timestamp()) if event.expected_back else None,
        # It only adds a return time to a breakdown that was reported before.
        "follows": event.type == "breakdown"
        and any(down.start < at <= (down.end or at) for down in schedule.breakdowns),
    }

"""Reports from a phone can arrive hours late and many times, and count once."""

from datetime import timedelta
from typing import Annotated, Literal, NamedTuple

from pydantic import Field
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign, CampaignMachine
from app.campaigns.schemas import MAX_FIELDS
from app.campaigns.tasks import field_ids
from app.core.changes import log_change
from app.core.errors import InvalidInput
from app.core.inputs import Id, Input, Moment, Note, validated
from app.planning.models import Event
from app.planning.plans import plan_in_force
from app.planning.situation import load_situation
from app.timeline.facts import TaskFacts
from app.tracking import events
from app.tracking.models import SeenList
from app.tracking.schemas import NewEvent

ReportId = Annotated[str, Field(pattern=r"^[0-9a-f]{8,64}$")]
# Phones name a field and its part in one number. Reports wait on them across upgrades, and open
# pages are not reloaded, so that form must stay.
_PART_PLACE = 10**10
PhoneKey = Annotated[int, Field(ge=1, le=10_000 * _PART_PLACE)]
_FROM_PHONE = "phone-"


class PhoneReport(Input):
    id: ReportId
    campaign_id: Id
    type: Literal["breakdown", "repaired", "started", "finished", "void", "seen"]
    at: Moment
    field_id: PhoneKey | None = None
    parts: Id | None = None
    done_share: Annotated[float, Field(ge=0, le=1)] | None = None
    back_in_h: Annotated[float, Field(gt=0, le=1000)] | None = None
    note: Note | None = None
    target_id: ReportId | None = None
    # For "seen": the change that was announced, and the list that went with it.
    version: Id = 1
    field_ids: list[PhoneKey] = Field([], max_length=MAX_FIELDS)


def phone_key(task: TaskFacts) -> int:
    return (task.part - 1) * _PART_PLACE + task.field_id


def _prefix(machine_id: int) -> str:
    """Under it, a phone can neither collide with others' events nor undo them."""
    return f"{_FROM_PHONE}{machine_id}-"


def accept(session: Session, machine_id: int, report: PhoneReport) -> None:
    if not _has_been_in(session, machine_id, report.campaign_id):
        raise InvalidInput("This machine is not in that campaign.", "campaign_id")
    campaign = campaigns.lock(session, report.campaign_id)
    if report.type == "seen":
        _acknowledge(session, campaign, machine_id, report)
    elif not events.find_event(session, campaign, _prefix(machine_id) + report.id):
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
    values = report.model_dump(include={"type", "parts", "done_share", "note"}) | {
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
        values |= {"field_id": None, "done_share": None}
    return validated(NewEvent, values)


def _acknowledge(
    session: Session, campaign: Campaign, machine_id: int, report: PhoneReport
) -> None:
    version = min(report.version, plan_in_force(session, campaign).version)
    seen = session.get(SeenList, (campaign.id, machine_id))
    if seen is None or seen.version < version:
        key = {"campaign_id": campaign.id, "machine_id": machine_id}
        session.merge(SeenList(**key, version=version, field_ids=report.field_ids))
        log_change(session, campaign.id, "list.seen", machine_id=machine_id, version=version)


class LastReport(NamedTuple):
    id: str  # as the phone knows it
    type: str
    field_id: int | None


def last_reports(session: Session, campaign: Campaign) -> dict[int, LastReport]:
    """Return by machine id its phone's latest report, unless that is an undo or has been undone."""
    here = Event.campaign_id == campaign.id
    sent = select(func.max(Event.id)).where(here, Event.public_id.startswith(_FROM_PHONE))
    latest = select(Event.machine_id, Event.public_id, Event.type, Event.field_id).where(
        Event.id.in_(sent.group_by(Event.machine_id)), Event.type != "void"
    )
    undone = set(session.scalars(select(Event.target_id).where(here, Event.type == "void")))
    return {
        machine_id: LastReport(public_id.removeprefix(_prefix(machine_id)), kind, field_id)
        for machine_id, public_id, kind, field_id in session.execute(latest)
        if machine_id and public_id not in undone
    }

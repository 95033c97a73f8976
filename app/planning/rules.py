"""Pins, bans and dates of a campaign's fields. Callers hold the lock on the campaign."""

from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign, CampaignField
from app.campaigns.snapshot import present_snapshot, require_members
from app.core.errors import Conflict, InvalidInput, some_of
from app.farm.models import Field
from app.farm.service import save_field
from app.planning.edit_schemas import CampaignFieldOut
from app.planning.situation import load_situation
from app.timeline.timeline import MachineSchedule, Timeline


def list_rules(session: Session, campaign: Campaign) -> list[CampaignFieldOut]:
    snapshot = present_snapshot(session, campaign)
    timeline = load_situation(session, campaign).with_plan(snapshot).timeline
    return [
        CampaignFieldOut.model_validate(timeline.fields.get(field.id, field))
        for field in snapshot.fields
    ]


def set_rules(
    session: Session, campaign: Campaign, field_ids: Sequence[int], values: Mapping[str, Any]
) -> None:
    """`values` are the inputs of `FieldRules` that were given. The caller re-plans."""
    snapshot = present_snapshot(session, campaign)
    require_members(campaign, snapshot.fields, "field_ids", field_ids)
    require_members(campaign, snapshot.machines, "pinned_to", [values.get("pinned_to")])
    require_members(campaign, snapshot.machines, "barred", values.get("barred") or ())
    _set_dates(session, campaign, field_ids, values)
    ours = select(CampaignField).filter_by(campaign_id=campaign.id)
    members = session.scalars(ours.where(CampaignField.member_id.in_(field_ids))).all()
    if values.get("is_next"):
        if not values.get("pinned_to") or len(field_ids) > 1:
            message = (
                "Only one field can be a machine's next, and it must be pinned to that machine."
            )
            raise InvalidInput(message, "is_next")
        its_own = {"campaign_id": campaign.id, "pinned_to": values["pinned_to"]}
        session.execute(update(CampaignField).filter_by(**its_own).values(is_next=False))
    for member in members:
        if "pinned_to" in values or "is_next" in values:
            member.pinned_to = values.get("pinned_to", member.pinned_to)
            member.is_next = values.get("is_next", False)
        if "barred" in values:
            member.barred = sorted(set(values["barred"] or ()))
    campaign.revision += 1
    timeline = (
        load_situation(session, campaign).with_plan(present_snapshot(session, campaign)).timeline
    )
    for field_id in field_ids:
        _require_consistent(timeline, field_id)
        if values.get("pinned_to"):
            _require_pinnable(timeline, field_id, timeline.schedules[values["pinned_to"]])


def _set_dates(
    session: Session, campaign: Campaign, field_ids: Sequence[int], values: Mapping[str, Any]
) -> None:
    dates = {name: values[name] for name in ("ready_on", "due_on") if name in values}
    if dates and campaign.copied_at:
        raise Conflict("Dates belong to the farm's fields, so a copy cannot change them.")
    for field in session.scalars(
        select(Field).where(Field.id.in_(field_ids if dates else ()))
    ).all():
        save_field(session, field, dates)


def _require_consistent(timeline: Timeline, field_id: int) -> None:
    field = timeline.fields[field_id]
    if field.pinned_to is not None and field.pinned_to in field.barred:
        machine = timeline.schedules[field.pinned_to].machine
        raise Conflict(f"{machine.name} cannot be both pinned to {field.name} and barred from it.")
    if field.barred and all(schedule.machine.id in field.barred for schedule in timeline.fleet):
        raise Conflict(f"Every machine would be barred from {field.name}. Withdraw it instead.")


def _require_pinnable(timeline: Timeline, field_id: int, schedule: MachineSchedule) -> None:
    field, name = timeline.fields[field_id], schedule.machine.name
    if schedule.position.breakdown:
        raise Conflict(f"{name} has broken down, so no field can be pinned to it.")
    if not any(timeline.fields[one].field_id == field_id for one in timeline.left_ha):
        raise Conflict(f"{field.name} is done already.")
    if field.is_next and timeline.ready_at(field_id) > max(timeline.now, timeline.calendar.start):
        raise Conflict(f"{field.name} cannot be next: it is not ready yet, or too wet.")
    for other in timeline.fleet if field.is_next else ():
        is_there = other.position.status == "working" and other.position.field_ids[0] == field_id
        if is_there and other is not schedule:
            raise Conflict(f"{field.name} cannot be next: {other.machine.name} is working there.")


def release_pins(
    session: Session, campaign: Campaign, schedule: MachineSchedule, timeline: Timeline
) -> list[str]:
    """Those to a machine that is broken. Returns the notice, if any open field was pinned."""
    machine = schedule.machine
    open_fields = (timeline.fields[one] for one in timeline.left_ha)
    names = list(
        dict.fromkeys(field.name for field in open_fields if field.pinned_to == machine.id)
    )
    if not names or not schedule.position.breakdown:
        return []
    its_own = update(CampaignField).filter_by(campaign_id=campaign.id, pinned_to=machine.id)
    session.execute(its_own.values(pinned_to=None, is_next=False))
    return [f"no longer pinned to it: {some_of(names, 3)}"]

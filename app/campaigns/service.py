"""Campaigns are created, set up and read here."""

from collections.abc import Mapping
from typing import Any
from zoneinfo import ZoneInfo

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.campaigns import order, tasks
from app.campaigns.models import Campaign, CampaignMachine
from app.campaigns.schemas import (
    MAX_FIELDS,
    MAX_FIELDS_BY_ROAD,
    MAX_MACHINES,
    CampaignOut,
    NewCampaign,
)
from app.campaigns.warnings import campaign_warnings
from app.core.changes import log_change
from app.core.db.base import utc_now
from app.core.db.locks import share_farm
from app.core.errors import Conflict, InvalidInput, NotFound
from app.farm.hours import ROUND_THE_CLOCK, Hours, minute_of_day, time_of_day
from app.farm.models import Field, Machine
from app.timeline.calendar import MINUTES_A_DAY, Calendar, Instant, Shifts


def lock(session: Session, campaign_id: int) -> Campaign:
    """Every change to a campaign starts here, so changes to it happen one after another."""
    share_farm(session, campaign_id)
    # With `key_share`, a row that merely refers to the campaign can be added meanwhile.
    campaign = session.get(
        Campaign, campaign_id, with_for_update={"key_share": True}, populate_existing=True
    )
    if campaign is None:
        raise NotFound(f"There is no campaign with id {campaign_id}.")
    return campaign


def create(session: Session, new: NewCampaign) -> Campaign:
    share_farm(session, None)
    campaign = Campaign()
    set_up(session, campaign, dict(new))
    log_change(session, campaign.id, "campaign.added", name=campaign.name)
    return campaign


def require_not_ended(campaign: Campaign) -> None:
    if campaign.ended_at is not None:
        raise Conflict(f"Campaign {campaign.name} has ended.")


def set_up(session: Session, campaign: Campaign, values: Mapping[str, Any]) -> None:
    had_own_dates = campaign.own_dates
    for name in values.keys() - {"after", "hours", "field_ids", "machine_ids"}:
        setattr(campaign, name, values[name])
    if "hours" in values:
        hours = values["hours"] or ROUND_THE_CLOCK
        campaign.opens_minute = minute_of_day(hours.opens) % MINUTES_A_DAY
        campaign.closes_minute = minute_of_day(hours.closes)
    if "starts_at" in values:
        campaign.manual_now = campaign.starts_at
    session.add(campaign)
    if "after" in values:
        order.set_predecessor(campaign, values["after"])
    campaign.own_dates = campaign.own_dates or campaign.after_id is not None
    session.flush()
    if values.keys() & {"after", "clock"}:
        order.require_sound_links(session, campaign)
    if campaign.own_dates and not had_own_dates:
        tasks.take_over_dates(session, campaign)
    if "field_ids" in values:
        tasks.set_fields(session, campaign, _chosen_fields(session, campaign, values["field_ids"]))
    if "machine_ids" in values:
        ids = _chosen(session, Machine, values["machine_ids"], MAX_MACHINES)
        if values["machine_ids"] is None:
            _require_one_kind(session)
        _set_machines(session, campaign, ids)
    if campaign.distances == "roads":
        if len(tasks.field_ids(session, campaign)) > MAX_FIELDS_BY_ROAD:
            message = f"distances: roads can be used for up to {MAX_FIELDS_BY_ROAD:,} fields."
            raise InvalidInput(message, "distances")
        want_roads(campaign)


def want_roads(campaign: Campaign) -> None:
    """Have a worker fetch whatever distances and routes are missing."""
    if campaign.distances == "roads":
        campaign.roads_due_at = utc_now()


def road_warnings(campaign: Campaign) -> list[str]:
    if campaign.distances != "roads":
        return []
    if campaign.road_table or campaign.road_warnings:
        return campaign.road_warnings
    return ["Road distances are not fetched yet, so they are estimated."]


def _chosen_fields(session: Session, campaign: Campaign, ids: list[int] | None) -> set[int]:
    on_offer = set(session.scalars(select(Field.id).where(tasks.is_on_offer(campaign.id))))
    chosen = _chosen(session, Field, sorted(on_offer) if ids is None else ids, MAX_FIELDS)
    if retired := chosen - on_offer:
        field = session.get_one(Field, min(retired))
        message = f"field_ids: {field.name} (id {field.id}) is retired. Bring it back first."
        raise InvalidInput(message, "field_ids")
    return chosen


def _chosen(
    session: Session, table: type[Field | Machine], ids: list[int] | None, limit: int
) -> set[int]:
    noun = table.__name__.lower()
    name = f"{noun}_ids"
    known = set(session.scalars(select(table.id)))
    chosen = known if ids is None else set(ids)
    if unknown := chosen - known:
        raise InvalidInput(f"{name}: there is no {noun} with id {min(unknown)}.", name)
    if not chosen:
        raise InvalidInput(f"{name}: the farm has no {noun}s yet. Add some first.", name)
    if len(chosen) > limit:
        raise InvalidInput(f"{name}: a campaign takes {limit} {noun}s, not {len(chosen)}.", name)
    return chosen


def _require_one_kind(session: Session) -> None:
    kinds = sorted({kind.lower() for kind in session.scalars(select(Machine.kind))})
    if len(kinds) > 1:
        message = f"machine_ids is required, since the machines differ in kind: {', '.join(kinds)}."
        raise InvalidInput(message, "machine_ids")


def machine_ids(session: Session, campaign: Campaign) -> list[int]:
    query = select(CampaignMachine.machine_id).filter_by(campaign_id=campaign.id)
    return list(session.scalars(query.order_by(CampaignMachine.machine_id)))


def _set_machines(session: Session, campaign: Campaign, ids: set[int]) -> None:
    ours = CampaignMachine.campaign_id == campaign.id
    campaign.served_by = sorted({*campaign.served_by, *ids})
    session.execute(delete(CampaignMachine).where(ours, CampaignMachine.machine_id.not_in(ids)))
    for machine_id in sorted(ids - set(machine_ids(session, campaign))):
        session.add(CampaignMachine(campaign_id=campaign.id, machine_id=machine_id))


def calendar_of(campaign: Campaign) -> Calendar:
    shifts = [*(Shifts(**earlier) for earlier in campaign.earlier_hours), campaign.shifts]
    return Calendar(campaign.starts_at.timestamp(), ZoneInfo(campaign.timezone), shifts)


def keep_hours_until(campaign: Campaign, until: Instant) -> None:
    """Call this before they are changed, so that the work done in them keeps its times."""
    until = max([until, *(earlier["until"] for earlier in campaign.earlier_hours)])
    ended = campaign.shifts._replace(until=until)
    campaign.earlier_hours = [*campaign.earlier_hours, ended._asdict()]


def describe(session: Session, campaign: Campaign) -> CampaignOut:
    hours = {"from": time_of_day(campaign.opens_minute), "to": time_of_day(campaign.closes_minute)}
    derived = {
        "hours": Hours.model_validate(hours),
        "after": order.after_of(campaign),
        "road_warnings": road_warnings(campaign),
        "warnings": campaign_warnings(session, campaign),
        "field_ids": tasks.field_ids(session, campaign),
        "machine_ids": machine_ids(session, campaign),
    }
    stored = {name: getattr(campaign, name) for name in CampaignOut.model_fields.keys() - derived}
    return CampaignOut(**stored, **derived)

"""Next year's campaigns are copied from this year's, with the dates shifted."""

import re
from collections.abc import Collection
from datetime import date, datetime, timedelta
from typing import Annotated, Any
from zoneinfo import ZoneInfo

from pydantic import Field
from sqlalchemy import select, update
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import IS_LISTED, Campaign, CampaignMachine, District, Task
from app.campaigns.order import Order
from app.campaigns.schemas import Ids, NewCampaign
from app.core.changes import log_change
from app.core.db.base import find
from app.core.db.locks import lock_farm
from app.core.errors import Conflict, InvalidInput
from app.core.inputs import YEARS, Input, IsNumber, validated
from app.farm import models as farm
from app.planning.reconcile import reconcile
from app.planning.rotation import fields_by_crop

SAME_WEEKDAY_NEXT_YEAR = 364
MOST_COPIES = 100
_HANDED_ON = {
    *("timezone", "clock", "tracking", "field_ids", "hours", "weekdays", "setup_minutes"),
    *("distances", "detour_factor", "split_big_fields", "keep_customers_together"),
    *("learn_rates", "rebalance"),
}


class SeasonCopy(Input):
    campaign_ids: Ids = Field(description="Each brings its whole chain along.")
    days: Annotated[int, Field(ge=1, le=3660), IsNumber] = Field(
        SAME_WEEKDAY_NEXT_YEAR, description="By so many, all dates are later."
    )
    by_crop: bool = Field(
        False,
        description="Whether a copy takes the fields that now have the campaign's crops and "
        "customers, instead of the same fields.",
    )


def copy_season(session: Session, wanted: SeasonCopy) -> list[Campaign]:
    """The copies have no plans, reports, promises or loans. This takes the locks itself."""
    lock_farm(session)
    order, copies = Order.read(session), dict[int, Campaign]()
    chosen = [find(session, Campaign, key, "campaign_ids") for key in wanted.campaign_ids]
    ids = {key for campaign in chosen for key in order.chain(campaign.id)}
    if len(ids) > MOST_COPIES:
        message = f"campaign_ids: up to {MOST_COPIES} campaigns can be copied at once."
        raise InvalidInput(message, "campaign_ids")
    rotated = fields_by_crop(session, ids) if wanted.by_crop else {}
    for key in sorted(ids, key=lambda key: (order.depth(key), key)):
        original = session.get_one(Campaign, key)
        settings = _settings(session, original, wanted.days, copies, rotated.get(key))
        copy = campaigns.create(session, settings)
        _copy_rules(session, original, copy, wanted.days)
        log_change(session, copy.id, "campaign.repeated", original_id=key, name=original.name)
        reconcile(session, copy)
        copies[key] = copy
    return list(copies.values())


def next_in_chain(
    session: Session, campaign_id: int, inputs: dict[str, Any], left_out: Collection[int]
) -> NewCampaign:
    """Unless the `inputs` say otherwise, a follower has its predecessor's land and hours."""
    leader = find(session, Campaign, campaign_id)
    values = {
        name: value for name, value in _inputs_of(session, leader).items() if name in _HANDED_ON
    }
    values["field_ids"] = [key for key in values["field_ids"] if key not in left_out]
    return validated(
        NewCampaign, values | {"starts_at": max(leader.starts_at, leader.now)} | inputs
    )


def _inputs_of(session: Session, campaign: Campaign) -> dict[str, Any]:
    described = campaigns.describe(session, campaign).model_dump(by_alias=True)
    values = {name: described[name] for name in described.keys() & NewCampaign.model_fields.keys()}
    in_use = set(session.scalars(select(farm.Field.id).filter_by(retired=False)))
    return values | {"field_ids": [key for key in values["field_ids"] if key in in_use]}


def _settings(
    session: Session,
    original: Campaign,
    days: int,
    copies: dict[int, Campaign],
    fields_by_rotation: list[int] | None,
) -> NewCampaign:
    values = _inputs_of(session, original)
    if fields_by_rotation == []:
        raise Conflict(
            f"{original.name} cannot be copied by crop: none of its customers' fields has its "
            "crops now. Leave it out, or copy it with the same fields."
        )
    values["field_ids"] = fields_by_rotation or values["field_ids"]
    for noun in ("field", "machine"):
        if not values[f"{noun}_ids"]:
            raise Conflict(f"{original.name} cannot be copied: it has no {noun}s any more.")
    # Adding to a local time keeps the hour across a change of daylight saving.
    start = original.starts_at.astimezone(ZoneInfo(original.timezone))
    values["starts_at"] = later = start + timedelta(days)
    if later.year not in YEARS:
        raise InvalidInput(f"days would move {original.name} past the year {YEARS[-1]}.", "days")
    before = copies.get(original.after_id or 0)
    values["after"] = before and values["after"] | {"campaign_id": before.id}
    values |= {"name": _name(original.name, start, later), "own_dates": True}
    return validated(NewCampaign, values)


def _name(name: str, start: datetime, later: datetime) -> str:
    """Years in the name move on with the campaign. A name with none gets one."""
    years = later.year - start.year
    moved = re.sub(r"\b20\d\d\b", lambda year: str(int(year[0]) + years), name)
    return moved if moved != name else f"{name[:190]} {later.year if years else '(copy)'}"


def _copy_rules(session: Session, original: Campaign, copy: Campaign, days: int) -> None:
    """Crops and customers are those that the fields have now."""
    districts: dict[int | None, int | None] = {None: None}
    for old in session.scalars(select(District).filter_by(campaign_id=original.id)).all():
        session.add(new := District(campaign_id=copy.id, name=old.name, depot_id=old.depot_id))
        session.flush()
        districts[old.id] = new.id
    for member in session.scalars(select(CampaignMachine).filter_by(campaign_id=original.id)).all():
        twin = session.get_one(
            CampaignMachine, {"campaign_id": copy.id, "machine_id": member.machine_id}
        )
        twin.district_id = districts[member.district_id]

    def shifted(day: date | None) -> date | None:
        return day and day + timedelta(days)

    dated: Any = Task if original.own_dates else farm.Field
    task_ids = dict(
        session.execute(select(Task.field_id, Task.id).filter_by(campaign_id=copy.id)).all()
    )
    rules = (
        select(Task.field_id, Task.district_id, Task.pinned_to, Task.barred)
        .add_columns(dated.ready_on, dated.due_on)
        .join(farm.Field, farm.Field.id == Task.field_id)
        .where(Task.campaign_id == original.id, IS_LISTED, Task.part == 1)
    )
    rows = [
        {"campaign_id": copy.id, "id": task_ids[row.field_id]}
        | {"district_id": districts[row.district_id]}
        | {"pinned_to": row.pinned_to, "barred": row.barred}
        | {"ready_on": shifted(row.ready_on), "due_on": shifted(row.due_on)}
        for row in session.execute(rules)
        if row.field_id in task_ids
    ]
    session.execute(update(Task), rows)

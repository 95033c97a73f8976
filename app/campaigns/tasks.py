"""A campaign's tasks are added, withdrawn and divided here. Callers hold the campaign's lock."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date
from typing import Any
from zoneinfo import ZoneInfo

from sqlalchemy import ColumnElement, func, insert, select, update
from sqlalchemy.orm import Session

from app.campaigns.models import IS_LISTED, Campaign, Task
from app.farm.models import Field

_NO_RULES: dict[str, Any] = {
    "district_id": None,
    "pinned_to": None,
    "is_next": False,
    "barred": [],
    "promised_on": None,
}


def field_ids(session: Session, campaign: Campaign) -> list[int]:
    query = select(Task.field_id).where(Task.campaign_id == campaign.id, IS_LISTED, Task.part == 1)
    return list(session.scalars(query.order_by(Task.field_id)))


def is_on_offer(campaign_id: int | None) -> ColumnElement[bool]:
    """This holds for the fields that a campaign may have: a retired one only if it has it now."""
    its_own = select(Task.field_id).where(Task.campaign_id == campaign_id, IS_LISTED)
    return ~Field.retired | Field.id.in_(its_own)


def running_campaigns(session: Session, field_id: int) -> Sequence[Campaign]:
    """Return the campaigns that have the field and have not ended, without what-if copies."""
    have_it = select(Task.campaign_id).where(Task.field_id == field_id, IS_LISTED)
    query = select(Campaign).filter_by(ended_at=None, copied_at=None)
    return session.scalars(query.where(Campaign.id.in_(have_it)).order_by(Campaign.id)).all()


def set_fields(session: Session, campaign: Campaign, wanted: set[int]) -> None:
    """A field that comes back gets its old tasks again, and so keeps the work done in it."""
    present, ours = set(field_ids(session, campaign)), Task.campaign_id == campaign.id
    if gone := present - wanted:
        session.execute(update(Task).where(ours, Task.field_id.in_(gone)).values(withdrawn=True))
    added = _starting_values(session, campaign, wanted - present)
    earlier = session.execute(select(Task.id, Task.field_id).where(ours, Task.withdrawn)).all()
    back = [
        {"campaign_id": campaign.id, "id": task_id, "withdrawn": False, **added[field_id]}
        for task_id, field_id in earlier
        if field_id in added
    ]
    session.execute(update(Task), back)
    new = sorted(added.keys() - {field_id for _, field_id in earlier})
    _add(session, campaign, [{"field_id": field_id, **added[field_id]} for field_id in new])


def _starting_values(
    session: Session, campaign: Campaign, ids: Collection[int]
) -> dict[int, dict[str, Any]]:
    query = select(Field.id, Field.crop, Field.customer_id, Field.ready_on, Field.due_on)
    return {
        row.id: {"crop": row.crop, "customer_id": row.customer_id}
        | dates_in_season(campaign, row.ready_on, row.due_on)
        | _NO_RULES
        for row in session.execute(query.where(Field.id.in_(ids)))
    }


def dates_in_season(
    campaign: Campaign, ready_on: date | None, due_on: date | None
) -> dict[str, Any]:
    """A date before the start belongs to an earlier operation, as does a follower's due date."""
    first_day = campaign.starts_at.astimezone(ZoneInfo(campaign.timezone)).date()
    dates = {"ready_on": ready_on, "due_on": None if campaign.after_id else due_on}
    return {name: day if day and day >= first_day else None for name, day in dates.items()}


def take_over_dates(session: Session, campaign: Campaign) -> None:
    """Start the campaign's own dates from those of the farm's fields."""
    query = select(Task.id, Field.ready_on, Field.due_on).join(Field, Field.id == Task.field_id)
    rows = [
        {"campaign_id": campaign.id, "id": task_id, **dates_in_season(campaign, ready_on, due_on)}
        for task_id, ready_on, due_on in session.execute(
            query.where(Task.campaign_id == campaign.id)
        )
    ]
    session.execute(update(Task), rows)


def divide(session: Session, campaign: Campaign, divisions: Mapping[int, int]) -> None:
    """`divisions` has the number of parts by field id. A further part starts like the first."""
    table = Task.__table__
    for field_id, parts in divisions.items():
        its_own = (Task.campaign_id == campaign.id, Task.field_id == field_id)
        session.execute(update(Task).where(*its_own).values(parts=parts))
        rows = session.execute(select(table).where(*its_own).order_by(Task.part)).mappings().all()
        further = range(len(rows) + 1, parts + 1)
        _add(session, campaign, [{**rows[0], "part": part} for part in further])


def _add(session: Session, campaign: Campaign, rows: list[dict[str, Any]]) -> None:
    if rows:
        last = session.scalar(select(func.max(Task.id)).filter_by(campaign_id=campaign.id)) or 0
        numbered = [
            row | {"campaign_id": campaign.id, "id": task_id}
            for task_id, row in enumerate(rows, last + 1)
        ]
        session.execute(insert(Task.__table__), numbered)  # type: ignore[arg-type]

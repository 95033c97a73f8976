"""Wherever fields or machines are chosen, one selector does it. The browser filters its rows."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Select, select
from sqlalchemy.orm import Session

from app.campaigns.models import IS_LISTED, Campaign, CampaignMachine, District, Task
from app.farm.models import Depot, Field, Machine

Groups = dict[str, list[int]]  # ids by label
_MOST_CAMPAIGNS = 20


class Selector(NamedTuple):
    noun: str
    rows: Sequence[Any]  # Each has an id and a name. A field also has an area and a place.
    filters: dict[str, Groups]
    campaigns: Groups

    def used(self, *columns: str) -> list[str]:
        """Return the columns in which some row has a value."""
        return [name for name in columns if any(getattr(row, name) for row in self.rows)]


def field_selector(
    session: Session, condition: ColumnElement[bool], own_id: int | None = None
) -> Selector:
    columns = (Field.id, Field.name, Field.area_ha, Field.lat, Field.lon, Field.crop)
    query = select(*columns, Field.customer, Field.ready_on, Field.due_on).where(condition)
    rows = session.execute(query.order_by(Field.id)).all()
    in_districts = (
        select(Campaign.name + ": " + District.name, Task.field_id)
        .join(District, District.id == Task.district_id)
        .join(Campaign, Campaign.id == Task.campaign_id)
        .where(IS_LISTED, Task.part == 1, Campaign.ended_at.is_(None), Campaign.copied_at.is_(None))
    )
    filters = filters_of(rows, "crop", "customer") | {
        "district": _groups(session.execute(in_districts))
    }
    return Selector("field", rows, filters, fields_by_campaign(session, own_id))


def machine_selector(session: Session, own_id: int | None = None) -> Selector:
    rows = session.scalars(select(Machine).order_by(Machine.id)).all()
    filters = {
        "kind": _groups((machine.kind.capitalize(), machine.id) for machine in rows),
        "depot": _groups(session.execute(select(Depot.name, Machine.id).join_from(Machine, Depot))),
    }
    members = select(CampaignMachine.campaign_id, CampaignMachine.machine_id)
    return Selector("machine", rows, filters, _by_campaign(session, members, own_id))


def filters_of(rows: Sequence[Any], *names: str) -> dict[str, Groups]:
    return {
        name: _groups((getattr(row, name) or f"No {name}", row.id) for row in rows)
        for name in names
    }


def fields_by_campaign(session: Session, own_id: int | None) -> Groups:
    members = select(Task.campaign_id, Task.field_id).where(IS_LISTED, Task.part == 1)
    return _by_campaign(session, members, own_id)


def _by_campaign(session: Session, members: Select[Any, Any], own_id: int | None) -> Groups:
    """A campaign's own page lists only the others.

    The latest come first, each with its start, since names come back every year.
    """
    real = select(Campaign.id, Campaign.name, Campaign.starts_at).filter_by(copied_at=None)
    others = real.where(Campaign.id != own_id)
    latest = session.execute(others.order_by(Campaign.id.desc()).limit(_MOST_CAMPAIGNS))
    labels = {key: f"{name}, {start:%b %Y}" for key, name, start in latest}
    found = defaultdict(list)
    for key, member_id in session.execute(members.where(members.selected_columns[0].in_(labels))):
        found[key].append(member_id)
    groups: Groups = {}
    for key, label in labels.items():
        groups[f"{label} (no. {key})" if label in groups else label] = found[key]
    return groups


def _groups(pairs: Iterable[Sequence[Any]]) -> Groups:
    groups = defaultdict(list)
    for label, row_id in pairs:
        groups[label].append(row_id)
    return dict(sorted(groups.items(), key=lambda group: group[0].casefold()))

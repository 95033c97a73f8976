"""Copies of a campaign on a manual clock, for trying out what may happen."""

from collections.abc import Sequence
from typing import Any, TypeVar

from sqlalchemy import inspect, select
from sqlalchemy.orm import Session, undefer

from app.campaigns.models import Campaign, CampaignField, CampaignMachine, District
from app.core.db.base import Base
from app.planning.models import Event, Front, Plan, StoredSnapshot
from app.planning.requests import require_not_ended
from app.planning.situation import load_situation
from app.tracking import events
from app.tracking.schemas import NewRehearsal

Stored = TypeVar("Stored", bound=Base)
_SUFFIX = " (what if)"


def rehearse(session: Session, original: Campaign, new: NewRehearsal) -> Campaign:
    """The caller holds the lock on the original, which is only read."""
    require_not_ended(original)
    now = load_situation(session, original).now
    name = new.name or original.name.removesuffix(_SUFFIX)[: 200 - len(_SUFFIX)] + _SUFFIX
    copy = _copy(original, name=name, clock="manual", manual_now=now, needs_approval=False)
    copy.copied_at = original.copied_at or now
    session.add(copy)
    session.flush()
    _copy_records(session, original.id, copy.id)
    for event in new.events:
        events.record(session, copy, event)
    return copy


def _copy(row: Stored, **changes: Any) -> Stored:
    names = inspect(type(row)).column_attrs.keys()
    return type(row)(**{name: getattr(row, name) for name in names if name != "id"} | changes)


def _copy_records(session: Session, source: int, target: int) -> None:
    def copy_all(table: Any, **renumbered: dict[int, int]) -> dict[int, int]:
        """Returns the copies' ids by the originals'."""
        query = select(table).filter_by(campaign_id=source).options(undefer("*"))
        rows: Sequence[Any] = session.scalars(query.order_by(*inspect(table).primary_key)).all()
        copies = [
            _copy(
                row,
                campaign_id=target,
                **{k: ids.get(getattr(row, k)) for k, ids in renumbered.items()},
            )
            for row in rows
        ]
        session.add_all(copies)
        session.flush()
        return {row.id: new.id for row, new in zip(rows, copies, strict=True) if hasattr(row, "id")}

    districts = copy_all(District)
    copy_all(CampaignField, district_id=districts)
    copy_all(CampaignMachine, district_id=districts)
    snapshots = copy_all(StoredSnapshot)
    fronts = copy_all(Front, roster_id=snapshots)
    copy_all(Plan, roster_id=snapshots, front_id=fronts)
    copy_all(Event)

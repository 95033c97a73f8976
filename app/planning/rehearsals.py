"""A rehearsal is a copy of a campaign on a manual clock, for trying out what may happen."""

import re
from datetime import datetime
from itertools import count
from typing import Any

from sqlalchemy import case, insert, literal, select, update
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign, CampaignMachine, District, Loan, Task
from app.core.changes import log_change
from app.core.db.base import Base
from app.core.db.locks import lock_farm
from app.planning.linked import kept
from app.planning.models import Correction, Event, Front, Plan, StoredSnapshot
from app.planning.reconcile import reconcile
from app.planning.situation import load_neighbours
from app.planning.stays import StoredSignalSpan, StoredStay

_SUFFIX = re.compile(r" \(what if.*\)$")


def copy_campaign(session: Session, campaign_id: int, name: str | None) -> Campaign:
    """Copy its whole chain, and return its own copy. This takes the locks itself.

    What campaigns outside the chain mean for the copies stays as it is now.
    """
    lock_farm(session)
    campaigns.require_not_ended(campaigns.lock(session, campaign_id))
    neighbours = load_neighbours(session)
    chain = [session.get_one(Campaign, key) for key in neighbours.order.chain(campaign_id)]
    copies = {}
    for original, present in [(member, neighbours.situation(member)) for member in chain]:
        copies[original.id] = copy = _copy_of(original, present.now)
        copy.name = name if name and original.id == campaign_id else copy_name(session, original)
        if not original.ended_at:
            surroundings = present.history.surroundings
            outside = kept.sources(surroundings) - {member.id for member in chain}
            kept.keep_shared(copy, surroundings, outside, until=None)
        session.add(copy)
        session.flush()
        _copy_records(session, original.id, copy.id)
        log_change(session, copy.id, "campaign.copied", original_id=original.id, name=original.name)
    for copy in copies.values():
        if copy.after_id in copies:
            copy.after_id = copies[copy.after_id].id
    for copy in copies.values():
        reconcile(session, copy)
    return copies[campaign_id]


def _copy_of(original: Campaign, now: datetime) -> Campaign:
    values = {column.key: getattr(original, column.key) for column in Campaign.__table__.c}
    values |= {"id": None, "clock": "manual", "manual_now": now, "needs_approval": False}
    return Campaign(**values | {"copied_at": original.copied_at or now})


def copy_name(session: Session, original: Campaign, question: str = "") -> str:
    """Return a name that no campaign has, such as "Wheat (what if 2)"."""
    taken, stem = set(session.scalars(select(Campaign.name))), _SUFFIX.sub("", original.name)
    start = f" (what if {question[:100]}, " if question else " (what if "
    endings = (f"{start}{n})" if n > 1 else f"{start.rstrip(', ')})" for n in count(1))
    names = (stem[: 200 - len(ending)] + ending for ending in endings)
    return next(name for name in names if name not in taken)


def _copy_records(session: Session, source: int, target: int) -> None:
    def copy_all(model: type[Base], **renumbered: dict[int, int]) -> None:
        """The database copies the rows itself, since fronts and plans are large."""
        table: Any = model.__table__
        values = {c.key: c for c in table.c if c is not table.autoincrement_column}
        values["campaign_id"] = literal(target)
        values |= {key: case(ids, value=table.c[key]) for key, ids in renumbered.items() if ids}
        rows = select(*values.values()).where(table.c.campaign_id == source)
        session.execute(insert(table).from_select(list(values), rows.order_by(*table.primary_key)))

    def new_ids(model: type[District | Front]) -> dict[int, int]:
        copy_all(model)
        ids = select(model.id).order_by(model.id)
        old, new = (session.scalars(ids.filter_by(campaign_id=c)).all() for c in (source, target))
        return dict(zip(old, new, strict=True))

    districts = new_ids(District)
    copy_all(Task, district_id=districts)
    copy_all(CampaignMachine, district_id=districts)
    copy_all(StoredSnapshot)
    copy_all(Plan, front_id=new_ids(Front))
    copy_all(Loan)
    copy_all(Event)
    copy_all(Correction)
    copy_all(StoredSignalSpan)
    copy_all(StoredStay)  # The positions behind them are not copied.
    session.execute(update(StoredStay).filter_by(campaign_id=target).values(is_final=True))

"""An edit of the farm reaches the campaigns through the changes that it logs."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from sqlalchemy import bindparam, select, update
from sqlalchemy.orm import QueryableAttribute, Session

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign, CampaignMachine, Task
from app.core.changes import pending_changes
from app.core.db.locks import lock_farm
from app.core.jobs import queue
from app.core.jobs.models import Job
from app.farm.models import Field, Machine
from app.planning.reconcile import reconcile

# A field is seldom in more running campaigns. Any further ones are left to a job, so that an edit
# takes no longer for them.
_AT_ONCE = 3
_NOT_IN_SNAPSHOTS = {"phone", "email", "note", "geometry", "external_id", "kind", "retired"}
_LABELS = ("crop", "customer_id")
_IDS_AT_ONCE = 5000


@contextmanager
def editing_farm(session: Session) -> Iterator[None]:
    """Wrap this around every change to fields, machines, depots or customers."""
    lock_farm(session)
    # A machine's places in campaigns are deleted along with it.
    fleets = session.execute(
        select(CampaignMachine.campaign_id, Machine.id, Machine.depot_id)
        .join(Machine)
        .join(Campaign)
        .where(Campaign.ended_at.is_(None))
    ).all()
    yield
    edited = _update_tasks(session)
    affected = _campaigns_with(session, Task.field_id, edited["field"])
    affected |= _campaigns_with(session, Task.customer_id, edited["customer"]) | {
        campaign_id
        for campaign_id, machine_id, depot_id in fleets
        if machine_id in edited["machine"] or depot_id in edited["depot"]
    }
    if affected:
        _reconcile_all(session, affected)


def _update_tasks(session: Session) -> dict[str, set[int]]:
    """Return by noun the ids of all that has changed in a way that campaigns must hear of."""
    edited, touched = defaultdict(set), defaultdict(list)
    for change in pending_changes(session):
        noun, _, verb = change["type"].partition(".")
        if change["type"] == "customer.merged":
            edited[noun].add(change["data"]["into_id"])
        elif change["campaign_id"] is None and verb in ("changed", "removed"):
            row_id = change["data"][f"{noun}_id"]
            attributes = change["data"].get("attributes", ["withdrawn"])
            if set(attributes) - _NOT_IN_SNAPSHOTS:
                edited[noun].add(row_id)
            for attribute in attributes if noun == "field" else ():
                touched[attribute].append({"field": row_id})
    its_tasks = update(Task).where(Task.field_id == bindparam("field"))
    is_running = Task.campaign_id.in_(select(Campaign.id).where(Campaign.ended_at.is_(None)))
    session.flush()
    for name in touched.keys() & _LABELS:
        value = select(getattr(Field, name)).where(Field.id == Task.field_id).scalar_subquery()
        session.connection().execute(
            its_tasks.where(is_running).values({name: value}), touched[name]
        )
    if touched["withdrawn"]:
        session.connection().execute(its_tasks.values(withdrawn=True), touched["withdrawn"])
    return edited


def _campaigns_with(session: Session, column: QueryableAttribute[Any], ids: set[int]) -> set[int]:
    found: set[int] = set()
    for start in range(0, len(ids), _IDS_AT_ONCE):
        has_one = column.in_(sorted(ids)[start : start + _IDS_AT_ONCE])
        found.update(session.scalars(select(Task.campaign_id).where(has_one).distinct()))
    return found


def _reconcile_all(session: Session, campaign_ids: set[int]) -> None:
    """Real campaigns come first. A what-if copy hears of the edit with its next search."""
    running = (
        select(Campaign.id)
        .where(Campaign.id.in_(campaign_ids), Campaign.ended_at.is_(None))
        .where(Campaign.copied_at.is_(None))
    )
    ids = session.scalars(running.order_by(Campaign.clock != "live", Campaign.id.desc())).all()
    for campaign_id in ids[:_AT_ONCE]:
        reconcile(session, campaigns.lock(session, campaign_id))
    if later := ids[_AT_ONCE:]:
        job = session.scalar(select(Job).filter_by(kind="farm_edit", status="queued").limit(1))
        job = job or Job(kind="farm_edit", queue="replans", request={"campaign_ids": []})
        job.request = {"campaign_ids": list(dict.fromkeys([*job.request["campaign_ids"], *later]))}
        queue.enqueue(session, job)

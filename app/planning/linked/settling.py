"""Linked campaigns hear of each other's changes through the log, earlier ones first."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.order import Order
from app.core.jobs.models import UNFINISHED, Job


def searching(session: Session) -> set[int | None]:
    """Return the ids of the campaigns for which a plan is being made."""
    is_open = Job.kind == "schedule", Job.status.in_(UNFINISHED)
    return set(session.scalars(select(Job.campaign_id).where(*is_open)))


def has_unread_changes(order: Order, campaign_id: int) -> bool:
    member = order.members.get(campaign_id)
    if member is None or member.ended_at:
        return False
    return order.last_change(campaign_id) > member.heard_change


def is_settled(session: Session, order: Order, campaign_id: int) -> bool:
    ids = {campaign_id, *order.upstream(campaign_id)}
    return ids.isdisjoint(searching(session)) and not any(
        has_unread_changes(order, key) for key in ids
    )

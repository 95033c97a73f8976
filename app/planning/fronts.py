"""Storing and finding the options that searches have found."""

from collections.abc import Sequence

from pydantic import BaseModel
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.planning.models import Front, FrontKind
from app.planning.snapshots import store_snapshot
from app.timeline.facts import Snapshot


def store_front(
    session: Session,
    campaign: Campaign,
    snapshot: Snapshot,
    options: Sequence[BaseModel],
    *,
    kind: FrontKind,
    cause: str,
    recommended: int,
) -> Front:
    front = Front(
        campaign_id=campaign.id,
        roster_id=store_snapshot(session, campaign, snapshot),
        kind=kind,
        cause=cause,
        options=[option.model_dump(mode="json") for option in options],
        recommended=recommended,
    )
    session.add(front)
    session.flush()
    return front


def count_fronts(session: Session, campaign: Campaign) -> int:
    return session.scalar(select(func.count()).where(Front.campaign_id == campaign.id)) or 0


def latest_front(session: Session, campaign: Campaign, kind: FrontKind) -> Front | None:
    query = select(Front).where(Front.campaign_id == campaign.id, Front.kind == kind)
    return session.scalar(query.order_by(Front.id.desc()).limit(1))

"""A campaign's stored plans are found here, and the fronts that they were chosen from."""

from collections.abc import Sequence

from pydantic import BaseModel
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.changes import Change
from app.core.errors import NotFound
from app.planning.models import Front, FrontKind, Plan


def latest_plan(session: Session, campaign: Campaign) -> Plan | None:
    query = select(Plan).where(Plan.campaign_id == campaign.id).order_by(Plan.version.desc())
    return session.scalar(query.limit(1))


def plan_in_force(session: Session, campaign: Campaign) -> Plan:
    plan = latest_plan(session, campaign)
    if plan is None:
        raise NotFound(f"Campaign {campaign.name} has no plan yet.")
    return plan


def plan_version(session: Session, campaign: Campaign, version: int) -> Plan:
    plan = session.scalar(select(Plan).filter_by(campaign_id=campaign.id, version=version))
    if plan is None:
        raise NotFound(f"Campaign {campaign.name} has no plan with version {version}.")
    return plan


def store_front(
    session: Session,
    campaign: Campaign,
    snapshot_id: int,
    options: Sequence[BaseModel],
    *,
    kind: FrontKind,
    causes: Sequence[Change],
    recommended: int,
) -> Front:
    front = Front(
        campaign_id=campaign.id,
        snapshot_id=snapshot_id,
        kind=kind,
        causes=list(causes),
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


def awaits_approval(session: Session, campaign: Campaign, in_force: Plan) -> bool:
    front = latest_front(session, campaign, "schedule")
    return front is not None and front.id > in_force.front_id and front.is_on_offer

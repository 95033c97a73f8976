"""Finding a campaign's plans."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.errors import NotFound
from app.planning.models import Plan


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

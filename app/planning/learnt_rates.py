"""What campaigns have learnt of a machine is looked up here, for its page and its next campaign."""

from collections.abc import Collection
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign, CampaignMachine
from app.farm.models import Machine
from app.planning.models import HAS_PLAN
from app.planning.situation import load_situation
from app.timeline.learning import Learnt

_CAMPAIGNS_ASKED = 4  # each costs a replay


class Measured(NamedTuple):
    campaign: str
    entered_ha_h: float
    learnt: Learnt

    @property
    def rate_ha_h(self) -> float:
        return self.entered_ha_h / (self.learnt.measured or 1)


def measured_rates(
    session: Session, machine_ids: Collection[int], before: Campaign | None = None
) -> dict[int, Measured]:
    """Return by machine id what its latest campaign measured, unless its rate was edited since."""
    entered = dict(
        session.execute(
            select(Machine.id, Machine.rate_ha_h).where(Machine.id.in_(machine_ids))
        ).all()
    )
    theirs = select(CampaignMachine.campaign_id).where(CampaignMachine.machine_id.in_(machine_ids))
    query = select(Campaign).where(
        Campaign.id.in_(theirs),
        HAS_PLAN,
        Campaign.copied_at.is_(None),
    )
    if before:
        query = query.where(Campaign.id != before.id, Campaign.starts_at <= before.starts_at)
    if before and before.clock == "live":  # What was only rehearsed says nothing of real work.
        query = query.where(Campaign.clock == "live")
    begun = [
        c
        for c in session.scalars(query.order_by(Campaign.starts_at.desc(), Campaign.id.desc()))
        if c.starts_at <= c.now
    ]
    found: dict[int, Measured] = {}
    for campaign in begun[:_CAMPAIGNS_ASKED]:
        if found.keys() == entered.keys():
            break
        timeline = load_situation(session, campaign).timeline_so_far()
        for key, learnt in timeline.learnt.items():
            if learnt.measured and timeline.schedules[key].machine.rate_ha_h == entered.get(key):
                found.setdefault(key, Measured(campaign.name, entered[key], learnt))
    return found


def start_from_learnt(session: Session, campaign: Campaign) -> None:
    """Call this before a campaign's first plan, under its lock."""
    members = session.scalars(select(CampaignMachine).filter_by(campaign_id=campaign.id)).all()
    found = measured_rates(session, [member.machine_id for member in members], before=campaign)
    for member in members:
        measured = found.get(member.machine_id)
        member.earlier_slowness = measured.learnt.slowness if measured else None
        member.earlier_entered_ha_h = measured.entered_ha_h if measured else None

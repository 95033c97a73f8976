"""A machine is in one running live campaign at a time."""

import math

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign, CampaignMachine
from app.core.errors import Conflict, some_of
from app.planning.situation import load_situation
from app.timeline.calendar import Instant
from app.timeline.facts import Snapshot


def require_free_machines(
    session: Session, campaign: Campaign, snapshot: Snapshot, start: Instant, finish: Instant | None
) -> None:
    """Refuse if another live campaign has work for one of the machines between the two times."""
    if campaign.clock != "live":
        return
    machines = {machine.id: machine.name for machine in snapshot.fleet}
    others = (
        select(Campaign)
        .where(Campaign.id != campaign.id, Campaign.clock == "live", Campaign.ended_at.is_(None))
        .where(
            Campaign.id.in_(
                select(CampaignMachine.campaign_id).where(CampaignMachine.machine_id.in_(machines))
            )
        )
    )
    for other in session.scalars(others).all():
        situation = load_situation(session, other)
        if not situation.history.plans or not situation.timeline.left_ha:
            continue
        begins, ends = other.starts_at.timestamp(), situation.timeline.finish or math.inf
        shared = [t.machine.name for t in situation.timeline.fleet if t.machine.id in machines]
        if shared and start < ends and begins <= (finish or math.inf):
            raise Conflict(
                f"Campaign {other.name} needs {some_of(shared)} at the same time. "
                "End that campaign, use other machines, or make this one a rehearsal."
            )

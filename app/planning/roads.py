"""The road server's map can change, and the user then has the roads fetched again."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.core.changes import log_change
from app.core.db.locks import lock_farm
from app.farm.roads import tables


def fetch_roads_again(session: Session) -> None:
    """There is one map, so this holds for all running campaigns, and for those to come."""
    lock_farm(session)
    tables.mark_outdated(session)
    running = select(Campaign).filter_by(distances="roads", ended_at=None, copied_at=None)
    for campaign in session.scalars(running).all():
        campaigns.want_roads(campaign)
        log_change(session, campaign.id, "roads.asked_for")

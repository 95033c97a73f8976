"""Positions are deleted here once they are old. The visits that were found in them remain."""

from datetime import timedelta

from sqlalchemy import ColumnElement, delete, select, update
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.changes import log_change
from app.core.db.base import utc_now
from app.planning.stays import StoredStay
from app.tracking.detection.runs import PERIOD_S
from app.tracking.positions.models import Position, StoredRun, TrackPeriod

_PERIODS_AT_ONCE = 100  # so that no writer waits for long


def _is_old(days: float) -> ColumnElement[bool]:
    return (TrackPeriod.aged_from < utc_now() - timedelta(days=days)) & TrackPeriod.unread_from.is_(
        None
    )


def campaign_with_old_positions(session: Session, days: float) -> int | None:
    return session.scalar(select(TrackPeriod.campaign_id).where(_is_old(days)).limit(1))


def delete_old_positions(session: Session, campaign: Campaign, days: float) -> None:
    """Delete some of them. The caller holds the campaign's lock."""
    query = select(TrackPeriod).filter_by(campaign_id=campaign.id).where(_is_old(days))
    for period in session.scalars(query.limit(_PERIODS_AT_ONCE)).all():
        keys = {"campaign_id": campaign.id, "machine_id": period.machine_id}
        opens, closes = period.period * PERIOD_S, (period.period + 1) * PERIOD_S
        for table, at in ((Position, Position.at), (StoredRun, StoredRun.end)):
            session.execute(delete(table).filter_by(**keys).where(at >= opens, at < closes))
        touched = StoredStay.start < closes, StoredStay.end >= opens
        session.execute(update(StoredStay).filter_by(**keys).where(*touched).values(is_final=True))
        session.delete(period)
    campaign.tracks_version += 1
    log_change(session, campaign.id, "positions.deleted")

"""A batch of positions is in the plan as soon as it has been answered."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.campaigns.service import machine_ids
from app.campaigns.snapshot import require_members
from app.core.changes import log_change
from app.planning.situation import load_situation
from app.tracking.follow_up import follow_up_stays
from app.tracking.positions.intake import store
from app.tracking.positions.schemas import Fix, NewPositions, PositionsReceipt
from app.tracking.positions.stays import update_stays


def by_machine(body: NewPositions) -> dict[int, list[Fix]]:
    fixes = defaultdict(list)
    for new in body.positions:
        fixes[new.machine_id].append(Fix(new.at.timestamp(), new.lat, new.lon, new.accuracy_m))
    return fixes


def take_batch(
    session: Session, campaign: Campaign, fixes: Mapping[int, Sequence[Fix]]
) -> PositionsReceipt:
    """The caller holds the campaign's lock."""
    require_members(campaign, machine_ids(session, campaign), "machine_id", fixes)
    before = load_situation(session, campaign)
    job, kept = None, len(store(session, campaign, fixes))
    if kept:
        change = log_change(session, campaign.id, "positions.received", count=kept)
        update_stays(session, campaign, fixes)
        job = follow_up_stays(session, campaign, before, change)
    discarded = sum(map(len, fixes.values())) - kept
    return PositionsReceipt(job_id=job.id if job else None, kept=kept, discarded=discarded)

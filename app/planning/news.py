"""Whether a campaign has changed and how its searches are getting on, in one query."""

from typing import NamedTuple

from sqlalchemy import bindparam, select

from app.campaigns.models import Campaign
from app.db.base import utc_now
from app.db.database import Database
from app.errors import NotFound
from app.jobs.heartbeats import SILENT_FOR_DEAD
from app.jobs.models import Heartbeat, Job
from app.planning.current import Stamp

_HAS_WORKER = select(Heartbeat.worker_id).where(Heartbeat.seen_at > bindparam("since")).exists()
_NEWS = (
    select(Campaign.revision, Campaign.clock, Campaign.ended_at, Job.id, Job.progress)
    .add_columns(_HAS_WORKER.label("has_worker"))
    .outerjoin(Job, (Job.campaign_id == Campaign.id) & Job.finished_at.is_(None))
    .where(Campaign.id == bindparam("id"))
)


class News(NamedTuple):
    stamp: Stamp
    progress: dict[int, float]  # of the unfinished jobs, by id
    has_worker: bool


def news_of(database: Database, campaign_id: int) -> News:
    rows = database.query(_NEWS, {"id": campaign_id, "since": utc_now() - SILENT_FOR_DEAD})
    if not rows:
        raise NotFound(f"There is no campaign with id {campaign_id}.")
    campaign = rows[0]
    stamp = Stamp.now(campaign.revision, campaign.clock == "live" and campaign.ended_at is None)
    return News(stamp, {row.id: row.progress for row in rows if row.id}, campaign.has_worker)

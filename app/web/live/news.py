"""Whether a campaign has changed and how its searches are getting on, in one query."""

from typing import NamedTuple

from sqlalchemy import bindparam, select

from app.campaigns.models import Campaign
from app.core.db.database import Database
from app.core.errors import NotFound
from app.core.jobs.heartbeats import ALIVE
from app.core.jobs.models import Job
from app.web.live.versions import STAMP_COLUMNS, Version, version_of

_NEWS = (
    select(*STAMP_COLUMNS, Job.id, Job.progress, ALIVE.exists().label("has_worker"))
    .outerjoin(Job, (Job.campaign_id == Campaign.id) & Job.finished_at.is_(None))
    .where(Campaign.id == bindparam("id"))
)


class News(NamedTuple):
    stamp: Version
    progress: dict[int, float]  # of the unfinished jobs, by id
    has_worker: bool


def news_of(database: Database, campaign_id: int) -> News:
    rows = database.query(_NEWS, {"id": campaign_id})
    if not rows:
        raise NotFound(f"There is no campaign with id {campaign_id}.")
    progress = {row.id: row.progress for row in rows if row.id}
    return News(version_of(rows[0]), progress, rows[0].has_worker)

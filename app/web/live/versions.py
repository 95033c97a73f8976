"""A campaign's version tells whether it can look different from when it was last shown."""

from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy import Row, bindparam, case, select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.changes import LAST_CHANGE, LAST_FARM_CHANGE, LoggedChange, last_change
from app.core.db.base import utc_now
from app.core.db.database import Database
from app.core.errors import NotFound
from app.core.jobs.heartbeats import ALIVE
from app.core.jobs.models import Job

LIVE_STEP_S = 15
VERSION_COLUMNS = (
    # Any change may reach a campaign that is linked to others, through a chain or its machines.
    case(
        (Campaign.heard_change > 0, LAST_CHANGE),
        else_=last_change(LoggedChange.campaign_id == Campaign.id),
    ).label("own_change"),
    LAST_FARM_CHANGE.label("farm_change"),
    Campaign.clock,
    Campaign.ended_at,
)
_VERSION = select(*VERSION_COLUMNS).where(Campaign.id == bindparam("id"))
_STATUS = _VERSION.add_columns(Job.id, Job.progress, ALIVE.exists().label("has_worker")).outerjoin(
    Job, (Job.campaign_id == Campaign.id) & Job.finished_at.is_(None)
)


class Version(NamedTuple):
    """It grows with every change to the campaign or the farm, and as a live clock moves on."""

    change_id: int
    step: int

    def __str__(self) -> str:
        return f"{self.change_id}.{self.step}"


class Status(NamedTuple):
    version: Version
    progress: dict[int, float]  # of the unfinished jobs, by id
    has_worker: bool


def clock_step(clock: str, ended_at: datetime | None) -> int:
    return int(utc_now().timestamp() / LIVE_STEP_S) if clock == "live" and not ended_at else 0


def version_in(row: Row[*tuple[Any, ...]]) -> Version:
    """The row has the `VERSION_COLUMNS`."""
    return Version(max(row.own_change, row.farm_change), clock_step(row.clock, row.ended_at))


def version_of(session: Session, campaign_id: int) -> Version:
    return version_in(session.execute(_VERSION, {"id": campaign_id}).one())


def status_of(database: Database, campaign_id: int) -> Status:
    rows = database.query(_STATUS, {"id": campaign_id})
    if not rows:
        raise NotFound(f"There is no campaign with id {campaign_id}.")
    progress = {row.id: row.progress for row in rows if row.id}
    return Status(version_in(rows[0]), progress, rows[0].has_worker)

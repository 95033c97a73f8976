"""The life of a job. Callers that change one hold the lock on its campaign."""

from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.core.db.base import find, utc_now
from app.core.errors import Conflict
from app.core.inputs import Output
from app.core.jobs.models import UNFINISHED, Job, JobKind, JobStatus


class JobOut(Output):
    """`progress` runs from 0 to 1. `front_id` names the options that a finished search found."""

    id: int
    campaign_id: int
    kind: JobKind
    status: JobStatus
    progress: float
    error: str | None
    front_id: int | None
    created_at: datetime
    finished_at: datetime | None


def lock_with_campaign(session: Session, job_id: int) -> tuple[Job, Campaign]:
    job = find(session, Job, job_id)
    campaign = campaigns.lock(session, job.campaign_id)
    session.refresh(job)  # it may have changed while we waited for the lock
    return job, campaign


def jobs_in(session: Session, campaign_id: int, kind: JobKind, *statuses: str) -> Sequence[Job]:
    query = select(Job).where(
        Job.campaign_id == campaign_id, Job.kind == kind, Job.status.in_(statuses)
    )
    return session.scalars(query.order_by(Job.id)).all()


def latest_job(session: Session, campaign_id: int, kind: JobKind) -> Job | None:
    query = select(Job).where(Job.campaign_id == campaign_id, Job.kind == kind)
    return session.scalar(query.order_by(Job.id.desc()).limit(1))


def finish(campaign: Campaign, job: Job, status: JobStatus, error: str | None = None) -> None:
    job.status, job.error, job.finished_at = status, error, utc_now()
    if status == "done":
        job.progress = 1.0
    campaign.revision += 1


def cancel(session: Session, job_id: int) -> Job:
    job, campaign = lock_with_campaign(session, job_id)
    if job.status not in UNFINISHED:
        raise Conflict(f"Job {job_id} cannot be cancelled: it is already {job.status}.")
    finish(campaign, job, "cancelled")
    return job

"""The `jobs` table is the queue. Callers that change a campaign's job hold that campaign's lock."""

import logging
from collections.abc import Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session, aliased

from app.core.changes import log_change
from app.core.db.base import utc_now
from app.core.jobs.models import UNFINISHED, Job, JobKind, JobStatus

log = logging.getLogger(__name__)

_other = aliased(Job)
_IS_BLOCKED = select(_other.id).where(
    _other.campaign_id == Job.campaign_id,
    _other.queue == Job.queue,
    _other.status.in_(UNFINISHED),
    (_other.status == "running") | (_other.id < Job.id),
)
_WAITS = select(_other.id).where(_other.id == Job.waits_for, _other.status.in_(UNFINISHED))
# Each queue runs a campaign's jobs one at a time, in the order in which they came.
READY = (
    select(Job.id, Job.queue, Job.starts)
    .where(Job.status == "queued", ~_IS_BLOCKED.exists(), ~_WAITS.exists())
    .order_by(Job.id)
)


def enqueue(session: Session, job: Job) -> Job:
    """The job is stored in the caller's transaction, along with whatever calls for it."""
    job.status, job.worker_id, job.claim = "queued", None, None
    session.add(job)
    session.flush()
    log_change(session, job.campaign_id, "job.queued", job_id=job.id)
    log.info("A job is queued", extra={"job_id": job.id, "campaign_id": job.campaign_id})
    return job


def finish(session: Session, job: Job, status: JobStatus, error: str | None = None) -> None:
    job.status, job.error, job.finished_at = status, error, utc_now()
    if status == "done":
        job.progress = 1.0
    log_change(session, job.campaign_id, "job.ended", job_id=job.id, status=status)


def jobs_in(session: Session, campaign_id: int, kind: JobKind, *statuses: str) -> Sequence[Job]:
    query = select(Job).where(
        Job.campaign_id == campaign_id, Job.kind == kind, Job.status.in_(statuses)
    )
    return session.scalars(query.order_by(Job.id)).all()


def latest_job(session: Session, campaign_id: int, kind: JobKind) -> Job | None:
    query = select(Job).where(Job.campaign_id == campaign_id, Job.kind == kind)
    return session.scalar(query.order_by(Job.id.desc()).limit(1))

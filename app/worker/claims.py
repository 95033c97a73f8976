"""A claim is one run's hold on a job. Only the run that claimed a job last may finish it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from uuid import uuid4

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.db.database import Database
from app.core.jobs import queue
from app.core.jobs.models import UNFINISHED, Job
from app.planning.requests import lock_job


class ClaimLost(Exception):
    """The job was cancelled, or another run has taken it over."""


class Claim:
    def __init__(self, database: Database, job_id: int, worker_id: str) -> None:
        self.database, self.job_id, self.token = database, job_id, str(uuid4())
        self._worker_id = worker_id

    def take(self, job: Job) -> None:
        job.status, job.worker_id, job.claim = "running", self._worker_id, self.token

    @contextmanager
    def locked(self) -> Iterator[tuple[Session, Job]]:
        """The claim is checked under the lock, so a worker that wakes late writes nothing."""
        with self.database.writing() as session:
            job = lock_job(session, self.job_id)
            if job.status not in UNFINISHED or job.claim != self.token:
                raise ClaimLost
            yield session, job

    @contextmanager
    def with_campaign(self) -> Iterator[tuple[Session, Job, Campaign]]:
        with self.locked() as (session, job):
            yield session, job, session.get_one(Campaign, job.campaign_id)


def answered_with(session: Session, job: Job) -> Sequence[Job]:
    """Return the job, and those that its run has taken on."""
    shared = select(Job).filter_by(campaign_id=job.campaign_id, claim=job.claim)
    return session.scalars(shared.where(Job.status.in_(UNFINISHED))).all()


def finish_together(session: Session, job: Job, error: str | None) -> None:
    for answered in answered_with(session, job):
        answered.front_id = job.front_id
        queue.finish(session, answered, "failed" if error else "done", error)

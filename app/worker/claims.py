"""One run's hold on a job. Only the run that claimed a job last may finish it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from uuid import uuid4

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.db.database import Database
from app.core.jobs import service as jobs
from app.core.jobs.models import UNFINISHED, Job


class ClaimLost(Exception):
    """The job was cancelled, or another run has taken it over."""


class Claim:
    def __init__(self, database: Database, job_id: int) -> None:
        self.job_id, self._database, self._token = job_id, database, str(uuid4())

    def take(self, job: Job) -> None:
        job.claim = self._token

    @contextmanager
    def locked(self) -> Iterator[tuple[Session, Job, Campaign]]:
        """A transaction under the campaign's lock, so a worker that wakes late writes nothing."""
        with self._database.writing() as session:
            job, campaign = jobs.lock_with_campaign(session, self.job_id)
            if job.status not in UNFINISHED or job.claim != self._token:
                raise ClaimLost
            yield session, job, campaign


def answered_with(session: Session, job: Job) -> Sequence[Job]:
    """The job, and those that its run has taken on."""
    shared = select(Job).filter_by(campaign_id=job.campaign_id, claim=job.claim)
    return session.scalars(shared.where(Job.status.in_(UNFINISHED))).all()


def finish_together(session: Session, campaign: Campaign, job: Job, error: str | None) -> None:
    for other in answered_with(session, job):
        other.front_id = job.front_id
        jobs.finish(campaign, other, "failed" if error else "done", error)

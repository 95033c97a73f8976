"""One run of a job goes through here, whatever happens: an outage, a crash, a stop or a refusal."""

import logging
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TypeVar

from structlog.contextvars import bound_contextvars

import optimizer
from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.core.authors import acting_as
from app.core.db.base import find
from app.core.db.database import Database
from app.core.db.outages import first_line, is_outage
from app.core.errors import NotFound, Refusal
from app.core.jobs import queue
from app.core.jobs.models import Job
from app.planning.plans import latest_plan
from app.planning.reconcile import reconcile
from app.planning.requests import lock_job
from app.worker.claims import Claim, ClaimLost, answered_with, finish_together
from app.worker.districts import find_districts
from app.worker.effort import Effort
from app.worker.roads import RoadFetcher
from app.worker.schedules import find_schedule
from app.worker.search import Search
from app.worker.stress_tests import run_stress_test

log = logging.getLogger(__name__)
Outcome = TypeVar("Outcome")

_SEARCHES = {"districts": find_districts, "schedule": find_schedule, "stress_test": run_stress_test}
MOST_STARTS = 5


def run_job(database: Database, claim: Claim, effort: Effort, stopping: threading.Event) -> None:
    def patiently(task: Callable[[], Outcome]) -> Outcome:
        while True:
            try:
                return task()
            except Exception as error:
                if not is_outage(error):
                    raise
                if stopping.wait(1):
                    raise ClaimLost from error
                log.warning("The job waits for the database", extra={"cause": first_line(error)})

    def work(job: Job) -> None:
        if job.campaign_id is None:
            _pass_farm_edit_on(database, claim, job)
            return
        if _may_wait_for_roads(database, job.campaign_id):
            RoadFetcher(database, effort.osrm_url, stopping).fetch(job.campaign_id)
        _SEARCHES[job.kind](Search(claim, effort, stopping))

    began = time.monotonic()
    # The job is not found if its campaign was deleted meanwhile.
    with bound_contextvars(job_id=claim.job_id), suppress(ClaimLost, NotFound):
        if job := patiently(partial(_start, database, claim)):
            with acting_as(job.author):
                patiently(partial(_do, partial(work, job), claim))
            log.info("The job has ended", extra={"ms": round(1000 * (time.monotonic() - began))})


def _start(database: Database, claim: Claim) -> Job | None:
    """Return None if another worker was quicker, or if the job is given up."""
    with database.writing() as session:
        job = lock_job(session, claim.job_id)
        if not session.execute(queue.READY.where(Job.id == job.id)).first():
            return None
        claim.take(job)
        if job.starts >= MOST_STARTS:
            log.error("The job is given up", extra={"starts": job.starts})
            finish_together(session, job, "The worker kept stopping during this search.")
            return None
        job.starts += 1
        return job


def _pass_farm_edit_on(database: Database, claim: Claim, job: Job) -> None:
    for campaign_id in job.request["campaign_ids"]:
        with suppress(NotFound), database.writing() as session:
            reconcile(session, campaigns.lock(session, campaign_id))
    with claim.locked() as (session, locked):
        finish_together(session, locked, None)


def _may_wait_for_roads(database: Database, campaign_id: int) -> bool:
    """A search waits for them only while there is no plan, so that no driver does."""
    with database.reading() as session:
        campaign = find(session, Campaign, campaign_id)
        return campaign.distances == "roads" and not latest_plan(session, campaign)


def _do(work: Callable[[], None], claim: Claim) -> None:
    try:
        work()
    except optimizer.Cancelled:
        with claim.locked() as (session, job):
            job.starts -= 1  # a stop is no crash
            for unanswered in answered_with(session, job):
                queue.enqueue(session, unanswered)
    except (Refusal, optimizer.ProblemError) as refusal:
        _fail(claim, str(refusal))
    except Exception as error:
        if isinstance(error, ClaimLost) or is_outage(error):
            raise
        log.exception("The job failed")
        _fail(claim, "The search failed unexpectedly. The worker's log has the details.")


def _fail(claim: Claim, error: str) -> None:
    with claim.locked() as (session, job):
        finish_together(session, job, error)

"""One run of a job, whatever happens to it: outages, crashes, a stop, or a refusal."""

import logging
import threading
import time
from collections.abc import Callable
from contextlib import nullcontext, suppress
from functools import partial
from typing import TypeVar

from sqlalchemy.orm import Session
from structlog.contextvars import bound_contextvars

import optimizer
from app.campaigns.models import Campaign
from app.core.authors import acting_as
from app.core.db.base import find
from app.core.db.database import Database
from app.core.db.outages import first_line, is_outage
from app.core.errors import NotFound, Refusal
from app.core.jobs import service as jobs
from app.core.jobs.models import UNFINISHED, Job
from app.planning.plans import latest_plan
from app.planning.requests import enqueue
from app.worker.claims import Claim, ClaimLost, finish_together
from app.worker.districts import find_districts
from app.worker.effort import Effort
from app.worker.road_keeper import RoadKeeper
from app.worker.schedules import find_schedule
from app.worker.search import Search
from app.worker.stress_tests import run_stress_test

log = logging.getLogger(__name__)
Outcome = TypeVar("Outcome")

_WORK = {"districts": find_districts, "schedule": find_schedule, "stress_test": run_stress_test}
MOST_STARTS = 5
# A crash takes all of a worker's jobs along. From here on they run alone, to find the culprit.
_SUSPECT_AFTER_STARTS = 2
_one_suspect = threading.Lock()


def run_job(database: Database, job_id: int, effort: Effort, stopping: threading.Event) -> None:
    def patiently(task: Callable[[], Outcome]) -> Outcome:
        while True:
            try:
                return task()
            except Exception as error:
                if not is_outage(error) or stopping.is_set():
                    raise
                log.warning("The job waits for the database", extra={"cause": first_line(error)})
                stopping.wait(1)

    def work() -> None:
        if _may_wait_for_roads(database, job):
            RoadKeeper(database, effort.osrm_url, stopping).fetch(job.campaign_id)
        _WORK[job.kind](Search(claim, effort, stopping))

    claim, began = Claim(database, job_id), time.monotonic()
    # Not found: the campaign was deleted meanwhile.
    with bound_contextvars(job_id=job_id), suppress(ClaimLost, NotFound):
        job = patiently(partial(_read, database, job_id))
        alone = _one_suspect if job.starts >= _SUSPECT_AFTER_STARTS else nullcontext()
        with alone, acting_as(job.author):
            if patiently(partial(_start, database, claim)):
                patiently(partial(_do, work, claim))
                log.info(
                    "The job has ended", extra={"ms": round(1000 * (time.monotonic() - began))}
                )


def _read(database: Database, job_id: int) -> Job:
    with database.reading() as session:
        return find(session, Job, job_id)


def _start(database: Database, claim: Claim) -> bool:
    with database.writing() as session:
        job, campaign = jobs.lock_with_campaign(session, claim.job_id)
        if job.status not in UNFINISHED:
            return False
        if job.starts >= MOST_STARTS:
            log.error("The job is given up", extra={"starts": job.starts})
            job.claim = job.claim or str(job.id)
            finish_together(session, campaign, job, "The worker kept stopping during this search.")
            return False
        if _is_ahead_of_its_districts(session, campaign, job):
            enqueue(session, campaign, job)
            return False
        job.starts += 1
        claim.take(job)
        return True


def _is_ahead_of_its_districts(session: Session, campaign: Campaign, job: Job) -> bool:
    """A search for districts that was handed back has gone to the end of the queue."""
    if job.kind != "schedule" or latest_plan(session, campaign):
        return False
    return any(
        one.id < job.id for one in jobs.jobs_in(session, campaign.id, "districts", *UNFINISHED)
    )


def _may_wait_for_roads(database: Database, job: Job) -> bool:
    """Only while there is no plan yet, so that no driver waits for them."""
    with database.reading() as session:
        campaign = find(session, Campaign, job.campaign_id)
        return campaign.distances == "roads" and not latest_plan(session, campaign)


def _do(work: Callable[[], None], claim: Claim) -> None:
    try:
        work()
    except optimizer.Cancelled:
        with claim.locked() as (session, job, campaign):
            job.starts -= 1  # a stop is no crash
            enqueue(session, campaign, job)
    except (Refusal, optimizer.ProblemError) as refusal:
        _fail(claim, str(refusal))
    except Exception as error:
        if isinstance(error, ClaimLost | NotFound) or is_outage(error):
            raise
        log.exception("The job failed")
        _fail(claim, "The search failed unexpectedly. The worker's log has the details.")


def _fail(claim: Claim, error: str) -> None:
    with claim.locked() as (session, job, campaign):
        finish_together(session, campaign, job, error)

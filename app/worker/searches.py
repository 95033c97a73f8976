"""Runs one job: read the state, search with no lock held, then store the result under the lock."""

import logging
import os
import threading
import time
from collections.abc import Sequence
from typing import Any

from pydantic import BaseModel
from sqlalchemy.orm import Session

import optimizer
from app.campaigns.districts import has_districts
from app.campaigns.models import Campaign
from app.campaigns.roster import present_roster
from app.db.database import Database
from app.errors import NotFound, Refusal
from app.jobs import service as jobs
from app.jobs.models import UNFINISHED, Job
from app.planning import choices, history
from app.planning.districts_problem import DistrictsProblem
from app.planning.models import Front
from app.planning.requests import enqueue
from app.planning.schedule_problem import ScheduleProblem
from app.planning.schemas import ScheduleOption
from app.timeline.facts import Roster

log = logging.getLogger(__name__)

# A search restarts when a new disturbance arrives, but not forever: the last try is published.
TRIES = 3
LOOK_UP_EVERY_S = 0.25
MAX_THREADS = 4


def search_seconds(fields: int, *, urgent: bool) -> float:
    """Drivers wait for a re-plan; for districts and first plans there is twice the time."""
    return min(max(0.3, fields / 200), 20) * (1 if urgent else 2)


class _Stopped(Exception):
    """The job is no longer ours to finish."""


class _Outdated(Exception):
    """A newer disturbance is queued."""


class JobRun:
    def __init__(self, database: Database, job_id: int, stopping: threading.Event) -> None:
        self._database, self._job_id, self._stopping = database, job_id, stopping
        self._next_look = 0.0

    def run(self) -> None:
        try:
            with self._database.reading() as session:
                job = session.get(Job, self._job_id)
            if job is not None:
                self._find_districts() if job.kind == "districts" else self._find_schedule()
        except (_Stopped, NotFound):  # not found: the campaign was deleted meanwhile
            pass
        except optimizer.Cancelled:
            self._hand_back()
        except (Refusal, optimizer.ProblemError) as refusal:
            self._fail(str(refusal))
        except Exception:
            log.exception("Job %d failed", self._job_id)
            self._fail("The search failed unexpectedly. The worker's log has the details.")

    def _lock(self, session: Session) -> tuple[Job, Campaign]:
        """Also keeps a worker that wakes after a takeover from publishing a second time."""
        job, campaign = jobs.lock_with_campaign(session, self._job_id)
        if job.status not in UNFINISHED:
            raise _Stopped
        return job, campaign

    def _find_districts(self) -> None:
        with self._database.writing() as session:
            job, campaign = self._lock(session)
            job.status, count = "running", job.district_count or 1
            roster = present_roster(session, campaign)
        problem = DistrictsProblem(roster, count)
        result = self._solve(problem.document(), search_seconds(len(roster.fields), urgent=False))
        options = [problem.option(found.routes, found.measures) for found in result.front]
        with self._database.writing() as session:
            job, campaign = self._lock(session)
            front = _store_front(session, campaign, job, roster, options, result.recommended)
            if not has_districts(session, campaign):
                choices.adopt(session, campaign, front, front.recommended)
            job.front_id = front.id
            jobs.finish(campaign, job, "done")

    def _find_schedule(self) -> None:
        for tries_left in reversed(range(TRIES)):
            try:
                self._try_schedule(may_restart=tries_left > 0)
            except _Outdated:
                continue
            return

    def _try_schedule(self, may_restart: bool) -> None:
        with self._database.writing() as session:
            job, campaign = self._lock(session)
            _take_on_queued(session, job)
            roster, past = present_roster(session, campaign), history.load(session, campaign)
        situation, fuel_before_l = past.with_plan(roster), campaign.fuel_before_l
        untouched = not job.causes and all(s.status == "planned" for s in situation.view.stops)
        afresh = untouched or not past.history.plans
        problem = ScheduleProblem(situation, afresh=afresh, open_borders=campaign.open_borders)
        if problem.size:
            seconds = search_seconds(problem.size, urgent=not afresh)
            result = self._solve(problem.document(), seconds, may_restart)
            options = [problem.option(o.routes, o.measures, fuel_before_l) for o in result.front]
            recommended = result.recommended
        else:
            options, recommended = [problem.only_option(fuel_before_l)], 0
        with self._database.writing() as session:
            job, campaign = self._lock(session)
            if may_restart and _is_outdated(session, job):
                raise _Outdated
            if situation.view.left_ha or not past.history.plans:
                front = _store_front(session, campaign, job, roster, options, recommended)
                front.fuel_before_l, front.finish_before = fuel_before_l, campaign.finish_before
                job.front_id = front.id
                _publish_recommended(session, campaign, front, options[recommended])
            _finish_together(session, campaign, job, None)

    def _solve(
        self, document: dict[str, Any], seconds: float, may_restart: bool = False
    ) -> optimizer.Result:
        return optimizer.solve(
            optimizer.parse_problem(document),
            seconds=seconds,
            seed=self._job_id,
            threads=min(MAX_THREADS, _usable_cores()),
            on_progress=lambda share: self._look_up(share, may_restart),
            cancelled=self._stopping.is_set,
        )

    def _look_up(self, share: float, may_restart: bool) -> None:
        """Show the progress, and see whether the search is still wanted."""
        if time.monotonic() < self._next_look:
            return
        self._next_look = time.monotonic() + LOOK_UP_EVERY_S
        with self._database.writing() as session:
            job, _ = self._lock(session)
            if may_restart and _is_outdated(session, job):
                raise _Outdated
            for answered in _answered_by(session, job):
                answered.progress = share

    def _hand_back(self) -> None:
        with self._database.writing() as session:
            job, campaign = jobs.lock_with_campaign(session, self._job_id)
            if job.status in UNFINISHED:
                enqueue(session, campaign, job)

    def _fail(self, error: str) -> None:
        with self._database.writing() as session:
            job, campaign = jobs.lock_with_campaign(session, self._job_id)
            if job.status in UNFINISHED:
                _finish_together(session, campaign, job, error)


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _is_outdated(session: Session, job: Job) -> bool:
    return bool(jobs.jobs_in(session, job.campaign_id, "schedule", "queued"))


def _take_on_queued(session: Session, job: Job) -> None:
    """This search starts from the present, so it answers every job that is still open."""
    open_jobs = jobs.jobs_in(session, job.campaign_id, "schedule", *UNFINISHED)
    job.causes = list(dict.fromkeys(cause for other in open_jobs for cause in other.causes))
    for other in open_jobs:
        other.status = "running"


def _answered_by(session: Session, job: Job) -> set[Job]:
    if job.kind == "districts":
        return {job}
    return {job, *jobs.jobs_in(session, job.campaign_id, "schedule", "running")}


def _finish_together(session: Session, campaign: Campaign, job: Job, error: str | None) -> None:
    for other in _answered_by(session, job):
        other.front_id = job.front_id
        jobs.finish(campaign, other, "failed" if error else "done", error)


def _store_front(
    session: Session,
    campaign: Campaign,
    job: Job,
    roster: Roster,
    options: Sequence[BaseModel],
    recommended: int,
) -> Front:
    planned = history.latest_plan(session, campaign) is not None
    asked_for = "A new plan was asked for" if planned else "First plan"
    front = Front(
        campaign_id=campaign.id,
        roster_id=history.store_roster(session, campaign, roster),
        kind=job.kind,
        cause="; ".join(job.causes) or (asked_for if job.kind == "schedule" else "Districts"),
        options=[option.model_dump(mode="json") for option in options],
        recommended=recommended,
    )
    session.add(front)
    session.flush()
    return front


def _publish_recommended(
    session: Session, campaign: Campaign, front: Front, option: ScheduleOption
) -> None:
    if not campaign.needs_approval:
        outcome = choices.retimed(session, campaign, option)
        choices.publish(session, campaign, front, front.recommended, outcome, front.cause)

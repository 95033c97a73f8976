"""A search: read the state, solve with no lock held, then store the result under the lock."""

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
from app.jobs import service as jobs
from app.jobs.models import UNFINISHED, Job, JobKind
from app.planning import choices, history
from app.planning.districts_problem import DistrictsProblem
from app.planning.models import Front
from app.planning.rosters import store_roster
from app.planning.schedule_problem import ScheduleProblem
from app.planning.schemas import ScheduleOption
from app.timeline.facts import Roster
from app.worker.claims import Claim, answered_with, finish_together
from app.worker.effort import Effort

# A search restarts when a new disturbance arrives, but not forever: the last try is published.
TRIES = 3
LOOK_UP_EVERY_S = 0.25


class _Outdated(Exception):
    """A newer disturbance is queued."""


class Search:
    def __init__(
        self, claim: Claim, kind: JobKind, effort: Effort, stopping: threading.Event
    ) -> None:
        self._claim, self._effort, self._stopping = claim, effort, stopping
        self._next_look = 0.0
        self.run = self._find_districts if kind == "districts" else self._find_schedule

    def _find_districts(self) -> None:
        with self._claim.locked() as (session, job, campaign):
            job.status, count = "running", job.district_count or 1
            roster = present_roster(session, campaign)
        problem = DistrictsProblem(roster, count)
        result = self._solve(problem.document(), urgent=False)
        options = [problem.option(found.routes, found.measures) for found in result.front]
        with self._claim.locked() as (session, job, campaign):
            front = _store_front(session, campaign, job, roster, options, result.recommended)
            if not has_districts(session, campaign):
                choices.adopt(session, campaign, front, front.recommended)
            job.front_id = front.id
            finish_together(session, campaign, job, None)

    def _find_schedule(self) -> None:
        for tries_left in reversed(range(TRIES)):
            try:
                self._try_schedule(may_restart=tries_left > 0)
            except _Outdated:
                continue
            return

    def _try_schedule(self, may_restart: bool) -> None:
        with self._claim.locked() as (session, job, campaign):
            self._take_on_open_jobs(session, job)
            roster, past = present_roster(session, campaign), history.load(session, campaign)
        situation, fuel_before_l = past.with_plan(roster), campaign.fuel_before_l
        untouched = not job.causes and all(s.status == "planned" for s in situation.view.stops)
        afresh = untouched or not past.history.plans
        problem = ScheduleProblem(situation, afresh=afresh, open_borders=campaign.open_borders)
        if problem.size:
            result = self._solve(problem.document(), not afresh, may_restart)
            options = [problem.option(o.routes, o.measures, fuel_before_l) for o in result.front]
            recommended = result.recommended
        else:
            options, recommended = [problem.only_option(fuel_before_l)], 0
        with self._claim.locked() as (session, job, campaign):
            if may_restart and _is_outdated(session, job):
                raise _Outdated
            if situation.view.left_ha or not past.history.plans:
                front = _store_front(session, campaign, job, roster, options, recommended)
                front.fuel_before_l, front.finish_before = fuel_before_l, campaign.finish_before
                job.front_id = front.id
                _publish_recommended(session, campaign, front, options[recommended])
            finish_together(session, campaign, job, None)

    def _take_on_open_jobs(self, session: Session, job: Job) -> None:
        """This search starts from the present, so it answers every job that is still open."""
        open_jobs = jobs.jobs_in(session, job.campaign_id, "schedule", *UNFINISHED)
        job.causes = list(dict.fromkeys(cause for other in open_jobs for cause in other.causes))
        for other in open_jobs:
            other.status = "running"
            self._claim.take(other)

    def _solve(
        self, document: dict[str, Any], urgent: bool, may_restart: bool = False
    ) -> optimizer.Result:
        return optimizer.solve(
            optimizer.parse_problem(document),
            seconds=self._effort.seconds(len(document["fields"]), urgent=urgent),
            generations=self._effort.generations,
            seed=self._claim.job_id,
            threads=self._effort.threads,
            on_progress=lambda share: self._look_up(share, may_restart),
            cancelled=self._stopping.is_set,
        )

    def _look_up(self, share: float, may_restart: bool) -> None:
        """Show the progress, and see whether the search is still wanted."""
        if time.monotonic() < self._next_look:
            return
        self._next_look = time.monotonic() + LOOK_UP_EVERY_S
        with self._claim.locked() as (session, job, _):
            if may_restart and _is_outdated(session, job):
                raise _Outdated
            for answered in answered_with(session, job):
                answered.progress = share


def _is_outdated(session: Session, job: Job) -> bool:
    return bool(jobs.jobs_in(session, job.campaign_id, "schedule", "queued"))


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
        roster_id=store_roster(session, campaign, roster),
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

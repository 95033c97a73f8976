"""A search: read the state, solve with no lock held, then store the result under the lock."""

import threading
import time
from collections.abc import Callable, Sequence
from functools import partial
from itertools import count
from typing import Any

from pydantic import BaseModel
from sqlalchemy.orm import Session

import optimizer
from app.campaigns.districts import has_districts
from app.campaigns.models import Campaign
from app.campaigns.roster import present_roster
from app.db.base import find
from app.db.database import Database
from app.history.models import Front
from app.history.plans import latest_plan
from app.history.rosters import store_roster
from app.history.situation import load_situation
from app.jobs import service as jobs
from app.jobs.models import UNFINISHED, Job
from app.planning import choices
from app.problems.districts import DistrictsProblem
from app.problems.options import ScheduleOption
from app.problems.schedule import ScheduleProblem
from app.problems.stress import StressTest
from app.problems.stress_schemas import StressRequest
from app.timeline.facts import Roster
from app.worker.claims import Claim, answered_with, finish_together
from app.worker.effort import Effort
from app.worker.road_keeper import RoadKeeper

# A search restarts when a new disturbance arrives, but not forever: the last try is published.
TRIES = 3
LOOK_UP_EVERY_S = 0.25


class _Outdated(Exception):
    """A newer disturbance is queued, or somebody has published a plan meanwhile."""


class Search:
    def __init__(
        self, database: Database, claim: Claim, job: Job, effort: Effort, stopping: threading.Event
    ) -> None:
        self._database, self._kind, self._campaign_id = database, job.kind, job.campaign_id
        self._claim, self._effort, self._stopping = claim, effort, stopping
        self._next_look = 0.0

    def run(self) -> None:
        self._await_roads()
        searches = {"districts": self._find_districts, "schedule": self._find_schedule}
        searches.get(self._kind, self._test_stress)()

    def _await_roads(self) -> None:
        """Only while there is no plan yet, so that no driver waits for them."""
        with self._database.reading() as session:
            campaign = find(session, Campaign, self._campaign_id)
            may_wait = campaign.distances == "roads" and not latest_plan(session, campaign)
        if may_wait:
            RoadKeeper(self._database, self._effort.osrm_url, self._stopping).fetch(campaign.id)

    def _test_stress(self) -> None:
        with self._claim.locked() as (session, job, campaign):
            job.status, request = "running", StressRequest.model_validate(job.request)
            roster, present = present_roster(session, campaign), load_situation(session, campaign)
        test, begun = StressTest(present, roster, request), count()

        def solve(problem: ScheduleProblem, fuel_l: float | None) -> list[ScheduleOption]:
            before = next(begun)
            if not problem.size:
                return [problem.only_option(fuel_l)]
            result = self._solve(
                problem.document(),
                self._effort.seconds_for_one_of(test.searches, problem.size),
                lambda share: self._look_up((before + share) / test.searches),
            )
            wanted = [result.front[result.recommended], *result.front]
            return [problem.option(found.routes, found.measures, fuel_l) for found in wanted]

        result = test.run(solve)
        with self._claim.locked() as (session, job, campaign):
            job.result = result.model_dump(mode="json")
            finish_together(session, campaign, job, None)

    def _find_districts(self) -> None:
        with self._claim.locked() as (session, job, campaign):
            job.status, wanted = "running", job.request["count"]
            roster = present_roster(session, campaign)
        problem = DistrictsProblem(roster, wanted)
        result = self._solve(
            problem.document(),
            self._effort.seconds(len(roster.fields), urgent=False),
            self._look_up,
        )
        options = [problem.option(found.routes, found.measures) for found in result.front]
        with self._claim.locked() as (session, job, campaign):
            front = _store_front(session, campaign, job, roster, options, result.recommended)
            if not has_districts(session, campaign):
                choices.adopt(session, campaign, front, front.recommended)
            job.front_id = front.id
            finish_together(session, campaign, job, None)

    def _find_schedule(self) -> None:
        for tries in count(1):
            try:
                self._try_schedule(may_restart=tries < TRIES)
            except _Outdated:
                continue
            return

    def _try_schedule(self, may_restart: bool) -> None:
        with self._claim.locked() as (session, job, campaign):
            self._take_on_open_jobs(session, job)
            roster, past = present_roster(session, campaign), load_situation(session, campaign)
        situation, fuel_before_l = past.with_plan(roster), campaign.fuel_before_l
        untouched = not job.causes and all(s.status == "planned" for s in situation.view.stops)
        afresh = untouched or not past.history.plans
        problem = ScheduleProblem(situation, afresh=afresh, open_borders=campaign.open_borders)
        if problem.size:
            seconds = self._effort.seconds(problem.size, urgent=not afresh)
            look_up = partial(self._look_up, may_restart=may_restart)
            result = self._solve(problem.document(), seconds, look_up)
            options = [problem.option(o.routes, o.measures, fuel_before_l) for o in result.front]
            recommended = result.recommended
        else:
            options, recommended = [problem.only_option(fuel_before_l)], 0
        with self._claim.locked() as (session, job, campaign):
            in_force = latest_plan(session, campaign)
            was_overtaken = in_force and in_force.version != len(past.history.plans)
            if was_overtaken or (may_restart and _is_outdated(session, job)):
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
        self, document: dict[str, Any], seconds: float | None, on_progress: Callable[[float], None]
    ) -> optimizer.Result:
        return optimizer.solve(
            optimizer.parse_problem(document),
            seconds=seconds,
            generations=self._effort.generations,
            seed=self._claim.job_id,
            threads=self._effort.threads,
            on_progress=on_progress,
            cancelled=self._stopping.is_set,
        )

    def _look_up(self, share: float, may_restart: bool = False) -> None:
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
    planned = latest_plan(session, campaign) is not None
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

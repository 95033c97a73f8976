"""The job that finds a first schedule, or a new one after a disturbance."""

from contextlib import suppress
from functools import partial
from itertools import count

from sqlalchemy.orm import Session

from app.campaigns.snapshot import present_snapshot
from app.core.jobs import service as jobs
from app.core.jobs.models import UNFINISHED, Job
from app.planning import choices
from app.planning.fronts import store_front
from app.planning.plans import latest_plan
from app.planning.problems.schedule import ScheduleProblem
from app.planning.situation import load_for_search
from app.worker.claims import Claim, finish_together
from app.worker.search import Outdated, Search, is_outdated

# A search restarts when a new disturbance arrives, but not forever: the last try is published.
TRIES = 3


def find_schedule(search: Search) -> None:
    for tries in count(1):
        with suppress(Outdated):
            _try_once(search, may_restart=tries < TRIES)
            break


def _try_once(search: Search, may_restart: bool) -> None:
    with search.claim.locked() as (session, job, campaign):
        search.begin(session, job, campaign)
        _take_on_open_jobs(session, search.claim, job)
        snapshot, past = present_snapshot(session, campaign), load_for_search(session, campaign)
    situation, fuel_before_l = past.with_plan(snapshot), campaign.fuel_before_l
    untouched = not job.causes and all(s.status == "planned" for s in situation.timeline.stops)
    afresh = untouched or not past.history.plans
    problem = ScheduleProblem(situation, afresh=afresh, open_borders=campaign.open_borders)
    seconds = search.effort.seconds(problem.size, urgent=not afresh)
    look_up = partial(search.look_up, may_restart=may_restart)
    options, recommended = search.schedule(problem, seconds, look_up, fuel_before_l)
    with search.claim.locked() as (session, job, campaign):
        in_force = latest_plan(session, campaign)
        was_overtaken = in_force and in_force.version != len(past.history.plans)
        if was_overtaken or (may_restart and is_outdated(session, job)):
            raise Outdated
        if situation.timeline.left_ha or not in_force:
            cause = "; ".join(job.causes) or (
                "A new plan was asked for" if in_force else "First plan"
            )
            front = store_front(
                session,
                campaign,
                snapshot,
                options,
                kind="schedule",
                cause=cause,
                recommended=recommended,
            )
            front.fuel_before_l, front.finish_before = fuel_before_l, campaign.finish_before
            job.front_id = front.id
            if not campaign.needs_approval:
                present = load_for_search(session, campaign)
                snapshot = present_snapshot(session, campaign)
                outcome = choices.under(options[recommended], present, snapshot)
                choices.publish(session, campaign, front, recommended, outcome, cause)
        finish_together(session, campaign, job, None)


def _take_on_open_jobs(session: Session, claim: Claim, job: Job) -> None:
    """This search starts from the present, so it answers every job that is still open."""
    open_jobs = jobs.jobs_in(session, job.campaign_id, "schedule", *UNFINISHED)
    job.causes = list(dict.fromkeys(cause for other in open_jobs for cause in other.causes))
    for other in open_jobs:
        other.status = "running"
        claim.take(other)

"""This job finds a first schedule, or a new one after a disturbance."""

from contextlib import suppress
from functools import partial
from itertools import count

from sqlalchemy.orm import Session

from app.campaigns.snapshot import same_members
from app.core.changes import Change
from app.core.jobs import queue
from app.core.jobs.models import UNFINISHED, Job
from app.planning import choices
from app.planning.plans import latest_plan, store_front
from app.planning.problems.schedule import ScheduleProblem
from app.planning.reconcile import reconcile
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
    with search.claim.with_campaign() as (session, job, campaign):
        snapshot_id = search.begin(session, campaign)
        _take_on_open_jobs(session, search.claim, job, campaign.id)
        situation = load_for_search(session, campaign)
    plans, fuel_before_l = situation.history.plans, campaign.fuel_before_l
    untouched = not job.causes and all(s.status == "planned" for s in situation.timeline.stops)
    afresh = untouched or not plans
    problem = ScheduleProblem(situation, afresh=afresh, open_borders=campaign.open_borders)
    seconds = search.effort.seconds(problem.size, urgent=not afresh)
    look_up = partial(search.look_up, may_restart=may_restart)
    options, recommended = search.schedule(problem, seconds, look_up, fuel_before_l)
    with search.claim.with_campaign() as (session, job, campaign):
        reconcile(session, campaign)
        in_force = latest_plan(session, campaign)
        was_overtaken = in_force and in_force.version != len(plans)
        if was_overtaken or (may_restart and is_outdated(session, job)):
            raise Outdated
        is_over = plans and not situation.timeline.left_ha
        if not (is_over and same_members(plans[-1].snapshot, situation.snapshot)):
            asked = Change(type="plan.asked_for" if in_force else "plan.first", data={})
            front = store_front(
                session,
                campaign,
                snapshot_id,
                options,
                kind="schedule",
                causes=job.causes or [asked],
                recommended=recommended,
            )
            front.fuel_before_l, front.finish_before = fuel_before_l, campaign.finish_before
            job.front_id = front.id
            if not campaign.needs_approval:
                outcome = choices.under(options[recommended], load_for_search(session, campaign))
                choices.publish(session, campaign, front, recommended, outcome, front.causes)
        finish_together(session, job, None)


def _take_on_open_jobs(session: Session, claim: Claim, job: Job, campaign_id: int) -> None:
    """This search starts from the present, so it answers every job that is still open."""
    causes: list[Change] = []
    for open_job in queue.jobs_in(session, campaign_id, "schedule", *UNFINISHED):
        causes += [cause for cause in open_job.causes if cause not in causes]
        claim.take(open_job)
    job.causes = causes

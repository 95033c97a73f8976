"""This job finds a first schedule, or a new one after a disturbance."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import count

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.campaigns.snapshot import same_members
from app.core.changes import Change, log_change
from app.core.jobs import queue
from app.core.jobs.models import UNFINISHED, Job
from app.planning import choices
from app.planning.baselines import Baseline, baseline_before, store_baseline, stored_baseline
from app.planning.borders import APPLIED
from app.planning.linked import following
from app.planning.options import ScheduleOption
from app.planning.plans import awaits_approval, latest_front, latest_plan, store_front
from app.planning.problems.fronts import Options
from app.planning.problems.planner import Planner
from app.planning.rebalancing import DRIFTED, gains_too_little
from app.planning.recall import Recall, recall_plan
from app.planning.reconcile import reconcile
from app.planning.situation import Situation, load_for_search
from app.worker.claims import Claim, finish_together
from app.worker.search import Outdated, Search, is_outdated

# A search restarts when a new disturbance arrives, but not forever: the last try is published.
TRIES = 3
# Where all fields have a machine, a follower searches more briefly: others wait for it in turn.
_SHARE_FOR_FOLLOWING = 0.5
_REQUESTS = {"plan.asked_for", "replan.asked_for", "plan.arranged", "blocks.kept", DRIFTED}
# While no work has begun, these lead to a plan that ignores who has which field.
_FRESH_STARTS = {"plan.asked_for", "blocks.kept", "crop_change.changed"}


@dataclass(frozen=True)
class _Inputs:
    """These are read under the campaign's lock, so that the search needs none."""

    campaign: Campaign
    snapshot_id: int
    situation: Situation
    causes: list[Change]
    stored_baseline: Baseline | None
    recall: Recall | None
    goes_back: bool  # The other campaigns are again as they were for the recalled plan.

    @property
    def only_follows(self) -> bool:
        return following.is_only_upstream(self.causes)

    @cached_property
    def baseline(self) -> Baseline | None:
        if self.stored_baseline is None and self.situation.history.plans:
            return baseline_before(self.situation)
        return self.stored_baseline


def find_schedule(search: Search) -> None:
    for tries in count(1):
        with suppress(Outdated):
            inputs, may_restart = _read(search), tries < TRIES
            options, recommended = _search(search, inputs, may_restart)
            _store(search.claim, inputs, options, recommended, may_restart)
            break


def _read(search: Search) -> _Inputs:
    with search.claim.with_campaign() as (session, job, campaign):
        snapshot_id = search.begin(session, campaign)
        _take_on_open_jobs(session, search.claim, job, campaign.id)
        situation = load_for_search(session, campaign)
        following.note_outlook(campaign, situation)
        asked = Change(type="plan.asked_for" if situation.history.plans else "plan.first", data={})
        causes = _joined(_unapproved_causes(session, campaign), job.causes or [asked])
        way_back = None
        if following.is_only_upstream(causes):
            way_back = following.recall_for_outlook(session, campaign, situation)
        recall = way_back or following.in_present_outlook(
            recall_plan(session, campaign, situation, causes), campaign, situation.timeline
        )
        baseline = stored_baseline(campaign)
        return _Inputs(campaign, snapshot_id, situation, causes, baseline, recall, bool(way_back))


def _search(search: Search, inputs: _Inputs, may_restart: bool) -> Options:
    campaign, situation = inputs.campaign, inputs.situation
    causes = {cause["type"] for cause in inputs.causes}
    is_first = not any(route for plan in situation.history.plans for route in plan.routes.values())
    untouched = all(stop.status == "planned" for stop in situation.timeline.stops)
    afresh = is_first or (untouched and causes <= _FRESH_STARTS)
    planner = Planner(situation, inputs.baseline, as_in_paper=campaign.objectives == "paper")
    seconds = search.effort.seconds(planner.size, urgent=not afresh)
    if seconds and inputs.only_follows and not situation.timeline.waiting:
        seconds *= _SHARE_FOR_FOLLOWING
    solve = search.solver(seconds, partial(search.look_up, may_restart=may_restart))
    if afresh or APPLIED in causes:
        keeps_borders = APPLIED in causes or not campaign.open_borders
        find = partial(planner.plan_afresh, solve, keeps_borders=keeps_borders)
    else:
        is_asked_for = bool(causes & _REQUESTS)
        moved = following.has_moved_releases(inputs.causes) and not inputs.goes_back
        find = partial(
            planner.replan, solve, inputs.recall, is_asked_for=is_asked_for, releases_moved=moved
        )
    return Options(*search.with_each_algorithm(find))


def _store(
    claim: Claim,
    inputs: _Inputs,
    options: list[ScheduleOption],
    recommended: int,
    may_restart: bool,
) -> None:
    situation, plans, best = inputs.situation, inputs.situation.history.plans, options[recommended]
    with claim.with_campaign() as (session, job, campaign):
        reconcile(session, campaign)
        in_force = latest_plan(session, campaign)
        was_overtaken = in_force and in_force.version != len(plans)
        if was_overtaken or (may_restart and is_outdated(session, job)):
            raise Outdated
        is_over = plans and not situation.timeline.left_ha
        present = load_for_search(session, campaign)
        outcome = choices.under(best, present)
        is_needless = gains_too_little(inputs.causes, best, situation.timeline) or (
            inputs.only_follows
            and not following.pays(present.timeline, outcome.timeline, goes_back=inputs.goes_back)
        )
        following.note_weighed(campaign)
        if is_needless:
            following.keep_plan(session, campaign)
        elif not (is_over and same_members(plans[-1].snapshot, situation.snapshot)):
            front = store_front(
                session,
                campaign,
                inputs.snapshot_id,
                options,
                kind="schedule",
                causes=inputs.causes,
                recommended=recommended,
            )
            store_baseline(front, inputs.baseline)
            job.front_id = front.id
            if campaign.needs_approval:
                log_change(session, campaign.id, "plan.proposed", front_id=front.id)
            else:
                choices.publish(session, campaign, front, recommended, outcome, front.causes)
        finish_together(session, job, None)


def _take_on_open_jobs(session: Session, claim: Claim, job: Job, campaign_id: int) -> None:
    """This search starts from the present, so it answers every job that is still open."""
    causes: list[Change] = []
    for open_job in queue.jobs_in(session, campaign_id, "schedule", *UNFINISHED):
        causes = _joined(causes, open_job.causes)
        claim.take(open_job)
    job.causes = causes


def _unapproved_causes(session: Session, campaign: Campaign) -> list[Change]:
    """The new options take the place of those that wait for approval, and answer for them."""
    in_force, front = latest_plan(session, campaign), latest_front(session, campaign, "schedule")
    is_waiting = in_force and awaits_approval(session, campaign, in_force)
    return front.causes if front and is_waiting else []


def _joined(earlier: list[Change], later: list[Change]) -> list[Change]:
    return earlier + [cause for cause in later if cause not in earlier]

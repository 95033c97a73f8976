"""Searches are asked for here. Callers hold the lock on the campaign."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.districts import has_districts
from app.campaigns.models import Campaign
from app.campaigns.order import Order
from app.campaigns.snapshot import read_snapshot
from app.core.changes import Change
from app.core.db.base import find
from app.core.db.locks import share_farm
from app.core.errors import Conflict
from app.core.jobs import queue
from app.core.jobs.models import UNFINISHED, Job, JobKind
from app.planning.baselines import baseline_before, store_baseline
from app.planning.borders import APPLIED, fields_left
from app.planning.learnt_rates import start_from_learnt
from app.planning.problems.districts import check_count
from app.planning.schemas import DistrictsRequest
from app.planning.situation import Situation, load_situation
from app.planning.stress_tests import StressRequest, require_testable
from app.timeline.facts import Snapshot


def request_districts(session: Session, campaign: Campaign, request: DistrictsRequest) -> Job:
    campaigns.require_not_ended(campaign)
    check_count(to_share_out(session, campaign, request), request.count)
    return _study(session, campaign, "districts", request.model_dump(exclude_defaults=True))


def to_share_out(session: Session, campaign: Campaign, request: DistrictsRequest) -> Snapshot:
    """Return the campaign with only the tasks and hectares that the districts are to share."""
    snapshot = read_snapshot(session, campaign)
    situation = load_situation(session, campaign)
    set_aside = situation.timeline.set_aside.keys() - situation.timeline.held
    tasks = {key: task for key, task in snapshot.tasks.items() if key not in set_aside}
    if request.work_left and situation.history.plans:
        left_ha = {field.id: field.area_ha for field in fields_left(situation.timeline)}
        tasks = {
            key: replace(task, area_ha=left_ha[task.field_id] / task.parts)
            for key, task in tasks.items()
            if task.field_id in left_ha
        }
    return replace(snapshot, tasks=tasks)


def apply_districts(session: Session, campaign: Campaign) -> Job:
    """Ask for a plan that keeps each machine in its district from its next field on."""
    if not has_districts(session, campaign):
        raise Conflict(f"Campaign {campaign.name} has no districts yet.")
    return request_plan(session, campaign, [Change(type=APPLIED, data={})])


def request_plan(session: Session, campaign: Campaign, causes: Sequence[Change] = ()) -> Job:
    campaigns.require_not_ended(campaign)
    snapshot = read_snapshot(session, campaign)
    if not snapshot.tasks or not snapshot.machines:
        missing = "machines" if snapshot.tasks else "fields"
        raise Conflict(f"Campaign {campaign.name} has no {missing}. Add some to it first.")
    situation = load_situation(session, campaign)
    if not situation.history.plans:
        start_from_learnt(session, campaign)
    return _queue_schedule(session, campaign, causes, situation)


def request_stress_test(session: Session, campaign: Campaign, request: StressRequest) -> Job:
    campaigns.require_not_ended(campaign)
    present = load_situation(session, campaign)
    if not present.history.plans:
        raise Conflict(f"Campaign {campaign.name} has no plan to disturb yet.")
    require_testable(present, request)
    return _study(session, campaign, "stress_test", request.model_dump(mode="json"))


def replan(
    session: Session, campaign: Campaign, causes: Sequence[Change], before: Situation
) -> Job | None:
    """Answer a disturbance, unless the campaign has ended or nobody has asked for a plan yet."""
    if not causes or campaign.ended_at is not None:
        return None
    if before.history.plans or queue.jobs_in(session, campaign.id, "schedule", *UNFINISHED, "done"):
        return _queue_schedule(session, campaign, causes, before)
    return None


def _study(session: Session, campaign: Campaign, kind: JobKind, request: dict[str, Any]) -> Job:
    job = Job(campaign_id=campaign.id, kind=kind, queue="studies", request=request)
    return queue.enqueue(session, job)


def _queue_schedule(
    session: Session, campaign: Campaign, causes: Sequence[Change], before: Situation
) -> Job:
    """A job that has not started yet will see this disturbance too, so it is shared."""
    is_replan = bool(before.history.plans)
    if campaign.fuel_before_l is None and is_replan:
        store_baseline(campaign, baseline_before(before))
    waiting = queue.jobs_in(session, campaign.id, "schedule", "queued")
    job = waiting[0] if waiting else Job(campaign_id=campaign.id, kind="schedule", causes=[])
    job.causes, job.queue = [*job.causes, *causes], "replans" if is_replan else "studies"
    if not is_replan and not waiting:
        job.waits_for = _last_search_upstream(session, campaign)
    return queue.enqueue(session, job)


def _last_search_upstream(session: Session, campaign: Campaign) -> int | None:
    """A first plan would be out of date at once, if it were made before the ones it builds on."""
    is_upstream = Job.campaign_id.in_(Order.read(session).upstream(campaign.id))
    is_searching = Job.kind == "schedule", Job.status.in_(UNFINISHED)
    return session.scalar(select(func.max(Job.id)).where(is_upstream, *is_searching))


def lock_job(session: Session, job_id: int) -> Job:
    """A campaign's job is guarded by that campaign's lock, and any other by its own row."""
    campaign_id = find(session, Job, job_id).campaign_id
    if campaign_id is None:
        share_farm(session, None)
    else:
        campaigns.lock(session, campaign_id)
    return session.get_one(Job, job_id, with_for_update=True, populate_existing=True)


def cancel(session: Session, job_id: int) -> Job:
    job = lock_job(session, job_id)
    if job.status not in UNFINISHED:
        raise Conflict(f"Job {job_id} cannot be cancelled: it is already {job.status}.")
    if job.campaign_id is None:
        raise Conflict(f"Job {job_id} cannot be cancelled: it is no search.")
    queue.finish(session, job, "cancelled")
    return job


def retry(session: Session, job_id: int) -> Job:
    job = lock_job(session, job_id)
    if job.status not in ("failed", "cancelled") or job.campaign_id is None:
        raise Conflict(f"Job {job_id} cannot be tried again: it is {job.status}.")
    campaign = find(session, Campaign, job.campaign_id)
    if job.kind == "districts":
        return request_districts(session, campaign, DistrictsRequest.model_validate(job.request))
    if job.kind == "stress_test":
        return request_stress_test(session, campaign, StressRequest.model_validate(job.request))
    return request_plan(session, campaign, job.causes)

"""Asking for searches. Callers hold the lock on the campaign."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.campaigns.snapshot import present_snapshot
from app.core.errors import Conflict
from app.core.jobs import queue
from app.core.jobs.models import UNFINISHED, Job
from app.core.jobs.service import jobs_in, lock_with_campaign
from app.planning.bookings import require_free_machines
from app.planning.plans import latest_plan
from app.planning.problems.districts import check_count
from app.planning.situation import Situation, load_situation
from app.planning.stress_schemas import StressRequest
from app.planning.stress_tests import require_testable
from app.timeline.calendar import moment


def require_not_ended(campaign: Campaign) -> None:
    if campaign.ended_at is not None:
        raise Conflict(f"Campaign {campaign.name} has ended.")


def request_districts(session: Session, campaign: Campaign, count: int) -> Job:
    require_not_ended(campaign)
    check_count(present_snapshot(session, campaign), count)
    campaign.revision += 1
    job = Job(campaign_id=campaign.id, kind="districts", request={"count": count})
    return enqueue(session, campaign, job)


def request_plan(session: Session, campaign: Campaign, causes: Sequence[str] = ()) -> Job:
    require_not_ended(campaign)
    snapshot = present_snapshot(session, campaign)
    if not snapshot.fields or not snapshot.machines:
        missing = "machines" if snapshot.fields else "fields"
        raise Conflict(f"Campaign {campaign.name} has no {missing}. Add some to it first.")
    situation = load_situation(session, campaign)
    if not situation.history.plans:
        start = max(situation.now, campaign.starts_at).timestamp()
        require_free_machines(session, campaign, snapshot, start, start)
    return _queue_schedule(session, campaign, causes, situation)


def request_stress_test(session: Session, campaign: Campaign, request: StressRequest) -> Job:
    require_not_ended(campaign)
    present = load_situation(session, campaign)
    if not present.history.plans:
        raise Conflict(f"Campaign {campaign.name} has no plan to disturb yet.")
    require_testable(present, request)
    job = Job(campaign_id=campaign.id, kind="stress_test", request=request.model_dump(mode="json"))
    return enqueue(session, campaign, job)


def retry(session: Session, job_id: int) -> Job:
    job, campaign = lock_with_campaign(session, job_id)
    if job.status not in ("failed", "cancelled"):
        raise Conflict(f"Job {job_id} cannot be tried again: it is {job.status}.")
    if job.kind == "districts":
        return request_districts(session, campaign, job.request["count"])
    if job.kind == "stress_test":
        return request_stress_test(session, campaign, StressRequest.model_validate(job.request))
    return request_plan(session, campaign, job.causes)


def replan(
    session: Session, campaign: Campaign, causes: Sequence[str], before: Situation
) -> Job | None:
    """Answer a disturbance, unless the campaign has ended or nobody has asked for a plan yet."""
    wanted = before.history.plans or jobs_in(session, campaign.id, "schedule", *UNFINISHED, "done")
    if not causes or not wanted or campaign.ended_at is not None:
        return None
    return _queue_schedule(session, campaign, causes, before)


def _queue_schedule(
    session: Session, campaign: Campaign, causes: Sequence[str], before: Situation
) -> Job:
    """A job that has not started yet will see this disturbance too, so it is shared."""
    if campaign.fuel_before_l is None and before.history.plans:
        campaign.fuel_before_l = before.timeline.road_fuel_l
        campaign.finish_before = moment(before.timeline.finish) if before.timeline.finish else None
    campaign.revision += 1
    for job in jobs_in(session, campaign.id, "schedule", "queued"):
        job.causes = [*job.causes, *causes]
        return job
    job = Job(campaign_id=campaign.id, kind="schedule", causes=list(causes))
    return enqueue(session, campaign, job)


def enqueue(session: Session, campaign: Campaign, job: Job) -> Job:
    """All else takes longer than a re-plan, and drivers must never wait for it."""
    is_replan = job.kind == "schedule" and latest_plan(session, campaign) is not None
    return queue.enqueue(session, job, queue.REPLANS if is_replan else queue.STUDIES)

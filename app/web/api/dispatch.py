"""These routes take rules for fields, edits by hand, and stress tests."""

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.core.db.base import find
from app.core.errors import NotFound
from app.core.jobs.models import Job
from app.planning import hand_edits, requests, rules
from app.planning.edit_schemas import CampaignFieldOut, Edit, EditEffect, FieldRules
from app.planning.stress_tests import StressRequest, StressResult
from app.web.api.routing import Page, Queued, Replanned, api_router
from app.web.dependencies import Db, PathId

router = api_router("Dispatch")


@router.get("/campaigns/{id}/fields")
def list_field_rules(db: Db, id: PathId) -> Page[CampaignFieldOut]:
    with db.reading() as session:
        return Page(items=rules.list_rules(session, find(session, Campaign, id)), next=None)


@router.patch("/campaigns/{id}/fields")
def change_field_rules(db: Db, id: PathId, body: FieldRules) -> Replanned:
    """Set dates, pins, bans, crops and customers. A contradiction gets 409 and the reason."""
    with db.writing() as session:
        job = rules.change_rules(session, id, body)
        return Replanned(job_id=job.id if job else None)


@router.post("/campaigns/{id}/edits")
def edit_plan(db: Db, id: PathId, body: Edit) -> EditEffect:
    """Move fields to other machines or places in their lists, and publish that as the next plan."""
    if body.dry_run:
        with db.reading() as session:
            return hand_edits.edit(session, find(session, Campaign, id), body)
    with db.writing() as session:
        return hand_edits.edit(session, campaigns.lock(session, id), body)


@router.post("/campaigns/{id}/stress-tests", status_code=202)
def request_stress_test(db: Db, id: PathId, body: StressRequest) -> Queued:
    """Fail each machine in turn, and groups of them, and re-plan each case. Nothing is changed."""
    with db.writing() as session:
        job = requests.request_stress_test(session, campaigns.lock(session, id), body)
        return Queued(job_id=job.id)


@router.get("/campaigns/{id}/stress-tests/{job_id}")
def read_stress_test(db: Db, id: PathId, job_id: PathId) -> StressResult:
    with db.reading() as session:
        job = find(session, Job, job_id)
        if job.campaign_id != id or job.result is None:
            raise NotFound(f"Job {job_id} is not a finished stress test of campaign {id}.")
        return StressResult.model_validate(job.result)

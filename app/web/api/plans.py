"""These routes serve districts, plans, and the fronts that they are chosen from."""

from fastapi import Response
from sqlalchemy import select

from app.campaigns import service as campaigns
from app.campaigns.districts import list_districts as districts_of
from app.campaigns.models import Campaign, Task
from app.campaigns.schemas import DistrictOut, FieldMove
from app.core.db.base import find
from app.core.inputs import Input
from app.planning import choices, requests
from app.planning.campaign_edits import move_field
from app.planning.models import Front, Plan
from app.planning.options import ScheduleOption
from app.planning.plans import plan_version
from app.planning.reading import read_plan
from app.planning.restoring import restore
from app.planning.schemas import (
    Choice,
    DistrictsRequest,
    FrontOut,
    FrontSummary,
    PlanAsPublished,
    PlanInForce,
    PlanSummary,
    Restore,
)
from app.tracking.positions.latest import place_by_fixes
from app.web.api.etags import IfNoneMatch, etag_of, unless_known
from app.web.api.routing import Page, Paging, Queued, api_router
from app.web.dependencies import Db, PathId
from app.web.live.versions import version_of

router = api_router("Districts and plans")


class PlanRequest(Input):
    pass


@router.post("/campaigns/{id}/districts", status_code=202)
def request_districts(db: Db, id: PathId, body: DistrictsRequest) -> Queued:
    """Search for districts. The recommended option is adopted if there are none yet."""
    with db.writing() as session:
        job = requests.request_districts(session, campaigns.lock(session, id), body)
        return Queued(job_id=job.id)


@router.get("/campaigns/{id}/districts")
def list_districts(db: Db, id: PathId) -> Page[DistrictOut]:
    with db.reading() as session:
        return Page(items=districts_of(session, find(session, Campaign, id)), next=None)


@router.post("/campaigns/{id}/districts/moves", status_code=204)
def move_field_to_district(db: Db, id: PathId, body: FieldMove) -> None:
    """The machines' lists stay as they are, until the districts are applied."""
    with db.writing() as session:
        move_field(session, campaigns.lock(session, id), body)


@router.post("/campaigns/{id}/districts/apply", status_code=202)
def apply_districts(db: Db, id: PathId) -> Queued:
    """Plan the work that is left within the districts, however many lists that changes."""
    with db.writing() as session:
        return Queued(job_id=requests.apply_districts(session, campaigns.lock(session, id)).id)


@router.post("/campaigns/{id}/plans", status_code=202)
def request_plan(db: Db, id: PathId, body: PlanRequest | None = None) -> Queued:
    """Search for a schedule. The recommended option is published, unless approval is needed."""
    with db.writing() as session:
        return Queued(job_id=requests.request_plan(session, campaigns.lock(session, id)).id)


@router.get("/campaigns/{id}/plans")
def list_plans(db: Db, id: PathId, paging: Paging) -> Page[PlanSummary]:
    with db.reading() as session:
        mine = Plan.campaign_id == find(session, Campaign, id).id
        return paging.page(session, Plan, PlanSummary.model_validate, mine)


@router.get("/campaigns/{id}/plans/{version}", response_model=PlanAsPublished)
def read_plan_as_published(
    db: Db, id: PathId, version: PathId, known: IfNoneMatch = ""
) -> Response:
    with db.reading() as session:
        plan = plan_version(session, find(session, Campaign, id), version)
        body = PlanAsPublished.model_validate(plan).model_dump_json(by_alias=True)
    return unless_known(known, etag_of(body), body)


@router.post("/campaigns/{id}/plans/{version}/restore")
def restore_plan(db: Db, id: PathId, version: PathId, body: Restore | None = None) -> PlanSummary:
    """Publish that version's lists again as the next plan, re-timed from the present.

    The answer is 409, with the reason, if they need a machine that is gone, or break a pin or ban.
    """
    with db.writing() as session:
        plan = restore(session, campaigns.lock(session, id), version, (body or Restore()).replaces)
        session.flush()
        return PlanSummary.model_validate(plan)


@router.get("/campaigns/{id}/plan", response_model=PlanInForce)
def read_plan_in_force(db: Db, id: PathId, known: IfNoneMatch = "") -> Response:
    """Send its `ETag` as `If-None-Match` to get 304 while it is the same.

    On a live clock, progress that is only assumed changes the tag once a minute.
    """
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        plan = read_plan(session, campaign)
        place_by_fixes(session, campaign, plan.machines)
        change_id = version_of(session, id).change_id
    body = essence = plan.model_dump_json(by_alias=True)
    if campaign.clock == "live":
        minute = "" if campaign.ended_at else f"{plan.now:%F %R}"
        # The body itself differs at every instant, if only by rounding.
        essence = f"{minute} {change_id} {plan.is_settled}"
    return unless_known(known, etag_of(essence), body)


@router.get("/campaigns/{id}/fronts")
def list_fronts(db: Db, id: PathId, paging: Paging) -> Page[FrontSummary]:
    with db.reading() as session:
        mine = Front.campaign_id == find(session, Campaign, id).id
        return paging.page(session, Front, FrontSummary.model_validate, mine)


@router.get("/fronts/{id}")
def read_front(db: Db, id: PathId) -> FrontOut:
    """Read the options that one search found."""
    with db.reading() as session:
        stored = find(session, Front, id)
        tasks = select(Task.id, Task.field_id).filter_by(campaign_id=stored.campaign_id)
        fields = dict(session.execute(tasks).all())
        front = FrontOut.model_validate(stored)
    for option in front.options:
        if isinstance(option, ScheduleOption):  # it is stored with the ids of tasks
            option.routes = {m: [fields[key] for key in ids] for m, ids in option.routes.items()}
            option.leaves = {m: fields[key] for m, key in option.leaves.items()}
    return front


@router.post("/fronts/{id}/choice")
def choose_option(db: Db, id: PathId, body: Choice) -> FrontSummary:
    """Adopt an option's districts, or publish its schedule, re-timed from the present.

    The answer is 409, with the reason, if events have made the option impossible.
    """
    with db.writing() as session:
        front = find(session, Front, id)
        choices.choose(session, front, body)
        return FrontSummary.model_validate(front)

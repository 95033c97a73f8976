"""The pages for districts and schedules: search, compare the options, put one into force."""

from dataclasses import asdict
from typing import Annotated, Any
from zoneinfo import ZoneInfo

from fastapi import Path, Request, Response
from fastapi.responses import JSONResponse
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.districts import DistrictDraft, hours_of_work, list_districts
from app.campaigns.models import Campaign
from app.campaigns.roster import present_roster
from app.charts.fronts import front_chart
from app.charts.scenes import Scene, districts_scene, harvest_scene
from app.db.base import find
from app.errors import Conflict, InvalidInput, Refusal
from app.inputs import checked
from app.jobs import service as jobs
from app.jobs.models import JobKind
from app.pages.forms import Posted
from app.pages.rendering import fragment, go_to, page
from app.pages.signing_in import page_router
from app.planning import choices, history, requests
from app.planning.models import Front
from app.planning.schemas import Choice, DistrictsOption, DistrictsRequest, FrontOut, ScheduleOption
from app.timeline.facts import Roster
from app.web.dependencies import Db, PathId

router = page_router()
_PAGES = {"districts": "districts", "schedule": "schedules"}


def _show(
    request: Request, db: Db, id: int, kind: JobKind, refusal: Refusal | None = None
) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        roster, front = (
            present_roster(session, campaign),
            choices.latest_front(session, campaign, kind),
        )
        districts = list_districts(session, campaign)
        chart = front and front_chart(FrontOut.model_validate(front), ZoneInfo(campaign.timezone))
        return page(
            request,
            f"campaigns/{_PAGES[kind]}.html",
            422 if refusal else 200,
            campaign=campaign,
            error=refusal.message.removeprefix("count: ") if refusal else "",
            job=jobs.latest_job(session, id, kind),
            plan=history.latest_plan(session, campaign),
            districts=districts,
            depot_count=len({machine.depot.id for machine in roster.machines}),
            front=front,
            chart=chart,
            page_data={"chart": asdict(chart)}
            if chart
            else {"scene": districts_scene(roster, districts)},
        )


@router.get("/campaigns/{id}/districts")
def districts_page(request: Request, db: Db, id: PathId) -> Response:
    return _show(request, db, id, "districts")


@router.post("/campaigns/{id}/districts")
def search_districts(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
    try:
        count = checked(DistrictsRequest, dict(posted)).count
        with db.writing() as session:
            requests.request_districts(session, campaigns.lock(session, id), count)
    except (InvalidInput, Conflict) as refusal:
        return _show(request, db, id, "districts", refusal)
    return go_to(f"/campaigns/{id}/districts")


@router.get("/campaigns/{id}/schedules")
def schedules_page(request: Request, db: Db, id: PathId) -> Response:
    return _show(request, db, id, "schedule")


@router.post("/campaigns/{id}/schedules")
def search_schedules(request: Request, db: Db, id: PathId) -> Response:
    try:
        with db.writing() as session:
            requests.request_plan(session, campaigns.lock(session, id))
    except Conflict as refusal:
        return _show(request, db, id, "schedule", refusal)
    return go_to(f"/campaigns/{id}/schedules")


@router.get("/fronts/{id}/options/{index}")
def preview(db: Db, id: PathId, index: Annotated[int, Path(ge=0)]) -> Response:
    with db.reading() as session:
        front = find(session, Front, id)
        choices.require_option(front, index)
        campaign = find(session, Campaign, front.campaign_id)
        make = _districts_preview if front.kind == "districts" else _schedule_preview
        scene, context = make(session, campaign, front, index)
        context |= {"campaign": campaign, "front": front, "index": index}
        panel = fragment(f"options/{front.kind}.html", **context)
    return JSONResponse({"scene": scene, "panel": panel})


def _districts_preview(
    session: Session, campaign: Campaign, front: Front, index: int
) -> tuple[Scene, dict[str, Any]]:
    roster = history.load_roster(session, front.roster_id)
    drafts = DistrictsOption.model_validate(front.options[index]).districts
    in_force = [(d.field_ids, d.machine_ids) for d in list_districts(session, campaign)]
    return districts_scene(roster, drafts), {
        "rows": [_district_row(roster, draft) for draft in drafts],
        "in_force": in_force == [(sorted(d.field_ids), d.machine_ids) for d in drafts],
    }


def _district_row(roster: Roster, district: DistrictDraft) -> dict[str, Any]:
    field_ids = set(district.field_ids)
    fields = [field for field in roster.fields if field.id in field_ids]
    machines = [machine for machine in roster.machines if machine.id in district.machine_ids]
    return {
        "name": district.name,
        "depot": next(m.depot.name for m in machines if m.depot.id == district.depot_id),
        "machines": [machine.name for machine in machines],
        "fields": len(fields),
        "area_ha": sum(field.area_ha for field in fields),
        "hours": hours_of_work(fields, machines, roster.setup_h),
    }


def _schedule_preview(
    session: Session, campaign: Campaign, front: Front, index: int
) -> tuple[Scene, dict[str, Any]]:
    option = ScheduleOption.model_validate(front.options[index])
    plan = history.latest_plan(session, campaign)
    present = history.load(session, campaign).view if plan else None
    in_force = plan is not None and (plan.front_id, plan.option) == (front.id, index)
    view = present if present and in_force else choices.retimed(session, campaign, option).view
    return harvest_scene(view, ZoneInfo(campaign.timezone)), {
        "view": view,
        "present": present,
        "in_force": in_force,
        "moved": int(option.measures["moved"]),
    }


@router.post("/fronts/{id}/choice")
def choose(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
    with db.reading() as session:
        front = find(session, Front, id)
    try:
        with db.writing() as session:
            choices.choose(session, find(session, Front, id), checked(Choice, dict(posted)).option)
    except (InvalidInput, Conflict) as refusal:
        return _show(request, db, front.campaign_id, front.kind, refusal)
    return go_to(
        f"/campaigns/{front.campaign_id}{'/districts' if front.kind == 'districts' else ''}"
    )

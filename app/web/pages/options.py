"""On these pages one searches for districts or schedules, and puts an option into force."""

from dataclasses import asdict
from zoneinfo import ZoneInfo

from fastapi import Request, Response

from app.campaigns import service as campaigns
from app.campaigns.districts import list_districts
from app.campaigns.models import Campaign
from app.campaigns.schemas import DistrictChanges
from app.campaigns.snapshot import read_snapshot
from app.campaigns.warnings import campaign_warnings
from app.core.db.base import find
from app.core.errors import Conflict, InvalidInput, Refusal
from app.core.inputs import validated
from app.core.jobs import queue
from app.planning import choices, requests
from app.planning.baselines import stored_baseline
from app.planning.campaign_edits import change_district
from app.planning.models import Front, FrontKind
from app.planning.plans import latest_front, latest_plan
from app.planning.schemas import Choice, DistrictsRequest, FrontOut
from app.web.charts.fronts import front_chart
from app.web.charts.scenes import districts_scene
from app.web.dependencies import Db, PathId
from app.web.pages.forms import Control, Form, Posted
from app.web.pages.outcomes import with_replans
from app.web.pages.rendering import go_to, page, page_router

router = page_router()
_PAGES = {"districts": "districts", "schedule": "schedules"}
_DISTRICT_CONTROLS = (
    Control("name", "Name"),
    Control("machine_ids", "Machines", "checkboxes", False),
)


def _first_shown(front: Front | None, kind: FrontKind) -> int | str | None:
    if front is None or front.chosen is None:
        return front.recommended if front else None
    return "in-force" if kind == "districts" else front.chosen


def _show(
    request: Request, db: Db, id: int, kind: FrontKind, refusal: Refusal | None = None
) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        snapshot, front = read_snapshot(session, campaign), latest_front(session, campaign, kind)
        depots = {machine.depot.id for machine in snapshot.fleet}
        districts = list_districts(session, campaign)
        plan = latest_plan(session, campaign)
        chart = front and front_chart(
            FrontOut.model_validate(front),
            ZoneInfo(campaign.timezone),
            campaign.objectives == "paper",
        )
        return page(
            request,
            f"planning/options/{_PAGES[kind]}.html",
            422 if refusal else 200,
            campaign=campaign,
            error=refusal.message.removeprefix("count: ").removeprefix("name: ") if refusal else "",
            job=queue.latest_job(session, id, kind),
            plan=plan,
            machines=snapshot.fleet,
            districts=districts,
            warnings=campaign_warnings(session, campaign),
            usual_count=min(len(depots), len(snapshot.fields)),
            front=front,
            chart=chart,
            baseline=front and stored_baseline(front),
            fields=sorted(snapshot.fields, key=lambda field: field.name.casefold()),
            page_data={
                "address": f"/campaigns/{id}/{_PAGES[kind]}",
                "chart": chart and asdict(chart),
                "first": _first_shown(front, kind),
                "scene": None if chart else districts_scene(snapshot, districts),
            },
        )


@router.get("/campaigns/{id}/districts")
def districts_page(request: Request, db: Db, id: PathId) -> Response:
    return _show(request, db, id, "districts")


@router.post("/campaigns/{id}/districts")
def search_districts(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
    try:
        wanted = validated(DistrictsRequest, dict(posted))
        with db.writing() as session:
            requests.request_districts(session, campaigns.lock(session, id), wanted)
    except (InvalidInput, Conflict) as refusal:
        return _show(request, db, id, "districts", refusal)
    return go_to(f"/campaigns/{id}/districts")


@router.post("/campaigns/{id}/districts/apply")
def apply_districts(db: Db, id: PathId) -> Response:
    with db.writing() as session:
        requests.apply_districts(session, campaigns.lock(session, id))
    return go_to(f"/campaigns/{id}", "The districts are being applied to the work that is left.")


@router.post("/campaigns/{id}/districts/{district_id}/settings")
def change(request: Request, db: Db, id: PathId, district_id: PathId, posted: Posted) -> Response:
    try:
        with db.writing() as session:
            campaign = campaigns.lock(session, id)
            stored = {each.id: dict(each) for each in list_districts(session, campaign)}
            if district_id not in stored:
                raise Conflict("Other districts were adopted meanwhile, so nothing was saved.")
            typed = Form.editing(_DISTRICT_CONTROLS, stored[district_id]).read(posted)
            change_district(session, campaign, district_id, validated(DistrictChanges, typed))
            said = with_replans(session, f"{typed['name']} was saved.")
    except (InvalidInput, Conflict) as refusal:
        return _show(request, db, id, "districts", refusal)
    return go_to(f"/campaigns/{id}/districts", said)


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


@router.post("/fronts/{id}/choice")
def choose(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
    with db.reading() as session:
        front = find(session, Front, id)
    try:
        with db.writing() as session:
            choices.choose(session, find(session, Front, id), validated(Choice, dict(posted)))
    except (InvalidInput, Conflict) as refusal:
        return _show(request, db, front.campaign_id, front.kind, refusal)
    home = f"/campaigns/{front.campaign_id}"
    if front.kind == "districts":
        return go_to(f"{home}/districts", "The districts were adopted.")
    return go_to(home, "The plan was published.")

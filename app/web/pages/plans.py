"""History shows a campaign's plans, what each changed, and the change log."""

from zoneinfo import ZoneInfo

from fastapi import Request, Response
from sqlalchemy import select
from sqlalchemy.orm import defer

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.core.changes import LoggedChange
from app.core.db.base import find
from app.core.errors import Conflict
from app.core.inputs import Id, validated
from app.farm.roads.paths import courses_of
from app.planning.effects import before_and_after, plan_account
from app.planning.models import Front, Plan
from app.planning.plans import latest_front, latest_plan, plan_version
from app.planning.restoring import restore
from app.planning.schemas import Restore
from app.planning.wording import sentence
from app.web.charts.scenes import harvest_scene
from app.web.dependencies import Db, PathId
from app.web.pages.forms import Posted
from app.web.pages.lists import ListParams, listing_of
from app.web.pages.rendering import go_to, page, page_router

router = page_router()
_SORTABLE = ("version", "at", "cause", "finish", "road_fuel_l", "robustness")
# These keep open pages current, and would drown the changes that people made.
_UNLISTED: tuple[str, ...] = (
    "job.queued",
    "job.ended",
    "list.changed",
    "roads.fetched",
    "clock.set",
)
_UNLISTED += ("field.done", "field.reopened")
_UNLISTED += ("positions.received", "positions.read", "positions.deleted")


class _RestoreForm(Restore):
    version: Id


@router.get("/campaigns/{id}/plans")
def list_plans(request: Request, db: Db, id: PathId, wanted: ListParams) -> Response:
    return _list_page(request, db, id, wanted)


@router.post("/campaigns/{id}/plans")
def restore_plan(
    request: Request, db: Db, id: PathId, posted: Posted, wanted: ListParams
) -> Response:
    form = validated(_RestoreForm, dict(posted))
    try:
        with db.writing() as session:
            restore(session, campaigns.lock(session, id), form.version, form.replaces)
    except Conflict as refusal:
        return _list_page(request, db, id, wanted, refusal.message)
    return go_to(f"/campaigns/{id}", f"The lists of plan {form.version} are in force again.")


def _list_page(request: Request, db: Db, id: int, wanted: ListParams, error: str = "") -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        query = select(Plan).filter_by(campaign_id=id).order_by(Plan.version.desc())
        plans = session.scalars(query.options(defer(Plan.routes))).all()
        shown = listing_of(plans, wanted, lambda plan: f"{plan.cause} {plan.author}", _SORTABLE)
        context = {"campaign": campaign, "listing": shown, "newest": plans[0] if plans else None}
        return page(
            request, "planning/plans/list.html", 409 if error else 200, error=error, **context
        )


@router.get("/campaigns/{id}/plans/changes")
def list_changes(request: Request, db: Db, id: PathId, wanted: ListParams) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        query = select(LoggedChange.at, LoggedChange.author, LoggedChange.type, LoggedChange.data)
        query = query.filter_by(campaign_id=id).where(LoggedChange.type.not_in(_UNLISTED))
        rows = [
            (at, author, sentence({"type": code, "data": data}))
            for at, author, code, data in session.execute(query.order_by(LoggedChange.id.desc()))
            if not ("moved_to" in data and "target" in data)  # The new forecast says the same.
        ]
        shown = listing_of(rows, wanted, lambda row: f"{row[1]} {row[2]}", ())
        return page(request, "planning/plans/changes.html", campaign=campaign, listing=shown)


@router.get("/campaigns/{id}/plans/{version}")
def plan_page(request: Request, db: Db, id: PathId, version: PathId) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        plan, zone = plan_version(session, campaign, version), ZoneInfo(campaign.timezone)
        before, after = before_and_after(session, campaign, plan)
        front = find(session, Front, plan.front_id)
        situations = {"before": before, "after": after}
        return page(
            request,
            "planning/plans/plan.html",
            campaign=campaign,
            plan=plan,
            newest=latest_plan(session, campaign),
            has_options=front is latest_front(session, campaign, "schedule"),
            timeline=after.timeline,
            account=plan_account(session, campaign, plan),
            scenes={
                name: harvest_scene(then.timeline, zone, courses_of(session, then.timeline))
                for name, then in situations.items()
                if then
            },
        )

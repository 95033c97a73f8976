"""The history of plans, and what each changed."""

from zoneinfo import ZoneInfo

from fastapi import Request, Response
from sqlalchemy import select

from app.campaigns.models import Campaign
from app.core.db.base import find
from app.farm.roads.paths import courses_of
from app.planning.effects import before_and_after, handovers
from app.planning.fronts import latest_front
from app.planning.models import Front, Plan
from app.planning.plans import latest_plan, plan_version
from app.web.charts.scenes import harvest_scene
from app.web.dependencies import Db, PathId
from app.web.pages.lists import Wanted, by_key, listing
from app.web.pages.rendering import page, page_router

router = page_router()
_SORTABLE = by_key(
    Plan.version, Plan.at, Plan.cause, Plan.finish, Plan.road_fuel_l, Plan.robustness
)


@router.get("/campaigns/{id}/plans")
def list_plans(request: Request, db: Db, id: PathId, wanted: Wanted) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        query = select(Plan).filter_by(campaign_id=id).order_by(Plan.version.desc())
        return page(
            request,
            "planning/plans/list.html",
            campaign=campaign,
            listing=listing(session, wanted, query, [Plan.cause, Plan.author], _SORTABLE),
            newest=latest_plan(session, campaign),
        )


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
            front=front,
            in_force=plan is latest_plan(session, campaign),
            has_options=front is latest_front(session, campaign, "schedule"),
            timeline=after.timeline,
            handovers=handovers(after),
            scenes={
                name: harvest_scene(one.timeline, zone, courses_of(session, one.timeline))
                for name, one in situations.items()
                if one
            },
        )

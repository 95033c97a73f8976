"""A campaign's downloads, and its drivers' work sheets."""

from typing import Annotated

from fastapi import Query, Request, Response
from sqlalchemy import select
from sqlalchemy.orm import load_only

from app.campaigns.districts import has_districts
from app.campaigns.models import Campaign
from app.core.db.base import find
from app.core.inputs import MAX_ID
from app.exchange.exports.sheets import driver_links, work_sheets
from app.planning.models import Plan
from app.planning.plans import latest_plan, plan_in_force
from app.planning.situation import load_situation
from app.web.addresses import base_url, is_loopback
from app.web.dependencies import Db, PathId
from app.web.downloads import add_downloads
from app.web.pages.rendering import page, page_router
from app.web.pages.translated import translated_page

router = page_router()
add_downloads(router)


@router.get("/campaigns/{id}/downloads")
def downloads(request: Request, db: Db, id: PathId) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        plan = latest_plan(session, campaign)
        versions = (
            select(Plan)
            .options(load_only(Plan.version, Plan.at, Plan.causes))
            .filter_by(campaign_id=id)
        )
        return page(
            request,
            "exchange/exports/downloads.html",
            campaign=campaign,
            timeline=plan and load_situation(session, campaign).timeline,
            versions=session.scalars(versions.order_by(Plan.version.desc())).all(),
            has_districts=has_districts(session, campaign),
        )


@router.get("/campaigns/{id}/sheets")
def sheets(
    request: Request,
    db: Db,
    id: PathId,
    machine_id: Annotated[int | None, Query(ge=1, le=MAX_ID)] = None,
) -> Response:
    with db.writing() as session:
        links = driver_links(session, find(session, Campaign, id), base_url(request))
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        return translated_page(
            request,
            "exchange/exports/sheets.html",
            campaign=campaign,
            plan=plan_in_force(session, campaign),
            sheets=work_sheets(session, campaign, links, machine_id),
            unreachable=is_loopback(base_url(request)),
            port=request.url.port or 8000,
        )

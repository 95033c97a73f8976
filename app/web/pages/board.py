"""The live board, and what it fetches to stay current."""

from datetime import timedelta
from typing import Annotated

from fastapi import Form, Query, Request, Response
from fastapi.responses import JSONResponse

from app.campaigns import service as campaigns
from app.campaigns.districts import has_districts
from app.campaigns.models import Campaign
from app.core.db.base import find
from app.core.jobs import service as jobs
from app.core.jobs.models import Job
from app.planning import campaign_edits as changes
from app.planning import requests
from app.planning.plans import latest_plan
from app.web.charts.boundaries import boundaries_json
from app.web.dependencies import Db, PathId
from app.web.live.news import news_of
from app.web.live.versions import Version
from app.web.pages.board_data import board_gzip
from app.web.pages.rendering import compressed, go_to, page, page_router

router = page_router()
_JSON = "application/json"


@router.get("/campaigns/{id}")
def board(request: Request, db: Db, id: PathId) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        if latest_plan(session, campaign):
            return page(request, "tracking/board/page.html", campaign=campaign)
        begun = has_districts(session, campaign) or jobs.latest_job(session, id, "schedule")
    return go_to(f"/campaigns/{id}/{'schedules' if begun else 'districts'}")


@router.get("/campaigns/{id}/news.json")
def news(request: Request, db: Db, id: PathId, board: bool = False) -> Response:
    """Open pages ask a few times a second. A board hears of a change once its data is ready."""
    found, boards = news_of(db, id), request.app.state.boards
    stamp = found.stamp
    if board:
        stamp = boards.recent(id, stamp)[0]
    return JSONResponse(
        {"stamp": str(stamp), "progress": found.progress, "hasWorker": found.has_worker}
    )


@router.get("/campaigns/{id}/board.json")
def board_data(
    request: Request,
    db: Db,
    id: PathId,
    at: Annotated[float | None, Query(ge=0)] = None,
    since: Annotated[str, Query(pattern=r"^([0-9]{1,18}\.[0-9]{1,18})?$")] = "",
) -> Response:
    """At least as new as the stamp `since`; or, with `at` in seconds since 1970, as it stood."""
    if at is None:
        stamp = Version(*map(int, since.split("."))) if since else news_of(db, id).stamp
        return compressed(request, request.app.state.boards.current(id, stamp)[1], _JSON)
    with db.reading() as session:
        then = board_gzip(request.app.state.situations, session, find(session, Campaign, id), at)
    return compressed(request, then, _JSON)


@router.get("/campaigns/{id}/boundaries.json")
def boundaries(db: Db, id: PathId) -> Response:
    with db.reading() as session:
        text = boundaries_json(session, find(session, Campaign, id))
    return Response(text, media_type=_JSON)


@router.post("/campaigns/{id}/clock")
def move_clock(db: Db, id: PathId, hours: Annotated[int, Form(ge=1, le=24)]) -> Response:
    with db.writing() as session:
        campaign = campaigns.lock(session, id)
        changes.set_clock(session, campaign, campaign.now + timedelta(hours=hours))
    return go_to(f"/campaigns/{id}")


@router.post("/campaigns/{id}/replan")
def replan_now(db: Db, id: PathId) -> Response:
    with db.writing() as session:
        requests.request_plan(session, campaigns.lock(session, id), ["A re-plan was asked for"])
    return go_to(f"/campaigns/{id}")


def _home_of(job: Job) -> Response:
    tab = {"districts": "/districts", "stress_test": "/what-if/stress"}.get(job.kind, "")
    return go_to(f"/campaigns/{job.campaign_id}{tab}")


@router.post("/jobs/{id}/cancel")
def cancel_job(db: Db, id: PathId) -> Response:
    with db.writing() as session:
        return _home_of(jobs.cancel(session, id))


@router.post("/jobs/{id}/retry")
def retry_job(db: Db, id: PathId) -> Response:
    with db.writing() as session:
        return _home_of(requests.retry(session, id))

"""The live board, and what it fetches to stay current."""

from datetime import timedelta
from typing import Annotated

from fastapi import Form, Query, Request, Response
from fastapi.responses import JSONResponse

from app.campaigns import service as campaigns
from app.campaigns.districts import has_districts
from app.campaigns.models import Campaign
from app.core.changes import log_change
from app.core.db.base import find
from app.core.db.locks import lock_farm
from app.core.jobs import queue
from app.core.jobs.models import Job
from app.planning import campaign_edits, requests
from app.planning.plans import latest_plan
from app.web.charts.boundaries import boundaries_json
from app.web.cookies import session_secret
from app.web.dependencies import Db, PathId
from app.web.live.office import Office, OfficePage
from app.web.live.streams import wants_stream
from app.web.live.versions import Version, status_of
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
        begun = has_districts(session, campaign) or queue.latest_job(session, id, "schedule")
    return go_to(f"/campaigns/{id}/{'schedules' if begun else 'districts'}")


@router.get("/campaigns/{id}/status.json")
def status(request: Request, id: PathId, board: bool = False) -> Response:
    office: Office = request.app.state.office
    if wants_stream(request):
        return office.streams.open(OfficePage(session_secret(request), id, board))
    return JSONResponse(office.status(id, board))


@router.get("/campaigns/{id}/news.json")
def status_for_old_pages(request: Request, id: PathId, board: bool = False) -> Response:
    """Pages of release 0.1.0 ask here. Its board follows a redirect, and so opens anew."""
    return go_to(f"/campaigns/{id}") if board else status(request, id)


@router.get("/campaigns/{id}/board.json")
def board_data(
    request: Request,
    db: Db,
    id: PathId,
    at: Annotated[float | None, Query(ge=0)] = None,
    since: Annotated[str, Query(pattern=r"^([0-9]{1,18}\.[0-9]{1,18})?$")] = "",
) -> Response:
    """It is at least as new as the version `since`. With `at`, it is as it stood then."""
    if at is None:
        version = Version(*map(int, since.split("."))) if since else status_of(db, id).version
        return compressed(request, request.app.state.boards.current(id, version)[1], _JSON)
    with db.reading() as session:
        then = board_gzip(session, find(session, Campaign, id), at)
    return compressed(request, then, _JSON)


@router.get("/campaigns/{id}/boundaries.json")
def boundaries(db: Db, id: PathId) -> Response:
    with db.reading() as session:
        text = boundaries_json(session, find(session, Campaign, id))
    return Response(text, media_type=_JSON)


@router.post("/campaigns/{id}/clock")
def move_clock(db: Db, id: PathId, hours: Annotated[int, Form(ge=1, le=24)]) -> Response:
    with db.writing() as session:
        lock_farm(session)
        campaign = campaigns.lock(session, id)
        campaign_edits.set_clock(session, campaign, campaign.now + timedelta(hours=hours))
        campaign_edits.move_linked_clocks(session, campaign, campaign.now)
    return go_to(f"/campaigns/{id}")


@router.post("/campaigns/{id}/replan")
def replan_now(db: Db, id: PathId) -> Response:
    with db.writing() as session:
        campaign = campaigns.lock(session, id)
        requests.request_plan(session, campaign, [log_change(session, id, "replan.asked_for")])
    return go_to(f"/campaigns/{id}")


def _home_of(job: Job) -> Response:
    tab = {"districts": "/districts", "stress_test": "/what-if/stress"}.get(job.kind, "")
    return go_to(f"/campaigns/{job.campaign_id}{tab}")


@router.post("/jobs/{id}/cancel")
def cancel_job(db: Db, id: PathId) -> Response:
    with db.writing() as session:
        return _home_of(requests.cancel(session, id))


@router.post("/jobs/{id}/retry")
def retry_job(db: Db, id: PathId) -> Response:
    with db.writing() as session:
        return _home_of(requests.retry(session, id))

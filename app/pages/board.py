"""The live board, and what it fetches to stay current."""

from datetime import timedelta
from typing import Annotated, Any

from fastapi import Form, Query, Request, Response
from sqlalchemy import select

from app.campaigns import service as campaigns
from app.campaigns.districts import has_districts
from app.campaigns.models import Campaign
from app.charts.boundaries import boundaries_json
from app.db.base import find
from app.jobs import heartbeats
from app.jobs import service as jobs
from app.jobs.models import UNFINISHED, Job
from app.pages.board_data import board_gzip
from app.pages.rendering import compressed, go_to, page
from app.pages.signing_in import page_router
from app.planning import changes, history, requests
from app.planning.current import stamp_of
from app.web.dependencies import Db, PathId

router = page_router()
_JSON = "application/json"


@router.get("/campaigns/{id}")
def board(request: Request, db: Db, id: PathId) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        if history.latest_plan(session, campaign):
            return page(request, "campaigns/board.html", campaign=campaign)
        begun = has_districts(session, campaign) or jobs.latest_job(session, id, "schedule")
    return go_to(f"/campaigns/{id}/{'schedules' if begun else 'districts'}")


@router.get("/campaigns/{id}/news.json")
def news(db: Db, id: PathId) -> dict[str, Any]:
    """Cheap enough for every open page to ask a few times a second."""
    with db.reading() as session:
        open_jobs = select(Job).where(Job.campaign_id == id, Job.status.in_(UNFINISHED))
        return {
            "stamp": str(stamp_of(find(session, Campaign, id))),
            "progress": {job.id: job.progress for job in session.scalars(open_jobs)},
            "hasWorker": bool(heartbeats.alive(session)),
        }


@router.get("/campaigns/{id}/board.json")
def board_data(
    request: Request, db: Db, id: PathId, at: Annotated[float | None, Query(ge=0)] = None
) -> Response:
    """With `at`, in seconds since 1970, the board as it stood then."""
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        if at is not None:
            then = board_gzip(request.app.state.situations, session, campaign, at)
            return compressed(request, then, _JSON)
    return compressed(request, request.app.state.boards.current(id, stamp_of(campaign))[1], _JSON)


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


def _home_of(job: Job) -> Response:
    return go_to(f"/campaigns/{job.campaign_id}{'/districts' if job.kind == 'districts' else ''}")


@router.post("/jobs/{id}/cancel")
def cancel_job(db: Db, id: PathId) -> Response:
    with db.writing() as session:
        return _home_of(jobs.cancel(session, id))


@router.post("/jobs/{id}/retry")
def retry_job(db: Db, id: PathId) -> Response:
    with db.writing() as session:
        return _home_of(requests.retry(session, id))

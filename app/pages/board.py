"""The live board, and what it fetches to stay current."""

from datetime import timedelta
from typing import Annotated, Any
from zoneinfo import ZoneInfo

from fastapi import Form, Request, Response
from fastapi.responses import JSONResponse
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.districts import has_districts
from app.campaigns.models import Campaign
from app.charts.boundaries import boundaries_json
from app.charts.palette import badges
from app.charts.scenes import harvest_scene
from app.db.base import find, utc_now
from app.jobs import heartbeats
from app.jobs import service as jobs
from app.jobs.models import UNFINISHED, Job
from app.pages.rendering import fragment, go_to, page
from app.pages.signing_in import page_router
from app.planning import changes, choices, events, history
from app.planning.handovers import latest_handovers
from app.planning.history import Situation
from app.planning.models import Event
from app.web.dependencies import Db, PathId

router = page_router()
LIVE_REDRAW_S = 15
EVENTS_SHOWN = 30


def stamp_of(campaign: Campaign) -> str:
    """Changes whenever the board would look different."""
    moves = campaign.clock == "live" and campaign.ended_at is None
    return f"{campaign.revision}.{int(utc_now().timestamp() / LIVE_REDRAW_S) if moves else 0}"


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
    """Cheap enough for every open page to ask twice a second."""
    with db.reading() as session:
        open_jobs = select(Job).where(Job.campaign_id == id, Job.status.in_(UNFINISHED))
        return {
            "stamp": stamp_of(find(session, Campaign, id)),
            "progress": {job.id: job.progress for job in session.scalars(open_jobs)},
            "hasWorker": heartbeats.any_alive(session),
        }


@router.get("/campaigns/{id}/board.json")
def board_data(db: Db, id: PathId) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        stamp, situation = stamp_of(campaign), history.load(session, campaign)
        context = _panel_context(session, campaign, situation)
        names = ("status", "machines", "events")
        panels = {name: fragment(f"board/{name}.html", **context) for name in names}
    scene = harvest_scene(situation.view, ZoneInfo(campaign.timezone))
    return JSONResponse({"stamp": stamp, "scene": scene, "panels": panels})


def _panel_context(session: Session, campaign: Campaign, situation: Situation) -> dict[str, Any]:
    plan, view = history.plan_in_force(session, campaign), situation.view
    front = choices.latest_front(session, campaign, "schedule")
    return {
        "campaign": campaign,
        "plan": plan,
        "view": view,
        "done_ha": sum(stop.done_ha for stop in view.stops),
        "reported_ha": sum(stop.reported_ha for stop in view.stops),
        "left_ha": sum(view.left_ha.values()),
        "badges": badges([track.machine for track in view.tracks.values()]),
        "handovers": latest_handovers(situation.history, view),
        "job": jobs.latest_job(session, campaign.id, "schedule"),
        "awaits_approval": front is not None and front.id > plan.front_id and front.chosen is None,
        "log": _event_log(session, campaign, situation),
    }


def _event_log(session: Session, campaign: Campaign, situation: Situation) -> list[dict[str, Any]]:
    undone = {event.target_id for event in situation.history.events}
    reports = select(Event).where(Event.campaign_id == campaign.id, Event.type != "void")
    return [
        {
            "event": event,
            "words": events.tell(event, situation.view),
            "undone": event.public_id in undone,
        }
        for event in session.scalars(reports.order_by(Event.id.desc()).limit(EVENTS_SHOWN))
    ]


@router.get("/campaigns/{id}/boundaries.json")
def boundaries(db: Db, id: PathId) -> Response:
    with db.reading() as session:
        text = boundaries_json(session, find(session, Campaign, id))
    return Response(text, media_type="application/json")


@router.post("/campaigns/{id}/clock")
def move_clock(db: Db, id: PathId, hours: Annotated[int, Form(ge=1, le=24)]) -> Response:
    with db.writing() as session:
        campaign = campaigns.lock(session, id)
        changes.set_clock(session, campaign, campaign.now + timedelta(hours=hours))
    return go_to(f"/campaigns/{id}")


@router.post("/jobs/{id}/cancel")
def cancel_job(db: Db, id: PathId) -> Response:
    with db.writing() as session:
        job = jobs.cancel(session, id)
    return go_to(f"/campaigns/{job.campaign_id}{'/districts' if job.kind == 'districts' else ''}")

"""The live board, and what it fetches to stay current."""

from dataclasses import replace
from datetime import timedelta
from typing import Annotated, Any
from zoneinfo import ZoneInfo

from fastapi import Form, Query, Request, Response
from fastapi.responses import JSONResponse
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.districts import has_districts
from app.campaigns.models import Campaign
from app.charts.boundaries import boundaries_json
from app.charts.gantt import gantt
from app.charts.palette import badges
from app.charts.scenes import harvest_scene
from app.db.base import find
from app.drivers.lists import unaware_machines
from app.jobs import heartbeats
from app.jobs import service as jobs
from app.jobs.models import UNFINISHED, Job
from app.pages.rendering import fragment, go_to, page
from app.pages.signing_in import page_router
from app.planning import changes, choices, events, history, requests
from app.planning.accounts import handovers
from app.planning.current import stamp_of
from app.planning.history import Situation
from app.planning.models import Event
from app.timeline.calendar import moment
from app.web.dependencies import Current, Db, PathId

router = page_router()
EVENTS_SHOWN = 50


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
            "stamp": stamp_of(find(session, Campaign, id)),
            "progress": {job.id: job.progress for job in session.scalars(open_jobs)},
            "hasWorker": heartbeats.any_alive(session),
        }


@router.get("/campaigns/{id}/board.json")
def board_data(
    db: Db, current: Current, id: PathId, at: Annotated[float | None, Query(ge=0)] = None
) -> Response:
    """With `at`, in seconds since 1970, the board as it stood then."""
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        history.plan_in_force(session, campaign)
        stamp, situation = current.of(session, campaign)
        last = situation.view.now
        first = min(last, max(situation.history.plans[0].at, campaign.starts_at.timestamp()))
        replaying = at is not None and at < last
        if at is not None and replaying:
            situation = _as_it_stood(situation, max(first, at))
        context = _panel_context(session, campaign, situation) | {"replaying": replaying}
        # A replay leaves the notices as they are, or the slider would move under the hand.
        names = ["status", "machines", "gantt", "events"] + ["notices"] * (not replaying)
        panels = {name: fragment(f"board/{name}.html", **context) for name in names}
    scene = harvest_scene(situation.view, ZoneInfo(campaign.timezone))
    return JSONResponse({"stamp": stamp, "scene": scene, "panels": panels, "past": [first, last]})


def _as_it_stood(situation: Situation, at: float) -> Situation:
    plans = [plan for plan in situation.history.plans if plan.at <= at] or situation.history.plans[
        :1
    ]
    return Situation(replace(situation.history, plans=plans), moment(at))


def _panel_context(session: Session, campaign: Campaign, situation: Situation) -> dict[str, Any]:
    plan, view = (
        history.plan_version(session, campaign, len(situation.history.plans)),
        situation.view,
    )
    front = choices.latest_front(session, campaign, "schedule")
    return {
        "campaign": campaign,
        "plan": plan,
        "view": view,
        "done_ha": sum(stop.done_ha for stop in view.stops),
        "reported_ha": sum(stop.reported_ha for stop in view.stops),
        "left_ha": sum(view.left_ha.values()),
        "badges": badges([track.machine for track in view.tracks.values()]),
        "gantt": gantt(view, campaigns.calendar_of(campaign)),
        "handovers": handovers(situation),
        "unaware": unaware_machines(session, campaign),
        "job": jobs.latest_job(session, campaign.id, "schedule"),
        "awaits_approval": front is not None and front.id > plan.front_id and front.chosen is None,
        "log": _event_log(session, campaign, situation),
    }


def _event_log(session: Session, campaign: Campaign, situation: Situation) -> list[dict[str, Any]]:
    undone = {event.target_id for event in situation.history.events}
    reports = select(Event).where(
        Event.campaign_id == campaign.id, Event.type != "void", Event.at <= situation.now
    )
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

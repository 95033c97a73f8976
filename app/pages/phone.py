"""The driver's page. The link is the only key, and it speaks for one machine."""

from dataclasses import asdict
from typing import Any
from zoneinfo import ZoneInfo

from fastapi import APIRouter, Request, Response
from fastapi.responses import FileResponse, JSONResponse
from sqlalchemy.orm import Session

from app.assets import STATIC
from app.campaigns.models import Campaign
from app.charts.words import soon
from app.db.base import utc_now
from app.drivers import links, lists, reports
from app.errors import NotFound
from app.jobs import service as jobs
from app.jobs.models import UNFINISHED
from app.pages.rendering import page
from app.pages.reports import SHARES
from app.planning.current import stamp_of
from app.timeline.view import Timeline, Track
from app.web.dependencies import Current, Db

router = APIRouter(prefix="/d", include_in_schema=False)
_NEVER_CACHE = {"Cache-Control": "no-store"}


@router.get("/offline.js")
def service_worker() -> Response:
    """A service worker controls only pages under its own address."""
    return FileResponse(STATIC / "phone" / "offline.js", headers={"Cache-Control": "no-cache"})


@router.get("/{secret}")
def phone_page(request: Request, db: Db, secret: str) -> Response:
    try:
        with db.reading() as session:
            machine = links.machine_of(session, secret)
    except NotFound as refusal:
        return page(request, "phone/revoked.html", 404, message=refusal.message)
    return page(request, "phone/driver.html", machine=machine, shares=SHARES)


@router.get("/{secret}/manifest.json")
def manifest(db: Db, secret: str) -> Response:
    with db.reading() as session:
        name = links.machine_of(session, secret).name
    icon = {"src": "/static/icon.svg", "sizes": "any", "type": "image/svg+xml"}
    app = {"name": name, "start_url": f"/d/{secret}", "scope": "/d/", "display": "standalone"}
    return JSONResponse(app | {"theme_color": "#1f3a2a", "icons": [icon]})


@router.get("/{secret}/list")
def driver_list(db: Db, current: Current, secret: str, stamp: str = "") -> Response:
    """Only the time, while `stamp` is still current."""
    with db.reading() as session:
        machine = links.machine_of(session, secret)
        campaigns = lists.campaigns_of(session, machine.id)
        answer: dict[str, Any] = {
            "stamp": ",".join(f"{c.id}:{stamp_of(c)}" for c in campaigns) or "-"
        }
        if answer["stamp"] != stamp:
            answer["list"] = None
        if answer["stamp"] != stamp and campaigns:
            campaign = lists.present_campaign(session, current, campaigns)
            view = current.of(session, campaign)[1].view
            if track := view.tracks.get(machine.id):
                answer["list"] = _list(session, campaign, view, track)
    return JSONResponse(answer | {"now": utc_now().timestamp() * 1000}, headers=_NEVER_CACHE)


def _list(session: Session, campaign: Campaign, view: Timeline, track: Track) -> dict[str, Any]:
    zone, position = ZoneInfo(campaign.timezone), track.position
    to_go, earlier = lists.field_list(view, track, zone)
    change = lists.unseen_change(session, campaign, view, track)
    last = reports.last_report(session, campaign, track.machine.id)
    depot = track.machine.depot
    return {
        "campaignId": campaign.id,
        "campaign": campaign.name + (" (rehearsal)" if campaign.clock == "manual" else ""),
        "replanning": bool(jobs.jobs_in(session, campaign.id, "schedule", *UNFINISHED)),
        "brokenSince": position.breakdown and soon(position.breakdown.start, view.now, zone),
        "fields": [asdict(field) for field in to_go],
        "earlier": [asdict(field) for field in earlier],
        "home": asdict(depot) if position.free_spot == depot.spot or not view.left_ha else None,
        "change": change and asdict(change),
        "last": last
        and {"id": last[0], "type": last[1].type, "field": _name(view, last[1].field_id)},
    }


def _name(view: Timeline, field_id: int | None) -> str:
    return view.fields[field_id].name if field_id in view.fields else ""


@router.post("/{secret}/reports", status_code=202)
def take_report(db: Db, secret: str, report: reports.PhoneReport) -> None:
    with db.writing() as session:
        reports.accept(session, links.machine_of(session, secret).id, report)

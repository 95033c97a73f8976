"""Reporting from the browser: the breakdown form, and the board's one-tap reports."""

from typing import Any
from uuid import uuid4
from zoneinfo import ZoneInfo

from fastapi import Request, Response
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.campaigns.roster import present_roster
from app.db.base import find
from app.db.database import Database
from app.errors import Conflict, InvalidInput
from app.inputs import checked
from app.pages.forms import Control, Form, Posted, zoned
from app.pages.rendering import go_to, page, page_router
from app.planning import events, history
from app.planning.schemas import NewEvent
from app.timeline.view import Track
from app.web.dependencies import Db, PathId

router = page_router()
SHARES = [
    ("", "Don't know"),
    (0, "Nothing yet"),
    (0.25, "A quarter"),
    (0.5, "Half"),
    (0.75, "Three quarters"),
    (1, "All of it"),
]


def _fleet(session: Session, campaign: Campaign) -> list[Track]:
    return history.load(session, campaign).with_plan(present_roster(session, campaign)).view.fleet


def _breakdown_form(fleet: list[Track], machine_id: str) -> Form:
    machines = [("", "Choose…"), *((track.machine.id, track.machine.name) for track in fleet)]
    controls = [
        Control("machine_id", "Machine", "select", choices=machines),
        Control("done_share", "How much of the field is done?", "select", False, choices=SHARES),
        Control("expected_back", "Expected back", "datetime-local", required=False),
        Control("at", "When it happened", "datetime-local", False, hint="Left empty: just now."),
        Control("note", "Note", required=False),
    ]
    return Form(controls, {"machine_id": machine_id})


def _show(request: Request, campaign: Campaign, fleet: list[Track], form: Form) -> Response:
    # With an id of its own, a form that is sent twice over a poor connection counts once.
    context = {"campaign": campaign, "fleet": fleet, "form": form, "event_id": uuid4()}
    return page(request, "campaigns/breakdown.html", form.status, **context)


def breakdown_from(typed: dict[str, Any], campaign: Campaign) -> dict[str, Any]:
    zone = ZoneInfo(campaign.timezone)
    times = {name: zoned(typed[name], zone, name) for name in ("at", "expected_back")}
    return typed | times | {"type": "breakdown"}


def _record(database: Database, campaign_id: int, values: dict[str, Any]) -> Response:
    new = checked(NewEvent, values)
    with database.writing() as session:
        events.record(session, campaigns.lock(session, campaign_id), new)
    return go_to(f"/campaigns/{campaign_id}")


@router.get("/campaigns/{id}/breakdown")
def breakdown_form(request: Request, db: Db, id: PathId, machine: str = "") -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        fleet = _fleet(session, campaign)
    return _show(request, campaign, fleet, _breakdown_form(fleet, machine))


@router.post("/campaigns/{id}/breakdown")
def report_breakdown(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        fleet = _fleet(session, campaign)
    form = _breakdown_form(fleet, "")
    try:
        breakdown = breakdown_from(form.read(posted), campaign)
        return _record(db, id, breakdown | {"id": posted.get("id")})
    except (InvalidInput, Conflict) as refusal:
        form.refuse(refusal)
        return _show(request, campaign, fleet, form)


@router.post("/campaigns/{id}/events")
def report(db: Db, id: PathId, posted: Posted) -> Response:
    return _record(db, id, dict(posted))

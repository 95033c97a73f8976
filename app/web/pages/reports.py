"""Reporting from the browser: breakdowns, pauses, services, and the board's one-tap reports."""

from typing import Any
from uuid import uuid4
from zoneinfo import ZoneInfo

from fastapi import Request, Response
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.core.db.base import find
from app.core.db.database import Database
from app.core.errors import Conflict, InvalidInput
from app.core.inputs import validated
from app.planning.situation import load_situation
from app.timeline.timeline import MachineSchedule
from app.tracking import events
from app.tracking.schemas import NewEvent
from app.web.dependencies import Db, PathId
from app.web.pages.forms import Control, Form, Posted, parse_local_time
from app.web.pages.rendering import go_to, page, page_router

router = page_router()
SHARES = [
    ("", "Don't know"),
    (0, "Nothing yet"),
    (0.25, "A quarter"),
    (0.5, "Half"),
    (0.75, "Three quarters"),
    (1, "All of it"),
]


def _fleet(session: Session, campaign: Campaign) -> list[MachineSchedule]:
    return load_situation(session, campaign).timeline.fleet


def _controls(kind: str, fleet: list[MachineSchedule]) -> list[Control]:
    machines = [
        ("", "Choose…"),
        *((schedule.machine.id, schedule.machine.name) for schedule in fleet),
    ]
    machine = Control("machine_id", "Machine", "select", choices=machines)
    note = Control("note", "Note", required=False)
    return {
        "breakdown": [
            machine,
            Control(
                "done_share", "How much of the field is done?", "select", False, choices=SHARES
            ),
            Control("expected_back", "Expected back", "datetime-local", required=False),
            Control("at", "When it happened", "datetime-local", False, "Left empty: just now."),
            note,
        ],
        "paused": [
            Control(
                "at", "Since", "datetime-local", False, "Left empty: now. It may be in the past."
            ),
            Control("until", "Until", "datetime-local", False, "Left empty: until further notice."),
            note,
        ],
        "service": [
            machine,
            Control("starts_at", "From", "datetime-local", False, "Left empty: now."),
            Control("until", "Until", "datetime-local"),
            note,
        ],
    }[kind]


def event_from(kind: str, typed: dict[str, Any], campaign: Campaign) -> dict[str, Any]:
    zone, names = ZoneInfo(campaign.timezone), ("at", "expected_back", "starts_at", "until")
    times = {name: parse_local_time(typed[name], zone, name) for name in names if name in typed}
    if (starts_at := times.get("starts_at")) and starts_at < campaign.now:  # entered afterwards
        times |= {"at": starts_at, "starts_at": None}
    return typed | times | {"type": kind}


def _record(database: Database, campaign_id: int, values: dict[str, Any]) -> Response:
    new = validated(NewEvent, values)
    with database.writing() as session:
        events.record(session, campaigns.lock(session, campaign_id), new)
    return go_to(f"/campaigns/{campaign_id}")


def _add_form(name: str, kind: str) -> None:
    def answer(request: Request, db: Db, id: int, machine: str, posted: Posted | None) -> Response:
        with db.reading() as session:
            campaign = find(session, Campaign, id)
            fleet = _fleet(session, campaign)
        form = Form(_controls(kind, fleet), {"machine_id": machine})
        if posted is not None:
            try:
                event = event_from(kind, form.read(posted), campaign)
                return _record(db, id, event | {"id": posted.get("id")})
            except (InvalidInput, Conflict) as refusal:
                form.refuse(refusal)
        # With an id of its own, a form that is sent twice over a poor connection counts once.
        context = {"campaign": campaign, "fleet": fleet, "form": form, "event_id": uuid4()}
        return page(request, f"tracking/reports/{name}.html", form.status, **context)

    @router.get(f"/campaigns/{{id}}/{name}")
    def ask(request: Request, db: Db, id: PathId, machine: str = "") -> Response:
        return answer(request, db, id, machine, None)

    @router.post(f"/campaigns/{{id}}/{name}")
    def tell(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
        return answer(request, db, id, "", posted)


_add_form("breakdown", "breakdown")
_add_form("pause", "paused")
_add_form("service", "service")


@router.post("/campaigns/{id}/events")
def report(db: Db, id: PathId, posted: Posted) -> Response:
    return _record(db, id, dict(posted))

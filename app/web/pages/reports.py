"""The office reports pauses and services here, and the board's buttons post their reports."""

from typing import Any
from uuid import uuid4
from zoneinfo import ZoneInfo

from fastapi import Request, Response

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.core.db.base import find
from app.core.db.database import Database
from app.core.errors import Conflict, InvalidInput
from app.core.inputs import validated
from app.planning.linked.loans import partners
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


def machine_control(fleet: list[MachineSchedule]) -> Control:
    machines = [(schedule.machine.id, schedule.machine.name) for schedule in fleet]
    return Control("machine_id", "Machine", "select", choices=[("", "Choose…"), *machines])


def span_controls(needs_end: bool) -> list[Control]:
    start_hint = "Left empty: now. It may be in the past or in the future."
    end_hint = "" if needs_end else "Left empty: until further notice."
    return [
        Control("starts_at", "From", "datetime-local", False, start_hint),
        Control("until", "Until", "datetime-local", needs_end, end_hint),
        Control("note", "Note", required=False),
    ]


def event_from(kind: str, typed: dict[str, Any], campaign: Campaign) -> dict[str, Any]:
    """A start in the past dates the event. One in the future must not, or a clock would move."""
    zone, names = ZoneInfo(campaign.timezone), ("at", "expected_back", "starts_at", "until")
    times = {name: parse_local_time(typed[name], zone, name) for name in names if name in typed}
    if (starts_at := times.get("starts_at")) and starts_at <= campaign.now:
        times |= {"at": starts_at, "starts_at": None}
    return typed | times | {"type": kind}


def record(database: Database, campaign_id: int, values: dict[str, Any]) -> Response:
    new = validated(NewEvent, values)
    with database.writing() as session:
        events.record(session, campaigns.lock(session, campaign_id), new)
    return go_to(f"/campaigns/{campaign_id}", "The report was recorded.")


def _add_form(name: str, kind: str) -> None:
    def answer(request: Request, db: Db, id: int, machine: str, posted: Posted | None) -> Response:
        controls = span_controls(needs_end=kind == "service")
        with db.reading() as session:
            campaign = find(session, Campaign, id)
            others = partners(session, campaign)
            if kind == "service":
                fleet = load_situation(session, campaign).timeline.fleet
                controls.insert(0, machine_control(fleet))
        form = Form(controls, {"machine_id": machine})
        if posted is not None:
            try:
                event = event_from(kind, form.read(posted), campaign)
                return record(db, id, event | {"id": posted.get("id")})
            except (InvalidInput, Conflict) as refusal:
                form.refuse(refusal)
        # With an id of its own, a form that is sent twice over a poor connection counts once.
        context = {"campaign": campaign, "form": form, "event_id": uuid4(), "others": others}
        return page(request, f"tracking/reports/{name}.html", form.status, **context)

    @router.get(f"/campaigns/{{id}}/{name}")
    def ask(request: Request, db: Db, id: PathId, machine: str = "") -> Response:
        return answer(request, db, id, machine, None)

    @router.post(f"/campaigns/{{id}}/{name}")
    def tell(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
        return answer(request, db, id, "", posted)


_add_form("pause", "paused")
_add_form("service", "service")


@router.post("/campaigns/{id}/events")
def report(db: Db, id: PathId, posted: Posted) -> Response:
    return record(db, id, dict(posted))

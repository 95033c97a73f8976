"""This form moves a forecast pause or wet spell to another time."""

import math
from uuid import uuid4

from fastapi import Request, Response

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.core.db.base import find
from app.core.errors import Conflict, InvalidInput
from app.core.formatting import local
from app.core.inputs import Name, validated
from app.planning.situation import load_situation
from app.tracking import events
from app.tracking.forecasts import find_forecast, move
from app.tracking.schemas import NewEvent
from app.web.dependencies import Db, PathId
from app.web.pages.forms import Form, Posted
from app.web.pages.rendering import go_to, page, page_router
from app.web.pages.reports import event_from, span_controls

router = page_router()


def _answer(request: Request, db: Db, id: int, event_id: str, posted: Posted | None) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        if posted and events.find_event(session, campaign, str(posted.get("id"))):
            return go_to(f"/campaigns/{id}")  # The form was sent twice.
        timeline = load_situation(session, campaign).timeline
        forecast = find_forecast(timeline, event_id)
        event = events.find_event(session, campaign, event_id)
    wet_ids = [key for key in forecast.field_ids if timeline.tasks_of(key)]
    kind = "wet" if forecast.field_ids else "paused"
    values = {
        name: f"{local(instant, timeline.calendar.zone):%Y-%m-%dT%H:%M}"
        for name, instant in (("starts_at", forecast.start), ("until", forecast.end))
        if instant < math.inf
    }
    form = Form(span_controls(needs_end=kind == "wet"), values | {"note": event and event.note})
    if posted is not None:
        try:
            typed = form.read(posted) | {"id": posted.get("id"), "field_ids": wet_ids or None}
            new = validated(NewEvent, event_from(kind, typed, campaign))
            with db.writing() as session:
                move(session, campaigns.lock(session, id), event_id, new)
            return go_to(f"/campaigns/{id}", "The forecast was moved.")
        except (InvalidInput, Conflict) as refusal:
            form.refuse(refusal)
    names = [timeline.tasks_of(key)[0].name for key in wet_ids]
    context = {"campaign": campaign, "form": form, "names": names, "event_id": uuid4()}
    return page(request, "tracking/reports/forecast.html", form.status, **context)


@router.get("/campaigns/{id}/forecast")
def ask(request: Request, db: Db, id: PathId, event: Name) -> Response:
    return _answer(request, db, id, event, None)


@router.post("/campaigns/{id}/forecast")
def move_forecast(request: Request, db: Db, id: PathId, event: Name, posted: Posted) -> Response:
    return _answer(request, db, id, event, posted)

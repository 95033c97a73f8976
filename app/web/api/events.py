from typing import Annotated

from fastapi import Depends, Path, Response
from pydantic import Field

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.core.db.base import find
from app.core.errors import NotFound
from app.core.inputs import Name, Output
from app.planning.models import Event
from app.tracking import events
from app.tracking.schemas import EventOut, NewEvent
from app.web.api.filters import Conditions, event_filters
from app.web.api.routing import Page, Paging, api_router
from app.web.dependencies import Db, PathId

router = api_router("Events")


class Receipt(Output):
    id: str
    job_id: int | None = Field(description="The re-plan, if the event calls for one.")


@router.post(
    "/campaigns/{id}/events",
    status_code=202,
    responses={200: {"model": Receipt, "description": "A resend. Nothing has changed."}},
)
def post_event(db: Db, id: PathId, body: NewEvent, response: Response) -> Receipt:
    """Events are never changed or deleted: undo one with a `void`."""
    with db.writing() as session:
        event, is_new = events.record(session, campaigns.lock(session, id), body)
    response.status_code = 202 if is_new else 200
    return Receipt(id=event.public_id, job_id=event.job_id)


@router.get("/campaigns/{id}/events")
def list_events(
    db: Db, id: PathId, paging: Paging, wanted: Annotated[Conditions, Depends(event_filters)]
) -> Page[EventOut]:
    """Events come in the order in which they arrived."""
    with db.reading() as session:
        mine = Event.campaign_id == find(session, Campaign, id).id
        return paging.page(session, Event, EventOut.model_validate, mine, *wanted)


@router.get("/campaigns/{id}/events/{event_id:path}")
def read_event(db: Db, id: PathId, event_id: Annotated[Name, Path()]) -> EventOut:
    with db.reading() as session:
        event = events.find_event(session, find(session, Campaign, id), event_id)
        if event is None:
            raise NotFound(f"The campaign has no event {event_id}.")
        return EventOut.model_validate(event)

from typing import Annotated

from fastapi import Query, Request

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.core.db.base import find
from app.core.inputs import MAX_ID
from app.exchange.imports.tracks import TrackReceipt, import_track
from app.farm.models import Machine
from app.planning.stays import StoredStay
from app.tracking import links
from app.tracking.positions import batches, stays
from app.tracking.positions.schemas import (
    Links,
    NewPositions,
    PositionsReceipt,
    TrackedVisitChange,
    TrackedVisitOut,
)
from app.tracking.positions.senders import Sender
from app.web.addresses import base_url
from app.web.api.imports import UPLOAD_BODY
from app.web.api.routing import Page, Paging, api_router
from app.web.dependencies import Db, PathId
from app.web.trackers import Trackers, message_in
from app.web.uploads import UploadForm, uploads_in

router = api_router("Positions")
QueryId = Annotated[int, Query(ge=1, le=MAX_ID)]


@router.post("/campaigns/{id}/positions", status_code=202)
def post_positions(db: Db, id: PathId, body: NewPositions) -> PositionsReceipt:
    """They may come late, twice and in any order. A manual clock moves on to the latest."""
    with db.writing() as session:
        return batches.take_batch(session, campaigns.lock(session, id), batches.by_machine(body))


@router.get("/campaigns/{id}/tracked-visits")
def list_tracked_visits(db: Db, id: PathId, paging: Paging) -> Page[TrackedVisitOut]:
    """These were found in positions. The plan shows what counts of them."""
    with db.reading() as session:
        mine = StoredStay.campaign_id == find(session, Campaign, id).id
        return paging.page(session, StoredStay, stays.describe, mine)


@router.patch("/campaigns/{id}/tracked-visits/{visit_id}")
def change_tracked_visit(
    db: Db, id: PathId, visit_id: PathId, body: TrackedVisitChange
) -> TrackedVisitOut:
    """Undo one that is wrong, or count it again."""
    with db.writing() as session:
        campaign = campaigns.lock(session, id)
        return stays.describe(stays.set_undone(session, campaign, visit_id, body.undone))


@router.post("/imports/positions", openapi_extra=UPLOAD_BODY)
def import_positions(
    db: Db, form: UploadForm, campaign_id: QueryId, machine_id: QueryId
) -> TrackReceipt:
    """Read one machine's GPX tracks, or a zipped TASKDATA folder with its time logs."""
    return import_track(db, campaign_id, machine_id, uploads_in(form))


@router.post("/positions/traccar")
async def take_forwarded_position(request: Request) -> dict[str, int]:
    """A Traccar server forwards its JSON here. A device that is no machine's is ignored."""
    trackers: Trackers = request.app.state.trackers
    message = await message_in(request)
    return {"kept": await trackers.take(Sender("forwarded", message.device or ""), message) or 0}


@router.post("/machines/{id}/link")
def make_links(request: Request, db: Db, id: PathId) -> Links:
    """They are made if there are none."""
    with db.writing() as session:
        link, base = links.link_of(session, id), base_url(request)
        return Links(driver_url=links.url_of(link, base), tracker_url=links.tracker_url(link, base))


@router.delete("/machines/{id}/link", status_code=204)
def revoke_links(db: Db, id: PathId) -> None:
    with db.writing() as session:
        links.revoke(session, find(session, Machine, id).id)

"""A campaign's tracked visits are listed and undone here, and files of positions are taken in."""

from typing import Annotated

from fastapi import Form, Request, Response
from sqlalchemy import select

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.core.db.base import find
from app.core.errors import InvalidInput
from app.core.inputs import Id, Input, validated
from app.exchange.imports.tracks import import_track
from app.farm.models import Field, Machine
from app.planning.stays import StoredStay
from app.tracking import events
from app.tracking.positions import stays
from app.tracking.schemas import NewEvent
from app.web.dependencies import Db, PathId
from app.web.pages.forms import Posted
from app.web.pages.lists import ListParams, listing_of
from app.web.pages.rendering import go_to, page, page_router
from app.web.uploads import UploadForm, uploads_in

router = page_router()


class _Whose(Input):
    machine_id: Id


def _page(
    request: Request, db: Db, id: int, wanted: ListParams, status: int = 200, **outcome: object
) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        query = (
            select(StoredStay, Machine.name.label("machine"), Field.name.label("field"))
            .outerjoin(Machine, Machine.id == StoredStay.machine_id)
            .outerjoin(Field, Field.id == StoredStay.field_id)
            .where(StoredStay.campaign_id == id)
        )
        rows = session.execute(query.order_by(StoredStay.start.desc())).all()
        fleet = select(Machine).where(Machine.id.in_(campaigns.machine_ids(session, campaign)))
        return page(
            request,
            "tracking/positions/visits.html",
            status,
            campaign=campaign,
            listing=listing_of(rows, wanted, lambda row: f"{row.machine} {row.field}", ()),
            machines=session.scalars(fleet.order_by(Machine.id)).all(),
            **{"receipt": None, "error": ""} | outcome,
        )


@router.get("/campaigns/{id}/tracks")
def list_tracked_visits(request: Request, db: Db, id: PathId, wanted: ListParams) -> Response:
    return _page(request, db, id, wanted)


@router.post("/campaigns/{id}/tracks/repaired")
def repaired_then(db: Db, id: PathId, posted: Posted) -> Response:
    new = validated(NewEvent, {**posted, "type": "repaired"})
    with db.writing() as session:
        events.record(session, campaigns.lock(session, id), new)
    return go_to(f"/campaigns/{id}")


@router.post("/campaigns/{id}/tracks/{visit_id}")
def set_undone(db: Db, id: PathId, visit_id: PathId, undone: Annotated[bool, Form()]) -> Response:
    with db.writing() as session:
        stays.set_undone(session, campaigns.lock(session, id), visit_id, undone)
    return go_to(
        f"/campaigns/{id}/tracks", f"The visit {'was undone' if undone else 'counts again'}."
    )


@router.post("/import/track/{id}")
def take_file(
    request: Request, db: Db, id: PathId, form: UploadForm, wanted: ListParams
) -> Response:
    try:
        whose = validated(_Whose, {"machine_id": form.get("machine_id")})
        receipt = import_track(db, id, whose.machine_id, uploads_in(form))
    except InvalidInput as refusal:
        return _page(request, db, id, wanted, 422, error=refusal.message)
    return _page(request, db, id, wanted, receipt=receipt)

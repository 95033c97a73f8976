"""Fields that the farm no longer works are retired, listed and brought back here."""

from fastapi import Request, Response
from pydantic import BaseModel
from sqlalchemy import select

from app.core.db.base import find
from app.core.inputs import validated
from app.farm.models import Field
from app.farm.service import correct_field
from app.planning.farm_edits import editing_farm
from app.web.dependencies import Db, PathId
from app.web.notices import way_back
from app.web.pages.forms import Posted
from app.web.pages.lists import ListParams, listing
from app.web.pages.registers import FIELDS
from app.web.pages.rendering import go_to, page, page_router

router = page_router()


class _Retirement(BaseModel):
    retired: bool


@router.get("/retired-fields")
def list_retired(request: Request, db: Db, wanted: ListParams) -> Response:
    query = select(Field).where(Field.retired).order_by(Field.id)
    with db.reading() as session:
        rows = listing(session, wanted, query, FIELDS.searched, FIELDS.sortable)
        return page(request, "farm/retired_fields.html", 200, listing=rows)


@router.post("/fields/{id}/retired")
def set_retired(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
    values = validated(_Retirement, dict(posted)).model_dump()
    with db.writing() as session, editing_farm(session):
        field = correct_field(session, find(session, Field, id), values)
    said = f"{field.name} was {'retired' if field.retired else 'brought back'}."
    return go_to(way_back(request) or f"/fields/{id}", said)

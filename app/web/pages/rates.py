"""A machine's measured rate is adopted here."""

from typing import Annotated

from fastapi import Form, Response

from app.core import units
from app.core.db.base import find
from app.farm.models import Machine
from app.farm.schemas import Rate
from app.farm.service import save_machine
from app.planning.farm_edits import editing_farm
from app.web.dependencies import Db, PathId
from app.web.pages.rendering import go_to, page_router

router = page_router()


@router.post("/machines/{id}/rate")
def adopt_rate(db: Db, id: PathId, rate_ha_h: Annotated[Rate, Form()]) -> Response:
    with db.writing() as session, editing_farm(session):
        machine = save_machine(session, find(session, Machine, id), {"rate_ha_h": rate_ha_h})
    said = f"{machine.name} now has the work rate {units.quantity(rate_ha_h, 'ha/h')}."
    return go_to(f"/machines/{id}", said)

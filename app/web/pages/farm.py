"""Fields, depots, machines and customers are listed and edited on these pages."""

from typing import Annotated, Any

from fastapi import Request, Response
from fastapi.responses import JSONResponse
from pydantic import BaseModel, Field
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.campaigns.schemas import MAX_MACHINES
from app.campaigns.tasks import running_campaigns
from app.core.db.base import Row, find
from app.core.errors import Conflict, InvalidInput
from app.core.inputs import given, validated
from app.farm import models
from app.farm.customers import merge_customers
from app.farm.models import Customer
from app.farm.presets import PRESETS
from app.farm.schemas import Merge
from app.farm.service import numbered_names
from app.planning.farm_edits import editing_farm
from app.web.charts.boundaries import boundaries_json
from app.web.charts.scenes import farm_scene
from app.web.dependencies import Db, PathId
from app.web.pages.first_steps import next_step
from app.web.pages.forms import Form, Posted
from app.web.pages.lists import ListParams, listing
from app.web.pages.machine_hours import machine_body, typed_hours
from app.web.pages.registers import CUSTOMERS, DEPOTS, FIELDS, MACHINES, Register, depot_names
from app.web.pages.rendering import go_to, page, page_router

router = page_router()


class _Several(BaseModel):
    count: Annotated[int, Field(ge=1, le=MAX_MACHINES)]


def _form(session: Session, register: Register[Row], row: Row | None) -> Form:
    controls = register.controls(session, row is None)
    stored = {control.name: getattr(row, control.name, None) for control in controls if row}
    if isinstance(row, models.Machine):
        stored |= typed_hours(row)
    return Form(controls, stored or register.starting_values)


def _show(request: Request, session: Session, noun: str, row: object, form: Form) -> Response:
    context = {"noun": noun, "row": row, "form": form, "has_depots": bool(depot_names(session))}
    if isinstance(row, Customer):
        context["others"] = session.scalars(CUSTOMERS.query.where(Customer.id != row.id)).all()
    if isinstance(row, models.Field):
        context["running"] = running_campaigns(session, row.id)
    presets = {kind: preset._asdict() for kind, preset in PRESETS.items()}
    return page(request, "farm/form.html", form.status, presets=presets, **context)


def _land_by_customer(session: Session) -> dict[int | None, tuple[int, float]]:
    field = models.Field
    query = select(field.customer_id, func.count(), func.sum(field.area_ha))
    rows = session.execute(query.where(~field.retired).group_by(field.customer_id))
    return {customer_id: (count, area_ha) for customer_id, count, area_ha in rows}


def _save(
    session: Session, register: Register[Row], row_id: int | None, typed: dict[str, Any]
) -> None:
    names = [typed["name"]]
    if register is MACHINES:
        typed = machine_body(typed)
    if "count" in typed:
        names = numbered_names(session, typed["name"], validated(_Several, typed).count)
        del typed["count"]
    for name in names:
        values = given(validated(register.schema, typed | {"name": name}))
        row = find(session, register.table, row_id) if row_id else register.table()
        register.save(session, row, values)


def _add_pages(register: Register[Row]) -> None:
    table, noun = register.table, register.table.__name__.lower()
    home = f"/{noun}s"

    def submit(request: Request, db: Db, row_id: int | None, posted: Posted) -> Response:
        with db.reading() as session:
            row = find(session, table, row_id) if row_id else None
            form = _form(session, register, row)
            try:
                with db.writing() as writer, editing_farm(writer):
                    _save(writer, register, row_id, form.read(posted))
            except (InvalidInput, Conflict) as refusal:
                form.refuse(refusal)
                return _show(request, session, noun, row, form)
        return go_to(home)

    @router.get(home)
    def list_all(request: Request, db: Db, wanted: ListParams) -> Response:
        with db.reading() as session:
            rows = listing(session, wanted, register.query, register.searched, register.sortable)
            context: dict[str, Any] = {
                "depot_names": depot_names(session),
                "next_step": next_step(session),
            }
            if table is Customer:
                context["land"] = _land_by_customer(session)
            if table is models.Field:
                context["retired"] = session.scalar(
                    select(func.count()).where(models.Field.retired)
                )
            return page(request, f"farm/{noun}s.html", 200, listing=rows, **context)

    @router.get(f"{home}/new")
    def start(request: Request, db: Db) -> Response:
        with db.reading() as session:
            return _show(request, session, noun, None, _form(session, register, None))

    @router.post(f"{home}/new")
    def create(request: Request, db: Db, posted: Posted) -> Response:
        return submit(request, db, None, posted)

    @router.get(f"{home}/{{id}}")
    def edit(request: Request, db: Db, id: PathId) -> Response:
        with db.reading() as session:
            row = find(session, table, id)
            return _show(request, session, noun, row, _form(session, register, row))

    @router.post(f"{home}/{{id}}")
    def change(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
        return submit(request, db, id, posted)

    @router.post(f"{home}/{{id}}/delete")
    def delete(db: Db, id: PathId) -> Response:
        with db.writing() as session, editing_farm(session):
            register.remove(session, find(session, table, id))
        return go_to(home)


_add_pages(FIELDS)
_add_pages(DEPOTS)
_add_pages(MACHINES)
_add_pages(CUSTOMERS)


@router.post("/customers/{id}/merge")
def merge(db: Db, id: PathId, posted: Posted) -> Response:
    into_id = validated(Merge, dict(posted)).into
    with db.writing() as session, editing_farm(session):
        customer, into = find(session, Customer, id), find(session, Customer, into_id, "into")
        merge_customers(session, customer, into)
    return go_to(f"/customers/{into_id}")


@router.get("/farm/scene.json")
def scene(db: Db) -> Response:
    with db.reading() as session:
        return JSONResponse(farm_scene(session))


@router.get("/farm/boundaries.json")
def boundaries(db: Db) -> Response:
    with db.reading() as session:
        return Response(boundaries_json(session), media_type="application/json")

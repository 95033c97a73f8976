"""Fields, depots, machines and customers are listed and edited on these pages."""

from typing import Annotated, Any

from fastapi import Request, Response
from fastapi.responses import JSONResponse
from pydantic import BaseModel, Field
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.campaigns.schemas import MAX_MACHINES
from app.campaigns.tasks import running_campaigns
from app.core import units
from app.core.db.base import Row, find
from app.core.errors import Conflict, InvalidInput, some_of
from app.core.formatting import counted
from app.core.inputs import given, validated
from app.farm import models
from app.farm.customers import merge_customers
from app.farm.models import Customer
from app.farm.presets import PRESETS
from app.farm.schemas import Merge
from app.farm.service import numbered_names
from app.planning.consequences import of_deleting
from app.planning.farm_edits import editing_farm
from app.planning.learnt_rates import measured_rates
from app.web.charts.boundaries import boundaries_json
from app.web.charts.scenes import farm_pins, farm_scene
from app.web.dependencies import Db, PathId
from app.web.notices import way_back
from app.web.pages.customers import overview
from app.web.pages.first_steps import next_step
from app.web.pages.forms import Form, Posted
from app.web.pages.lists import ListParams, listing
from app.web.pages.machine_hours import machine_body, typed_hours
from app.web.pages.outcomes import doubts_about, with_replans
from app.web.pages.registers import (
    CUSTOMERS,
    DEPOTS,
    FIELDS,
    MACHINES,
    Register,
    depot_names,
    read_record,
)
from app.web.pages.rendering import ask_first, go_to, page, page_router

router = page_router()
_PLANNED = ("field", "machine")


class _Several(BaseModel):
    count: Annotated[int, Field(ge=1, le=MAX_MACHINES)]


def _form(session: Session, register: Register[Row], row: Row | None) -> Form:
    controls = register.controls(session, row is None)
    stored = {
        control.name: getattr(row, control.name, None)
        for control in controls
        if row and control.kind != "hidden"
    }
    if isinstance(row, models.Machine):
        stored |= typed_hours(row)
    return Form.editing(controls, stored) if row else Form(controls, register.starting_values)


def _show(request: Request, session: Session, noun: str, row: object, form: Form) -> Response:
    context = {"noun": noun, "row": row, "form": form, "has_depots": bool(depot_names(session))}
    if isinstance(row, Customer):
        context |= overview(request, session, row)
        return page(request, "customers/page.html", form.status, **context)
    if isinstance(row, models.Machine):
        context["measured"] = measured_rates(session, [row.id]).get(row.id)
    if isinstance(row, models.Field):
        context["running"] = running_campaigns(session, row.id)
    presets = {
        kind: {
            c.name: c.text(getattr(preset, c.name))
            for c in form.controls
            if c.name in preset._fields
        }
        for kind, preset in PRESETS.items()
    }
    return page(request, "farm/form.html", form.status, presets=presets, **context)


def _land_by_customer(session: Session) -> dict[int | None, tuple[int, float]]:
    field = models.Field
    query = select(field.customer_id, func.count(), func.sum(field.area_ha))
    rows = session.execute(query.where(~field.retired).group_by(field.customer_id))
    return {customer_id: (count, area_ha) for customer_id, count, area_ha in rows}


def _save(
    session: Session, register: Register[Row], row_id: int | None, typed: dict[str, Any]
) -> list[Row]:
    names, saved = [typed["name"]], []
    if register is MACHINES:
        typed = machine_body(typed)
    if "count" in typed:
        names = numbered_names(session, typed["name"], validated(_Several, typed).count)
        del typed["count"]
    for name in names:
        values = given(validated(register.schema, typed | {"name": name}))
        row = find(session, register.table, row_id) if row_id else register.table()
        saved.append(register.save(session, row, values))
    return saved


def _new_area(before: object, after: object) -> str:
    if isinstance(before, models.Field) and isinstance(after, models.Field):
        old, new = units.area(before.area_ha), units.area(after.area_ha)
        if old != new:
            kept = "Work that has begun keeps the old area, which Invoicing can correct."
            return f" Its area is now {new}, instead of {old}. {kept}"
    return ""


def delete_all(
    request: Request, db: Db, register: Register[Any], ids: list[int], posted: Posted, home: str
) -> Response:
    noun = register.table.__name__.lower()
    with db.reading() as session:
        rows = [find(session, register.table, row_id) for row_id in ids]
        what = counted(len(ids), noun) if ids[1:] else rows[0].name
        if "ask" in posted:
            if register.require_removable:  # Nobody is asked to confirm what will be refused.
                for row in rows:
                    register.require_removable(session, row)
            consequences = of_deleting(session, **{f"{noun}_ids": ids}) if noun in _PLANNED else []
            consequences.append("Work already done stays on record. Deleting cannot be undone.")
            return ask_first(request, posted, f"Delete {what}?", consequences, "Delete")
    with db.writing() as session:
        with editing_farm(session):
            for row_id in ids:
                register.remove(session, find(session, register.table, row_id))
        said = with_replans(session, f"{what} {'were' if ids[1:] else 'was'} deleted.")
    return go_to(way_back(request) or home, said)


def _add_pages(register: Register[Row]) -> None:
    table, noun = register.table, register.table.__name__.lower()
    home = f"/{noun}s"

    def submit(request: Request, db: Db, row_id: int | None, posted: Posted) -> Response:
        with db.reading() as session:
            row = find(session, table, row_id) if row_id else None
            form = _form(session, register, row)
            try:
                with db.writing() as writer:
                    with editing_farm(writer):
                        saved = _save(writer, register, row_id, read_record(form, posted))
                    names = some_of([entry.name for entry in saved], 3)  # type: ignore[attr-defined]
                    verb = ("were " if saved[1:] else "was ") + ("saved" if row else "added")
                    said = with_replans(writer, f"{names} {verb}.{_new_area(row, saved[0])}")
                    doubts = doubts_about(writer, saved[0])
            except (InvalidInput, Conflict) as refusal:
                form.refuse(refusal)
                return _show(request, session, noun, row, form)
        return go_to(way_back(request) or home, said, doubts)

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
    def delete(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
        return delete_all(request, db, register, [id], posted, home)


_add_pages(FIELDS)
_add_pages(DEPOTS)
_add_pages(MACHINES)
_add_pages(CUSTOMERS)


def _list(
    request: Request, session: Session, register: Register[Row], wanted: ListParams, **context: Any
) -> Response:
    rows = listing(session, wanted, register.query, register.searched, register.sortable)
    template = f"farm/{register.table.__tablename__}.html"
    context |= {"listing": rows, "total": rows.total, "next_step": next_step(session)}
    return page(request, template, 200, **context)


@router.get("/depots")
def list_depots(request: Request, db: Db, wanted: ListParams) -> Response:
    with db.reading() as session:
        return _list(request, session, DEPOTS, wanted)


@router.get("/customers")
def list_customers(request: Request, db: Db, wanted: ListParams) -> Response:
    with db.reading() as session:
        return _list(request, session, CUSTOMERS, wanted, land=_land_by_customer(session))


@router.post("/customers/{id}/merge")
def merge(db: Db, id: PathId, posted: Posted) -> Response:
    into_id = validated(Merge, dict(posted)).into
    with db.writing() as session, editing_farm(session):
        customer, into = find(session, Customer, id), find(session, Customer, into_id, "into")
        merge_customers(session, customer, into)
    return go_to(f"/customers/{into_id}", f"{customer.name} was merged into {into.name}.")


@router.get("/farm/scene.json")
def scene(db: Db) -> Response:
    with db.reading() as session:
        return JSONResponse(farm_scene(session))


@router.get("/farm/depots.json")
def depots(db: Db) -> Response:
    with db.reading() as session:
        return JSONResponse({"pins": farm_pins(session)})


@router.get("/farm/boundaries.json")
def boundaries(db: Db) -> Response:
    with db.reading() as session:
        return Response(boundaries_json(session), media_type="application/json")

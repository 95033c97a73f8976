"""Lists and forms for fields, depots and machines."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Generic

from fastapi import Query, Request, Response
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.db.base import Row, find
from app.errors import InvalidInput
from app.farm import schemas, service
from app.farm.models import Depot, Field, Machine
from app.farm.presets import DEFAULT_KIND, PRESETS
from app.inputs import Input, checked
from app.pages.forms import Control, Form, Posted
from app.pages.rendering import go_to, page
from app.pages.signing_in import page_router
from app.planning.changes import remove_from_farm
from app.web.dependencies import Db, PathId

router = page_router()
ROWS_A_PAGE = 100
_NAME = Control("name", "Name")
_PLACE = (
    Control("lat", "Latitude", "number", hint="In degrees, such as 52.031. South is negative."),
    Control("lon", "Longitude", "number", hint="In degrees, such as 11.425. West is negative."),
)


def _field_controls(_session: Session) -> list[Control]:
    return [
        _NAME,
        Control("area_ha", "Area in hectares", "number"),
        *_PLACE,
        Control("customer", "Customer", required=False),
        Control("crop", "Crop", required=False),
    ]


def _depot_names(session: Session) -> dict[int, str]:
    return {depot.id: depot.name for depot in session.scalars(select(Depot).order_by(Depot.id))}


def _machine_controls(session: Session) -> list[Control]:
    kinds = dict.fromkeys([*PRESETS, *session.scalars(select(Machine.kind).distinct())])
    estimate = "Left empty, it is estimated from the kind."
    return [
        _NAME,
        Control("kind", "Kind", "select", choices=[(kind, kind.capitalize()) for kind in kinds]),
        Control("depot_id", "Home depot", "select", choices=list(_depot_names(session).items())),
        Control("rate_ha_h", "Hectares an hour", "number", hint="A combine does about 2.5."),
        Control("speed_kmh", "Road speed in km/h", "number"),
        Control("fuel_l_ha", "Litres a hectare", "number", required=False, hint=estimate),
        Control("fuel_l_km", "Litres a kilometre", "number", required=False, hint=estimate),
    ]


@dataclass(frozen=True)
class Register(Generic[Row]):
    table: type[Row]
    schema: type[Input]
    controls: Callable[[Session], Sequence[Control]]
    save: Callable[[Session, Row, service.Values], Row]
    remove: Callable[[Session, Row], None]
    starting_values: dict[str, Any]


def _add_pages(register: Register[Row]) -> None:
    table, noun = register.table, register.table.__name__.lower()
    home = f"/{noun}s"

    def form_for(session: Session, row: Row | None) -> Form:
        controls = register.controls(session)
        stored = {control.name: getattr(row, control.name) for control in controls if row}
        return Form(controls, stored or register.starting_values)

    def show(request: Request, session: Session, row: Row | None, form: Form) -> Response:
        lacks_depot = table is Machine and not _depot_names(session)
        context = {"noun": noun, "row": row, "form": form, "lacks_depot": lacks_depot}
        return page(request, "farm/form.html", form.status, **context)

    def submit(request: Request, db: Db, row_id: int | None, posted: Posted) -> Response:
        with db.reading() as session:
            row = find(session, table, row_id) if row_id else None
            form = form_for(session, row)
            try:
                typed = form.read(posted)
                values = checked(register.schema, typed).model_dump(include=set(typed))
                with db.writing() as writer:
                    register.save(
                        writer, find(writer, table, row_id) if row_id else table(), values
                    )
            except InvalidInput as refusal:
                form.refuse(refusal)
                return show(request, session, row, form)
        return go_to(home)

    @router.get(home)
    def list_all(
        request: Request, db: Db, skip: Annotated[int, Query(ge=0, le=10**9)] = 0
    ) -> Response:
        with db.reading() as session:
            rows = session.scalars(select(table).order_by(table.id).offset(skip).limit(ROWS_A_PAGE))
            return page(
                request,
                f"farm/{noun}s.html",
                rows=rows.all(),
                total=session.scalar(select(func.count(table.id))),
                skip=skip,
                step=ROWS_A_PAGE,
                depot_names=_depot_names(session),
            )

    @router.get(f"{home}/new")
    def start(request: Request, db: Db) -> Response:
        with db.reading() as session:
            return show(request, session, None, form_for(session, None))

    @router.post(f"{home}/new")
    def create(request: Request, db: Db, posted: Posted) -> Response:
        return submit(request, db, None, posted)

    @router.get(f"{home}/{{id}}")
    def edit(request: Request, db: Db, id: PathId) -> Response:
        with db.reading() as session:
            row = find(session, table, id)
            return show(request, session, row, form_for(session, row))

    @router.post(f"{home}/{{id}}")
    def change(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
        return submit(request, db, id, posted)

    @router.post(f"{home}/{{id}}/delete")
    def delete(db: Db, id: PathId) -> Response:
        with db.writing() as session:
            register.remove(session, find(session, table, id))
        return go_to(home)


_combine = PRESETS[DEFAULT_KIND]
_add_pages(
    Register(Field, schemas.NewField, _field_controls, service.save_field, remove_from_farm, {})
)
_add_pages(
    Register(
        Depot,
        schemas.NewDepot,
        lambda _: [_NAME, *_PLACE],
        service.save_depot,
        service.remove_depot,
        {},
    )
)
_add_pages(
    Register(
        Machine,
        schemas.NewMachine,
        _machine_controls,
        service.save_machine,
        remove_from_farm,
        {"rate_ha_h": _combine.rate_ha_h, "speed_kmh": _combine.speed_kmh},
    )
)

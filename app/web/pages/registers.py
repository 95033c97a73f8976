"""The lists and forms of fields, depots, machines and customers differ only in these."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Generic

from pydantic_core import from_json
from sqlalchemy import Select, func, select
from sqlalchemy.orm import Session
from starlette.datastructures import FormData

from app.core.db.base import Row
from app.core.errors import InvalidInput
from app.core.inputs import Input
from app.core.units import unit
from app.farm import customers, schemas, service
from app.farm.boundary import boundary_from_geojson
from app.farm.models import Customer, Depot, Field, Machine
from app.farm.presets import DEFAULT_KIND, PRESETS
from app.timeline.calendar import EVERY_DAY
from app.web.pages.forms import Control, Form, folded
from app.web.pages.lists import Column, by_key
from app.web.pages.machine_hours import HOURS_CONTROLS


@dataclass(frozen=True)
class Register(Generic[Row]):
    table: type[Row]
    schema: type[Input]
    controls: Callable[[Session, bool], Sequence[Control]]  # the flag: for a new one
    save: Callable[[Session, Row, service.Values], Row]
    remove: Callable[[Session, Row], None]
    query: Select[Any]
    searched: Sequence[Column] = ()
    sortable: dict[str, Column] = field(default_factory=dict)
    starting_values: dict[str, Any] = field(default_factory=dict)
    require_removable: Callable[[Session, Row], None] | None = None


_NAME = Control("name", "Name", wide=True)
_PLACE = (
    Control("lat", "Latitude", "number", hint="Such as 52.031. South is negative."),
    Control("lon", "Longitude", "number", hint="Such as 11.425. West is negative."),
)


def suggestions(session: Session, column: Column) -> list[tuple[object, str]]:
    known = select(column).where(column.is_not(None)).distinct().order_by(column)
    return [(text, text) for text in session.scalars(known)]


def _field_controls(session: Session, _is_new: bool) -> list[Control]:
    own_dates = "New campaigns start with these dates."
    return [
        _NAME,
        *_PLACE,
        Control("area_ha", f"Area in {unit('ha').name}", "number"),
        Control("crop", "Crop", required=False, choices=suggestions(session, Field.crop)),
        Control("ready_on", "Ready from", "date", False, own_dates),
        Control("due_on", "Due by", "date", required=False),
        Control(
            "customer", "Customer", required=False, choices=suggestions(session, Customer.name)
        ),
        Control("note", "Note for the driver", required=False),
        Control("geometry", "Boundary", "hidden", required=False),
    ]


def read_record(form: Form, posted: FormData) -> dict[str, Any]:
    """A boundary is sent only if it was drawn, and then stands in for the area and the gate."""
    if posted.get("geometry"):
        form.controls = [
            replace(control, required=False)
            if control.name in ("lat", "lon", "area_ha")
            else control
            for control in form.controls
        ]
    typed = form.read(posted)
    if drawn := typed.pop("geometry", None):
        try:
            typed["geometry"] = from_json(drawn)
        except ValueError:
            raise InvalidInput(
                "geometry did not arrive whole. Draw it again.", "geometry"
            ) from None
        # An imported boundary is mended, but a drawn one would become an area that nobody meant.
        if (
            isinstance(typed["geometry"], dict)
            and boundary_from_geojson(typed["geometry"]).repaired
        ):
            message = "geometry crosses itself. Move its corners so that no two sides cross."
            raise InvalidInput(message, "geometry")
    return typed


def _tracker_controls() -> list[Control]:
    width = f"Working width in {unit('m').symbol}"
    return folded(
        "Its tracker",
        Control("width_m", width, "number", False, "It tells how much ground a track covers."),
        Control(
            "tracker_id", "Traccar device", required=False, hint="Its identifier on your server."
        ),
    )


def depot_names(session: Session) -> dict[int, str]:
    return {depot.id: depot.name for depot in session.scalars(select(Depot).order_by(Depot.id))}


def _machine_controls(session: Session, is_new: bool) -> list[Control]:
    kinds = dict.fromkeys([*PRESETS, *session.scalars(select(Machine.kind).distinct())])
    estimate = "These four figures are estimates: enter your own." if is_new else ""
    several = Control("count", "How many", "number", hint="Several are numbered after the name.")
    return [
        Control("kind", "Kind", "select", choices=[(kind, kind.capitalize()) for kind in kinds]),
        Control("other_kind", "Or type another", required=False),
        Control(
            "depot_id", "Depot", "select", choices=list(depot_names(session).items()), wide=True
        ),
        *([Control("name", "Name"), several] if is_new else [_NAME]),
        Control("rate_ha_h", f"Work rate in {unit('ha/h').symbol}", "number", hint=estimate),
        Control("speed_kmh", f"Road speed in {unit('km/h').symbol}", "number"),
        Control("fuel_l_ha", f"Field fuel in {unit('L/ha').symbol}", "number"),
        Control("fuel_l_km", f"Road fuel in {unit('L/km').symbol}", "number"),
        *([] if is_new else _tracker_controls()),
        *HOURS_CONTROLS,
    ]


FIELDS = Register(
    Field,
    schemas.NewField,
    _field_controls,
    service.correct_field,
    service.remove,
    query=select(Field).where(~Field.retired).order_by(Field.id),
    searched=(Field.name, Field.crop, Field.customer),
    sortable=by_key(
        Field.name, Field.area_ha, Field.crop, Field.customer, Field.ready_on, Field.due_on
    ),
)
DEPOTS = Register(
    Depot,
    schemas.NewDepot,
    lambda *_: (_NAME, *_PLACE),
    service.save_depot,
    service.remove_depot,
    query=select(Depot).order_by(Depot.id),
    searched=(Depot.name,),
    sortable=by_key(Depot.name),
    require_removable=service.require_no_machines,
)
MACHINES = Register(
    Machine,
    schemas.NewMachine,
    _machine_controls,
    service.save_machine,
    service.remove,
    query=select(Machine).order_by(Machine.id),
    starting_values={"name": DEFAULT_KIND.capitalize(), "count": 1, "weekdays": EVERY_DAY}
    | PRESETS[DEFAULT_KIND]._asdict(),
)
CUSTOMERS = Register(
    Customer,
    schemas.NewCustomer,
    lambda *_: (
        _NAME,
        Control("phone", "Phone", required=False),
        Control("email", "Email", required=False),
        Control("note", "Note", required=False, wide=True),
    ),
    customers.save_customer,
    customers.remove_customer,
    query=select(Customer).order_by(func.lower(Customer.name)),
    searched=(Customer.name, Customer.phone, Customer.email),
    sortable=by_key(Customer.name),
    require_removable=customers.require_no_work,
)

"""Depots, machines and fields are added, changed and removed here."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.core.db.base import find
from app.core.errors import Conflict, InvalidInput, some_of
from app.farm.boundary import boundary_from_geojson
from app.farm.customers import customer_id_for
from app.farm.hours import ROUND_THE_CLOCK
from app.farm.models import Depot, Field, Machine
from app.farm.presets import DEFAULT_KIND, PRESETS
from app.farm.records import delete_record, store

Values = Mapping[str, Any]
_FUELS = ("fuel_l_ha", "fuel_l_km")
_FROM_BOUNDARY = ("lat", "lon", "area_ha")
_CORRECTABLE = (
    *("name", *_FROM_BOUNDARY, "geometry", "customer_id", "crop"),
    *("external_id", "ready_on", "due_on", "retired"),
)


def save_depot(session: Session, depot: Depot, values: Values) -> Depot:
    return store(session, depot, values)


def save_machine(session: Session, machine: Machine, values: Values) -> Machine:
    if "depot_id" in values:
        find(session, Depot, values["depot_id"], "depot_id")
    if device := values.get("tracker_id"):
        others = select(Machine.name).where(Machine.tracker_id == device, Machine.id != machine.id)
        if name := session.scalar(others.limit(1)):
            raise InvalidInput(
                f"tracker_id is that of {name}. Remove it there first.", "tracker_id"
            )
    kind = values.get("kind", machine.kind)
    preset = PRESETS.get(kind.lower(), PRESETS[DEFAULT_KIND])
    estimates = {name: getattr(preset, name) for name in _FUELS if values.get(name, 0) is None}
    values = dict(values)
    if "hours" in values:
        values["hours"] = (values["hours"] or ROUND_THE_CLOCK).model_dump(by_alias=True)
    if "days_off" in values:
        values["days_off"] = sorted({day.isoformat() for day in values["days_off"]})
    return store(session, machine, {**values, **estimates})


def save_field(session: Session, field: Field, values: Values) -> Field:
    values = completed(field, values)
    if values.get("retired") is None:
        values.pop("retired", None)
    if "customer" in values:
        values["customer_id"] = customer_id_for(session, values.pop("customer"))
    return store(session, field, values)


def completed(field: Field, values: Values) -> dict[str, Any]:
    """Check a field's new values. A new boundary sets the point and area, unless they are given."""
    values = dict(values)
    if values.get("geometry") is not None:
        boundary = boundary_from_geojson(values["geometry"])
        values["geometry"] = boundary.geometry
        for name in _FROM_BOUNDARY:
            if values.get(name) is None:
                values[name] = getattr(boundary, name)
    for name in _FROM_BOUNDARY:
        if values.get(name, getattr(field, name)) is None:
            raise InvalidInput(f"{name} is required, unless a geometry is given.", name)
    ready_on, due_on = values.get("ready_on", field.ready_on), values.get("due_on", field.due_on)
    require_dates_in_order(field.name or values["name"], ready_on, due_on)
    return values


def correct_field(session: Session, field: Field, values: Values) -> Field:
    """This is `save_field` for a person's edit, which a later import must not silently undo."""
    before = {name: getattr(field, name) for name in _CORRECTABLE} if field.id else {}
    save_field(session, field, values)
    changed = {name for name, old in before.items() if old != getattr(field, name)}
    if "customer_id" in changed:
        changed = changed - {"customer_id"} | {"customer"}
    if changed & {"lat", "lon"}:
        changed |= {"lat", "lon"}
    earlier = {
        name: before[name] if name in ("name", *_FROM_BOUNDARY) else None for name in changed
    }
    field.corrected = earlier | (field.corrected or {}) or None
    return field


def require_dates_in_order(name: str, ready_on: date | None, due_on: date | None) -> None:
    if ready_on and due_on and due_on < ready_on:
        raise InvalidInput(
            f"due_on lies before the day that {name} is ready, {ready_on}.", "due_on"
        )


def remove(session: Session, row: Depot | Field | Machine) -> None:
    """Work that was done stays on record in the campaigns."""
    delete_record(session, row)


def remove_depot(session: Session, depot: Depot) -> None:
    require_no_machines(session, depot)
    remove(session, depot)


def require_no_machines(session: Session, depot: Depot) -> None:
    based_here = session.scalars(select(Machine.name).where(Machine.depot_id == depot.id)).all()
    if based_here:
        raise Conflict(
            f"Depot {depot.name} is the home of {some_of(based_here)}. "
            "Move its machines to another depot first."
        )


def numbered_names(session: Session, name: str, count: int) -> list[str]:
    """Return names for new machines. One alone keeps its name, unless that is merely a kind's."""
    if count == 1 and name.lower() not in PRESETS:
        return [name]
    taken = set(session.scalars(select(Machine.name)))
    free = (f"{name} {number}" for number in range(1, len(taken) + count + 1))
    return [candidate for candidate in free if candidate not in taken][:count]

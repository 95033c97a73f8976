"""Of the fields that were read, new ones are added, and those that the farm has are updated."""

import json
from collections.abc import Sequence
from functools import cache, partial
from typing import Any

from sqlalchemy import Text, cast, insert, select, update
from sqlalchemy.orm import Session

from app.exchange.imports.fields.matching import Known, match_fields
from app.exchange.imports.report import ImportedField, ImportReport
from app.exchange.imports.wording import quoted, warnings_for
from app.farm.customers import customer_id_for, name_key, names_by_key
from app.farm.models import Field
from app.farm.records import log_record
from app.planning.farm_edits import editing_farm

Row = dict[str, Any]
_BATCH = 500  # boundaries are unpacked for this many fields at a time
_DETAILS = ("name", "customer", "crop", "external_id", "ready_on", "due_on")
_LAND = ("lat", "lon", "area_ha")


def store_fields(session: Session, report: ImportReport, dry_run: bool) -> None:
    """This also fills in the report's counts."""
    _spell_customers_as_stored(session, report.fields)
    columns = [getattr(Field, name) for name in ("id", *_LAND, *_DETAILS)]
    query = select(*columns, cast(Field.geometry, Text).label("geojson")).order_by(Field.id)
    stored = {row.id: row._asdict() for row in session.execute(query)}
    known = [Known(*(row[name] for name in Known._fields)) for row in stored.values()]
    matches = match_fields(report.fields, known)
    new = [field for index, field in enumerate(report.fields) if index not in matches]
    pairs = [(report.fields[index], stored[old.id]) for index, old in sorted(matches.items())]
    changes = [(field, old, change) for field, old in pairs if (change := _change(field, old))]
    report.added, report.updated = len(new), len(changes)
    report.unchanged = len(pairs) - len(changes)
    report.warnings += _notes(pairs)
    if dry_run:
        return
    with editing_farm(session):  # only now, since matching a large file takes many seconds
        _write(session, new, changes)


def _write(
    session: Session,
    new: Sequence[ImportedField],
    changes: Sequence[tuple[ImportedField, Row, Row]],
) -> None:
    customer_id = cache(partial(customer_id_for, session))
    table: Any = Field.__table__
    for start in range(0, len(new), _BATCH):
        rows = [
            field.model_dump(exclude={"customer"})
            | {"geometry": field.geometry, "customer_id": customer_id(field.customer)}
            for field in new[start : start + _BATCH]
        ]
        for added in session.execute(insert(table).returning(Field.id, Field.name), rows):
            log_record(session, Field, "added", added.id, added.name)
    for field, old, change in changes:
        if change.pop("geojson", None):
            change["geometry"] = field.geometry
        if "customer" in change:
            change["customer_id"] = customer_id(change.pop("customer"))
        session.execute(update(Field), [{"id": old["id"], **change}])
        log_record(session, Field, "changed", old["id"], (old | change)["name"], change)


def _spell_customers_as_stored(session: Session, fields: Sequence[ImportedField]) -> None:
    """Otherwise another spelling would count as a change at every import."""
    names = names_by_key(session)
    for field in fields:
        if field.customer:
            field.customer = names.setdefault(name_key(field.customer), field.customer)


def _change(field: ImportedField, old: dict[str, Any]) -> dict[str, Any]:
    """What the file does not say stays as it is."""
    values = {name: value for name in _DETAILS if (value := getattr(field, name)) is not None}
    if not field.is_named:
        del values["name"]
    if _has_new_land(field, old):
        values |= {name: getattr(field, name) for name in (*_LAND, "geojson")}
    ready_on, due_on = (values.get(name, old[name]) for name in ("ready_on", "due_on"))
    if ready_on and due_on and due_on < ready_on:  # the other date is from an earlier season
        values = {"ready_on": None, "due_on": None} | values
    return {name: value for name, value in values.items() if value != old[name]}


def _has_new_land(field: ImportedField, old: dict[str, Any]) -> bool:
    if field.geojson and old["geojson"]:
        is_same_text = field.geojson == old["geojson"].replace(" ", "")
        return not is_same_text and bool(field.geometry != json.loads(old["geojson"]))
    return not old["geojson"]


def _notes(pairs: Sequence[tuple[ImportedField, dict[str, Any]]]) -> list[str]:
    cases = {
        "Fields of the farm get the name that the file has for them": [
            f"{quoted(old['name'])} becomes {quoted(field.name)}"
            for field, old in pairs
            if field.is_named and field.name != old["name"]
        ],
        "The farm has a boundary where the file has none, so position and area stay": [
            quoted(field.name) for field, old in pairs if old["geojson"] and not field.geojson
        ],
    }
    return warnings_for(cases)

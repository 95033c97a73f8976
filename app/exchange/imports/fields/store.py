"""Stores the fields that were read: new ones are added, and those the farm has are updated."""

import json
from collections.abc import Sequence
from typing import Any

from sqlalchemy import Text, cast, insert, select, update
from sqlalchemy.orm import Session

from app.exchange.imports.fields.matching import Known, match_fields
from app.exchange.imports.report import ImportedField, ImportReport
from app.exchange.imports.wording import quoted, warnings_for
from app.farm.models import Field

_BATCH = 500  # boundaries are unpacked for this many fields at a time
_DETAILS = ("name", "customer", "crop", "external_id", "ready_on", "due_on")
_LAND = ("lat", "lon", "area_ha")


def store_fields(session: Session, report: ImportReport, dry_run: bool) -> None:
    """Also fills in the report's counts."""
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
    for start in range(0, len(new), _BATCH):
        batch = new[start : start + _BATCH]
        rows = [field.model_dump() | {"geometry": field.geometry} for field in batch]
        session.execute(insert(Field.__table__), rows)  # type: ignore[arg-type]
    for field, old, change in changes:
        geometry = {"geometry": field.geometry} if change.pop("geojson", None) else {}
        session.execute(update(Field), [{"id": old["id"], **change, **geometry}])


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

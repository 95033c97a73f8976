"""The fields that were read are compared with the farm's, and then added or updated."""

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache, partial
from typing import Any

import shapely
from sqlalchemy import Text, cast, insert, select, update
from sqlalchemy.orm import Session

from app.core.changes import LAST_FARM_CHANGE
from app.core.db.database import Database
from app.exchange.imports.fields.matching import LIKELY, SURE, Known, match_fields
from app.exchange.imports.options import ImportOptions
from app.exchange.imports.report import Absent, Difference, Doubt, ImportedField, ImportReport
from app.exchange.imports.wording import is_cut_from, quoted, shortened, warnings_for
from app.farm.customers import customer_id_for, name_key, names_by_key
from app.farm.models import Field
from app.farm.records import log_record
from app.planning.farm_edits import editing_farm

Row = dict[str, Any]
ById = dict[int, Row]
ASSUMED = "With no answer"  # The warnings that repeat questions begin so.
_ASSUMPTIONS = {
    "same": "a record is taken for the stored field",
    "new": "a record is added beside the stored field",
    "keep": "a correction by hand is kept",
}
_NO_BOUNDARY = "The farm has a boundary where the file has none, so position and area stay"
_BATCH = 500  # boundaries are unpacked for this many fields at a time
_TEXTS = ("name", "customer", "crop")
_DETAILS = (*_TEXTS, "external_id", "ready_on", "due_on")
_LAND = ("lat", "lon", "area_ha")
# Files round their numbers: these are about a centimetre, and a square metre.
_ROUNDING = {"lat": 1e-7, "lon": 1e-7, "area_ha": 1e-4}
_GATE_DEGREES = 0.001  # A gate stays if it is this near to the new boundary.
_LABEL = re.compile(r"(?= \((.*)\)$)")  # It finds the name in "line 7 (Long Acre)".
_WORDS = {"lat": "gate", "lon": "gate", "area_ha": "area", "geometry": "boundary"}
_WORDS |= {"external_id": "id", "ready_on": "ready date", "due_on": "due date", "retired": "status"}


def store_fields(
    database: Database, report: ImportReport, options: ImportOptions, dry_run: bool
) -> None:
    """This also fills in what the report says of the farm's fields.

    Matching a large file takes many seconds, so it holds a lock only if the farm has changed since.
    """
    with database.reading() as session:
        review = _Review(session, report, options)
    if not dry_run:
        with database.writing() as session, editing_farm(session):
            if session.scalar(select(LAST_FARM_CHANGE)) != review.version:
                review = _Review(session, report, options)
            _write(session, report.fields, review.changes, review.stored)
    report.warnings += warnings_for(review.cases)


class _Review:
    def __init__(self, session: Session, report: ImportReport, options: ImportOptions) -> None:
        self.version = session.scalar(select(LAST_FARM_CHANGE))
        columns = [getattr(Field, key) for key in ("id", "retired", "corrected", *_LAND, *_DETAILS)]
        query = select(*columns, cast(Field.geometry, Text).label("geojson")).order_by(Field.id)
        self.stored = stored = {row.id: row._asdict() for row in session.execute(query)}
        self.changes: ById = {}  # These are the new values.
        self.cases: dict[str, list[str]] = defaultdict(list)  # These become warnings.
        self._report, self._answers = report, set(options.answer)
        report.questions, report.absent, names = [], [], names_by_key(session)
        for field in report.fields:
            field.id, field.change, field.differences = None, "added", {}
            if field.customer:  # Another spelling would count as a change at every import.
                field.customer = names.setdefault(name_key(field.customer), field.customer)
        known = [Known(*(row[name] for name in Known._fields)) for row in stored.values()]
        known += [
            old._replace(**{name: earlier[name] for name in earlier.keys() & {"name", *_LAND}})
            for old in known
            if (earlier := stored[old.id]["corrected"])
        ]
        found = []
        for index, match in sorted(match_fields(report.fields, known, report.ids_are_keys).items()):
            field, old = report.fields[index], stored[match.old.id]
            if match.sureness < SURE:
                both = f"{quoted(field.name)} {match.relation} your field {quoted(old['name'])}"
                choices = ("same", "new") if match.sureness == LIKELY else ("new", "same")
                if self._ask(old, both, "Is it the same field?", choices).answer == "new":
                    continue
            self._update(field, old)
            found.append(old)
        report.updated, report.added = len(self.changes), len(report.fields) - len(found)
        report.unchanged = len(found) - report.updated
        self._find_absent(found, set(options.retire))

    def _ask(self, old: Row, facts: str, question: str, choices: tuple[str, str]) -> Doubt:
        """The first choice is assumed. An answer for one field beats one for all."""
        given = (c for end in (f":{old['id']}", "") for c in choices if c + end in self._answers)
        if not (answer := next(given, None)):
            answer = choices[0]
            self.cases[f"{ASSUMED}, {_ASSUMPTIONS[answer]}"].append(facts)
        doubt = Doubt(
            field_id=old["id"], question=f"{facts}. {question}", choices=choices, answer=answer
        )
        self._report.questions.append(doubt)
        return doubt

    def _update(self, field: ImportedField, old: Row) -> None:
        if old["geojson"] and not field.geojson:
            self.cases[_NO_BOUNDARY].append(quoted(field.name))
        change, corrected = _change(field, old), old["corrected"] or {}
        if clashes := [name for name in change if name in corrected]:
            clashes += ["lat", "lon"] if {"lat", "lon"} & {*clashes} else []
            what = " and ".join(dict.fromkeys(_WORDS.get(name, name) for name in clashes))
            facts = f"The file would undo the {what} that was set by hand for {quoted(old['name'])}"
            doubt = self._ask(old, facts, "Which is right?", ("keep", "overwrite"))
            doubt.differences = _differences(field, old, clashes, change)
            if doubt.answer == "keep":
                change = _change(field, old, clashes)
            else:
                change["corrected"] = {k: v for k, v in corrected.items() if k not in clashes}
        field.id, field.change = old["id"], "updated" if change else "unchanged"
        if change:
            self.changes[old["id"]] = change
            field.differences = _differences(field, old, change, change)

    def _find_absent(self, found: list[Row], retire: set[str]) -> None:
        ids, owners = {old["id"] for old in found}, {old["customer"] for old in found}
        # A record that was skipped is still in the file, so its field must not be retired.
        skipped = {name for entry in self._report.skipped for name in _LABEL.findall(entry.record)}
        for key, old in self.stored.items():
            names = old["name"], old["external_id"], (old["corrected"] or {}).get("name")
            is_skipped = not skipped.isdisjoint(map(shortened, filter(None, names)))
            if not (key in ids or old["retired"] or is_skipped):
                expected = len(owners) > 1 or old["customer"] in owners
                retired = str(key) in retire or (expected and "all" in retire)
                self._report.absent.append(Absent(**old | {"retired": retired}, expected=expected))
                self.changes |= {key: {"retired": True}} if retired else {}


def _differences(
    field: ImportedField, old: Row, keys: Iterable[str], change: Row
) -> dict[str, Difference]:
    before = old | {"geometry": old["geojson"] and old["area_ha"]}
    after = old | change | {"geometry": field.area_ha}
    return {key: Difference(old=before[key], new=after[key]) for key in keys if key != "corrected"}


def _change(field: ImportedField, old: Row, kept: Sequence[str] = ()) -> Row:
    """What the file does not say stays as it is, and so does what is `kept`."""
    values = {name: value for name in _DETAILS if (value := getattr(field, name)) is not None}
    if not field.is_named:
        del values["name"]
    kept = [*kept, *(key for key in _TEXTS if is_cut_from(values.get(key, ""), old[key] or ""))]
    values |= {"retired": False} | ({} if "geometry" in kept else _land(field, old))
    values = {name: value for name, value in values.items() if name not in kept}
    ready_on, due_on = (values.get(name, old[name]) for name in ("ready_on", "due_on"))
    if ready_on and due_on and due_on < ready_on:  # the other date is from an earlier season
        is_kept = {"ready_on", "due_on"}.intersection(kept)
        dates = {name: old[name] if is_kept else None for name in ("ready_on", "due_on")}
        values = values | dates if is_kept else dates | values
    return {
        name: value
        for name, value in values.items()
        if (abs(value - old[name]) > _ROUNDING[name] if name in _LAND else value != old.get(name))
    }


def _land(field: ImportedField, old: Row) -> Row:
    gate, area = {"lat": field.lat, "lon": field.lon}, {"area_ha": field.area_ha}
    if not field.geojson:
        return {} if old["geojson"] else gate | area
    if field.geojson == (old["geojson"] or "").replace(" ", ""):
        return gate if field.has_gate else {}
    new, former = shapely.normalize(shapely.from_geojson([field.geojson, old["geojson"]]))
    if shapely.equals_exact(new, former, _ROUNDING["lat"]):
        return gate if field.has_gate else {}
    point = shapely.Point(old["lon"], old["lat"])
    is_derived = former is None or point.distance(former.point_on_surface()) < 1e-5
    was_set = "lat" in (old["corrected"] or ()) or not is_derived
    stays = was_set and not field.has_gate and new.distance(point) < _GATE_DEGREES
    return ({} if stays else gate) | area | {"geometry": field.geojson}


def _write(session: Session, fields: list[ImportedField], changes: ById, stored: ById) -> None:
    customer_id = cache(partial(customer_id_for, session))
    table: Any = Field.__table__
    new = [field for field in fields if field.id is None]
    for batch in (new[start : start + _BATCH] for start in range(0, len(new), _BATCH)):
        rows = [
            field.model_dump(include={*_LAND, *_DETAILS} - {"customer"})
            | {"geometry": field.geometry, "customer_id": customer_id(field.customer)}
            for field in batch
        ]
        # Ids are drawn in the order of the rows, but may be returned in any.
        ids = sorted(session.scalars(insert(table).returning(Field.id), rows))
        for field, field_id in zip(batch, ids, strict=True):
            field.id = field_id
            log_record(session, Field, "added", field_id, field.name)
    for field_id, change in changes.items():
        values = dict(change)
        if "geometry" in values:
            values["geometry"] = json.loads(values["geometry"])
        if "customer" in values:
            values["customer_id"] = customer_id(values.pop("customer"))
        session.execute(update(Field), [{"id": field_id, **values}])
        name = (stored[field_id] | values)["name"]
        log_record(session, Field, "changed", field_id, name, values.keys() - {"corrected"})

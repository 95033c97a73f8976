"""The command, the routes and the pages all import through here, whole or not at all."""

from collections.abc import Callable, Sequence
from contextlib import nullcontext
from typing import Any

from pydantic import BaseModel
from sqlalchemy import func, select

from app.core.db.base import find
from app.core.db.database import Database
from app.exchange.imports.depots import DepotReport, read_depots
from app.exchange.imports.fields.reading import read_fields
from app.exchange.imports.fields.store import store_fields
from app.exchange.imports.files.uploads import Upload
from app.exchange.imports.machines import ImportedMachine, MachineReport, read_machines
from app.exchange.imports.options import ImportOptions, Kind
from app.exchange.imports.places.distances import LonLat
from app.exchange.imports.report import ImportReport, Report
from app.exchange.imports.sandbox import sandboxed
from app.farm.models import Depot, Field, Machine
from app.farm.records import store
from app.planning.farm_edits import editing_farm

_MOST_PLACES = 200


def import_fields(
    database: Database, uploads: Sequence[Upload], options: ImportOptions, dry_run: bool
) -> ImportReport:
    options.require_useful_for("fields")
    report = sandboxed(read_fields, uploads, options, _places(database))
    store_fields(database, report, options, dry_run)
    return report


def import_depots(
    database: Database, uploads: Sequence[Upload], options: ImportOptions, dry_run: bool
) -> DepotReport:
    options.require_useful_for("depots")
    report = sandboxed(read_depots, uploads, options, _places(database))
    _store_by_name(database, Depot, report.depots, report, dry_run)
    return report


def import_machines(
    database: Database, uploads: Sequence[Upload], options: ImportOptions, dry_run: bool
) -> MachineReport:
    options.require_useful_for("machines")
    with database.reading() as session:
        depots = {depot.id: depot.name for depot in session.scalars(select(Depot))}
        known = [
            ImportedMachine.model_validate(machine, from_attributes=True)
            for machine in session.scalars(select(Machine).order_by(Machine.id))
        ]
    report = sandboxed(read_machines, uploads, options, depots, known)
    _store_by_name(database, Machine, report.machines, report, dry_run)
    return report


IMPORTERS: dict[Kind, Callable[[Database, Sequence[Upload], ImportOptions, bool], Report]] = {
    "fields": import_fields,
    "depots": import_depots,
    "machines": import_machines,
}


def _places(database: Database) -> list[LonLat]:
    """Return the farm's depots, and one place for each degree square that has fields."""
    squares = func.round(Field.lon), func.round(Field.lat)
    fields = select(func.avg(Field.lon), func.avg(Field.lat)).group_by(*squares)
    with database.reading() as session:
        return [
            (lon, lat)
            for query in (select(Depot.lon, Depot.lat), fields)
            for lon, lat in session.execute(query.limit(_MOST_PLACES))
        ]


def _store_by_name(
    database: Database, table: Any, items: Sequence[BaseModel], report: Report, dry_run: bool
) -> None:
    with (
        database.reading() if dry_run else database.writing() as session,
        nullcontext() if dry_run else editing_farm(session),
    ):
        rows = session.scalars(select(table).order_by(table.id.desc()))
        stored = {row.name.casefold(): row for row in rows}
        for values in map(dict, items):
            if table is Machine:  # Its depot may have been removed meanwhile.
                find(session, Depot, values["depot_id"], "file")
            row = stored.get(values["name"].casefold())
            if row is None:
                report.added += 1
            elif all(getattr(row, name) == value for name, value in values.items()):
                report.unchanged += 1
            else:
                report.updated += 1
            if not dry_run:
                store(session, row or table(), values)

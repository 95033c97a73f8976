"""`headland import`: a file of fields into the farm."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.cli.console import fail, say
from app.errors import Refusal

if TYPE_CHECKING:
    from app.imports.report import ImportReport


def import_fields(
    file: Annotated[Path, typer.Argument(help="GeoJSON or CSV.")],
    crs: Annotated[
        str | None, typer.Option(help="The file's coordinate system, such as EPSG:27700.")
    ] = None,
    area_unit: Annotated[
        str | None, typer.Option(help="The unit of the file's areas: ha, acre, m2 or mu.")
    ] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Store nothing.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the import report.")] = False,
) -> None:
    """Import fields from a file."""
    report = _read(file, crs, area_unit)
    added = None if dry_run else _store(report)
    if as_json:
        typer.echo(report.model_dump_json().encode())
        return
    for skipped in report.skipped:
        say(f"Skipped {skipped.record}: {skipped.reason}")
    for warning in report.warnings:
        say(f"Note: {warning}")
    hectares = sum(field.area_ha for field in report.fields)
    outcome = "Nothing was stored." if added is None else f"Added {added}."
    typer.echo(f"Fields read: {len(report.fields)}, {hectares:,.1f} ha. {outcome}")


def _read(file: Path, crs: str | None, area_unit: str | None) -> "ImportReport":
    from app.imports.reading import MAX_UPLOAD_BYTES, ImportOptions, read_fields
    from app.inputs import checked

    try:
        options = checked(ImportOptions, {"crs": crs, "area_unit": area_unit})
        with file.open("rb") as stream:
            return read_fields(stream.read(MAX_UPLOAD_BYTES + 1), file.name, options)
    except OSError as error:
        fail(f"cannot read {file}: {error.strerror}.")
    except Refusal as refusal:
        fail(refusal.message)


def _store(report: "ImportReport") -> int:
    from app.cli.database import opened_database
    from app.imports.store import store_fields
    from app.settings import Settings

    with opened_database(Settings()) as database, database.writing() as session:
        return store_fields(session, report)

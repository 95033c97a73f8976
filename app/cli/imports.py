"""`headland import` reads a file of fields, depots or machines into the farm."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from app.cli.console import fail, say

if TYPE_CHECKING:
    from app.exchange.imports.files.uploads import Upload
    from app.exchange.imports.options import Kind
    from app.exchange.imports.report import ImportReport, Report

_FILES = "Shapefile, GeoJSON, KML, KMZ, GeoPackage, GML, ISOXML, CSV or Excel, zipped or not."
_ANSWERS = "same or new, keep or overwrite; with :ID for one stored field. Repeatable."


def _answer(description: str) -> Any:
    return typer.Option(help=description, rich_help_panel="Where the file leaves it open")


def import_file(
    file: Annotated[list[Path], typer.Argument(help=_FILES)],
    kind: Annotated[
        Literal["fields", "depots", "machines"], typer.Option(help="What the file holds.")
    ] = "fields",
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Store nothing.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the import report.")] = False,
    crs: Annotated[str | None, _answer("The coordinate system, such as EPSG:27700.")] = None,
    axes: Annotated[str | None, _answer("swap or keep latitude and longitude.")] = None,
    area_unit: Annotated[str | None, _answer("ha, acre, m2 or mu.")] = None,
    decimal_mark: Annotated[str | None, _answer("point or comma.")] = None,
    date_order: Annotated[str | None, _answer("dmy or mdy.")] = None,
    encoding: Annotated[str | None, _answer("The code page, such as cp1250.")] = None,
    name_column: Annotated[str | None, _answer("The column that holds the names.")] = None,
    pieces: Annotated[str | None, _answer("join or separate the records of one field.")] = None,
    layer: Annotated[list[str] | None, _answer("A layer or sheet to read; repeatable.")] = None,
    column: Annotated[list[str] | None, _answer("Such as crop=HEADING; repeatable.")] = None,
    answer: Annotated[list[str] | None, _answer(_ANSWERS)] = None,
    retire: Annotated[list[str] | None, _answer("The id of an absent field, or all.")] = None,
) -> None:
    """Import fields, depots or machines from a file."""
    answers = {
        **{"crs": crs, "axes": axes, "area_unit": area_unit, "decimal_mark": decimal_mark},
        **{"date_order": date_order, "encoding": encoding, "name_column": name_column},
        **{"pieces": pieces, "layer": layer or [], "column": column or []},
        **{"answer": answer or [], "retire": retire or []},
    }
    report = _import(kind, _uploads(file), answers, dry_run)
    if as_json:
        typer.echo(report.model_dump_json().encode())
    else:
        _tell(kind, report, dry_run)


def _uploads(paths: list[Path]) -> list["Upload"]:
    from app.exchange.imports.files.uploads import uploads_from

    try:
        return uploads_from(paths)
    except OSError as error:
        fail(f"cannot read {error.filename}: {error.strerror}.")


def _import(
    kind: "Kind", uploads: list["Upload"], answers: dict[str, Any], dry_run: bool
) -> "Report":
    from app.cli.database import opened_database
    from app.core.inputs import validated
    from app.core.settings import Settings
    from app.exchange.imports.options import ImportOptions, Question
    from app.exchange.imports.service import IMPORTERS

    with opened_database(Settings()) as database:
        try:
            return IMPORTERS[kind](database, uploads, validated(ImportOptions, answers), dry_run)
        except Question as question:
            raise question.asking_for(f"--{question.input_name}".replace("_", "-")) from None


def _tell(kind: "Kind", report: "Report", dry_run: bool) -> None:
    from app.exchange.imports.report import ImportReport
    from app.exchange.imports.wording import in_words

    if report.columns:
        say("Columns: " + "; ".join(f"{use} from {name}" for use, name in report.columns.items()))
    for skipped in report.skipped:
        say(f"Skipped {skipped.record}: {skipped.reason}")
    for warning in report.warnings:
        say(f"Note: {warning}")
    if isinstance(report, ImportReport):
        _tell_changes(report)
    items = getattr(report, kind)
    area = f", {sum(field.area_ha for field in items):,.1f} ha" if kind == "fields" else ""
    if kind != "machines":
        say(f"The first lies at {in_words((items[0].lon, items[0].lat))}.")
    typer.echo(
        f"{kind.capitalize()} read: {len(items)}{area}. {report.added} new, {report.updated} "
        f"updated, {report.unchanged} unchanged.{' Nothing was stored.' if dry_run else ''}"
    )


def _tell_changes(report: "ImportReport") -> None:
    for field in report.fields:
        if changes := [f"{name} from {d.old} to {d.new}" for name, d in field.differences.items()]:
            say(f"Changed {field.name}: {'; '.join(changes)}.")
    for doubt in report.questions:
        [other] = set(doubt.choices) - {doubt.answer}
        say(f"{doubt.question} Taken: {doubt.answer}. Or give --answer {other}:{doubt.field_id}.")
    for absent in (field for field in report.absent if field.expected or field.retired):
        advice = "It is retired." if absent.retired else f"To retire it, give --retire {absent.id}."
        say(f"{absent.name} is no longer in the file. {advice}")

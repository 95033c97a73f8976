"""From the bytes of uploaded files to an import report. Nothing here knows the database."""

from collections.abc import Sequence

from app.errors import InvalidInput
from app.imports.fields import fields_from_records
from app.imports.formats.detection import read_layers
from app.imports.grids import LonLat
from app.imports.layers import choose_records
from app.imports.options import ImportOptions
from app.imports.report import ImportReport, Skipped
from app.imports.uploads import Upload
from app.imports.wording import a_few


def read_fields(
    uploads: Sequence[Upload], options: ImportOptions, farm: Sequence[LonLat] = ()
) -> ImportReport:
    """`farm` holds places of the farm, by which a doubtful position is judged.

    Raises a Question if an option is needed, and InvalidInput if no field can be read.
    """
    records, source = choose_records(read_layers(uploads, options.encoding), options.layer)
    report = fields_from_records(records, options, farm)
    if not report.fields:
        raise nothing_read("field", report.skipped, source.warnings)
    report.layers, report.warnings = source.layers, [*source.warnings, *report.warnings]
    return report


def nothing_read(noun: str, skipped: list[Skipped], warnings: list[str]) -> InvalidInput:
    records_by_reason: dict[str, list[str]] = {}
    for each in skipped:
        records_by_reason.setdefault(each.reason.rstrip("."), []).append(each.record)
    reasons = [
        f"{first}{f' and {len(others):,} more' if others else ''}: {reason}"
        for reason, (first, *others) in records_by_reason.items()
    ]
    cause = (
        f"No {noun} could be read. Skipped {a_few(reasons)}."
        if skipped
        else f"The file holds no {noun}s: it has no features, or no rows below its header."
    )
    return InvalidInput(" ".join([cause, *warnings[:3]]), "file")

"""The way in for the command, the route and the page: a file's bytes to an import report."""

from app.errors import InvalidInput
from app.imports.fields import fields_from_records
from app.imports.formats import read_records
from app.imports.options import ImportOptions
from app.imports.report import ImportReport, Skipped
from app.imports.wording import a_few

__all__ = ["MAX_UPLOAD_BYTES", "ImportOptions", "read_fields"]

_MAX_UPLOAD_MB = 50
MAX_UPLOAD_BYTES = _MAX_UPLOAD_MB * 1024 * 1024


def read_fields(content: bytes, filename: str, options: ImportOptions) -> ImportReport:
    """Raises InvalidInput for "file", "crs" or "area_unit" if the file is refused as a whole."""
    if len(content) > MAX_UPLOAD_BYTES:
        raise InvalidInput(
            f"The file is larger than {_MAX_UPLOAD_MB} MB. Split it into smaller files.", "file"
        )
    records, warnings = read_records(content, filename)
    report = fields_from_records(records, options)
    if not report.fields:
        raise InvalidInput(_why_no_fields(report.skipped), "file")
    return report.model_copy(update={"warnings": [*warnings, *report.warnings]})


def _why_no_fields(skipped: list[Skipped]) -> str:
    if not skipped:
        return "The file holds no fields: it has no features, or no rows below its header."
    records_by_reason: dict[str, list[str]] = {}
    for each in skipped:
        records_by_reason.setdefault(each.reason.rstrip("."), []).append(each.record)
    reasons = [
        f"{first}{f' and {len(others):,} more' if others else ''}: {reason}"
        for reason, (first, *others) in records_by_reason.items()
    ]
    return f"No field could be read. Skipped {a_few(reasons)}."

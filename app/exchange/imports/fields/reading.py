"""This module reads fields from uploads in any format. It does not use the database."""

from collections.abc import Sequence

from app.core.errors import InvalidInput
from app.exchange.imports.columns.roles import (
    Column,
    Columns,
    Role,
    find_columns,
    headings_by_use,
    position_columns,
)
from app.exchange.imports.fields.pieces import join_pieces
from app.exchange.imports.fields.plausibility import suspect_fields
from app.exchange.imports.files.uploads import Upload
from app.exchange.imports.formats.detection import read_layers
from app.exchange.imports.layers import choose_records
from app.exchange.imports.options import ImportOptions
from app.exchange.imports.places.axes import position_reader
from app.exchange.imports.places.coordinates import Position
from app.exchange.imports.places.distances import LonLat
from app.exchange.imports.questions import Choice, Question
from app.exchange.imports.records import BadRecord, Record
from app.exchange.imports.report import (
    MAX_TEXT_LENGTH,
    ImportedField,
    ImportReport,
    Skipped,
    nothing_read,
)
from app.exchange.imports.values.areas import AreaReader
from app.exchange.imports.values.dates import DateReader
from app.exchange.imports.values.names import NameReader
from app.exchange.imports.wording import clean_text, quoted, warnings_for
from app.farm.boundary import Boundary, boundary_from_shape, check_position

_MAX_HEADINGS = 200
_DETAILS = {
    "customer": Role.CUSTOMER,
    "crop": Role.CROP,
    "ready_on": Role.READY,
    "due_on": Role.DUE,
}


def read_fields(
    uploads: Sequence[Upload], options: ImportOptions, farm: Sequence[LonLat] = ()
) -> ImportReport:
    """`farm` holds the farm's known places, by which a doubtful position is judged.

    A Question is raised if an option is needed, and InvalidInput if no field can be read.
    """
    records, source = choose_records(read_layers(uploads, options.encoding), options.layer)
    report = _fields_from(records, options, farm)
    if not report.fields:
        raise nothing_read("field", report.skipped, source.warnings)
    report.layers, report.warnings = source.layers, [*source.warnings, *report.warnings]
    return report


def _fields_from(
    records: Sequence[Record], options: ImportOptions, farm: Sequence[LonLat]
) -> ImportReport:
    """Every record ends up in one of the report's fields, or among its skipped records."""
    headings = list(dict.fromkeys(heading for record in records for heading in record.values))
    columns = _columns(headings, options.name_column)
    notes: list[str] = []
    if options.pieces != "separate":
        records, notes = join_pieces(records, columns)
    reader = _FieldReader(records, columns, options, farm)
    fields, skipped = [], []
    for number, record in enumerate(records, 1):
        try:
            fields.append(reader.read(record, number))
        except BadRecord as error:
            skipped.append(Skipped(record=reader.names.label(record), reason=str(error)))
    return ImportReport(
        fields=fields,
        skipped=skipped,
        warnings=notes + reader.warnings(fields),
        columns=reader.columns_used(fields),
        headings=[clean_text(heading) for heading in headings[:_MAX_HEADINGS]],
    )


def _columns(headings: list[str], name_column: str | None) -> Columns:
    columns = find_columns(headings)
    if name_column:
        wanted = clean_text(name_column).casefold()
        named = [
            Column(heading, Role.NAME)
            for heading in headings
            if clean_text(heading).casefold() == wanted
        ]
        if not named:
            choices = [
                Choice(clean_text(heading), "column") for heading in headings[:_MAX_HEADINGS]
            ]
            message = f"The file has no column {quoted(name_column)} with names in it."
            raise Question(message, "name_column", choices)
        columns[Role.NAME] = named
    return columns


class _FieldReader:
    def __init__(
        self,
        records: Sequence[Record],
        columns: Columns,
        options: ImportOptions,
        farm: Sequence[LonLat],
    ) -> None:
        self.names = NameReader(records, columns)
        self._columns = columns
        self._positions = position_reader(records, columns, options, farm)
        self._areas = AreaReader(records, columns, options, self._positions.decimal_mark)
        self._dates = DateReader(records, columns, options.date_order)
        self._measured: list[tuple[Record, ImportedField]] = []
        self._repaired: list[str] = []

    def read(self, record: Record, number: int) -> ImportedField:
        position = self._positions.read(record)
        boundary = self._boundary(record, position)
        area_ha = boundary.area_ha if boundary else self._areas.read(record)
        name = self.names.name(record)
        ready_on, due_on = self._dates.read(record)
        field = ImportedField(
            name=name or self.names.number(record) or f"Field {number}",
            is_named=name is not None,
            lat=boundary.lat if boundary else position.y,
            lon=boundary.lon if boundary else position.x,
            area_ha=area_ha,
            customer=self.names.customer(record),
            crop=self.names.crop(record),
            external_id=self.names.external_id(record),
            ready_on=ready_on,
            due_on=due_on,
            geojson=boundary.geojson if boundary else None,
        )
        if boundary:
            self._measured.append((record, field))
        return field

    def _boundary(self, record: Record, position: Position) -> Boundary | None:
        try:
            if position.outline is None:
                check_position(position.x, position.y)
                return None
            boundary = boundary_from_shape(position.outline)
        except InvalidInput as error:
            raise BadRecord(error.message) from error
        if boundary.repaired:
            self._repaired.append(self.names.label(record))
        return boundary

    def columns_used(self, fields: Sequence[ImportedField]) -> dict[str, str]:
        used = {"name": self.names.name_columns[:1] or self.names.number_columns}
        if len(self._measured) < len(fields):
            used["position"] = position_columns(self._columns)
            used["area_ha"] = self._columns[Role.AREA][:1]
        used["external_id"] = self.names.id_columns
        used |= {name: self._columns[role][:1] for name, role in _DETAILS.items()}
        return headings_by_use(used)

    def warnings(self, fields: Sequence[ImportedField]) -> list[str]:
        cases = {
            "Boundaries that crossed or overlapped themselves were repaired": self._repaired,
            f"Texts were cut to {MAX_TEXT_LENGTH} characters": list(self.names.shortened_in),
            "Dates that make no sense were left out": self._dates.unread,
            **suspect_fields(fields),
        }
        return [
            *self._positions.warnings,
            *self._areas.warnings,
            *self._areas.compare(self._measured),
            *warnings_for(cases),
        ]

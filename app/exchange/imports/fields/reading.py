"""This module reads fields from uploads in any format. It does not use the database."""

from collections.abc import Sequence

import shapely

from app.core.errors import BadRecord
from app.exchange.imports.columns import roles
from app.exchange.imports.columns.roles import Columns, Role
from app.exchange.imports.fields import assembling
from app.exchange.imports.fields.plausibility import check_fields
from app.exchange.imports.files.uploads import Upload
from app.exchange.imports.formats.detection import read_layers
from app.exchange.imports.layers import choose_records
from app.exchange.imports.options import ImportOptions
from app.exchange.imports.places.distances import LonLat
from app.exchange.imports.places.positions import position_reader
from app.exchange.imports.records import Record, headings_of
from app.exchange.imports.report import MAX_TEXT_LENGTH, ImportedField, ImportReport, Skipped
from app.exchange.imports.values.areas import AreaReader, with_whole_areas
from app.exchange.imports.values.dates import DateReader
from app.exchange.imports.values.names import NameReader
from app.exchange.imports.wording import warnings_for
from app.farm.boundary import boundary_from_shape

_GATE_DEGREES = 0.01  # A gate that is farther from its boundary is a mistake.
_OUTLINE = "It encloses other fields, as the outline of a farm does."


def read_fields(
    uploads: Sequence[Upload], options: ImportOptions, farm: Sequence[LonLat] = ()
) -> ImportReport:
    """Every record ends up in one of the report's fields, or among its skipped records.

    `farm` holds the farm's known places, by which a doubtful position is judged.
    A Question is raised if an option is needed, and InvalidInput if no field can be read.
    """
    records, report = choose_records(read_layers(uploads, options), options.layer)
    reader = _FieldReader(
        records, roles.choose_columns(headings_of(records), options), options, farm
    )
    read = []
    for number, record in enumerate(reader.records, 1):
        try:
            read.append((record, reader.read(record, number)))
        except BadRecord as error:
            report.skipped.append(Skipped(record=reader.names.label(record), reason=str(error)))
    if not read:
        raise report.nothing_read("field")
    outlines, doubts = check_fields([field for _, field in read], options.pieces != "separate")
    for index in sorted(outlines, reverse=True):
        label = reader.names.label(read.pop(index)[0])
        report.skipped.append(Skipped(record=label, reason=_OUTLINE))
    report.warnings += reader.warnings(read) + warnings_for(doubts)
    fields = [field for _, field in read]
    report.columns = reader.columns_used(fields)
    ids_are_keys = [column.rank for column in reader.names.id_columns] == [0]
    return ImportReport(**dict(report), fields=fields, ids_are_keys=ids_are_keys)


class _FieldReader:
    def __init__(
        self,
        records: Sequence[Record],
        columns: Columns,
        options: ImportOptions,
        farm: Sequence[LonLat],
    ) -> None:
        records, self._notes = assembling.close_lines(with_whole_areas(records, columns))
        if joins := options.pieces != "separate":
            records, notes = assembling.join_pieces(
                assembling.mark_copies(records, columns), columns
            )
            self._notes += notes
        self._positions = position_reader(records, columns, options, farm)
        if joins:
            records, notes = assembling.join_corners(records, columns, self._positions)
            self._notes += notes
        self.records, self._columns = records, columns
        self.names = NameReader([record for record in records if not record.problem], columns)
        self._areas = AreaReader(records, columns, options, self._positions.decimal_mark)
        self._dates = DateReader(records, columns, options.date_order)
        self._repaired: list[str] = []

    def read(self, record: Record, number: int) -> ImportedField:
        position = self._positions.read(record)
        boundary = None if position.outline is None else boundary_from_shape(position.outline)
        if boundary and boundary.repaired:
            self._repaired.append(self.names.label(record))
        lon, lat = (boundary.lon, boundary.lat) if boundary else position[:2]
        gate = record.gate and shapely.Point(record.gate)
        has_gate = bool(gate and shapely.dwithin(gate, position.outline, _GATE_DEGREES))
        name = self.names.name(record)
        ready_on, due_on = self._dates.read(record)
        return ImportedField(
            name=name or self.names.number(record) or f"Field {number}",
            is_named=name is not None,
            lat=gate.y if gate and has_gate else lat,
            lon=gate.x if gate and has_gate else lon,
            has_gate=has_gate or not boundary,
            area_ha=boundary.area_ha if boundary else self._areas.read(record),
            customer=self.names.customer(record),
            crop=self.names.crop(record),
            external_id=self.names.external_id(record),
            ready_on=ready_on,
            due_on=due_on,
            geojson=boundary.geojson if boundary else None,
        )

    def columns_used(self, fields: Sequence[ImportedField]) -> dict[str, str]:
        used = {"name": self.names.name_columns[:1] or self.names.number_columns}
        if not all(field.geojson for field in fields):
            used["position"] = roles.position_columns(self._columns)
            used["area_ha"] = self._columns[Role.AREA][:1]
        used["external_id"] = self.names.id_columns
        for use in ("customer", "crop", "ready_on", "due_on"):
            used[use] = self._columns[roles.ROLE_OF_USE[use]][:1]
        return roles.headings_by_use(used | {"crop": self.names.crop_columns[:1]})

    def warnings(self, read: Sequence[tuple[Record, ImportedField]]) -> list[str]:
        cases = {
            "Boundaries that crossed or overlapped themselves were repaired": self._repaired,
            f"Texts were cut to {MAX_TEXT_LENGTH} characters": list(self.names.shortened_in),
            "Dates that make no sense were left out": self._dates.unread,
        }
        return [
            *self._notes,
            *dict.fromkeys([*self._positions.warnings, *self._areas.warnings]),
            *self._areas.compare([(record, field) for record, field in read if field.geojson]),
            *warnings_for(cases),
        ]

"""Records to fields: the one step that every format shares."""

from collections import defaultdict
from collections.abc import Sequence

from shapely import Point

from app.errors import InvalidInput
from app.farm.boundary import Boundary, boundary_from_shape, check_position, needs_repair
from app.imports.areas import AreaReader
from app.imports.columns import find_columns
from app.imports.naming import NameReader
from app.imports.options import ImportOptions
from app.imports.positions import PositionReader
from app.imports.records import BadRecord, Record
from app.imports.report import MAX_TEXT_LENGTH, ImportedField, ImportReport, Skipped
from app.imports.wording import a_few, counted, quoted, shortened

_TINY_HA = 0.01


def fields_from_records(records: Sequence[Record], options: ImportOptions) -> ImportReport:
    """Every record ends up among the report's fields or among its skipped records."""
    reader = _FieldReader(records, options)
    fields, skipped = [], []
    for number, record in enumerate(records, 1):
        try:
            fields.append(reader.read(record, number))
        except BadRecord as error:
            skipped.append(Skipped(record=reader.label(record), reason=str(error)))
    return ImportReport(fields=fields, skipped=skipped, warnings=reader.warnings(fields))


class _FieldReader:
    def __init__(self, records: Sequence[Record], options: ImportOptions) -> None:
        columns = find_columns(heading for record in records for heading in record.values)
        self._names = NameReader(records, columns)
        self._positions = PositionReader(records, columns, options.crs)
        self._areas = AreaReader(records, columns, options.area_unit, self._positions.decimal_mark)
        self._measured: list[tuple[Record, ImportedField]] = []
        self._repaired: list[str] = []

    def label(self, record: Record) -> str:
        name = self._names.name(record)
        return f"{record.place} ({shortened(name)})" if name else record.place

    def read(self, record: Record, number: int) -> ImportedField:
        site = self._site(record)
        if isinstance(site, Point):
            lat, lon, area_ha, geometry = site.y, site.x, self._areas.read(record), None
        else:
            lat, lon, area_ha, geometry = site.lat, site.lon, site.area_ha, site.geometry
        field = ImportedField(
            name=self._names.name(record) or f"Field {number}",
            lat=lat,
            lon=lon,
            area_ha=area_ha,
            customer=self._names.customer(record),
            crop=self._names.crop(record),
            external_id=self._names.external_id(record),
            geometry=geometry,
        )
        if geometry:
            self._measured.append((record, field))
        return field

    def _site(self, record: Record) -> Point | Boundary:
        shape = self._positions.read(record)
        try:
            if isinstance(shape, Point) and not shape.is_empty:
                check_position(shape.x, shape.y)
                return shape
            boundary = boundary_from_shape(shape)
        except InvalidInput as error:
            raise BadRecord(error.message) from error
        if needs_repair(shape):
            self._repaired.append(self.label(record))
        return boundary

    def warnings(self, fields: Sequence[ImportedField]) -> list[str]:
        cases = {
            "Boundaries that crossed or overlapped themselves were repaired": self._repaired,
            f"Texts were cut to {MAX_TEXT_LENGTH} characters": list(self._names.shortened_in),
            "The position and area repeat those of an earlier field": _repeats(fields),
            "The area is under 100 m², which is very small for a field": [
                quoted(field.name) for field in fields if field.area_ha < _TINY_HA
            ],
        }
        return [
            *self._positions.warnings,
            *self._areas.warnings,
            *self._areas.compare(self._measured),
            *(
                f"{case}, in {counted(len(places), 'record')}: {a_few(places)}."
                for case, places in cases.items()
                if places
            ),
        ]


def _repeats(fields: Sequence[ImportedField]) -> list[str]:
    names = defaultdict(list)
    for field in fields:
        names[field.lat, field.lon, field.area_ha].append(field.name)
    return [quoted(name) for alike in names.values() for name in alike[1:]]

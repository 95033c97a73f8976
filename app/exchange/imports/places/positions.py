"""A record's coordinate system and the order of its axes are found here, to place it on WGS84."""

import math
from collections.abc import Sequence
from contextlib import suppress

from shapely.geometry.base import BaseGeometry

from app.core.errors import BadRecord
from app.exchange.imports.columns.roles import Cell, Columns, Role, first_cell
from app.exchange.imports.columns.vocabulary import HECTARES_PER_UNIT
from app.exchange.imports.options import Axes, Choice, ImportOptions, Question
from app.exchange.imports.places.coordinates import CoordinateReader, Position
from app.exchange.imports.places.distances import NEAR_KM, LonLat, km_to
from app.exchange.imports.places.projection import (
    WGS84,
    Projection,
    is_on_land,
    likely_grids,
    projection_named,
)
from app.exchange.imports.records import Record
from app.exchange.imports.values.numerals import readings
from app.exchange.imports.wording import in_words, quoted
from app.farm.boundary import boundary_from_shape, check_position

_DEGREES = Choice(WGS84, "latitude and longitude")
_SAMPLE = 100
_SAME_AREA = 0.02


class PositionReader:
    def __init__(
        self,
        records: Sequence[Record],
        columns: Columns,
        options: ImportOptions,
        farm: Sequence[LonLat],
    ) -> None:
        self.outside_region = 0  # So many positions lie far outside their system's region.
        self.outlines: dict[int, BaseGeometry] = {}  # These are by the id of a joined record.
        self._farm = farm
        self._given = self._named(options.crs) if options.crs and options.crs.strip() else None
        on_grid = self._given is not None and not self._given.in_degrees
        coordinates = CoordinateReader(records, columns, options, on_grid)
        self.warnings, self.decimal_mark = coordinates.warnings, coordinates.decimal_mark
        self._found = {id(record): _position_or_error(coordinates, record) for record in records}
        # One wild row is a bad record; a file full of them is in another coordinate system.
        votes = [found.on_grid for found in self._found.values() if isinstance(found, Position)]
        self.has_north_first = on_grid and self._given is not None and self._given.has_north_first
        self.mostly_on_grid = sum(votes) > len(votes) / 2

    def read(self, record: Record) -> Position:
        """The record must be one of this reader's. The result is in longitude and latitude."""
        if outline := self.outlines.get(id(record)):
            return Position(*outline.bounds[:2], outline)
        position = record.problem or self._found[id(record)]
        if isinstance(position, str):
            raise BadRecord(position)
        projection = self._projection(record, position)
        lon, lat = projection.point_to_wgs84(position.x, position.y)
        if not projection.in_degrees and not projection.covers(lon, lat):
            self.outside_region += 1
            self.warnings.append(
                f"Some fields lie far outside the region of {projection.title}. "
                "Check the coordinate system, and where the fields are on the map."
            )
        if projection.lacks_datum:
            self.warnings.append(
                f"The datum of {projection.title} is not known, so the fields may lie well "
                "off their places. Check them on the map, or give the system's EPSG code."
            )
        if position.outline is not None:
            return Position(lon, lat, projection.to_wgs84(position.outline))
        check_position(lon, lat)
        return Position(lon, lat)

    def _named(self, name: str, position: Position | None = None) -> Projection:
        if projection := projection_named(name):
            return projection
        message = f"{quoted(name)} is not a known coordinate system for maps."
        choices = self._choices(position) if position else ()
        raise Question(f"{message} Its EPSG code is needed, such as EPSG:25832.", "crs", choices)

    def _choices(self, position: Position) -> list[Choice]:
        return likely_grids(position.x, position.y, self._farm) if position.on_grid else [_DEGREES]

    def _projection(self, record: Record, position: Position) -> Projection:
        if position.is_lat_lon and not (self._given and self._given.in_degrees):
            if self._given:
                self.warnings.append(f"{self._given.title} was not used for positions in degrees.")
            return self._named(WGS84)
        projection = self._given or self._named(record.crs or WGS84, position)
        if self._given and record.crs and not _same_system(record.crs, self._given):
            self.warnings.append(
                f"The file states the coordinate system {quoted(record.crs)}, "
                f"but {self._given.title} was used as you asked."
            )
        if position.on_grid == self.mostly_on_grid == projection.in_degrees:
            raise self._crs_question(record, position, projection)
        return projection

    def _crs_question(self, record: Record, position: Position, projection: Projection) -> Question:
        example = f"{record.place} is at {position.x:.10g}, {position.y:.10g}"
        if position.on_grid:
            message = (
                f"The coordinates are not degrees ({example}), and the file does not name the "
                "coordinate system that they are in."
            )
        else:
            message = (
                f"The coordinates look like degrees ({example}), which {projection.title} does "
                "not use."
            )
        return Question(message, "crs", self._choices(position))


def _position_or_error(coordinates: CoordinateReader, record: Record) -> Position | str:
    try:
        return coordinates.read(record)
    except BadRecord as error:
        return str(error)


def _same_system(stated: str, given: Projection) -> bool:
    return (known := projection_named(stated)) is not None and known.code == given.code


def position_reader(
    records: Sequence[Record], columns: Columns, options: ImportOptions, farm: Sequence[LonLat]
) -> PositionReader:
    """The order of the axes is settled by reading a sample both ways and comparing the results."""

    def reader_of(some: Sequence[Record], axes: Axes | None) -> PositionReader:
        return PositionReader(some, columns, options.model_copy(update={"axes": axes}), farm)

    if options.axes:
        return reader_of(records, options.axes)
    sample = records[:: len(records) // _SAMPLE + 1]
    reader, swapped_reader = reader_of(sample, None), reader_of(sample, "swap")
    kept, swapped = _points(reader, sample), _points(swapped_reader, sample)
    swaps = len(swapped) - swapped_reader.outside_region > 2 * len(kept)
    whole, on_grid = reader_of(records, "swap" if swaps else None), reader.mostly_on_grid
    if swaps and not on_grid:
        raise _question("as they stand, most positions are not on the earth", kept, swapped)
    if swaps:
        whole.warnings.append("Easting and northing fit the grid only when swapped, so they were.")
    elif not kept or not swapped or _is_near(farm, kept):
        pass
    elif _is_near(farm, swapped):
        raise _question("only swapped do the positions lie near your farm", kept, swapped)
    elif reader.has_north_first and not swapped_reader.outside_region and sample[0].shape is None:
        whole.warnings.append(
            "x was read as the easting, although surveyors on this grid call the northing x. "
            "If the fields are in the wrong place on the map, swap the axes."
        )
    elif not on_grid and _areas_show_swap(sample, columns, reader, swapped_reader):
        raise _question("only swapped do the boundaries have the areas declared", kept, swapped)
    elif not on_grid and not is_on_land(kept[0]) and is_on_land(swapped[0]):
        whole.warnings.append(
            f"The position {in_words(kept[0])} seems to lie at sea. If latitude and longitude "
            "are in each other's place, swap the axes."
        )
    return whole


def _points(reader: PositionReader, records: Sequence[Record]) -> list[LonLat]:
    points = []
    for record in records:
        with suppress(BadRecord):
            lon, lat, *_ = reader.read(record)
            if abs(lon) <= 180 and abs(lat) <= 90:
                points.append((lon, lat))
    return points


def _areas_show_swap(
    records: Sequence[Record],
    columns: Columns,
    reader: PositionReader,
    swapped_reader: PositionReader,
) -> bool:
    """A degree of longitude shrinks with the latitude, so a swap changes every area."""
    stated = [column for column in columns[Role.AREA] if column.unit][:1]
    votes = [
        not _has_area(reader, record, cell) and _has_area(swapped_reader, record, cell)
        for record in records
        if record.shape is not None and (cell := first_cell(record, stated))
    ]
    return len(votes) > 1 and sum(votes) > 0.8 * len(votes)


def _has_area(reader: PositionReader, record: Record, cell: Cell) -> bool:
    with suppress(BadRecord):
        if (outline := reader.read(record).outline) is not None:
            measured = boundary_from_shape(outline).area_ha
            size = HECTARES_PER_UNIT[cell.column.unit or ""]
            declared = (number * size for number in readings(cell.value).values())
            return any(math.isclose(measured, area, rel_tol=_SAME_AREA) for area in declared)
    return False


def _is_near(farm: Sequence[LonLat], points: Sequence[LonLat]) -> bool:
    return sum(km_to(farm, point) < NEAR_KM for point in points) > len(points) / 2


def _question(cause: str, kept: list[LonLat], swapped: list[LonLat]) -> Question:
    as_written = f"as written, at {in_words(kept[0])}" if kept else "as written"
    return Question(
        f"Latitude and longitude may be swapped: {cause}.",
        "axes",
        [
            Choice("swap", f"swapped, at {in_words(swapped[0])}", swapped[0]),
            Choice("keep", as_written, kept[0] if kept else None),
        ],
    )

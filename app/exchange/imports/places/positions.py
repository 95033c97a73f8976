"""This module finds each record's coordinate system, and converts its position to WGS84."""

from collections.abc import Sequence

from shapely.geometry.base import BaseGeometry

from app.core.errors import InvalidInput
from app.exchange.imports.columns.roles import Columns
from app.exchange.imports.options import Choice, ImportOptions, Question
from app.exchange.imports.places.coordinates import CoordinateReader, Position
from app.exchange.imports.places.distances import LonLat
from app.exchange.imports.places.grids import likely_grids
from app.exchange.imports.places.projection import (
    WGS84,
    Projection,
    UnknownSystem,
    projection_named,
)
from app.exchange.imports.records import BadRecord, Record
from app.exchange.imports.wording import quoted
from app.farm.boundary import check_position

_DEGREES = Choice(WGS84, "latitude and longitude")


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
            self._warn(
                f"Some fields lie far outside the region of {projection.title}. "
                "Check the coordinate system, and where the fields are on the map."
            )
        if projection.lacks_datum:
            self._warn(
                f"The datum of {projection.title} is not known, so the fields may lie some hundred "
                "metres off. Check them on the map, or give the system's EPSG code."
            )
        if position.outline is not None:
            return Position(lon, lat, projection.to_wgs84(position.outline))
        try:
            check_position(lon, lat)
        except InvalidInput as error:
            raise BadRecord(error.message) from error
        return Position(lon, lat)

    def _warn(self, warning: str) -> None:
        self.warnings[warning] = None

    def _named(self, name: str, position: Position | None = None) -> Projection:
        try:
            return projection_named(name)
        except UnknownSystem as error:
            message = f"{error} Its EPSG code is needed, such as EPSG:25832."
            raise Question(message, "crs", self._choices(position) if position else ()) from None

    def _choices(self, position: Position) -> list[Choice]:
        return likely_grids(position.x, position.y, self._farm) if position.on_grid else [_DEGREES]

    def _projection(self, record: Record, position: Position) -> Projection:
        if position.is_lat_lon and not (self._given and self._given.in_degrees):
            if self._given:
                self._warn(f"{self._given.title} was not used for latitudes and longitudes.")
            return projection_named(WGS84)
        projection = self._given or self._named(record.crs or WGS84, position)
        if self._given and record.crs and not _same_system(record.crs, self._given):
            self._warn(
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
    try:
        return projection_named(stated).code == given.code
    except UnknownSystem:
        return False

"""Where each record lies: from its own geometry, or else from its coordinate columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from shapely import Point
from shapely.geometry.base import BaseGeometry

from app.errors import InvalidInput
from app.imports import numerals
from app.imports.columns import Cell, Columns, Role, first_cell
from app.imports.projection import WGS84, Projection, projection_named
from app.imports.records import BadRecord, Record
from app.imports.vocabulary import SOUTH_OR_WEST, TOTAL, words_of
from app.imports.wording import quoted

# Larger values are metres or feet; smaller ones out of range are mistyped degrees.
_GRID_FROM = 1000
_PAIR_SEPARATORS = (r";", r"/", r",\s+", r",", r"(?<=[NSEW])\s+", r"\s+")


@dataclass(frozen=True)
class Position:
    shape: BaseGeometry  # in the file's own coordinates
    is_lat_lon: bool = False  # its headings say that it is in degrees

    @property
    def on_grid(self) -> bool:
        return not self.shape.is_empty and max(map(abs, self.shape.bounds)) >= _GRID_FROM


class PositionReader:
    def __init__(self, records: Sequence[Record], columns: Columns, crs: str | None) -> None:
        self.warnings: dict[str, None] = {}  # an ordered set
        self._columns = columns
        self._last = records[-1] if records else None
        self._given = projection_named(crs) if crs and crs.strip() else None
        self.decimal_mark = self._coordinates_mark(records)
        self._mostly_on_grid = self._is_mostly_on_grid(records)

    def read(self, record: Record) -> BaseGeometry:
        """The record's shape in longitude and latitude."""
        position = self._position(record)
        if position.shape.is_empty:
            return position.shape
        projection = self._projection(record, position)
        shape = projection.to_wgs84(position.shape)
        if not projection.in_degrees and not projection.covers(*shape.bounds[:2]):
            self._warn(
                f"Some fields lie far outside the region of {projection.title}. "
                "Check the coordinate system, and where the fields are on the map."
            )
        return shape

    def _warn(self, warning: str) -> None:
        self.warnings[warning] = None

    def _coordinates_mark(self, records: Sequence[Record]) -> str | None:
        def texts(*roles: Role) -> list[str]:
            cells = (first_cell(r, self._columns[role]) for r in records for role in roles)
            return [cell.value for cell in cells if cell and isinstance(cell.value, str)]

        # Degrees have no thousands, so any mark in them is the decimal one.
        angles = "".join(texts(Role.LATITUDE, Role.LONGITUDE))
        marks = [mark for mark in ".," if mark in angles]
        return marks[0] if len(marks) == 1 else numerals.decimal_mark(texts(Role.X, Role.Y))

    def _is_mostly_on_grid(self, records: Sequence[Record]) -> bool:
        """One wild row is a bad record; a file full of them is in another coordinate system."""
        votes = []
        for record in records:
            try:
                position = self._position(record)
            except BadRecord:
                continue
            if not position.shape.is_empty:
                votes.append(position.on_grid)
        return sum(votes) > len(votes) / 2

    def _projection(self, record: Record, position: Position) -> Projection:
        if position.is_lat_lon and not (self._given and self._given.in_degrees):
            if self._given:
                self._warn(f"{self._given.code} was not used for latitudes and longitudes.")
            return projection_named(WGS84)
        projection = self._given or projection_named(record.crs or WGS84)
        if self._given and record.crs and not _same_system(record.crs, self._given):
            self._warn(
                f"The file states the coordinate system {quoted(record.crs)}, "
                f"but {self._given.title} was used as you asked."
            )
        if projection.in_degrees and position.on_grid and self._mostly_on_grid:
            raise InvalidInput(
                f"The coordinates are not degrees ({_example(record, position)}), and the file "
                "does not name the map grid that they are in. Give its coordinate system as crs, "
                "such as EPSG:25832 (UTM zone 32) or EPSG:27700 (British National Grid).",
                "crs",
            )
        if not (projection.in_degrees or position.on_grid or self._mostly_on_grid):
            raise InvalidInput(
                f"The coordinates look like degrees ({_example(record, position)}), which "
                f"{projection.title} does not use. If they are, give {WGS84} as crs.",
                "crs",
            )
        return projection

    def _position(self, record: Record) -> Position:
        if self._is_totals_row(record):
            raise BadRecord("It is a totals row, not a field.")
        if record.problem:
            raise BadRecord(record.problem)
        position = Position(record.shape) if record.shape is not None else self._from_cells(record)
        if isinstance(position.shape, Point) and position.shape.bounds == (0, 0, 0, 0):
            raise BadRecord("The position is 0, 0, which stands for a missing one.")
        return position

    def _is_totals_row(self, record: Record) -> bool:
        """Told by its label, since coordinates that were summed too can pass for a position."""
        if record is not self._last or record.shape is not None:
            return False
        label = words_of(str(next(iter(record.values.values()), ""))[:40])
        return bool(label) and TOTAL.issuperset(label)

    def _from_cells(self, record: Record) -> Position:
        def cell(role: Role) -> Cell | None:
            return first_cell(record, self._columns[role])

        lon, lat, x, y = map(cell, (Role.LONGITUDE, Role.LATITUDE, Role.X, Role.Y))
        # "Breite" and "Länge" beside x and y are the field's width and length.
        if lon and lat and not (x and y and lat.column.rank):
            if _is_grid_number(lon) and _is_grid_number(lat):
                return self._from_x_y(lon, lat, record)
            return _from_degrees(lon, lat)
        if x and y:
            return self._from_x_y(x, y, record)
        if pair := cell(Role.LAT_LON) or cell(Role.LON_LAT):
            return self._from_pair(pair)
        raise BadRecord(self._why_no_position(record))

    def _from_x_y(self, x: Cell, y: Cell, record: Record) -> Position:
        on_grid = (self._given and not self._given.in_degrees) or record.crs
        if on_grid or _is_grid_number(x) or _is_grid_number(y):
            return Position(Point(self._grid_number(x), self._grid_number(y)))
        if not self._given:
            self._warn(
                f"{quoted(x.column.heading)} was read as longitude and {quoted(y.column.heading)} "
                "as latitude. Check on the map that the fields are in the right place."
            )
        return _from_degrees(x, y)

    def _grid_number(self, cell: Cell) -> float:
        found = numerals.readings(cell.value)
        number = numerals.settled(found, self.decimal_mark)
        if found and number is None:
            raise cell.fault("which may or may not have decimals. Remove thousands separators")
        if number is None or abs(number) > 1e9:
            raise cell.fault("which is not a coordinate")
        return number

    def _from_pair(self, pair: Cell) -> Position:
        splits = (re.split(mark, str(pair.value).strip("()[] ")[:200]) for mark in _PAIR_SEPARATORS)
        halves = next((split for split in splits if len(split) == 2), None)
        if halves is None:
            raise pair.fault("which is not a latitude and a longitude")
        if pair.column.rank:
            self._warn(
                f"{quoted(pair.column.heading)} was read as latitude, then longitude. "
                'If it is the other way round, head it "lon/lat".'
            )
        first, second = (Cell(pair.column, half) for half in halves)
        is_lon_first = pair.column.role is Role.LON_LAT
        return _from_degrees(first, second) if is_lon_first else _from_degrees(second, first)

    def _why_no_position(self, record: Record) -> str:
        for role in (Role.LATITUDE, Role.LONGITUDE, Role.X, Role.Y):
            if self._columns[role] and not first_cell(record, self._columns[role]):
                return f"It has no position: {quoted(self._columns[role][0].heading)} is empty."
        return "It has no boundary and no position."


def _from_degrees(lon: Cell, lat: Cell) -> Position:
    latitude = _angle(lat, "latitude", "NS", 90)
    return Position(Point(_angle(lon, "longitude", "EW", 180), latitude), is_lat_lon=True)


def _angle(cell: Cell, kind: str, hemispheres: str, limit: int) -> float:
    angle = numerals.degrees(cell.value, hemispheres)
    if angle is None:
        example = f"12.5 or 12°30'00\"{hemispheres[0]}"
        raise cell.fault(f"which is not a {kind} such as {example}")
    if abs(angle) > limit:
        hint = ". Latitude and longitude may be swapped" if abs(angle) <= 180 else ""
        raise cell.fault(f"but a {kind} is between -{limit} and {limit}{hint}")
    # Under "Longitude (W)" people leave out the sign.
    is_unsigned = hemispheres[0] not in str(cell.value).upper()
    if is_unsigned and SOUTH_OR_WEST.intersection(words_of(cell.column.heading)):
        return -abs(angle)
    return angle


def _is_grid_number(cell: Cell) -> bool:
    return min(map(abs, numerals.readings(cell.value).values()), default=0) >= _GRID_FROM


def _same_system(stated: str, given: Projection) -> bool:
    try:
        return projection_named(stated).code == given.code
    except InvalidInput:
        return False


def _example(record: Record, position: Position) -> str:
    x, y, *_ = position.shape.bounds
    return f"{record.place} is at {x:.10g}, {y:.10g}"

"""A record's raw coordinates come from its geometry, or else from its columns."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from app.core.errors import BadRecord
from app.exchange.imports.columns.roles import Cell, Columns, Role, first_cell
from app.exchange.imports.columns.vocabulary import SOUTH_OR_WEST, words_of
from app.exchange.imports.options import ImportOptions
from app.exchange.imports.records import Record
from app.exchange.imports.values import numerals
from app.exchange.imports.wording import quoted
from app.farm.boundary import MAX_COORDINATE, why_no_land

# Larger values are metres or feet; smaller ones out of range are mistyped degrees.
_GRID_FROM = 1000
_PAIR_SEPARATORS = (r";", r"/", r",\s+", r",", r"(?<=[NSEW])\s+", r"\s+")


class Position(NamedTuple):
    x: float
    y: float
    outline: BaseGeometry | None = None  # With an outline, x and y are its first corner.
    is_lat_lon: bool = False  # The headings say that the position is in degrees.

    @property
    def on_grid(self) -> bool:
        return max(abs(self.x), abs(self.y)) >= _GRID_FROM


class CoordinateReader:
    def __init__(
        self, records: Sequence[Record], columns: Columns, options: ImportOptions, on_grid: bool
    ) -> None:
        self.warnings: list[str] = []
        self._columns = columns
        self._options = options
        self._on_grid = on_grid
        self._swaps = options.axes == "swap"
        self.decimal_mark = options.mark or self._coordinates_mark(records)

    def read(self, record: Record) -> Position:
        if record.problem:
            raise BadRecord(record.problem)
        shape = record.shape
        position = self._from_cells(record) if shape is None else self._from_shape(shape)
        if position.outline is None and position.x == position.y == 0:
            raise BadRecord("The position is 0, 0, which stands for a missing one.")
        return position

    def _from_shape(self, shape: BaseGeometry) -> Position:
        if self._swaps:
            shape = shapely.transform(shape, lambda corners: corners[:, ::-1])
        corners = shapely.get_coordinates(shape)
        if not len(corners):
            raise BadRecord(why_no_land(shape))
        if not abs(corners).max() < MAX_COORDINATE:
            raise BadRecord("A coordinate is NaN, infinite or far too large.")
        x, y = corners[0].tolist()
        is_point = len(corners) == 1 and "Point" in shape.geom_type
        return Position(x, y, None if is_point else shape)

    def _warn_of_order(self, reading: str) -> None:
        if not self._options.axes:
            advice = "If the fields are in the wrong place on the map, swap the axes."
            self.warnings.append(f"{reading} {advice}")

    def _coordinates_mark(self, records: Sequence[Record]) -> str | None:
        def texts(*roles: Role) -> list[str]:
            cells = (first_cell(r, self._columns[role]) for r in records for role in roles)
            return [cell.value for cell in cells if cell and type(cell.value) is str]

        # Degrees have no thousands, so any mark in them is the decimal one.
        angles = "".join(texts(Role.LATITUDE, Role.LONGITUDE))
        marks = [mark for mark in ".," if mark in angles]
        return marks[0] if len(marks) == 1 else numerals.decimal_mark(texts(Role.X, Role.Y))

    def _from_cells(self, record: Record) -> Position:
        def cell(role: Role) -> Cell | None:
            return first_cell(record, self._columns[role])

        lon, lat, x, y = map(cell, (Role.LONGITUDE, Role.LATITUDE, Role.X, Role.Y))
        # "Breite" and "Länge" beside x and y are the field's width and length.
        if lon and lat and not (x and y and lat.column.rank):
            if _is_grid_number(lon) and _is_grid_number(lat):
                return self._from_x_y(lon, lat, record)
            return self._from_degrees(lon, lat)
        if x and y:
            return self._from_x_y(x, y, record)
        if pair := cell(Role.LAT_LON) or cell(Role.LON_LAT):
            return self._from_pair(pair)
        raise BadRecord(self._why_no_position(record))

    def _from_x_y(self, x: Cell, y: Cell, record: Record) -> Position:
        if self._on_grid or record.crs or _is_grid_number(x) or _is_grid_number(y):
            east, north = (self._grid_number(cell, record) for cell in (x, y))
            return Position(north, east) if self._swaps else Position(east, north)
        if not self._options.crs:
            self._warn_of_order(
                f"{quoted(x.column.heading)} was read as longitude and {quoted(y.column.heading)} "
                "as latitude."
            )
        return self._from_degrees(x, y)

    def _grid_number(self, cell: Cell, record: Record) -> float:
        heading = cell.column.heading
        number = numerals.number_in(cell.value, self.decimal_mark, record.place, heading)
        if number is None or abs(number) > 1e9:
            raise cell.fault("which is not a coordinate")
        return number

    def _from_pair(self, pair: Cell) -> Position:
        splits = (re.split(mark, str(pair.value).strip("()[] ")[:200]) for mark in _PAIR_SEPARATORS)
        halves = next((split for split in splits if len(split) == 2), None)
        if halves is None:
            raise pair.fault("which is not a latitude and a longitude")
        if pair.column.rank:
            heading = quoted(pair.column.heading)
            self._warn_of_order(f"{heading} was read as latitude, then longitude.")
        first, second = (Cell(pair.column, half) for half in halves)
        is_lon_first = pair.column.role is Role.LON_LAT
        return self._from_degrees(*((first, second) if is_lon_first else (second, first)))

    def _from_degrees(self, lon: Cell, lat: Cell) -> Position:
        if self._swaps:
            lon, lat = lat, lon
        latitude = _angle(lat, "latitude", "NS", 90)
        return Position(_angle(lon, "longitude", "EW", 180), latitude, is_lat_lon=True)

    def _why_no_position(self, record: Record) -> str:
        for role in (Role.LATITUDE, Role.LONGITUDE, Role.X, Role.Y):
            if self._columns[role] and not first_cell(record, self._columns[role]):
                return f"It has no position: {quoted(self._columns[role][0].heading)} is empty."
        return "It has no boundary and no position."


def _angle(cell: Cell, kind: str, hemispheres: str, limit: int) -> float:
    angle = numerals.degrees(cell.value, hemispheres)
    if angle is None:
        example = f"12.5 or 12°30'00\"{hemispheres[0]}"
        raise cell.fault(f"which is not a {kind} such as {example}")
    if abs(angle) > limit:
        hint = ". Latitude and longitude may be swapped" if abs(angle) <= 180 else ""
        raise cell.fault(f"but a {kind} is between -{limit} and {limit}{hint}")
    # Under "Longitude (W)" people leave out the sign.
    if _is_south_or_west(cell.column.heading) and hemispheres[0] not in str(cell.value).upper():
        return -abs(angle)
    return angle


@lru_cache(maxsize=64)
def _is_south_or_west(heading: str) -> bool:
    return not SOUTH_OR_WEST.isdisjoint(words_of(heading))


def _is_grid_number(cell: Cell) -> bool:
    return min(map(abs, numerals.readings(cell.value).values()), default=0) >= _GRID_FROM

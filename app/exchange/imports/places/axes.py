"""This module detects whether latitude and longitude, or easting and northing, are swapped."""

import math
from collections.abc import Sequence
from contextlib import suppress

from app.core.errors import InvalidInput
from app.exchange.imports.columns.roles import Columns, Role, first_cell
from app.exchange.imports.columns.vocabulary import HECTARES_PER_UNIT
from app.exchange.imports.options import Axes, Choice, ImportOptions, Question
from app.exchange.imports.places.distances import NEAR_KM, LonLat, km_to
from app.exchange.imports.places.grids import is_on_land
from app.exchange.imports.places.positions import PositionReader
from app.exchange.imports.records import BadRecord, Record
from app.exchange.imports.values.numerals import readings
from app.exchange.imports.wording import in_words
from app.farm.boundary import boundary_from_shape

_SAMPLE = 100
_SAME_AREA = 0.02


def position_reader(
    records: Sequence[Record], columns: Columns, options: ImportOptions, farm: Sequence[LonLat]
) -> PositionReader:
    """The order of the axes is settled by reading a sample both ways and comparing the results."""
    axes, warning = (
        (options.axes, None) if options.axes else _detect_axes(records, columns, options, farm)
    )
    reader = PositionReader(records, columns, options.model_copy(update={"axes": axes}), farm)
    if warning:
        reader.warnings[warning] = None
    return reader


def _detect_axes(
    records: Sequence[Record], columns: Columns, options: ImportOptions, farm: Sequence[LonLat]
) -> tuple[Axes | None, str | None]:
    sample = records[:: len(records) // _SAMPLE + 1]
    reader = PositionReader(sample, columns, options, farm)
    swapped_reader = PositionReader(
        sample, columns, options.model_copy(update={"axes": "swap"}), farm
    )
    kept, swapped = _points(reader, sample), _points(swapped_reader, sample)
    if len(swapped) - swapped_reader.outside_region > 2 * len(kept):
        if reader.mostly_on_grid:
            return "swap", "Easting and northing fit the grid only when swapped, so they were."
        raise _question("as they stand, most positions are not on the earth", kept, swapped)
    if not kept or not swapped or _is_near(farm, kept):
        return None, None
    if _is_near(farm, swapped):
        raise _question("only swapped do the positions lie near your farm", kept, swapped)
    if reader.has_north_first and not swapped_reader.outside_region and sample[0].shape is None:
        return None, (
            "x was read as the easting, although surveyors on this grid call the northing x. "
            "If the fields are in the wrong place on the map, swap the axes."
        )
    if not reader.mostly_on_grid and _areas_show_swap(sample, columns, reader, swapped_reader):
        raise _question("only swapped do the boundaries have the areas declared", kept, swapped)
    if not reader.mostly_on_grid and not is_on_land(kept[0]) and is_on_land(swapped[0]):
        return None, (
            f"The position {in_words(kept[0])} seems to lie at sea. If latitude and longitude "
            "are in each other's place, swap the axes."
        )
    return None, None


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
    votes = []
    for record in records:
        if (cell := first_cell(record, stated)) and record.shape is not None:
            per_unit = HECTARES_PER_UNIT[cell.column.unit or ""]
            declared = [number * per_unit for number in readings(cell.value).values()]
            fits = [
                _has_area(candidate, record, declared) for candidate in (reader, swapped_reader)
            ]
            votes.append(fits == [False, True])
    return len(votes) > 1 and sum(votes) > 0.8 * len(votes)


def _has_area(reader: PositionReader, record: Record, declared: Sequence[float]) -> bool:
    with suppress(BadRecord, InvalidInput):
        if (outline := reader.read(record).outline) is not None:
            measured = boundary_from_shape(outline).area_ha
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

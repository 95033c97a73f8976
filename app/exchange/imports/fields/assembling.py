"""A record is not always a field: it may be a corner, a hole, a further part or a copy of one."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from app.core.errors import BadRecord
from app.exchange.imports.columns.roles import FIELD_ID_RANK, Columns, Role, first_cell
from app.exchange.imports.columns.vocabulary import HECTARES_PER_UNIT, NOT_FIELDS, words_of
from app.exchange.imports.places.distances import LonLat, overlap
from app.exchange.imports.places.positions import PositionReader
from app.exchange.imports.records import Record
from app.exchange.imports.values.names import text_in
from app.exchange.imports.values.numerals import readings, split_unit
from app.exchange.imports.wording import labelled, warnings_for
from app.farm.boundary import boundary_from_shape, is_hole_in, polygons_of

# Beyond this, records that agree in everything are a class of land and not one field.
_MAX_PIECES = 50
_MAX_HOLE_SHARE = 0.3  # Holes may take up this share of the land.
_MAX_GAP = 0.02  # A boundary that was walked ends within this share of its length of its start.
_LINES = (shapely.LineString, shapely.MultiLineString)
_SAME_LAND = 0.8
_NO_OUTLINE = "These corners give no boundary: one is missing, wrong or out of order."
_UNDO = " (if that is wrong, keep pieces separate)"


def close_lines(records: Sequence[Record]) -> tuple[list[Record], list[str]]:
    """A line that goes once around is a boundary. Among polygons it may be a headland's lap."""
    whole = list(records)
    lines = ((i, r.shape) for i, r in enumerate(records) if isinstance(r.shape, _LINES))
    rings = {index: ring for index, line in lines if (ring := _encircled(line))}
    polygons = [r.shape for r in records if r.shape and polygons_of(r.shape)] if rings else []
    land, places = shapely.STRtree(polygons), []
    for index, ring in rings.items():
        words = words_of(" ".join(map(str, records[index].values.values()))[:200])
        is_lap = land.query(ring.point_on_surface(), "intersects").size
        if not (is_lap or (polygons and NOT_FIELDS.intersection(words))):
            whole[index] = replace(records[index], shape=ring)
            places.append(records[index].place)
    return whole, warnings_for({"A closed line was taken as the boundary": places})


def _encircled(shape: BaseGeometry) -> BaseGeometry | None:
    rings = []
    for line in shapely.get_parts(shapely.line_merge(shape)):
        hull, corners = line.convex_hull, line.coords
        gap = shapely.Point(corners[0]).distance(shapely.Point(corners[-1]))
        if len(corners) < 4 or gap > _MAX_GAP * line.length or line.length > 1.9 * hull.length:
            return None
        rings += [ring] if (ring := shapely.Polygon(corners)).area > hull.area / 10 else []
    return shapely.MultiPolygon(rings)


def mark_copies(records: Sequence[Record], columns: Columns) -> list[Record]:
    """Of one name on one piece of land, the latest season counts, or else the last record."""
    ids = [column for column in columns[Role.ID] if column.rank <= FIELD_ID_RANK][:1]
    keys = [*(columns[Role.NAME] or columns[Role.LABEL])[:1], *ids]
    alike, whole = defaultdict(list), list(records)
    for index, record in enumerate(records if keys else ()):
        if record.shape and any(key := tuple(text_in(record, c).casefold() for c in keys)):
            alike[key].append(index)
    for group in (group for group in alike.values() if len(group) > 1):
        group.sort(key=lambda i: ([text_in(records[i], c) for c in columns[Role.YEAR]], i))
        lands = shapely.make_valid([records[index].shape for index in group])
        middles = shapely.STRtree(shapely.centroid(lands))
        for newer in reversed(range(len(group))):
            kept = whole[group[newer]]
            for older in () if kept.problem else middles.query(lands[newer]):
                if older < newer and overlap(lands[newer], lands[older])[0] > _SAME_LAND:
                    reason = f"It overlaps {kept.place}, which is the same field and is read."
                    whole[group[older]] = replace(records[group[older]], problem=reason)
    return whole


def join_corners(
    records: Sequence[Record], columns: Columns, positions: PositionReader
) -> tuple[list[Record], list[str]]:
    """Points that share a name and an area are the corners of one field. A gate is no corner."""
    if any(r.gate or (r.shape is not None and r.shape.geom_type != "Point") for r in records):
        return list(records), []
    naming = columns[Role.NAME] or [*columns[Role.LABEL], *columns[Role.ID]]
    keys = [c for c in naming if 3 * len({text_in(r, c) for r in records} - {""}) <= len(records)]
    # With no name, only their area holds the rows together, so they must enclose about that much.
    by_area = [] if keys or columns[Role.NAME] else columns[Role.AREA][:1]
    groups: dict[object, list[Record]] = defaultdict(list)
    key: tuple[object, ...] = ()
    for index, record in enumerate(records if keys or by_area else ()):
        own = tuple(text_in(record, column) for column in keys or by_area)
        if any(own) and own != key[1:]:  # A name may stand in the first of its rows only.
            key = (index if by_area else 0, *own)
        if key:
            groups[key].append(record)
    whole, places, unjoined = {id(record): record for record in records}, [], []
    for first, *others in groups.values():
        stated = (*columns[Role.AREA][:1], *columns[Role.CUSTOMER][:1])
        if any(text_in(r, c) not in ("", text_in(first, c)) for r in others for c in stated):
            continue
        unjoined += [first, *others]
        with suppress(BadRecord):
            land = next(_outlines([first, *others], positions), None)
            if land and (0.8 if by_area else 0) < _share_of_area(land, first, columns) <= 2:
                del unjoined[-1 - len(others) :]
                varying = {
                    h for r in others for h, v in r.values.items() if first.values.get(h) != v
                }
                varying -= {column.heading for column in (*keys, *stated)}
                same = {h: v for h, v in first.values.items() if h not in varying}
                whole[id(first)] = joined = replace(first, values=same)
                positions.outlines[id(joined)] = land
                places.append(labelled(first, text_in(first, keys[0]) if keys else None))
                for record in others:
                    del whole[id(record)]
    if len(places) > len(groups) / 2:  # In such a table, a corner must not pass for a field.
        whole |= {id(record): replace(record, problem=_NO_OUTLINE) for record in unjoined}
    case = "Rows were joined as the corners of one field" + _UNDO
    return list(whole.values()), warnings_for({case: places})


def _share_of_area(land: BaseGeometry, record: Record, columns: Columns) -> float:
    """Points that enclose far more than their area are fields that happen to be alike."""
    if not (cell := first_cell(record, columns[Role.AREA])):
        return 1
    stated = max(readings(split_unit(cell.value)[0]).values(), default=0)
    stated_ha = stated * HECTARES_PER_UNIT[cell.column.unit or "ha"]
    return boundary_from_shape(land).area_ha / stated_ha if stated_ha > 0 else 1


def _outlines(rows: list[Record], positions: PositionReader) -> Iterator[BaseGeometry]:
    """The corners are in the order of the file, or else of a column that numbers them."""
    numbers = [h for h in rows[0].values if all(str(r.values.get(h)).isdecimal() for r in rows)]
    orders = [rows, *(sorted(rows, key=lambda r: float(r.values[h])) for h in numbers[:5])]
    for order in orders:
        rings: list[list[LonLat]] = [[]]
        for lon, lat, *_ in map(positions.read, order):
            rings[-1].append((lon, lat))
            if len(rings[-1]) > 3 and rings[-1][0] == (lon, lat):  # A further ring may follow.
                rings.append([])
        parts = [shapely.Polygon(ring) for ring in rings if len(set(ring)) > 2]
        if parts and all(part.is_valid and part.area > 1e-4 * part.length**2 for part in parts):
            yield shapely.MultiPolygon(parts)


def join_pieces(records: Sequence[Record], columns: Columns) -> tuple[list[Record], list[str]]:
    """The result is the records with their pieces joined, and warnings that name the pieces.

    Only a record that says nothing of its own is a piece. A shared name alone does not make one.
    """
    field_ids = [column for column in columns[Role.ID] if column.rank <= FIELD_ID_RANK]
    whole = dict(enumerate(records))
    taken: dict[str, list[str]] = {"a hole in": [], "a further part of": []}
    for first, *others in _groups(records, columns):
        field = records[first]
        land, pieces = _land(field), {index: _land(records[index]) for index in others}
        holes = _holes(land, pieces)
        has_id = first_cell(field, field_ids) is not None
        beside = [i for i in others if i not in holes and pieces[i] != land]
        parts = [i for i in beside if has_id and records[i].values]
        if not holes and not parts:
            continue
        for index in holes:
            land = land.difference(pieces[index])
        joined = shapely.GeometryCollection([land, *(pieces[index] for index in parts)])
        whole[first] = replace(field, shape=shapely.MultiPolygon(polygons_of(joined)))
        for kind, indices in zip(taken, (holes, parts), strict=True):
            taken[kind] += [f"{whole.pop(index).place} with {field.place}" for index in indices]
    case = "A boundary with no name or id of its own was taken as {} another field"
    cases = {case.format(kind) + _UNDO: places for kind, places in taken.items()}
    return list(whole.values()), warnings_for(cases)


def _groups(records: Sequence[Record], columns: Columns) -> list[list[int]]:
    """A group is a named boundary and those that repeat all its values or follow it with none."""
    groups = defaultdict(list)
    key: object = None
    for index, record in enumerate(records if columns[Role.NAME] else ()):
        if record.values:
            is_named = first_cell(record, columns[Role.NAME])
            key = (record.crs, *record.values.items()) if is_named else None
        if key and record.shape and not record.problem and polygons_of(record.shape):
            groups[key].append(index)
    return [
        group
        for group in groups.values()
        if 1 < len(group) <= _MAX_PIECES and records[group[0]].values
    ]


def _land(record: Record) -> BaseGeometry:
    return shapely.MultiPolygon([] if record.shape is None else polygons_of(record.shape))


def _holes(land: BaseGeometry, pieces: dict[int, BaseGeometry]) -> list[int]:
    """Pieces that fill much of the land are not holes, but fields within a farm's outline."""
    holes = [
        index
        for index, piece in pieces.items()
        if land.is_valid and piece.is_valid and is_hole_in(land, piece)
    ]
    return holes if sum(pieces[index].area for index in holes) < _MAX_HOLE_SHARE * land.area else []

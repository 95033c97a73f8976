"""Some records are only a further part of another record's field, or a hole in it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from app.exchange.imports.columns.roles import FIELD_ID_RANK, Columns, Role, first_cell
from app.exchange.imports.records import Record
from app.exchange.imports.wording import counted, first_few
from app.farm.boundary import polygons_of

# Beyond this, records that agree in everything are a class of land and not one field.
_MAX_PIECES = 50
_MAX_HOLE_SHARE = 0.3  # Holes may take up this share of the land.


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
        lands = [
            polygon
            for piece in (land, *map(pieces.__getitem__, parts))
            for polygon in polygons_of(piece)
        ]
        whole[first] = replace(field, shape=shapely.MultiPolygon(lands))
        for kind, indices in zip(taken, (holes, parts), strict=True):
            taken[kind] += [f"{whole.pop(index).place} with {field.place}" for index in indices]
    return list(whole.values()), [
        f"A boundary with no name or id of its own was taken as {kind} another field, in "
        f"{counted(len(places), 'record')}: {first_few(places)}. If not, keep pieces separate."
        for kind, places in taken.items()
        if places
    ]


def _groups(records: Sequence[Record], columns: Columns) -> list[list[int]]:
    """A group is a named boundary and those that repeat all its values or follow it with none."""
    groups = defaultdict(list)
    key: object = None
    for index, record in enumerate(records if columns[Role.NAME] else ()):
        if record.values:
            is_named = first_cell(record, columns[Role.NAME])
            key = (record.crs, *record.values.items()) if is_named else None
        if key and record.shape is not None and polygons_of(record.shape):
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
        if land.is_valid and piece.is_valid and land.contains_properly(piece)
    ]
    return holes if sum(pieces[index].area for index in holes) < _MAX_HOLE_SHARE * land.area else []

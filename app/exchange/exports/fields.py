"""The farm's fields, in forms that import back unchanged."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.exchange.exports.files import Cell, Feature, Table, feature
from app.farm.models import Field

_VALUES = ("name", "lat", "lon", "area_ha", "customer", "crop", "external_id", "ready_on", "due_on")


def fields_table(session: Session) -> Table:
    rows = [
        _values(field) | {"boundary": _wkt(field.geometry) if field.geometry else None}
        for field in _fields(session)
    ]
    return Table((*_VALUES, "boundary"), rows)


def field_features(session: Session) -> list[Feature]:
    return [
        feature(
            field.geometry or {"type": "Point", "coordinates": [field.lon, field.lat]},
            _values(field),
        )
        for field in _fields(session)
    ]


def _fields(session: Session) -> Sequence[Field]:
    return session.scalars(select(Field).where(~Field.retired).order_by(Field.id)).all()


def _values(field: Field) -> dict[str, Cell]:
    return {name: getattr(field, name) for name in _VALUES}


def _wkt(geometry: dict[str, Any]) -> str:
    """With every digit. Shapely's WKT rounds, and the boundary would come back as a new one."""
    return f"{geometry['type'].upper()} {_nested(geometry['coordinates'])}"


def _nested(coordinates: list[Any]) -> str:
    if isinstance(coordinates[0], list):
        return f"({', '.join(map(_nested, coordinates))})"
    return " ".join(map(repr, coordinates))

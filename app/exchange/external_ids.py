"""Other software creates and updates the farm's records by its own ids."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, Generic, Literal

from shapely.geometry import Point, shape
from sqlalchemy import select
from sqlalchemy.orm import Session, defer
from sqlalchemy.orm.attributes import flag_modified

from app.core.changes import pending_changes
from app.core.errors import Conflict, some_of
from app.core.inputs import Input, given
from app.farm.boundary import boundary_from_geojson
from app.farm.customers import name_key
from app.farm.models import Customer, CustomerName, Field
from app.farm.records import Stored
from app.farm.service import Values

Outcome = Literal["added", "updated", "unchanged"]
_OF_BOUNDARY = ("lat", "lon", "area_ha")
_NEAR_DEGREES = 0.0003  # about 30 m


class Sync(Generic[Stored]):
    """It reads the records of all the given ids at once. The caller is editing the farm."""

    def __init__(
        self,
        session: Session,
        table: type[Stored],
        save: Callable[[Session, Stored, Values], Stored],
        external_ids: Sequence[str],
        matches_fields: bool = False,
    ) -> None:
        """With `matches_fields`, a new id goes to a stored field of the same name and place."""
        self._matches_fields = matches_fields and table is Field
        self._session = session
        self._save: Callable[[Session, Stored, Values], Stored] = save
        self._table: type[Stored] = table
        self._stored: dict[str | None, list[Stored]] = defaultdict(list)
        query = select(table).where(table.external_id.in_(external_ids)).order_by(table.id)
        for row in session.scalars(query):
            self._stored[row.external_id].append(row)
            if _protect_id(row):
                flag_modified(row, "updated_at")  # This keeps the time, since nothing has changed.
        session.flush()

    def put(self, external_id: str, body: Input) -> tuple[Stored, Outcome]:
        """An update keeps what the body leaves out: the office enters what the sender lacks."""
        key: dict[str, Any] = {"external_id": external_id}
        row = self._find(external_id, body)
        if row is None:
            _protect_id(new := self._table())
            return self._save(self._session, new, dict(body) | key), "added"
        values, logged = given(body) | key, len(pending_changes(self._session))
        if isinstance(row, Field) and _is_same_boundary(values.get("geometry"), row):
            # The gate and the area follow only a new boundary, so a correction of them stays.
            del values["geometry"]
            values = {k: v for k, v in values.items() if v is not None or k not in _OF_BOUNDARY}
        self._save(self._session, row, values)
        return row, "updated" if len(pending_changes(self._session)) > logged else "unchanged"

    def _find(self, external_id: str, body: Input) -> Stored | None:
        rows = self._stored[external_id]
        if len(rows) > 1:
            names = some_of([f"{row.name} (id {row.id})" for row in rows])
            raise Conflict(
                f"external_id: {len(rows)} {self._table.__tablename__} have {external_id}: "
                f"{names}. Give all but one another external_id, or delete them.",
                "external_id",
            )
        return rows[0] if rows else self._namesake(dict(body))

    def _namesake(self, sent: dict[str, Any]) -> Stored | None:
        """A customer or field that the office has already takes the first id that it is sent."""
        key = name_key(sent["name"])
        if self._table is Customer:
            named = select(self._table).filter_by(external_id=None).join(CustomerName)
            return self._session.scalar(named.where(CustomerName.key == key))
        for row in self._fields_without_id.get(key, ()):
            if row.external_id is None and _is_same_place(sent, row):
                _protect_id(row)
                return self._session.get(self._table, row.id)
        return None

    @cached_property
    def _fields_without_id(self) -> dict[str, list[Field]]:
        """They are grouped by name. A boundary is read only when a name matches."""
        found = defaultdict(list)
        query = select(Field).filter_by(external_id=None, retired=False).order_by(Field.id)
        if self._matches_fields:
            for row in self._session.scalars(query.options(defer(Field.geometry))):
                found[name_key(row.name)].append(row)
        return found


def _is_same_place(sent: dict[str, Any], field: Field) -> bool:
    """Neighbours can share a name and an edge, so two boundaries must share their inside."""
    stored = shape(field.geometry) if field.geometry else Point(field.lon, field.lat)
    if sent["geometry"] is None:
        has_point = sent["lat"] is not None and sent["lon"] is not None
        return has_point and stored.distance(Point(sent["lon"], sent["lat"])) < _NEAR_DEGREES
    boundary = boundary_from_geojson(sent["geometry"])
    if field.geometry:
        return stored.contains(Point(boundary.lon, boundary.lat))
    return stored.distance(shape(boundary.geometry)) < _NEAR_DEGREES


def _protect_id(row: object) -> bool:
    """Have imports ask before they replace a field's id, or the next sync would add it again.

    Tell whether that was still to do.
    """
    if not isinstance(row, Field) or "external_id" in (row.corrected or {}):
        return False
    row.corrected = {**(row.corrected or {}), "external_id": None}
    return True


def _is_same_boundary(geometry: dict[str, Any] | None, field: Field) -> bool:
    """A boundary is stored repaired and oriented, so it may differ from what was sent then."""
    if geometry is None or field.geometry is None:
        return False
    return geometry == field.geometry or boundary_from_geojson(geometry).geometry == field.geometry

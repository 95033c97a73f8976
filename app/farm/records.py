"""Every change to a depot, machine, field or customer is stored and logged here."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.core.changes import log_change
from app.core.db.locks import lock_farm
from app.core.errors import Conflict
from app.farm.models import Customer, Depot, Field, Machine

Record = Customer | Depot | Field | Machine
Stored = TypeVar("Stored", Customer, Depot, Field, Machine)


def store(session: Session, row: Stored, values: Mapping[str, Any]) -> Stored:
    lock_farm(session)
    is_new, changed = row.id is None, [key for key in values if values[key] != getattr(row, key)]
    # Fields may share an id: release 0.1.0 allowed it, and in some files it is only a row number.
    if "external_id" in changed and not isinstance(row, Field):
        _require_unused(session, type(row), values["external_id"])
    for name in changed:
        setattr(row, name, values[name])
    session.add(row)
    session.flush()
    if is_new or changed:
        log_record(session, type(row), "added" if is_new else "changed", row.id, row.name, changed)
    return row


def _require_unused(session: Session, table: type[Stored], external_id: str | None) -> None:
    if external_id and (holder := session.scalar(select(table).filter_by(external_id=external_id))):
        message = f"external_id: {holder.name} (id {holder.id}) has {external_id} already."
        raise Conflict(message, "external_id")


def delete_record(session: Session, row: Record) -> None:
    """The log keeps its external id, which nobody can look up afterwards."""
    noun = type(row).__name__.lower()
    data = {f"{noun}_id": row.id, "name": row.name, "external_id": row.external_id}
    log_change(session, None, f"{noun}.removed", **data)
    session.delete(row)


def log_record(
    session: Session,
    table: type[Record],
    verb: str,
    row_id: int,
    name: str,
    attributes: Iterable[str] = (),
) -> None:
    """The type is such as `field.changed`, and the data then has a `field_id`."""
    noun = table.__name__.lower()
    data = {f"{noun}_id": row_id, "name": name}
    if verb == "changed":
        data["attributes"] = sorted(attributes)
    log_change(session, None, f"{noun}.{verb}", **data)

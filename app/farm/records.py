"""Every change to a depot, machine, field or customer is stored and logged here."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

from sqlalchemy.orm import Session

from app.core.changes import log_change
from app.core.db.locks import lock_farm
from app.farm.models import Customer, Depot, Field, Machine

Record = Customer | Depot | Field | Machine
Stored = TypeVar("Stored", Customer, Depot, Field, Machine)


def store(session: Session, row: Stored, values: Mapping[str, Any]) -> Stored:
    lock_farm(session)
    is_new, changed = row.id is None, [key for key in values if values[key] != getattr(row, key)]
    for name in changed:
        setattr(row, name, values[name])
    session.add(row)
    session.flush()
    if is_new or changed:
        log_record(session, type(row), "added" if is_new else "changed", row.id, row.name, changed)
    return row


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

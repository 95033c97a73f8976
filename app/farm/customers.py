"""Customers are found by name, whatever its case and spacing."""

import unicodedata
from collections.abc import Iterable, Mapping
from typing import Any

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from app.core.changes import log_change
from app.core.db.base import Base, utc_now
from app.core.db.locks import lock_farm
from app.core.errors import Conflict, InvalidInput
from app.farm.models import Customer, CustomerName, Field
from app.farm.records import delete_record, store


def name_key(name: str) -> str:
    """Two names with the same key are the same customer's. The key is stored, so it must stay."""
    return " ".join(unicodedata.normalize("NFC", name).casefold().split())


def names_by_key(session: Session) -> dict[str, str]:
    """Return the customers' present names, by the keys of all the names that they go by."""
    return dict(session.execute(select(CustomerName.key, Customer.name).join(Customer)).all())


def customer_id_for(session: Session, name: str | None) -> int | None:
    """A new name makes a customer."""
    if name is None:
        return None
    lock_farm(session)
    known = session.get(CustomerName, name_key(name))
    return known.customer_id if known else save_customer(session, Customer(), {"name": name}).id


def save_customer(session: Session, customer: Customer, values: Mapping[str, Any]) -> Customer:
    """An earlier name still finds the customer, since files will go on using it."""
    if "name" not in values:
        return store(session, customer, values)
    name = " ".join(values["name"].split())
    known = session.get(CustomerName, name_key(name))
    holder = known and session.get_one(Customer, known.customer_id)
    if holder and holder is not customer and name_key(holder.name) == name_key(name):
        advice = " To make one of the two, merge them." if customer.id else ""
        raise Conflict(f"name: there is already a customer {holder.name}.{advice}", "name")
    if customer.id and name != customer.name:  # Its fields show the name.
        its_fields = update(Field).filter_by(customer_id=customer.id)
        session.execute(its_fields.values(updated_at=utc_now()))
    store(session, customer, {**values, "name": name})
    session.merge(CustomerName(key=name_key(name), customer_id=customer.id))
    session.flush()
    return customer


def merge_customers(session: Session, customer: Customer, into: Customer) -> Customer:
    """All fields, work and names of the first go to the second, and fill its blank details."""
    if customer is into:
        raise InvalidInput("into: a customer cannot be merged with itself.", "into")
    for column in _references():
        session.execute(update(column.table).where(column == customer.id).values({column: into.id}))
    notes = [into.note, customer.note]
    for name in ("phone", "email"):
        kept, other = getattr(into, name), getattr(customer, name)
        setattr(into, name, kept or other)
        notes += [other] if kept and other != kept else []
    into.note = "\n".join(dict.fromkeys(filter(None, notes))) or None
    into.external_id = into.external_id or customer.external_id
    names = {"name": customer.name, "into": into.name, "external_id": customer.external_id}
    log_change(session, None, "customer.merged", customer_id=customer.id, into_id=into.id, **names)
    session.delete(customer)
    return into


def remove_customer(session: Session, customer: Customer) -> None:
    require_no_work(session, customer)
    session.execute(delete(CustomerName).filter_by(customer_id=customer.id))
    delete_record(session, customer)


def require_no_work(session: Session, customer: Customer) -> None:
    for column in _references():
        is_work = column.table is not CustomerName.__table__
        if is_work and session.scalar(select(column).where(column == customer.id).limit(1)):
            raise Conflict(
                f"{customer.name} has fields, or work on record. Merge it into another instead."
            )


def _references() -> Iterable[Any]:
    """Return the columns of all tables that refer to a customer, also those of later packages."""
    keys = (key for table in Base.metadata.tables.values() for key in table.foreign_keys)
    return [key.parent for key in keys if key.references(Customer.__table__)]  # type: ignore[arg-type]

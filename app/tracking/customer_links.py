"""A customer can have a private link. It ends when the customer is merged into another."""

import secrets

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.core.db.base import find
from app.core.db.locks import lock_farm
from app.farm.models import Customer
from app.farm.records import log_record


def url_of(customer: Customer, base_url: str) -> str | None:
    return customer.link_secret and f"{base_url}/c/{customer.link_secret}"


def make_link(session: Session, customer_id: int) -> Customer:
    """A link that exists stays as it is."""
    lock_farm(session)
    customer = find(session, Customer, customer_id)
    if customer.link_secret is None:
        customer.link_secret = secrets.token_urlsafe(16)
        log_record(session, Customer, "linked", customer.id, customer.name)
    return customer


def revoke_link(session: Session, customer_id: int) -> Customer:
    lock_farm(session)
    customer = find(session, Customer, customer_id)
    if customer.link_secret is not None:
        customer.link_secret = None
        log_record(session, Customer, "unlinked", customer.id, customer.name)
    return customer


def customer_with(session: Session, secret: str) -> Customer | None:
    query = select(Customer).filter_by(link_secret=secret)
    return session.scalar(query) if secret.isprintable() else None

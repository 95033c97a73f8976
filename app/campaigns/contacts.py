"""Phone numbers and notes bear on no plan, so they are read live and are in no snapshot."""

from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign, Task
from app.farm.models import Customer, Field


class Contact(NamedTuple):
    customer_id: int | None
    phone: str | None  # the customer's
    note: str | None  # the field's


def contacts(session: Session, campaign: Campaign) -> dict[int, Contact]:
    """Return one for every task that the campaign has ever had, by its id."""
    query = (
        select(Task.id, Task.customer_id, Customer.phone, Field.note)
        .outerjoin(Customer, Customer.id == Task.customer_id)
        .outerjoin(Field, Field.id == Task.field_id)
        .where(Task.campaign_id == campaign.id)
    )
    return {row.id: Contact(row.customer_id, row.phone, row.note) for row in session.execute(query)}

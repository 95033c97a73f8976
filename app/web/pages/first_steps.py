"""These steps lead from an empty installation to a first campaign."""

from typing import NamedTuple

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.farm.models import Depot, Field, Machine


class Step(NamedTuple):
    noun: str
    label: str
    address: str
    amount: int


def first_steps(session: Session) -> list[Step]:
    return [
        Step(
            table.__name__.lower(),
            label,
            address,
            session.scalar(select(func.count(table.id))) or 0,
        )
        for table, label, address in (
            (Field, "Import your fields", "/import/fields"),
            (Depot, "Add a depot", "/depots/new"),
            (Machine, "Add your machines", "/machines/new"),
            (Campaign, "Set up a campaign", "/campaigns/new"),
        )
    ]


def next_step(session: Session) -> Step | None:
    return next((step for step in first_steps(session) if not step.amount), None)

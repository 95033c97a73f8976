"""One form takes a new order, or finds another day for a field, and shows what each day costs."""

from dataclasses import replace
from datetime import UTC
from typing import Annotated, Any

from fastapi import Query, Request, Response
from pydantic import BaseModel
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.campaigns.tasks import field_ids, is_on_offer
from app.core import units
from app.core.db.base import find
from app.core.errors import Conflict, InvalidInput
from app.core.formatting import day
from app.core.inputs import Id, Name, validated
from app.farm.customers import save_customer
from app.farm.models import Customer, Field
from app.farm.schemas import NewField
from app.planning import orders
from app.planning.offers import cost
from app.planning.order_schemas import Order
from app.planning.plans import latest_plan
from app.web.dependencies import Db
from app.web.pages.forms import Control, Form, Posted
from app.web.pages.registers import FIELDS, read_record
from app.web.pages.rendering import go_to, page, page_router

router = page_router()
_NEW = "new"


class _Start(BaseModel):
    campaign_id: Id | None = None
    customer_id: Id | None = None
    field_id: Id | None = None


class _Heading(BaseModel):
    campaign_id: Id
    phone: Name | None = None


def _form(session: Session, start: _Start) -> Form:
    """The inputs of a new field are checked only if no other field is chosen."""
    running = select(Campaign.id, Campaign.name).filter_by(ended_at=None)
    is_real = Campaign.copied_at.is_(None) | (Campaign.id == start.campaign_id)
    in_order = running.where(is_real).order_by(Campaign.clock != "live", Campaign.starts_at)
    choices = [(key, name) for key, name in session.execute(in_order)]
    of_field = {control.name: control for control in FIELDS.controls(session, True)}
    controls = [
        Control("campaign_id", "Campaign", "select", choices=choices),
        Control("field_id", "Field", "select", choices=_field_choices(session, start)),
        of_field.pop("customer"),
        Control("phone", "The customer's phone", required=False),
        replace(of_field.pop("name"), label="Name of the field"),
        *of_field.values(),
    ]
    values: dict[str, Any] = dict(start)
    if start.customer_id:
        customer = find(session, Customer, start.customer_id)
        values |= {"customer": customer.name, "phone": customer.phone}
    return Form(controls, values)


def _field_choices(session: Session, start: _Start) -> list[tuple[object, str]]:
    query = select(Field.id, Field.customer, Field.name, Field.area_ha, Field.crop)
    query = query.where(is_on_offer(start.campaign_id))
    if start.customer_id:
        query = query.where(Field.customer_id == start.customer_id)
    rows = session.execute(query.order_by(func.lower(Field.customer).nulls_last(), Field.name))
    return [(_NEW, "A new field")] + [
        (key, ", ".join(filter(None, [customer, name, units.area(area_ha), crop])))
        for key, customer, name, area_ha, crop in rows
    ]


def _show(request: Request, db: Db, form: Form, asked: tuple[int, Order] | None) -> Response:
    context: dict[str, Any] = {"offers": None, "is_listed": False}
    if asked:
        try:
            with db.reading() as session:
                campaign = find(session, Campaign, asked[0], "campaign_id")
                offers = orders.offers_for(session, campaign, asked[1])
                context = {"campaign": campaign, "has_plan": bool(latest_plan(session, campaign))}
                context["is_listed"] = asked[1].field_id in field_ids(session, campaign)
                context |= {"offers": offers, "cheapest": min(offers, key=cost, default=None)}
        except (InvalidInput, Conflict) as refusal:
            form.refuse(refusal)
    return page(request, "customers/order.html", form.status, form=form, **context)


@router.get("/orders/new")
def start_order(request: Request, db: Db, start: Annotated[_Start, Query()]) -> Response:
    with db.reading() as session:
        form = _form(session, start)
    if start.campaign_id and start.field_id:
        return _show(request, db, form, (start.campaign_id, Order(field_id=start.field_id)))
    return _show(request, db, form, None)


@router.post("/orders/new")
def take_order(
    request: Request, db: Db, start: Annotated[_Start, Query()], posted: Posted
) -> Response:
    """Until a day is chosen, or none on purpose, this only shows the offers."""
    with db.reading() as session:
        form = _form(session, start)
    needed = form.controls if posted.get("field_id") == _NEW else form.controls[:2]
    asking = Form(needed, form.values)
    try:
        typed = read_record(asking, posted)
        heading = validated(_Heading, typed)
        order = _order(typed, posted.get("promised_on") or None)
        if "take" in posted and "promised_on" in posted:
            return _take(db, heading, order)
    except (InvalidInput, Conflict) as refusal:
        form.values = asking.values
        form.refuse(refusal)
        return _show(request, db, form, None)
    form.values = asking.values
    return _show(request, db, form, (heading.campaign_id, order))


def _order(typed: dict[str, Any], promised_on: object) -> Order:
    if typed["field_id"] != _NEW:
        return validated(Order, {"field_id": typed["field_id"], "promised_on": promised_on})
    if typed["phone"] and not typed["customer"]:
        raise InvalidInput("customer is required, to go with the phone number.", "customer")
    field = validated(NewField, {key: typed[key] for key in typed.keys() & NewField.model_fields})
    return validated(Order, {"field": field, "promised_on": promised_on})


def _take(db: Db, heading: _Heading, order: Order) -> Response:
    with db.writing() as session:
        outcome = orders.take_order(session, heading.campaign_id, order)
        field = find(session, Field, outcome.field_id or 0)
        if field.customer_id and heading.phone:
            customer = find(session, Customer, field.customer_id)
            save_customer(session, customer, {"phone": heading.phone})
    promised = f"promised for {day(order.promised_on, UTC)}" if order.promised_on else "ordered"
    said = f"{field.name} is {promised}."
    if field.customer_id:
        return go_to(f"/customers/{field.customer_id}", said)
    return go_to(f"/campaigns/{heading.campaign_id}/fields", said)

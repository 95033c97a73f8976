"""These routes serve the calls of customers: their work, their link, and new orders."""

from fastapi import Request

from app.campaigns.models import Campaign
from app.core.db.base import find
from app.core.inputs import Output
from app.farm.models import Customer
from app.planning import orders
from app.planning.order_schemas import Order, OrderOutcome
from app.planning.situation import load_situation
from app.tracking import customer_links
from app.tracking.customer_work import CampaignWork, customer_work
from app.web.addresses import base_url
from app.web.api.routing import Page, api_router
from app.web.dependencies import Db, PathId

router = api_router("Customers")


class CustomerLink(Output):
    url: str


@router.get("/customers/{id}/work")
def list_customer_work(db: Db, id: PathId) -> Page[CampaignWork]:
    """For each campaign: when a machine is expected in the customer's fields, and what is done."""
    with db.reading() as session:
        customer = find(session, Customer, id)
        return Page(items=customer_work(session, customer.id, load_situation), next=None)


@router.post("/customers/{id}/link")
def make_customer_link(request: Request, db: Db, id: PathId) -> CustomerLink:
    """The address of the customer's private page. It is made if there is none."""
    with db.writing() as session:
        customer = customer_links.make_link(session, id)
        return CustomerLink(url=customer_links.url_of(customer, base_url(request)))


@router.delete("/customers/{id}/link", status_code=204)
def revoke_customer_link(db: Db, id: PathId) -> None:
    with db.writing() as session:
        customer_links.revoke_link(session, id)


@router.post("/campaigns/{id}/orders")
def take_order(db: Db, id: PathId, body: Order) -> OrderOutcome:
    """Add a field to the campaign. A dry run tells the days on which it could be begun."""
    if body.dry_run:
        with db.reading() as session:
            offers = orders.offers_for(session, find(session, Campaign, id), body)
            return OrderOutcome(field_id=body.field_id, offers=offers, job_id=None)
    with db.writing() as session:
        return orders.take_order(session, id, body)

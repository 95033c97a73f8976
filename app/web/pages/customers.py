"""These are a customer's private page, and the office's actions on its link."""

from fastapi import Request, Response
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.core import units
from app.core.db.base import Json
from app.core.unit_choice import chosen_units
from app.farm.models import Customer
from app.tracking import customer_links
from app.tracking.customer_work import customer_work
from app.tracking.links import qr_svg
from app.web.addresses import base_url, is_loopback
from app.web.dependencies import Db, PathId
from app.web.live.views import shown_situation
from app.web.pages.rendering import go_to, page_router
from app.web.pages.translated import translated_page

router = page_router()


def overview(request: Request, session: Session, customer: Customer) -> Json:
    """Return what the office's page shows beside the form. A viewer does not get the link."""
    base, may_share = base_url(request), request.state.caller.is_at_least("dispatcher")
    link = customer_links.url_of(customer, base) if may_share else None
    others = select(Customer).where(Customer.id != customer.id)
    return {
        "work": customer_work(session, customer.id, shown_situation),
        "link": link,
        "qr_svg": link and qr_svg(link),
        "unreachable": is_loopback(base),
        "others": session.scalars(others.order_by(func.lower(Customer.name))).all(),
    }


@router.get("/c/{secret}")
def private_page(request: Request, db: Db, secret: str) -> Response:
    """The link is the only key. The page gets no place, no note and no other customer's work."""
    with db.reading() as session:
        customer = customer_links.customer_with(session, secret)
        if customer is None:
            return translated_page(request, "tracking/phone/fault.html", 404, is_unknown=True)
        work = customer_work(session, customer.id, shown_situation)
        with units.using(chosen_units(session)):
            return translated_page(request, "customers/private.html", name=customer.name, work=work)


@router.post("/customers/{id}/link")
def make_link(db: Db, id: PathId) -> Response:
    with db.writing() as session:
        customer_links.make_link(session, id)
    return go_to(f"/customers/{id}#link", "The link was made.")


@router.post("/customers/{id}/link/revoke")
def revoke_link(db: Db, id: PathId) -> Response:
    with db.writing() as session:
        customer_links.revoke_link(session, id)
    return go_to(f"/customers/{id}#link", "The link was revoked.")

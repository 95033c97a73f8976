"""The office makes, prints and revokes the drivers' links here."""

from zoneinfo import ZoneInfo

from fastapi import Request, Response
from sqlalchemy import select

from app.core.db.base import find
from app.core.formatting import when
from app.farm.models import Machine
from app.tracking import links
from app.tracking.models import DriverLink
from app.tracking.positions.latest import last_heard
from app.web.addresses import base_url, is_loopback
from app.web.dependencies import Db, PathId
from app.web.pages.rendering import go_to, page, page_router

router = page_router()
# Traccar Client's own defaults are too coarse to show the lanes in a field.
_APP_SETTINGS = "accuracy=high&distance=0&interval=10&stop_detection=false"


@router.get("/drivers")
def list_links(request: Request, db: Db) -> Response:
    base = base_url(request)
    with db.reading() as session:
        rows = session.execute(
            select(Machine, DriverLink).outerjoin(DriverLink).order_by(Machine.id)
        )
        cards = [(machine, link and links.url_of(link, base)) for machine, link in rows]
    return page(
        request,
        "tracking/drivers.html",
        cards=cards,
        qr_svg=links.qr_svg,
        unreachable=is_loopback(base),
        port=request.url.port or 8000,
    )


@router.get("/drivers/{id}/tracker")
def tracker_page(request: Request, db: Db, id: PathId) -> Response:
    with db.reading() as session:
        machine, link = find(session, Machine, id), session.get(DriverLink, id)
        heard = last_heard(session, id)
    if link is None:
        return go_to(f"/drivers#machine-{id}")
    url = links.tracker_url(link, base_url(request))
    return page(
        request,
        "tracking/positions/tracker.html",
        machine=machine,
        url=url,
        heard=heard and when(heard[0], ZoneInfo(heard[1].timezone)),
        setup_url=f"{url}?id={machine.id}&{_APP_SETTINGS}",
        qr_svg=links.qr_svg,
        unreachable=is_loopback(url),
        port=request.url.port or 8000,
    )


@router.post("/drivers")
def make_all_links(db: Db) -> Response:
    with db.writing() as session:
        for machine_id in session.scalars(select(Machine.id)).all():
            links.link_to(session, machine_id, "")
    return go_to("/drivers", "Every machine now has a link.")


@router.post("/drivers/{id}")
def make_link(db: Db, id: PathId) -> Response:
    with db.writing() as session:
        links.link_to(session, id, "")
    return go_to(f"/drivers#machine-{id}", "The link was made.")


@router.post("/drivers/{id}/revoke")
def revoke_link(db: Db, id: PathId) -> Response:
    with db.writing() as session:
        links.revoke(session, id)
    return go_to(f"/drivers#machine-{id}", "The link was revoked.")

"""Each machine has a private link for its driver, and an address for its tracker."""

import secrets
from functools import lru_cache

import segno
from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.core.db.base import find
from app.core.db.database import insert_into
from app.core.errors import NotFound
from app.farm.models import Machine
from app.tracking.models import DriverLink


def url_of(link: DriverLink, base_url: str) -> str:
    return f"{base_url.rstrip('/')}/d/{link.secret}"


def tracker_url(link: DriverLink, base_url: str) -> str:
    return f"{base_url.rstrip('/')}/t/{link.tracker_secret}"


def link_to(session: Session, machine_id: int, base_url: str) -> str:
    return url_of(link_of(session, machine_id), base_url)


def link_of(session: Session, machine_id: int) -> DriverLink:
    """Return the machine's link. It is made on first use."""
    if link := session.get(DriverLink, machine_id):
        return link
    new = {name: secrets.token_urlsafe(16) for name in ("secret", "tracker_secret")}
    insert = insert_into(session, DriverLink).values(
        machine_id=find(session, Machine, machine_id).id, **new
    )
    session.execute(insert.on_conflict_do_nothing())  # another request may be making it too
    return session.get_one(DriverLink, machine_id)


def revoke(session: Session, machine_id: int) -> None:
    session.execute(delete(DriverLink).where(DriverLink.machine_id == machine_id))


def machine_of(session: Session, secret: str) -> Machine:
    query = select(Machine).join(DriverLink).where(DriverLink.secret == secret)
    machine = session.scalar(query) if secret.isprintable() else None
    if machine is None:
        raise revoked()
    return machine


def revoked() -> NotFound:
    return NotFound("This link is no longer valid. Ask the office for a new one.")


@lru_cache(maxsize=512)  # each takes 7 ms, and the Drivers page shows them all
def qr_svg(url: str) -> str:
    """Return an SVG element that takes the size of its container."""
    svg: str = segno.make(url, error="m").svg_inline(omitsize=True, light="#fff")
    return svg

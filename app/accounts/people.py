"""Each person has an account, and chooses its password through a one-time link."""

import unicodedata
from datetime import timedelta

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.accounts.models import BrowserSession, Person, Role, SignInLink
from app.accounts.tokens import hash_of, issue
from app.core.db.base import utc_now
from app.core.errors import InvalidInput, NotFound
from app.core.inputs import Input, Name

LINK_LIFETIME = timedelta(days=3)


class NameAndRole(Input):
    name: Name
    role: Role


def folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).strip().casefold()


def person_named(session: Session, name: str) -> Person | None:
    query = select(Person).where(Person.folded_name == folded(name))
    return session.scalar(query) if "\0" not in name else None


def all_names(session: Session) -> list[str]:
    return list(session.scalars(select(Person.name).order_by(Person.folded_name)))


def has_admin(session: Session) -> bool:
    return session.scalar(select(Person.id).filter_by(role="admin").limit(1)) is not None


def add_person(session: Session, new: NameAndRole) -> Person:
    if person_named(session, new.name):
        raise InvalidInput(f"name: there is already an account called {new.name}.", "name")
    person = Person(name=new.name, folded_name=folded(new.name), role=new.role)
    session.add(person)
    session.flush()
    return person


def create_link(
    session: Session, base_url: str, person: Person | None, opens: str | None = None
) -> str:
    link = SignInLink(
        person_id=person.id if person else None, expires_at=utc_now() + LINK_LIFETIME, opens=opens
    )
    return f"{base_url.rstrip('/')}/sign-in/{issue(session, link)}"


def usable_link(session: Session, secret: str) -> SignInLink:
    query = select(SignInLink).filter_by(secret_hash=hash_of(secret))
    link = session.scalar(query.where(SignInLink.expires_at > utc_now()))
    if link is None or (link.person_id is None and has_admin(session)):
        raise _invalid_link()
    return link


def spend_link(session: Session, link: SignInLink) -> None:
    """All of the person's links are deleted. Of two concurrent requests, the second is refused."""
    delete_links = delete(SignInLink).filter_by(person_id=link.person_id).returning(SignInLink.id)
    if not session.scalars(delete_links).all():
        raise _invalid_link()


def _invalid_link() -> NotFound:
    return NotFound(f"This link has been used already, or is over {LINK_LIFETIME.days} days old.")


def set_password_hash(session: Session, person: Person, password_hash: str | None) -> None:
    """The person's sessions and links end with the old password."""
    person.password_hash = password_hash
    for table in (BrowserSession, SignInLink):
        session.execute(delete(table).filter_by(person_id=person.id))


def reset_password(session: Session, base_url: str, person: Person) -> str:
    """The result is the link at which the person chooses a new password."""
    set_password_hash(session, person, None)
    return create_link(session, base_url, person)

"""A caller has an API key or a browser session.

Each request looks it up, so revoking either works at once.
"""

from collections.abc import Callable
from datetime import timedelta
from typing import NamedTuple

from sqlalchemy import bindparam, delete, select
from sqlalchemy.orm import Session

from app.accounts.models import ROLES, ApiKey, BrowserSession, Person, Role
from app.accounts.tokens import hash_of, issue
from app.core.db.base import utc_now
from app.core.db.database import Database

SESSION_LIFETIME = timedelta(days=30)

_BY_KEY = select(ApiKey.id, ApiKey.name, ApiKey.role).where(ApiKey.secret_hash == bindparam("hash"))
_OPEN_SESSIONS = select(BrowserSession.secret_hash).where(
    BrowserSession.expires_at > bindparam("now")
)
_BY_SESSION = (
    select(Person.id, Person.name, Person.role)
    .join(BrowserSession)
    .where(BrowserSession.secret_hash == bindparam("hash"))
    .where(BrowserSession.expires_at > bindparam("now"))
)


class Caller(NamedTuple):
    id: int  # This is the id of the person or of the API key.
    name: str
    role: Role

    def is_at_least(self, role: Role) -> bool:
        return ROLES.index(self.role) <= ROLES.index(role)


def create_key(session: Session, name: str, role: Role) -> str:
    return issue(session, ApiKey(name=name, role=role), "hl_")


def caller_with_key(database: Database, key: str) -> Caller | None:
    rows = database.query(_BY_KEY, {"hash": hash_of(key)})
    return Caller._make(rows[0]) if rows else None


def open_session(session: Session, person_id: int) -> str:
    session.execute(delete(BrowserSession).where(BrowserSession.expires_at < utc_now()))
    expires_at = utc_now() + SESSION_LIFETIME
    return issue(session, BrowserSession(person_id=person_id, expires_at=expires_at))


def caller_with_session(database: Database, secret: str) -> Caller | None:
    rows = database.query(_BY_SESSION, {"hash": hash_of(secret), "now": utc_now()})
    return Caller._make(rows[0]) if rows else None


def open_sessions(database: Database) -> Callable[[str], bool]:
    """Return a check of browsers' secrets, which takes one query for them all."""
    hashes = {row.secret_hash for row in database.query(_OPEN_SESSIONS, {"now": utc_now()})}
    return lambda secret: hash_of(secret) in hashes


def close_session(session: Session, secret: str) -> None:
    session.execute(delete(BrowserSession).filter_by(secret_hash=hash_of(secret)))

"""Issuing and checking API keys, sign-in links and browser sessions."""

import hashlib
import secrets
from datetime import timedelta

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.access.models import ApiKey, BrowserSession, Role, Secret, SignInLink
from app.db.base import utc_now

LINK_LIFETIME = timedelta(days=1)
SESSION_LIFETIME = timedelta(days=90)


def _hash(secret: str) -> str:
    # The secrets are 256 random bits, so a slow password hash would add nothing.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def _issue(session: Session, row: Secret, prefix: str = "") -> str:
    secret = prefix + secrets.token_urlsafe(32)
    row.secret_hash = _hash(secret)
    session.add(row)
    return secret


def create_key(session: Session, name: str, role: Role) -> str:
    return _issue(session, ApiKey(name=name, role=role), "hl_")


def role_of_key(session: Session, key: str) -> Role | None:
    return session.scalar(select(ApiKey.role).where(ApiKey.secret_hash == _hash(key)))


def create_link(session: Session, base_url: str, opens: str = "/", reusable: bool = False) -> str:
    link = SignInLink(expires_at=utc_now() + LINK_LIFETIME, reusable=reusable, opens=opens)
    return f"{base_url.rstrip('/')}/sign-in/{_issue(session, link)}"


def sign_in(session: Session, link_secret: str) -> tuple[str, str] | None:
    """The new session's secret and the page to open; None for a used or expired link."""
    link = session.scalar(
        select(SignInLink)
        .where(SignInLink.secret_hash == _hash(link_secret), SignInLink.expires_at > utc_now())
        .with_for_update()
    )
    if link is None:
        return None
    if not link.reusable:
        session.delete(link)
    return _issue(session, BrowserSession(expires_at=utc_now() + SESSION_LIFETIME)), link.opens


_LIVE_SESSIONS = select(BrowserSession.id).limit(1)


def is_signed_in(session: Session, secret: str) -> bool:
    mine = BrowserSession.secret_hash == _hash(secret), BrowserSession.expires_at > utc_now()
    return session.scalar(_LIVE_SESSIONS.where(*mine)) is not None


def anyone_signed_in(session: Session) -> bool:
    return session.scalar(_LIVE_SESSIONS.where(BrowserSession.expires_at > utc_now())) is not None


def sign_out(session: Session, secret: str) -> None:
    session.execute(delete(BrowserSession).where(BrowserSession.secret_hash == _hash(secret)))

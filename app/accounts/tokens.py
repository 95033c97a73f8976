"""Secrets are random, and only their hashes are stored."""

import hashlib
import secrets

from sqlalchemy.orm import Session

from app.accounts.models import Secret


def hash_of(secret: str) -> str:
    # The secrets are 256 random bits, so a slow password hash would add nothing.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def issue(session: Session, row: Secret, prefix: str = "") -> str:
    secret = prefix + secrets.token_urlsafe(32)
    row.secret_hash = hash_of(secret)
    session.add(row)
    return secret

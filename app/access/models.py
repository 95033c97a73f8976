from datetime import datetime
from typing import Literal

from sqlalchemy import Text
from sqlalchemy.orm import Mapped, mapped_column

from app.db.base import Numbered, utc_now

Role = Literal["admin", "dispatcher", "viewer"]


class Secret(Numbered):
    """Only a hash of each secret is kept, so a copy of the database opens nothing."""

    __abstract__ = True

    secret_hash: Mapped[str] = mapped_column(unique=True)
    created_at: Mapped[datetime] = mapped_column(default=utc_now)


class ApiKey(Secret):
    __tablename__ = "api_keys"

    name: Mapped[str]
    role: Mapped[Role] = mapped_column(Text)


class SignInLink(Secret):
    __tablename__ = "sign_in_links"

    expires_at: Mapped[datetime]
    reusable: Mapped[bool]
    opens: Mapped[str]


class BrowserSession(Secret):
    __tablename__ = "browser_sessions"

    expires_at: Mapped[datetime]

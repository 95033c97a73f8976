from datetime import datetime
from typing import Literal, get_args

from sqlalchemy import ForeignKey, Text
from sqlalchemy.orm import Mapped, mapped_column

from app.core.db.base import Base, Numbered, utc_now

Role = Literal["admin", "dispatcher", "viewer"]
ROLES: tuple[Role, ...] = get_args(Role)  # Each role may do all that the later ones may.


class Person(Numbered):
    __tablename__ = "people"

    name: Mapped[str]
    folded_name: Mapped[str] = mapped_column(unique=True)
    role: Mapped[Role] = mapped_column(Text)
    password_hash: Mapped[str | None]  # It is None until the person chooses a password.
    created_at: Mapped[datetime] = mapped_column(default=utc_now)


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
    """The link lets a person choose a password, once. With no person, it makes the first admin."""

    __tablename__ = "sign_in_links"

    person_id: Mapped[int | None] = mapped_column(
        ForeignKey(Person.id, ondelete="CASCADE"), index=True
    )
    expires_at: Mapped[datetime]
    # Only the demo's link has this. It signs in with no password, as often as it is opened.
    opens: Mapped[str | None]


class BrowserSession(Secret):
    __tablename__ = "browser_sessions"

    person_id: Mapped[int] = mapped_column(ForeignKey(Person.id, ondelete="CASCADE"), index=True)
    expires_at: Mapped[datetime]


class Tally(Base):
    """Attempts are counted in the database, so that a limit holds across all web processes."""

    __tablename__ = "tallies"

    subject_hash: Mapped[str] = mapped_column(primary_key=True)
    attempts: Mapped[int]
    expires_at: Mapped[datetime]


class SentForm(Base):
    """A form that was accepted is remembered for a while, so that a repeat does nothing."""

    __tablename__ = "sent_forms"

    key: Mapped[str] = mapped_column(primary_key=True)
    leads_to: Mapped[str | None]  # It is None while the form is being carried out.
    sent_at: Mapped[datetime] = mapped_column(default=utc_now, index=True)

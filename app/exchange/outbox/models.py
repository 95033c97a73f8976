from datetime import datetime
from typing import Literal
from uuid import uuid4

from sqlalchemy import ForeignKey, Text
from sqlalchemy.orm import Mapped, mapped_column

from app.accounts.models import BrowserSession
from app.core.db.base import Numbered, utc_now
from app.tracking.models import DriverLink

DeliveryStatus = Literal["waiting", "delivered", "failed"]


class Recipient(Numbered):
    __abstract__ = True

    url: Mapped[str]
    cursor: Mapped[int]  # Deliveries have been made of the changes up to this id.


class Webhook(Recipient):
    __tablename__ = "webhooks"

    types: Mapped[list[str]]  # With none, it gets every type.
    secret: Mapped[str]  # It is kept in the clear, since each delivery is signed with it.
    active: Mapped[bool] = mapped_column(default=True)
    created_at: Mapped[datetime] = mapped_column(default=utc_now)


class Subscription(Recipient):
    """A browser wants push messages, for as long as its driver's link or its sign-in lasts."""

    __tablename__ = "push_subscriptions"

    machine_id: Mapped[int | None] = mapped_column(
        ForeignKey(DriverLink.machine_id, ondelete="CASCADE"), index=True
    )
    session_id: Mapped[int | None] = mapped_column(
        ForeignKey(BrowserSession.id, ondelete="CASCADE"), index=True
    )
    p256dh: Mapped[str]
    auth: Mapped[str]
    site: Mapped[str]  # Push services want to know who sends, and are told this host name.
    language: Mapped[str]


class PushKey(Numbered):
    """There is one, and it must stay: browsers bind their subscriptions to it."""

    __tablename__ = "push_keys"

    private_pem: Mapped[str]
    public_pem: Mapped[str]
    for_browsers: Mapped[str]


class Delivery(Numbered):
    __tablename__ = "deliveries"

    webhook_id: Mapped[int | None] = mapped_column(
        ForeignKey(Webhook.id, ondelete="CASCADE"), index=True
    )
    subscription_id: Mapped[int | None] = mapped_column(
        ForeignKey(Subscription.id, ondelete="CASCADE"), index=True
    )
    message_id: Mapped[str] = mapped_column(default=lambda: f"msg_{uuid4().hex}")
    type: Mapped[str]
    body: Mapped[str]
    status: Mapped[DeliveryStatus] = mapped_column(Text, default="waiting")
    due_at: Mapped[datetime | None] = mapped_column(index=True, default=utc_now)  # while it waits
    attempts: Mapped[int] = mapped_column(default=0)
    outcome: Mapped[str | None]  # of the last attempt
    created_at: Mapped[datetime] = mapped_column(default=utc_now)

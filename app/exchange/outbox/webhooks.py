"""A webhook is posted the items of the change feed, signed by the Standard Webhooks rules."""

import base64
import secrets
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Annotated

import standardwebhooks
from pydantic import AfterValidator, Field, StringConstraints
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.core.changes import LAST_CHANGE, LoggedChange
from app.core.db.base import utc_now
from app.core.errors import Conflict
from app.core.inputs import Input, Output
from app.core.settings import Settings
from app.exchange.feed import TYPES, feed_item
from app.exchange.outbox.guard import Guard
from app.exchange.outbox.models import Delivery, Webhook

MAX_WEBHOOKS = 20


def _known(name: str) -> str:
    if name not in TYPES:
        raise ValueError(f"must be one of {', '.join(TYPES)}")
    return name


Url = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=2000)]


class NewWebhook(Input):
    url: Url
    types: list[Annotated[str, AfterValidator(_known)]] | None = Field(
        None, max_length=100, description="Types of the change feed. With none, it gets all."
    )


class WebhookOut(Output):
    id: int
    url: str
    types: list[str]
    active: bool = Field(description="False once the receiver has answered 410.")
    created_at: datetime


class WebhookWithSecret(WebhookOut):
    secret: str = Field(description="It verifies the signatures, and is not shown again.")


def webhook_guard(settings: Settings) -> Guard:
    return Guard("HEADLAND_WEBHOOK_HOSTS", settings.webhook_hosts)


def add_webhook(session: Session, new: NewWebhook) -> Webhook:
    """It gets the changes from now on. The caller has vetted the address, with no lock held."""
    if session.execute(select(func.count(Webhook.id))).scalar_one() >= MAX_WEBHOOKS:
        raise Conflict(f"There are {MAX_WEBHOOKS} webhooks already. Delete one first.")
    webhook = Webhook(
        url=new.url,
        types=list(dict.fromkeys(new.types or ())),
        secret="whsec_" + base64.b64encode(secrets.token_bytes(32)).decode(),
        cursor=session.scalar(select(LAST_CHANGE)),
    )
    session.add(webhook)
    session.flush()
    return webhook


def webhook_deliveries(
    _: Session, webhook: Webhook, changes: Sequence[LoggedChange]
) -> Iterator[Delivery]:
    for change in changes:
        if not webhook.types or change.type in webhook.types:
            body = feed_item(change).model_dump_json()
            yield Delivery(webhook_id=webhook.id, type=change.type, body=body)


def signed(webhook: Webhook, delivery: Delivery) -> tuple[dict[str, str], bytes]:
    """Return the headers and the body. Every attempt has the same id, and a new time."""
    now, body = utc_now(), delivery.body.encode()
    headers = {
        "Content-Type": "application/json",
        "webhook-id": delivery.message_id,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": standardwebhooks.Webhook(webhook.secret).sign(
            delivery.message_id, now, body
        ),
    }
    return headers, body

"""Browsers subscribe to Web Push here, and their messages are encrypted."""

import base64
from datetime import timedelta
from typing import Annotated

from cryptography.hazmat.primitives.asymmetric import ec
from pydantic import AfterValidator, AnyHttpUrl, BaseModel, StringConstraints
from sqlalchemy import delete, select
from sqlalchemy.orm import Session
from webpush import WebPush, WebPushSubscription
from webpush.vapid import VAPID

from app.core.changes import LAST_CHANGE
from app.core.db.database import Database, insert_into
from app.core.settings import Settings
from app.exchange.outbox.guard import Guard
from app.exchange.outbox.models import Delivery, PushKey, Subscription
from app.exchange.outbox.webhooks import Url

# A phone that is out of reach for longer learns more from its page than from old news.
LIFETIME = timedelta(hours=12)
_MOST_BROWSERS = 5  # for one driver's link or sign-in; the oldest makes way
_Base64 = Annotated[str, StringConstraints(pattern=r"^[A-Za-z0-9_-]{1,100}={0,2}$")]


def _decoded(text: str) -> bytes:
    return base64.urlsafe_b64decode(text + "==")


def _point(text: str) -> str:
    ec.EllipticCurvePublicKey.from_encoded_point(ec.SECP256R1(), _decoded(text))
    return text


def _secret(text: str) -> str:
    if len(_decoded(text)) != 16:
        raise ValueError("must have 16 bytes")
    return text


def _signable(url: str) -> str:
    """Signing reads an address more strictly than the guard, and would fail at every attempt."""
    try:
        AnyHttpUrl(url)
    except ValueError:
        raise ValueError("must be a web address") from None
    return url


class _Keys(BaseModel):
    p256dh: Annotated[_Base64, AfterValidator(_point)]
    auth: Annotated[_Base64, AfterValidator(_secret)]


class NewSubscription(BaseModel):
    """This is a browser's `PushSubscription`."""

    endpoint: Annotated[Url, AfterValidator(_signable)]
    keys: _Keys


def push_guard(settings: Settings) -> Guard:
    """It has hosts of its own, since a driver must not reach those that are meant for webhooks."""
    return Guard("HEADLAND_PUSH_HOSTS", settings.push_hosts)


def key_for_browsers(database: Database) -> str:
    """The key is made on first use."""
    while not (rows := database.query(select(PushKey.for_browsers), {})):
        private, public, for_browsers = VAPID.generate_keys()
        key = {"private_pem": private.decode(), "public_pem": public.decode()}
        with database.writing() as session:
            first = insert_into(session, PushKey).values(id=1, for_browsers=for_browsers, **key)
            session.execute(first.on_conflict_do_nothing())
    return str(rows[0].for_browsers)


def subscribe(
    session: Session, new: NewSubscription, site: str, language: str, **owner: int
) -> None:
    """A browser that opens another machine's link hears of that machine from then on."""
    wanted = {"url": new.endpoint, **dict(new.keys), **owner}
    if known := session.scalar(select(Subscription).filter_by(**wanted)):
        known.language = language
        return
    unsubscribe(session, new)
    cursor = session.scalar(select(LAST_CHANGE))
    session.add(Subscription(**wanted, site=site, language=language, cursor=cursor))
    newest_first = select(Subscription).filter_by(**owner).order_by(Subscription.id.desc())
    for oldest in session.scalars(newest_first.offset(_MOST_BROWSERS)).all():
        session.delete(oldest)


def unsubscribe(session: Session, old: NewSubscription) -> None:
    """Only the browser itself knows its secret."""
    session.execute(delete(Subscription).filter_by(url=old.endpoint, auth=old.keys.auth))


def encrypted(
    session: Session, subscription: Subscription, delivery: Delivery
) -> tuple[dict[str, str], bytes]:
    """Return the headers and the body."""
    key = session.get_one(PushKey, 1)
    sender = WebPush(
        key.private_pem.encode(),
        key.public_pem.encode(),
        subscriber=f"headland@{subscription.site}",
        ttl=int(LIFETIME.total_seconds()),
    )
    keys = {"p256dh": subscription.p256dh, "auth": subscription.auth}
    browser = WebPushSubscription.model_validate({"endpoint": subscription.url, "keys": keys})
    message = sender.get(delivery.body, browser)
    headers = {name: str(value) for name, value in message.headers.items()}
    # Without the urgency, a sleeping phone may hold the message back to save its battery.
    return headers | {"Urgency": "high"}, message.encrypted

"""Deliveries are made from the change log, and tried until they arrive.

They are not jobs, since they fall due at a time, and must not be logged as changes themselves.
"""

from collections.abc import Callable, Iterable, Sequence
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime
from http import HTTPStatus
from typing import Any, NamedTuple

import httpx
from sqlalchemy import ColumnElement, bindparam, delete, func, select, true, update
from sqlalchemy.orm import Session

from app.core.changes import LoggedChange
from app.core.db.base import utc_now
from app.core.db.database import Database
from app.exchange.feed import IN_FEED
from app.exchange.outbox import push, webhooks
from app.exchange.outbox.guard import TIMEOUT_S, Guard, Unreachable
from app.exchange.outbox.models import Delivery, Subscription, Webhook
from app.exchange.outbox.notifications import IS_NEWS, push_deliveries

KEPT_FOR = timedelta(days=30)
_HOUR_S = 3600
# Together these are a little over three days. Push messages stop at the end of their lifetime.
RETRY_AFTER_S = (5, 15, 60, 300, 1800, *(hours * _HOUR_S for hours in (2, 5, 10, 14, 20, 24)))
# A delivery whose worker has died is tried again after this.
_CLAIMED_FOR = timedelta(seconds=2 * TIMEOUT_S)
_CHANGES_AT_ONCE = 200  # This keeps a transaction short, also after a large import.


class Target(NamedTuple):
    webhook_id: int | None
    subscription_id: int | None


class _Audience:
    def __init__(
        self,
        table: type[Webhook | Subscription],
        listens: ColumnElement[bool],
        wants: ColumnElement[bool],
        compose: Callable[[Session, Any, Sequence[LoggedChange]], Iterable[Delivery]],
    ) -> None:
        self._recipients = select(table).where(listens).order_by(table.id).with_for_update()
        slowest = select(func.min(table.cursor)).where(listens).scalar_subquery()
        self._news = select(LoggedChange).where(LoggedChange.id > slowest, wants)
        self.has_news, self._compose = self._news.exists(), compose

    def serve(self, session: Session) -> None:
        """Deliveries and cursors are stored together, so no change is lost or taken twice."""
        recipients: Sequence[Any] = session.scalars(self._recipients).all()
        news = session.scalars(self._news.order_by(LoggedChange.id).limit(_CHANGES_AT_ONCE)).all()
        for recipient in recipients:
            if unheard := [change for change in news if change.id > recipient.cursor]:
                session.add_all(list(self._compose(session, recipient, unheard)))
                recipient.cursor = unheard[-1].id


_AUDIENCES = (
    _Audience(Subscription, true(), IS_NEWS, push_deliveries),
    _Audience(Webhook, Webhook.active.is_(True), IN_FEED, webhooks.webhook_deliveries),
)
_HAVE_NEWS = select(*(audience.has_news for audience in _AUDIENCES))
_IS_DUE = (Delivery.due_at <= bindparam("now", callable_=utc_now)) & ~(
    select(Webhook.id).where(Webhook.id == Delivery.webhook_id, ~Webhook.active).exists()
)
_DUE_TARGETS = select(Delivery.webhook_id, Delivery.subscription_id).where(_IS_DUE).distinct()


def queue_deliveries(database: Database) -> None:
    for audience, has_news in zip(_AUDIENCES, database.query(_HAVE_NEWS, {})[0], strict=True):
        if has_news:
            with database.writing() as session:
                audience.serve(session)


def due_targets(database: Database) -> list[Target]:
    return [Target(*row) for row in database.query(_DUE_TARGETS, {})]


def deliver_next(database: Database, guard: Guard, target: Target) -> bool:
    """Try the oldest delivery that is due, and tell whether there was one.

    No transaction is open while the receiver is waited for.
    """
    with database.writing() as session:
        due = select(Delivery).filter_by(**target._asdict()).where(_IS_DUE).order_by(Delivery.id)
        delivery = session.scalar(due.limit(1).with_for_update(skip_locked=True))
        if delivery is None:
            return False
        delivery.due_at, delivery.attempts = utc_now() + _CLAIMED_FOR, delivery.attempts + 1
        url, (headers, body) = _request(session, delivery)
    try:
        answer = guard.post(url, headers, body)
        outcome = _words(answer)
    except Unreachable as error:
        answer, outcome = None, str(error)
    with database.writing() as session:
        _record(session, delivery, answer, outcome)
    return True


def _request(session: Session, delivery: Delivery) -> tuple[str, tuple[dict[str, str], bytes]]:
    if delivery.webhook_id:
        webhook = session.get_one(Webhook, delivery.webhook_id)
        return webhook.url, webhooks.signed(webhook, delivery)
    subscription = session.get_one(Subscription, delivery.subscription_id)
    return subscription.url, push.encrypted(session, subscription, delivery)


def _words(answer: httpx.Response) -> str:
    words = f"{answer.status_code} {httpx.codes.get_reason_phrase(answer.status_code)}".strip()
    return f"{words}. Redirects are not followed." if answer.is_redirect else words


def _record(session: Session, tried: Delivery, answer: httpx.Response | None, outcome: str) -> None:
    status = answer.status_code if answer else None
    if tried.subscription_id and status in (HTTPStatus.NOT_FOUND, HTTPStatus.GONE):
        session.execute(delete(Subscription).filter_by(id=tried.subscription_id))
    elif status == HTTPStatus.GONE:
        session.execute(update(Webhook).filter_by(id=tried.webhook_id).values(active=False))
    is_delivered = answer is not None and answer.is_success
    due_at = None if is_delivered else _next_attempt(tried, answer)
    state = "delivered" if is_delivered else "waiting" if due_at else "failed"
    # Somebody may have asked meanwhile for it to be sent again.
    unchanged = update(Delivery).filter_by(id=tried.id, attempts=tried.attempts)
    session.execute(unchanged.values(status=state, due_at=due_at, outcome=outcome))


def _next_attempt(tried: Delivery, answer: httpx.Response | None) -> datetime | None:
    if tried.attempts > len(RETRY_AFTER_S):
        return None
    asked_s = _asked_wait_s(answer.headers.get("retry-after", "")) if answer else 0
    wait_s = max(RETRY_AFTER_S[tried.attempts - 1], min(asked_s, max(RETRY_AFTER_S)))
    due_at = utc_now() + timedelta(seconds=wait_s)
    return None if tried.subscription_id and due_at > tried.created_at + push.LIFETIME else due_at


def _asked_wait_s(retry_after: str) -> float:
    try:
        if retry_after.isdigit():
            return float(retry_after)
        return (parsedate_to_datetime(retry_after).replace(tzinfo=UTC) - utc_now()).total_seconds()
    except (ValueError, OverflowError):
        return 0


def resend(session: Session, *which: ColumnElement[bool]) -> None:
    """They keep their ids, and get the whole series of attempts again."""
    fresh = {"status": "waiting", "due_at": utc_now(), "attempts": 0}
    session.execute(update(Delivery).where(*which).values(fresh))


def delete_old_deliveries(database: Database) -> None:
    is_old = Delivery.due_at.is_(None) & (Delivery.created_at < utc_now() - KEPT_FOR)
    if database.query(select(Delivery.id).where(is_old).limit(1), {}):
        with database.writing() as session:
            session.execute(delete(Delivery).where(is_old))

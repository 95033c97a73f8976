"""These play the worker's part by hand, so that days pass at once."""

from datetime import timedelta
from email.utils import format_datetime
from types import SimpleNamespace

import httpx
import pytest
from sqlalchemy import select, update

from app.cli.database import opened_database
from app.core.changes import log_change
from app.core.db.base import utc_now
from app.exchange.outbox import deliveries
from app.exchange.outbox.guard import Guard
from app.exchange.outbox.models import Delivery
from app.exchange.outbox.webhooks import NewWebhook, add_webhook


@pytest.fixture
def outbox(either_installation):
    def attempt(answer):
        """Return the delivery afterwards, having waited until it was due."""
        with database.writing() as session:
            session.execute(update(Delivery).filter_by(status="waiting").values(due_at=utc_now()))
        guard = Guard("", "erp.test", lambda host: ["127.0.0.1"], httpx.MockTransport(answer))
        (target,) = deliveries.due_targets(database)
        assert deliveries.deliver_next(database, guard, target)
        assert deliveries.due_targets(database) == []
        return stored()

    def stored():
        with database.reading() as session:
            return session.scalars(select(Delivery)).one_or_none()

    with opened_database(either_installation.settings) as database:
        with database.writing() as session:
            add_webhook(session, NewWebhook(url="http://erp.test/"))
            log_change(session, 1, "campaign.ended")
        for _ in range(2):
            deliveries.queue_deliveries(database)
        yield SimpleNamespace(attempt=attempt, stored=stored, database=database)


def test_a_delivery_is_tried_for_three_days_and_kept_for_thirty(outbox):
    waited = timedelta()
    while (delivery := outbox.attempt(lambda _: httpx.Response(500))).due_at:
        waited += delivery.due_at - utc_now()
    assert (waited.days, delivery.status) == (3, "failed")
    for days, is_kept in ((29, True), (31, False)):
        with outbox.database.writing() as session:
            session.execute(update(Delivery).values(created_at=utc_now() - timedelta(days)))
        deliveries.delete_old_deliveries(outbox.database)
        assert bool(outbox.stored()) == is_kept


def test_retry_after_is_respected_within_reason(outbox):
    in_two_hours = format_datetime(utc_now() + timedelta(hours=2), usegmt=True)
    for asked, hours in (("3600", 1), (in_two_hours, 2), ("soon", 0), ("9" * 400, 24)):
        delivery = outbox.attempt(
            lambda _, a=asked: httpx.Response(429, headers={"Retry-After": a})
        )
        assert round((delivery.due_at - utc_now()) / timedelta(hours=1)) == hours


def test_a_delivery_whose_worker_dies_is_tried_again(outbox):
    def die(_):
        raise SystemExit

    with pytest.raises(SystemExit):
        outbox.attempt(die)
    assert deliveries.due_targets(outbox.database) == []
    assert outbox.stored().due_at < utc_now() + timedelta(minutes=1)
    assert outbox.attempt(lambda _: httpx.Response(200)).status == "delivered"

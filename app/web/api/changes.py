"""These routes serve the change feed, and the webhooks that are posted its items."""

from fastapi import Request
from pydantic import Field

from app.core.changes import LoggedChange
from app.core.db.base import find
from app.exchange.feed import IN_FEED, FeedItem, feed_item
from app.exchange.outbox import webhooks
from app.exchange.outbox.models import Webhook
from app.exchange.outbox.webhooks import NewWebhook, WebhookOut, WebhookWithSecret
from app.web.api.routing import Page, Paging, api_router
from app.web.dependencies import Db, PathId

router = api_router("Changes")


class Feed(Page[FeedItem]):
    cursor: int = Field(description="Keep it, and send it as `after` to get what has come since.")


@router.get("/changes")
def list_changes(db: Db, paging: Paging) -> Feed:
    """Changes come oldest first, across campaigns. None ever appears behind a cursor."""
    with db.reading() as session:
        page = paging.page(session, LoggedChange, feed_item, IN_FEED)
    cursor = page.items[-1].id if page.items else paging.after
    return Feed(items=page.items, next=page.next, cursor=cursor)


@router.get("/webhooks")
def list_webhooks(db: Db, paging: Paging) -> Page[WebhookOut]:
    with db.reading() as session:
        return paging.page(session, Webhook, WebhookOut.model_validate)


@router.post("/webhooks", status_code=201)
def create_webhook(request: Request, db: Db, body: NewWebhook) -> WebhookWithSecret:
    """Each change from now on is posted to `url`, at least once. Webhooks need an admin's key."""
    webhooks.webhook_guard(request.app.state.settings).vet(body.url)
    with db.writing() as session:
        return WebhookWithSecret.model_validate(webhooks.add_webhook(session, body))


@router.get("/webhooks/{id}")
def read_webhook(db: Db, id: PathId) -> WebhookOut:
    with db.reading() as session:
        return WebhookOut.model_validate(find(session, Webhook, id))


@router.delete("/webhooks/{id}", status_code=204)
def delete_webhook(db: Db, id: PathId) -> None:
    with db.writing() as session:
        session.delete(find(session, Webhook, id))

"""An admin sets up webhooks here, sees their deliveries, and resends them."""

from datetime import UTC

from fastapi import Request, Response
from sqlalchemy import func, select

from app.core.db.base import find
from app.core.errors import Conflict, InvalidInput
from app.core.inputs import validated
from app.exchange.feed import TYPES
from app.exchange.outbox import deliveries, webhooks
from app.exchange.outbox.models import Delivery, Webhook
from app.web.dependencies import Db, PathId
from app.web.pages.forms import Control, Form, Posted
from app.web.pages.lists import ListParams, listing
from app.web.pages.rendering import go_to, page, page_router

router = page_router()


def _form() -> Form:
    controls = [
        Control("url", "Address", hint="Such as https://erp.example/headland.", wide=True),
        Control("types", "Changes to post", "checkboxes", choices=[(name, name) for name in TYPES]),
    ]
    return Form(controls, {"types": ["plan.published", "field.done", "field.reopened"]})


def _show(request: Request, db: Db, form: Form, issued: Webhook | None = None) -> Response:
    by_status = Delivery.webhook_id, Delivery.status
    with db.reading() as session:
        rows = session.scalars(select(Webhook).order_by(Webhook.id)).all()
        counted = session.execute(select(*by_status, func.count()).group_by(*by_status))
        counts = {(key, status): count for key, status, count in counted}
    context = {"rows": rows, "counts": counts, "form": form, "issued": issued}
    response = page(request, "exchange/webhooks/list.html", form.status, **context)
    if issued:
        response.headers["Content-Location"] = "/webhooks"  # where a reload leads
    return response


@router.get("/webhooks")
def list_webhooks(request: Request, db: Db) -> Response:
    return _show(request, db, _form())


@router.post("/webhooks")
def add_webhook(request: Request, db: Db, posted: Posted) -> Response:
    form = _form()
    try:
        new = validated(webhooks.NewWebhook, form.read(posted))
        webhooks.webhook_guard(request.app.state.settings).vet(new.url)
        with db.writing() as session:
            if session.scalar(select(Webhook.id).filter_by(url=new.url)):
                raise Conflict("url has a webhook already. Delete that one first.", "url")
            webhook = webhooks.add_webhook(session, new)
    except (InvalidInput, Conflict) as refusal:
        form.refuse(refusal)
        return _show(request, db, form)
    return _show(request, db, _form(), webhook)


@router.get("/webhooks/{id}")
def list_deliveries(request: Request, db: Db, id: PathId, wanted: ListParams) -> Response:
    its = select(Delivery).filter_by(webhook_id=id).order_by(Delivery.id.desc())
    searched = Delivery.body, Delivery.status, Delivery.outcome
    with db.reading() as session:
        return page(
            request,
            "exchange/webhooks/deliveries.html",
            webhook=find(session, Webhook, id),
            listing=listing(session, wanted, its, searched, {}),
            is_behind=session.scalar(select(its.where(Delivery.status != "delivered").exists())),
            zone=UTC,
            days=deliveries.KEPT_FOR.days,
        )


@router.post("/webhooks/{id}/resend")
def resend_undelivered(db: Db, id: PathId) -> Response:
    """This also switches the webhook on again, and it then catches up on what it has missed."""
    with db.writing() as session:
        find(session, Webhook, id).active = True
        deliveries.resend(session, Delivery.webhook_id == id, Delivery.status != "delivered")
    return go_to(f"/webhooks/{id}", "What was not delivered is being sent again.")


@router.post("/webhooks/{id}/resend/{delivery_id}")
def resend_one(db: Db, id: PathId, delivery_id: PathId) -> Response:
    with db.writing() as session:
        deliveries.resend(session, Delivery.webhook_id == id, Delivery.id == delivery_id)
    return go_to(f"/webhooks/{id}", "The change is being sent again.")


@router.post("/webhooks/{id}/delete")
def delete_webhook(db: Db, id: PathId) -> Response:
    with db.writing() as session:
        session.delete(find(session, Webhook, id))
    return go_to("/webhooks", "The webhook was deleted.")

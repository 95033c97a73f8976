"""A driver's page and a dispatcher's switch push messages on and off here."""

from typing import Annotated
from urllib.parse import urlsplit

from fastapi import Depends, Request, Response
from fastapi.responses import JSONResponse
from sqlalchemy import select

from app.accounts.models import BrowserSession
from app.accounts.tokens import hash_of
from app.core.errors import NotFound
from app.exchange.outbox import push
from app.tracking import links
from app.web.addresses import base_url
from app.web.cookies import session_secret
from app.web.dependencies import Db
from app.web.pages.rendering import page_router
from app.web.pages.translated import language_of

router = page_router()


def _owner(request: Request, db: Db) -> dict[str, int]:
    with db.reading() as session:
        if secret := request.path_params.get("secret"):
            return {"machine_id": links.machine_of(session, secret).id}
        signed_in = select(BrowserSession.id).filter_by(
            secret_hash=hash_of(session_secret(request))
        )
        if session_id := session.scalar(signed_in):
            return {"session_id": session_id}
    raise NotFound("You have signed out meanwhile.")


Owner = Annotated[dict[str, int], Depends(_owner)]


@router.get("/push")
@router.get("/d/{secret}/push")
def public_key(db: Db, _: Owner) -> Response:
    return JSONResponse({"key": push.key_for_browsers(db)})


@router.put("/push", status_code=204)
@router.put("/d/{secret}/push", status_code=204)
def subscribe(request: Request, db: Db, owner: Owner, body: push.NewSubscription) -> None:
    push.push_guard(request.app.state.settings).vet(body.endpoint, https_only=True)
    push.key_for_browsers(db)
    with db.writing() as session:
        site = urlsplit(base_url(request)).hostname or ""
        push.subscribe(session, body, site, language_of(request), **owner)


@router.delete("/push", status_code=204)
@router.delete("/d/{secret}/push", status_code=204)
def unsubscribe(db: Db, _: Owner, body: push.NewSubscription) -> None:
    with db.writing() as session:
        push.unsubscribe(session, body)

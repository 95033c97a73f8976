"""A form that is sent again, by a double click or a reload, is carried out once.

Every page marks its forms, and the same mark with the same inputs is a repeat. It leads to where
the first one did: its `Location`, or else its `Content-Location`. An answer with neither, such as
a refusal or a preview, has stored nothing, so that form may be sent again.
"""

import asyncio
import hashlib
import logging
import re
import secrets
from datetime import timedelta

from fastapi import Request
from fastapi.concurrency import run_in_threadpool
from sqlalchemy import delete, update
from starlette.datastructures import Headers
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.accounts.models import SentForm
from app.core.db.base import utc_now
from app.core.db.database import Database, insert_into
from app.core.errors import Conflict
from app.web.middleware.body_limits import starting_with
from app.web.notices import go_to

log = logging.getLogger(__name__)

_MARK = "_once"
_MARK_IN_BODY = re.compile(rf"(^|&){_MARK}=[^&]*".encode())
# Users' text is escaped, so it cannot pass for a tag.
_FORM_TAG = re.compile(r'<form\b[^>]*\bmethod="post"[^>]*>')
_REMEMBERED = timedelta(days=30)  # as long as a sign-in lasts
_PATIENCE_S, _PAUSE_S = 30, 0.2


def with_marked_forms(html: str) -> str:
    mark = f'<input type="hidden" name="{_MARK}" value="{secrets.token_urlsafe(16)}">'
    return _FORM_TAG.sub(lambda tag: tag[0] + mark, html)


class Repeats:
    """It comes after the check of the caller, and after the limit on the body."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        request = Request(scope, receive)
        if not _is_office_form(request):
            await self._app(scope, receive, send)
            return
        body = await request.body()
        unmarked = _MARK_IN_BODY.sub(b"", body)  # Pages refuse inputs that they do not know.
        receive_again = starting_with(unmarked, receive)
        if unmarked == body:
            await self._app(scope, receive_again, send)
            return
        database = request.app.state.database
        key = hashlib.sha256(f"{request.state.caller.id} {scope['path']!a} ".encode() + body)
        if earlier := await _earlier_outcome(database, key.hexdigest()):
            answer = go_to(earlier, "This form was sent twice, and was carried out once.")
            await answer(scope, receive_again, send)
        else:
            await self._carry_out(database, key.hexdigest(), scope, receive_again, send)

    async def _carry_out(
        self, database: Database, key: str, scope: Scope, receive: Receive, send: Send
    ) -> None:
        is_settled = False

        async def settle_and_send(message: Message) -> None:
            nonlocal is_settled
            if message["type"] == "http.response.start":
                headers, is_settled = Headers(raw=message["headers"]), True
                leads_to = headers.get("location") or headers.get("content-location")
                await run_in_threadpool(_settle, database, key, leads_to)
            await send(message)

        try:
            await self._app(scope, receive, settle_and_send)
        finally:
            if not is_settled:
                await run_in_threadpool(_settle, database, key, None)


def _is_office_form(request: Request) -> bool:
    """Uploads are not read here, since their bodies have no limit yet."""
    return (
        request.method == "POST"
        and hasattr(request.state, "caller")
        and request.headers.get("content-type", "").startswith("application/x-www-form-urlencoded")
        and not request.scope["path"].startswith(("/api/", "/import"))
    )


async def _earlier_outcome(database: Database, key: str) -> str | None:
    """Return None if this request is the one to carry the form out."""
    for _ in range(round(_PATIENCE_S / _PAUSE_S)):
        earlier = await run_in_threadpool(_claim, database, key)
        if earlier is None or earlier.leads_to:
            return earlier.leads_to if earlier else None
        await asyncio.sleep(_PAUSE_S)
    raise Conflict("This form was sent before. Look whether it was saved, then open it anew.")


def _claim(database: Database, key: str) -> SentForm | None:
    """Return the earlier claim, if there is one."""
    with database.writing() as session:
        session.execute(delete(SentForm).where(SentForm.sent_at < utc_now() - _REMEMBERED))
        claim = insert_into(session, SentForm).values(key=key).on_conflict_do_nothing()
        if session.scalar(claim.returning(SentForm.key)):
            return None
        return session.get(SentForm, key) or SentForm()  # It has just been given up.


def _settle(database: Database, key: str, leads_to: str | None) -> None:
    outcome = update(SentForm).values(leads_to=leads_to) if leads_to else delete(SentForm)
    try:
        with database.writing() as session:
            session.execute(outcome.where(SentForm.key == key))
    except Exception:
        # The user must still learn how the form itself has fared.
        log.warning("The outcome of a form could not be stored", exc_info=True)

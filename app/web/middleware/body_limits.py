"""This middleware refuses a body that is too large or too deeply nested, before it is parsed."""

import re
from itertools import accumulate

from fastapi import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.core.errors import InvalidInput, TooLarge

MAX_BYTES = 5 * 2**20
MAX_PUBLIC_BYTES = 2**16  # This limit applies to sign-in and to phones.
MAX_DEPTH = 32

_PUBLIC = ("/sign-in", "/c/", "/d/")
_UPLOADS = ("/api/v1/imports/", "/import")  # Uploads have a larger limit of their own.
_OWN_LIMITS = (*_UPLOADS, "/t/", "/api/v1/positions/")  # Trackers are never refused.
_JSON_TEXT = re.compile(rb'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))


class BodyLimits:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["method"] in ("GET", "HEAD") or scope["path"].startswith(_OWN_LIMITS):
            await self._app(scope, receive, send)
            return
        request = Request(scope, receive)
        limit = MAX_PUBLIC_BYTES if scope["path"].startswith(_PUBLIC) else MAX_BYTES
        body = await _read(request, limit)
        if "json" in request.headers.get("content-type", "json").lower():
            _require_shallow(body)
        await self._app(scope, starting_with(body, receive), send)


def starting_with(body: bytes, receive: Receive) -> Receive:
    """Hand on a body that a middleware has read, so that the route can read it too."""
    unread: list[Message] = [{"type": "http.request", "body": body}]

    async def receive_again() -> Message:
        return unread.pop() if unread else await receive()

    return receive_again


async def _read(request: Request, limit: int) -> bytes:
    too_large = TooLarge(f"body: it must not be larger than {limit // 1024:,} KB.", "body")
    if int(request.headers.get("content-length", 0)) > limit:
        raise too_large
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limit:
            raise too_large
    return bytes(body)


def _require_shallow(body: bytes) -> None:
    brackets = _JSON_TEXT.sub(b"", body).translate(None, _NOT_BRACKETS)
    depths = accumulate(1 if bracket in b"[{" else -1 for bracket in brackets)
    if any(depth > MAX_DEPTH for depth in depths):
        raise InvalidInput(f"body: it must not be nested more than {MAX_DEPTH} deep.", "body")

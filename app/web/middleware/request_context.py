"""Every request gets an id, a line in the log, security headers and a response."""

import logging
import re
import secrets
import time
from collections.abc import Callable
from urllib.parse import urlsplit

from fastapi import Request, Response
from starlette.datastructures import MutableHeaders
from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send
from structlog.contextvars import bound_contextvars

log = logging.getLogger(__name__)

_FROM_TRACKER = re.compile(r"/t/.*|/d/.*/positions|/api/v1/positions/traccar")


def _security_headers(tile_url: str) -> dict[str, str]:
    tiles = urlsplit(tile_url)
    tile_host = f"{tiles.scheme}://{tiles.netloc.rpartition('@')[2]}" if tiles.netloc else ""
    policy = [
        "default-src 'self'",
        "style-src 'self' 'unsafe-inline'",  # Plotly and the timetable's bars write styles.
        "worker-src 'self' blob:",  # Plotly's maps start their workers from text.
        f"img-src 'self' data: blob: {tile_host}".strip(),
        *("object-src 'none'", "base-uri 'none'", "form-action 'self'", "frame-ancestors 'none'"),
    ]
    return {
        "Content-Security-Policy": "; ".join(policy),
        # Paths can be secrets, but OpenStreetMap and the authorization middleware need the origin.
        "Referrer-Policy": "strict-origin",
        "X-Content-Type-Options": "nosniff",
    }


class RequestContext:
    def __init__(
        self, app: ASGIApp, tile_url: str, answer_fault: Callable[[Request, Exception], Response]
    ) -> None:
        self._app, self._answer_fault = app, answer_fault
        self._headers = MutableHeaders(_security_headers(tile_url)).raw

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        request_id, began, status = secrets.token_hex(8), time.perf_counter(), 0

        async def send_with_headers(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status, headers = message["status"], MutableHeaders(scope=message)
                headers.setdefault("Cache-Control", "no-store")
                headers.raw.extend([*self._headers, (b"x-request-id", request_id.encode())])
            await send(message)

        with bound_contextvars(request_id=request_id):
            try:
                await self._app(scope, receive, send_with_headers)
            except ClientDisconnect:
                return
            except Exception as error:
                if status:
                    raise
                await self._answer_fault(Request(scope), error)(scope, receive, send_with_headers)
            _log(scope, status, time.perf_counter() - began)


def _log(scope: Scope, status: int, seconds: float) -> None:
    # Pages fetch often and trackers send often, which would drown everything else.
    is_routine = scope["method"] == "GET" or _FROM_TRACKER.fullmatch(scope["path"])
    level = logging.DEBUG if is_routine and status < 400 else logging.INFO
    if log.isEnabledFor(level):
        details = {
            "method": scope["method"],
            # Only the route's pattern is logged, since paths hold secrets.
            "route": getattr(scope.get("route"), "path", None),
            "id": scope.get("path_params", {}).get("id"),
            "status": status,
            "ms": round(1000 * seconds),
        }
        log.log(level, "Request", extra=details)

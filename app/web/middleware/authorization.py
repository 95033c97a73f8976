"""This middleware checks the caller's role before any body is read.

A route is closed unless it is listed here.
"""

import re
from urllib.parse import quote, urlsplit

from fastapi import HTTPException, Request
from fastapi.concurrency import run_in_threadpool
from starlette.types import ASGIApp, Receive, Scope, Send

from app.accounts.callers import Caller, caller_with_key, caller_with_session
from app.accounts.models import Role
from app.core import units
from app.core.authors import acting_as
from app.core.unit_choice import chosen_units
from app.web.cookies import session_secret
from app.web.notices import notice_cookie

# Drivers (/d), customers (/c) and trackers (/t) have a secret in their address.
_PUBLIC = re.compile(
    r"/(healthz|readyz|openapi\.json|docs|sign-in|(sign-in|static|vendor|c|d|t)/.*)"
)
_NEEDS_KEY = re.compile(r"/api/.*|/metrics", re.DOTALL)
_FOR_ADMINS = re.compile(r"/(people|keys|units|webhooks|api/v1/webhooks)\b")
_SHOWS_DRIVERS_LINKS = re.compile(r"/drivers\b|/campaigns/[^/]+/sheets\b")
_OWN_ACCOUNT = ("/account", "/sign-out")
_SAFE_METHODS = ("GET", "HEAD")


class Authorization:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        request, path = Request(scope), scope["path"]
        needs_key = _NEEDS_KEY.fullmatch(path)
        # A browser sends its cookie by itself, but neither a key nor a driver's secret.
        if not needs_key and not path.startswith(("/d/", "/t/")):
            _require_same_origin(request)
        if _PUBLIC.fullmatch(path):
            await self._app(scope, receive, send)
            return
        caller, own_units = await run_in_threadpool(
            _with_key if needs_key else _with_session, request
        )
        _require_role(caller, _required_role(request.method, path))
        request.state.caller = caller
        author = f"{caller.name} (API key)" if needs_key else caller.name
        with acting_as(author), units.using(own_units):
            await self._app(scope, receive, send)


def _required_role(method: str, path: str) -> Role:
    if _FOR_ADMINS.match(path):
        return "admin"
    is_read_only = method in _SAFE_METHODS and not _SHOWS_DRIVERS_LINKS.match(path)
    return "viewer" if is_read_only or path in _OWN_ACCOUNT else "dispatcher"


def _require_role(caller: Caller, role: Role) -> None:
    if not caller.is_at_least(role):
        detail = f"This needs the role {role}, and {caller.name} has the role {caller.role}."
        raise HTTPException(403, detail)


def _with_key(request: Request) -> tuple[Caller, units.Units]:
    scheme, _, key = request.headers.get("authorization", "").partition(" ")
    key = key.strip() if scheme.lower() == "bearer" else ""
    if key and (caller := caller_with_key(request.app.state.database, key)):
        return caller, units.METRIC
    problem = "The API key is not known." if key else "An API key is required."
    detail = f"{problem} Send the header Authorization: Bearer KEY."
    raise HTTPException(401, detail, {"WWW-Authenticate": "Bearer"})


def _with_session(request: Request) -> tuple[Caller, units.Units]:
    database = request.app.state.database
    if caller := caller_with_session(database, session_secret(request)):
        return caller, chosen_units(database)
    path, is_visit = request.scope["path"], "text/html" in request.headers.get("accept", "")
    back = f"?next={quote(path)}" if is_visit and request.method == "GET" and path != "/" else ""
    headers = {"Location": f"/sign-in{back}"}
    if is_visit and request.method == "POST" and path != "/sign-out":
        headers["Set-Cookie"] = notice_cookie("", "You were signed out, so nothing was saved.")
    raise HTTPException(303, "Sign in first.", headers)


def _require_same_origin(request: Request) -> None:
    """This stops cross-site request forgery: no page can change the origin that a browser sends."""
    if request.method in _SAFE_METHODS:
        return
    if site := request.headers.get("sec-fetch-site"):
        is_cross_site = site not in ("same-origin", "none")
    else:  # Over plain HTTP, browsers send only the origin.
        public_host = urlsplit(request.app.state.settings.public_url).netloc or None
        origin = request.headers.get("origin")
        ours = (request.headers.get("host"), public_host)
        is_cross_site = origin is not None and origin.partition("://")[2] not in ours
    if is_cross_site:
        raise HTTPException(403, "The form was sent from another site, and was not accepted.")

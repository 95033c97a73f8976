"""Drivers' and customers' pages and the printed sheets come in their reader's language."""

from datetime import timedelta
from functools import cache
from typing import Any

from fastapi import Request, Response

from app.core.languages import LANGUAGES, _, preferred, speaking
from app.web.pages.rendering import page

_COOKIE = "headland_language"
_REMEMBERED = timedelta(days=400)  # Browsers allow no more.


def language_of(request: Request) -> str:
    """The address comes first, then an earlier choice, then the browser's settings."""
    for choice in (request.query_params.get("lang"), request.cookies.get(_COOKIE)):
        if choice in LANGUAGES:
            return choice
    return preferred(request.headers.get("accept-language", ""))


@cache
def _waiting_notes() -> dict[str, str]:
    """Whoever switches may not read the page's language, so each note is in its own."""
    notes = {}
    for language in LANGUAGES:
        with speaking(language):
            notes[language] = _("English follows once there is a signal.")
    return notes


def translated_page(request: Request, template: str, status: int = 200, **context: Any) -> Response:
    language = language_of(request)
    with speaking(language):
        response = page(request, template, status, waiting_notes=_waiting_notes(), **context)
    response.headers["Content-Language"] = language
    # Scripts name the language too, when they fetch the page again. That is no choice.
    is_visit = "text/html" in request.headers.get("accept", "")
    if is_visit and request.query_params.get("lang") == language:
        # Each kind of page has its own, so printing for a driver changes nothing else.
        kind = "/" + request.scope["path"].split("/")[1]
        response.set_cookie(_COOKIE, language, int(_REMEMBERED.total_seconds()), path=kind)
    return response

"""After a form, the next page says what has happened. A cookie carries the words there."""

import re
from typing import NamedTuple
from urllib.parse import quote, unquote

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

_COOKIE = "headland_notice"
_MOST_BYTES = 600  # of each text; a cookie holds 4 KB, and quoting triples them
_LOCAL_ADDRESS = re.compile(r"(/[\w-]+)+([?#][!-~]*)?", re.ASCII)


class Notice(NamedTuple):
    said: str
    warning: str = ""


def go_to(path: str, said: str = "", warning: str = "") -> Response:
    response = RedirectResponse(path, 303)
    if said or warning:
        response.headers.append("Set-Cookie", notice_cookie(said, warning))
    return response


def notice_cookie(said: str, warning: str) -> str:
    texts = (text.encode()[:_MOST_BYTES].decode(errors="ignore") for text in (said, warning))
    value = "|".join(quote(text, safe="") for text in texts)
    return f"{_COOKIE}={value}; Max-Age=60; Path=/; HttpOnly; SameSite=Lax"


def notice_of(request: Request) -> Notice | None:
    said, _, warning = request.cookies.get(_COOKIE, "").partition("|")
    return Notice(unquote(said), unquote(warning)) if said or warning else None


def forget_notice(response: Response) -> None:
    response.delete_cookie(_COOKIE)


def way_back(request: Request) -> str | None:
    """Return the page of the list from which the form was opened."""
    address = request.query_params.get("back", "")
    return address if _LOCAL_ADDRESS.fullmatch(address) else None

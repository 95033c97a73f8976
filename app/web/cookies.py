"""A cookie keeps a browser signed in."""

from fastapi import Request, Response

from app.accounts.callers import SESSION_LIFETIME


def _name(request: Request) -> str:
    # Browsers share cookies between ports, so the demo would otherwise sign out of the real farm.
    port = request.headers.get("host", "").rpartition(":")[2]
    return f"headland_{port if port.isascii() and port.isdigit() else ''}"


def session_secret(request: Request) -> str:
    return request.cookies.get(_name(request), "")


def set_session(request: Request, response: Response, secret: str) -> Response:
    """An empty secret removes the cookie."""
    behind_https = request.app.state.settings.public_url.startswith("https:")
    response.set_cookie(
        _name(request),
        secret,
        max_age=int(SESSION_LIFETIME.total_seconds()) if secret else 0,
        httponly=True,
        samesite="lax",
        secure=behind_https or request.scope["scheme"] == "https",
    )
    return response

"""Sign-in by link, and the guard that every other page stands behind."""

from urllib.parse import urlsplit

from fastapi import APIRouter, Depends, HTTPException, Request, Response

from app.access import service as access
from app.pages.rendering import go_to, page
from app.web.dependencies import Db

router = APIRouter(include_in_schema=False)


def _cookie_name(request: Request) -> str:
    # Browsers share cookies between ports, so the demo would otherwise sign out of the real farm.
    return f"headland_{request.url.port or ''}"


def _comes_from_elsewhere(request: Request) -> bool:
    if site := request.headers.get("sec-fetch-site"):
        return site not in ("same-origin", "none")
    # Over plain HTTP, browsers send only the origin.
    ours = (request.url.netloc, urlsplit(request.app.state.settings.public_url).netloc or None)
    origin = request.headers.get("origin")
    return origin is not None and origin.partition("://")[2] not in ours


def _require_sign_in(request: Request, db: Db) -> None:
    with db.reading() as session:
        signed_in = access.is_signed_in(session, request.cookies.get(_cookie_name(request), ""))
    if not signed_in:
        raise HTTPException(303, "Sign in first.", {"Location": "/sign-in"})
    if request.method != "GET" and _comes_from_elsewhere(request):
        raise HTTPException(403, "The form was sent from another site, and was not accepted.")


def page_router() -> APIRouter:
    return APIRouter(include_in_schema=False, dependencies=[Depends(_require_sign_in)])


@router.get("/sign-in")
def explain(request: Request) -> Response:
    return page(request, "sign_in.html", 401, expired=False)


@router.get("/sign-in/{secret}")
def sign_in(request: Request, db: Db, secret: str) -> Response:
    with db.writing() as session:
        signed_in = access.sign_in(session, secret)
        already = access.is_signed_in(session, request.cookies.get(_cookie_name(request), ""))
    if signed_in is None:
        return go_to("/") if already else page(request, "sign_in.html", 401, expired=True)
    session_secret, opens = signed_in
    response = go_to(opens)
    response.set_cookie(
        _cookie_name(request),
        session_secret,
        max_age=int(access.SESSION_LIFETIME.total_seconds()),
        httponly=True,
        samesite="lax",
        secure=request.url.scheme == "https",
    )
    return response


@router.post("/sign-out", dependencies=[Depends(_require_sign_in)])
def sign_out(request: Request, db: Db) -> Response:
    with db.writing() as session:
        access.sign_out(session, request.cookies[_cookie_name(request)])
    response = go_to("/sign-in")
    response.delete_cookie(_cookie_name(request))
    return response

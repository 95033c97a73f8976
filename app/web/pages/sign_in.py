"""People sign in, sign out and choose a password on these pages."""

import re

from fastapi import Request, Response

from app.accounts import callers, passwords, people
from app.accounts.models import Person
from app.core.errors import InvalidInput, NotFound, RateLimited
from app.web.cookies import session_secret, set_session
from app.web.dependencies import Db
from app.web.pages.forms import Control, Form, Posted
from app.web.pages.rendering import go_to, page, page_router

router = page_router()
_NAME = Control("name", "Name", autocomplete="username")
_PASSWORD = Control("password", "Password", "password", autocomplete="current-password")
_NEW_PASSWORD = Control(
    "password",
    "New password",
    "password",
    hint=f"At least {passwords.LENGTHS.start} characters. A few unrelated words will do.",
    autocomplete="new-password",
)
_OLD_PASSWORD = Control(
    "old_password", "Present password", "password", autocomplete="current-password"
)
_LOCAL_PATH = re.compile(r"(/[\w.-]+)+", re.ASCII)


def _client_address(request: Request) -> str:
    return request.client.host if request.client else ""


def _sign_in_page(request: Request, db: Db, form: Form, status: int) -> Response:
    with db.reading() as session:
        has_admin = people.has_admin(session)
    return page(request, "accounts/sign_in.html", status, form=form, has_admin=has_admin)


@router.get("/sign-in")
def sign_in_form(request: Request, db: Db) -> Response:
    return _sign_in_page(request, db, Form([_NAME, _PASSWORD]), 200)


@router.post("/sign-in")
def sign_in(request: Request, db: Db, posted: Posted, next: str = "/") -> Response:
    form = Form([_NAME, _PASSWORD])
    try:
        secret = passwords.sign_in(db, **form.read(posted), address=_client_address(request))
    except InvalidInput as refusal:
        form.refuse(refusal)
        return _sign_in_page(request, db, form, 401)
    except RateLimited as refusal:
        form.refuse(refusal)
        response = _sign_in_page(request, db, form, 429)
        response.headers["Retry-After"] = str(refusal.wait_s)
        return response
    return set_session(request, go_to(next if _LOCAL_PATH.fullmatch(next) else "/"), secret)


def _by_link(request: Request, db: Db, secret: str, posted: Posted | None) -> Response:
    try:
        with db.reading() as session:
            link = people.usable_link(session, secret)
            person = session.get(Person, link.person_id) if link.person_id else None
    except NotFound as refusal:
        if callers.caller_with_session(db, session_secret(request)):
            return go_to("/")
        return _sign_in_page(request, db, Form([_NAME, _PASSWORD], errors=[refusal.message]), 401)
    if person and link.opens:
        with db.writing() as session:
            return set_session(request, go_to(link.opens), callers.open_session(session, person.id))
    form = Form([_NEW_PASSWORD] if person else [_NAME, _NEW_PASSWORD])
    if posted is not None:
        try:
            typed = form.read(posted)
            opened = passwords.choose_by_link(db, secret, typed.get("name"), typed["password"])
            return set_session(request, go_to("/"), opened)
        except InvalidInput as refusal:
            form.refuse(refusal)
    return page(request, "accounts/welcome.html", form.status, form=form, person=person)


@router.get("/sign-in/{secret}")
def open_link(request: Request, db: Db, secret: str) -> Response:
    """Opening a link does not use it up, since mail and chat programs open links by themselves."""
    return _by_link(request, db, secret, None)


@router.post("/sign-in/{secret}")
def choose_password(request: Request, db: Db, secret: str, posted: Posted) -> Response:
    return _by_link(request, db, secret, posted)


@router.get("/account")
def account(request: Request, changed: bool = False) -> Response:
    form = Form([_OLD_PASSWORD, _NEW_PASSWORD])
    return page(request, "accounts/account.html", form=form, changed=changed)


@router.post("/account")
def change_password(request: Request, db: Db, posted: Posted) -> Response:
    form, name = Form([_OLD_PASSWORD, _NEW_PASSWORD]), request.state.caller.name
    try:
        typed = form.read(posted)
        old, new = typed["old_password"], typed["password"]
        secret = passwords.change(db, name, old, new, _client_address(request))
    except InvalidInput as refusal:
        form.refuse(refusal)
        return page(request, "accounts/account.html", form.status, form=form, changed=False)
    return set_session(request, go_to("/account?changed=true"), secret)


@router.post("/sign-out")
def sign_out(request: Request, db: Db) -> Response:
    with db.writing() as session:
        callers.close_session(session, session_secret(request))
    return set_session(request, go_to("/sign-in"), "")

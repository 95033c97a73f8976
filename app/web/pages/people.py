"""An admin manages people and API keys on these pages."""

from collections.abc import Callable
from typing import Annotated

import fastapi
from fastapi import Request, Response
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.accounts import people
from app.accounts.callers import create_key
from app.accounts.models import ROLES, ApiKey, Person, Role
from app.core.db.base import find
from app.core.errors import Conflict, InvalidInput
from app.core.inputs import validated
from app.web.addresses import base_url
from app.web.dependencies import Db, PathId
from app.web.pages.forms import Control, Form, Posted
from app.web.pages.rendering import go_to, page, page_router

router = page_router()
_TABLES: dict[str, type[Person | ApiKey]] = {"people": Person, "keys": ApiKey}


def _form() -> Form:
    roles = [(role, role.capitalize()) for role in ROLES]
    controls = [Control("name", "Name"), Control("role", "Role", "select", choices=roles)]
    return Form(controls, {"role": "dispatcher"})


def _show(
    request: Request, db: Db, kind: str, form: Form, issued: tuple[str, str] | None = None
) -> Response:
    """`issued` is a name and its new link or key, which can be shown only now."""
    with db.reading() as session:
        rows = session.scalars(select(_TABLES[kind]).order_by(_TABLES[kind].id)).all()
    context = {"rows": rows, "form": form, "issued": issued, "days": people.LINK_LIFETIME.days}
    response = page(request, f"accounts/{kind}.html", form.status, roles=ROLES, **context)
    if issued:
        response.headers["Content-Location"] = f"/{kind}"  # where a reload leads
    return response


def _add(
    request: Request,
    db: Db,
    kind: str,
    posted: Posted,
    issue: Callable[[Session, people.NameAndRole], str],
) -> Response:
    form = _form()
    try:
        new = validated(people.NameAndRole, form.read(posted))
        with db.writing() as session:
            secret = issue(session, new)
    except InvalidInput as refusal:
        form.refuse(refusal)
        return _show(request, db, kind, form)
    return _show(request, db, kind, _form(), (new.name, secret))


def _other_person(request: Request, session: Session, person_id: int) -> Person:
    """Admins cannot act on their own accounts, so that one admin is always left."""
    if person_id == request.state.caller.id:
        raise Conflict("Another admin must do this to your own account.")
    return find(session, Person, person_id)


@router.get("/people")
def list_people(request: Request, db: Db) -> Response:
    return _show(request, db, "people", _form())


@router.post("/people")
def add_person(request: Request, db: Db, posted: Posted) -> Response:
    def invite(session: Session, new: people.NameAndRole) -> str:
        return people.create_link(session, base_url(request), people.add_person(session, new))

    return _add(request, db, "people", posted, invite)


@router.post("/people/{id}/role")
def change_role(
    request: Request, db: Db, id: PathId, role: Annotated[Role, fastapi.Form()]
) -> Response:
    with db.writing() as session:
        person = _other_person(request, session, id)
        person.role = role
    return go_to("/people", f"{person.name} now has the role {role}.")


@router.post("/people/{id}/reset")
def reset_password(request: Request, db: Db, id: PathId) -> Response:
    with db.writing() as session:
        person = _other_person(request, session, id)
        link = people.reset_password(session, base_url(request), person)
    return _show(request, db, "people", _form(), (person.name, link))


@router.post("/people/{id}/delete")
def remove_person(request: Request, db: Db, id: PathId) -> Response:
    with db.writing() as session:
        session.delete(person := _other_person(request, session, id))
    return go_to("/people", f"{person.name} was removed.")


@router.get("/keys")
def list_keys(request: Request, db: Db) -> Response:
    return _show(request, db, "keys", _form())


@router.post("/keys")
def add_key(request: Request, db: Db, posted: Posted) -> Response:
    return _add(request, db, "keys", posted, lambda session, new: create_key(session, **dict(new)))


@router.post("/keys/{id}/revoke")
def revoke_key(db: Db, id: PathId) -> Response:
    with db.writing() as session:
        session.delete(key := find(session, ApiKey, id))
    return go_to("/keys", f"The key of {key.name} was revoked.")

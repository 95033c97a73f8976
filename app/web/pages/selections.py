"""The farm's fields and machines are listed here, and a selection of them is changed at once."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from fastapi import Request, Response
from pydantic import BaseModel
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.core.db.base import find
from app.core.errors import Conflict, InvalidInput
from app.core.formatting import counted
from app.core.inputs import Id, given, patch_schema, validated
from app.farm.models import Field
from app.planning.farm_edits import editing_farm
from app.web.dependencies import Db
from app.web.pages.campaign_form import new_form
from app.web.pages.farm import delete_all
from app.web.pages.first_steps import first_steps, next_step
from app.web.pages.forms import Control, Form, Posted
from app.web.pages.outcomes import with_replans
from app.web.pages.registers import FIELDS, MACHINES, Register, depot_names
from app.web.pages.rendering import go_to, page, page_router
from app.web.pages.selectors import Selector, field_selector, machine_selector

router = page_router()


class _Ticked(BaseModel):
    ids: list[Id]


class _Listed(NamedTuple):
    noun: str
    register: Register[Any]
    selector: Callable[[Session], Selector]
    edits: dict[str, str]  # by the name of an attribute, the label of the action that sets it


def _form(session: Session, listed: _Listed) -> Form:
    inputs = [c for c in listed.register.controls(session, False) if c.name in listed.edits]
    actions = {"campaign": "Make a campaign of them", **listed.edits, "delete": "Delete"}
    actions |= {c.name: f"{actions[c.name]} in {c.unit.symbol}" for c in inputs if c.unit}
    return Form(
        [
            Control("action", "Action", "select", choices=list(actions.items())),
            Control(f"{listed.noun}_ids", "Selection", "checkboxes", required=False),
            *(replace(control, required=False, hint="") for control in inputs),
        ]
    )


def _show(request: Request, db: Db, listed: _Listed, form: Form | None = None) -> Response:
    with db.reading() as session:
        chooser, form = listed.selector(session), form or _form(session, listed)
        context = {
            "chooser": chooser,
            "total": len(chooser.rows),
            "depot_names": depot_names(session),
            "next_step": next_step(session),
            "retired": session.scalar(select(func.count()).where(Field.retired)),
        }
        return page(request, f"farm/{listed.noun}s.html", form.status, form=form, **context)


def _act(request: Request, db: Db, listed: _Listed, form: Form, posted: Posted) -> Response:
    typed, noun = form.read(posted), listed.noun
    action, ids = typed["action"], validated(_Ticked, {"ids": typed[f"{noun}_ids"]}).ids
    here = f"/{noun}s?{request.url.query}".rstrip("?")
    if not ids or action not in dict(form.controls[0].choices):
        raise InvalidInput(f"Tick the {noun}s that this is for.")
    if action == "delete":
        return delete_all(request, db, listed.register, ids, posted, here)
    if action == "campaign":
        return _new_campaign(request, db, {f"{noun}_ids": ids})
    value = True if action == "retired" else typed[action]
    values = given(validated(patch_schema(listed.register.schema, "Changes"), {action: value}))
    with db.writing() as session:
        with editing_farm(session):
            for row_id in ids:
                row = find(session, listed.register.table, row_id, f"{noun}_ids")
                listed.register.save(session, row, values)
        what = counted(len(ids), noun)
        said = f"“{listed.edits[action]}” was applied to {what}."
        if action == "retired":
            said = f"{what} {'were' if ids[1:] else 'was'} retired."
        said = with_replans(session, said)
    return go_to(here, said)


def _new_campaign(request: Request, db: Db, chosen: dict[str, list[int]]) -> Response:
    with db.reading() as session:
        if missing := [step for step in first_steps(session)[:-1] if not step.amount]:
            raise Conflict(f"A campaign needs a {missing[0].noun}. {missing[0].label} first.")
        form = new_form(session)
        form.values = {**form.values, **chosen}
        return page(request, "campaigns/new.html", form=form)


def _add_pages(listed: _Listed) -> None:
    @router.get(f"/{listed.noun}s")
    def list_all(request: Request, db: Db) -> Response:
        return _show(request, db, listed)

    @router.post(f"/{listed.noun}s")
    def change_selection(request: Request, db: Db, posted: Posted) -> Response:
        with db.reading() as session:
            form = _form(session, listed)
        try:
            return _act(request, db, listed, form, posted)
        except (InvalidInput, Conflict) as refusal:
            form.refuse(refusal)
            return _show(request, db, listed, form)


_FIELD_EDITS = {
    "crop": "Set the crop",
    "customer": "Set the customer",
    "ready_on": "Ready from",
    "due_on": "Due by",
    "note": "Set the note for the driver",
    "retired": "Retire",
}
_MACHINE_EDITS = {
    "depot_id": "Move to a depot",
    "rate_ha_h": "Set the work rate",
    "speed_kmh": "Set the road speed",
}
_add_pages(_Listed("field", FIELDS, lambda s: field_selector(s, ~Field.retired), _FIELD_EDITS))
_add_pages(_Listed("machine", MACHINES, machine_selector, _MACHINE_EDITS))

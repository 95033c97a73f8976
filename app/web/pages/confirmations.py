"""This page lists the fields that are probably done, and confirms the ticked ones."""

from fastapi import Request, Response

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.core.db.base import find
from app.core.errors import Conflict, InvalidInput
from app.planning.situation import load_situation
from app.tracking.confirmations import confirm, probably_done
from app.web.dependencies import Db, PathId
from app.web.pages.forms import Control, Form, Posted
from app.web.pages.rendering import go_to, page, page_router

router = page_router()
_CONTROLS = [Control("done", "Fields", "checkboxes", required=False)]


def _show(request: Request, db: Db, id: int, form: Form) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        entries = probably_done(load_situation(session, campaign))
    context = {"campaign": campaign, "entries": entries, "form": form}
    return page(request, "tracking/confirm.html", form.status, **context)


@router.get("/campaigns/{id}/confirm")
def list_probably_done(request: Request, db: Db, id: PathId) -> Response:
    return _show(request, db, id, Form(_CONTROLS))


@router.post("/campaigns/{id}/confirm")
def confirm_ticked(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
    form = Form(_CONTROLS)
    try:
        if not (keys := set(form.read(posted)["done"])):
            raise InvalidInput("Tick the fields that are done.")
        with db.writing() as session:
            confirm(session, campaigns.lock(session, id), keys)
    except (InvalidInput, Conflict) as refusal:
        form.refuse(refusal)
        return _show(request, db, id, form)
    return go_to(f"/campaigns/{id}", "The ticked fields were confirmed as done.")

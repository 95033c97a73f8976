"""The Invoicing tab lists the visits, prints them by customer, and takes corrections."""

from itertools import groupby

from fastapi import Request, Response
from sqlalchemy import select

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.core import units
from app.core.db.base import find
from app.core.errors import Conflict, InvalidInput
from app.core.inputs import validated
from app.farm.models import Customer
from app.planning.situation import load_situation
from app.tracking import corrections
from app.tracking.confirmations import probably_done
from app.tracking.visits import Visit, load_books
from app.web.dependencies import Db, PathId
from app.web.pages.forms import Control, Form, Posted
from app.web.pages.lists import ListParams, listing_of
from app.web.pages.rendering import go_to, page, page_router
from app.web.pages.translated import translated_page

router = page_router()
ROWS_A_PAGE = 200
_SORTABLE = ("customer", "start", "hours", "area_ha", "basis")


def _searched_text(visit: Visit) -> str:
    words = [visit.customer, visit.task.label, visit.task.crop, visit.machine.name, visit.basis]
    words += ["corrected" if visit.correction else "", "review" if visit.needs_review else ""]
    return " ".join(filter(None, words))


@router.get("/campaigns/{id}/visits")
def list_visits(request: Request, db: Db, id: PathId, wanted: ListParams) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        situation = load_situation(session, campaign)
        visits, set_aside = load_books(session, campaign, situation.timeline)
    return page(
        request,
        "tracking/visits/list.html",
        campaign=campaign,
        visits=visits,
        listing=listing_of(visits, wanted, _searched_text, _SORTABLE, ROWS_A_PAGE),
        set_aside=[
            (correction, corrections.names_of(correction, situation.timeline))
            for correction in set_aside
        ],
        unconfirmed=probably_done(situation),
    )


@router.get("/campaigns/{id}/visits/sheets")
def customer_sheets(request: Request, db: Db, id: PathId, customer: str | None = None) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        timeline = load_situation(session, campaign).timeline
        visits = load_books(session, campaign, timeline).visits
    sheets = [
        (name, list(group))
        for name, group in groupby(visits, lambda visit: visit.customer)
        if customer in (None, name)
    ]
    context = {"campaign": campaign, "sheets": sheets, "now": timeline.now}
    return translated_page(request, "tracking/visits/sheets.html", 200, **context)


def _form(visit: Visit) -> Form:
    logged, correction = visit.logged, visit.correction
    unit = units.unit("ha")
    area = unit.from_metric(logged.area_ha)
    controls = [
        Control("area_ha", unit.title, "number", False, f"Left empty: {area:.2f}"),
        Control("hours", "Hours", "number", False, f"Left empty: {logged.hours:.2f}"),
        Control("customer", "Customer", required=False),
        Control("note", "Reason", required=False, hint="It is not on the customer's sheet."),
    ]
    if correction is None:
        return Form.editing(controls, {})
    values = {name: getattr(correction, name) for name in ("area_ha", "hours", "note")}
    return Form.editing(controls, values | {"customer": correction.customer_id and visit.customer})


def _answer(request: Request, db: Db, id: int, key: str, posted: Posted | None) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        visit = corrections.find_visit(session, campaign, key)
        customers = session.scalars(select(Customer.name).order_by(Customer.name)).all()
    form = _form(visit)
    if posted is not None:
        try:
            new = validated(corrections.NewCorrection, form.read(posted))
            with db.writing() as session:
                corrections.correct(session, id, key, new)
            listed = f"/campaigns/{id}/visits?{request.url.query}".rstrip("?")
            return go_to(f"{listed}#v{key}", "The visit was corrected.")
        except (InvalidInput, Conflict) as refusal:
            form.refuse(refusal)
    context = {"campaign": campaign, "visit": visit, "form": form, "customers": customers}
    return page(request, "tracking/visits/correct.html", form.status, **context)


@router.get("/campaigns/{id}/visits/{key}")
def ask(request: Request, db: Db, id: PathId, key: str) -> Response:
    return _answer(request, db, id, key, None)


@router.post("/campaigns/{id}/visits/{key}")
def correct(request: Request, db: Db, id: PathId, key: str, posted: Posted) -> Response:
    return _answer(request, db, id, key, posted)


@router.post("/campaigns/{id}/corrections/{correction_id}/delete")
def take_back(db: Db, id: PathId, correction_id: PathId) -> Response:
    with db.writing() as session:
        corrections.take_back(session, campaigns.lock(session, id), correction_id)
    return go_to(f"/campaigns/{id}/visits", "The correction was taken back.")

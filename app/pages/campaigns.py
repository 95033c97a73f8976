"""The list of campaigns, and the form that sets one up."""

from calendar import day_abbr
from dataclasses import replace
from typing import Any
from zoneinfo import ZoneInfo

from fastapi import Request, Response
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.campaigns.schemas import NewCampaign, time_zones
from app.charts.words import hectares
from app.db.base import find
from app.dispatch import changes
from app.errors import Conflict, InvalidInput
from app.farm.models import Field, Machine
from app.history.plans import latest_plan
from app.inputs import changes_to, checked, given
from app.pages.first_steps import first_steps
from app.pages.forms import Control, Form, Posted, zoned
from app.pages.lists import Wanted, listing
from app.pages.rendering import go_to, page, page_router
from app.timeline.calendar import EVERY_DAY
from app.web.dependencies import Db, PathId

router = page_router()
_Changes = changes_to(NewCampaign, "CampaignChanges")
_CLOCKS = [
    ("live", "A real campaign, on the real clock"),
    ("manual", "A rehearsal: I move the clock"),
]
_DISTANCES = [
    ("right_angle", "East-west plus north-south"),
    ("straight", "Straight line times a detour factor"),
    ("roads", "Along roads (needs a road server)"),
]
_TRACKING = [
    ("assumed", "Follow the plan until a report says otherwise"),
    ("reported", "A field is done only when somebody says so"),
]


def _controls(session: Session) -> list[Control]:
    fields = session.execute(select(Field.id, Field.name, Field.area_ha).order_by(Field.id))
    machines = session.scalars(select(Machine).order_by(Machine.id))
    return [
        Control("name", "Name", hint="Such as “Wheat harvest”."),
        Control("starts_at", "Start", "datetime-local"),
        Control("timezone", "Time zone", "select", choices=[(z, z) for z in sorted(time_zones())]),
        Control("hours.from", "Work from", "time", hint="00:00 until 00:00 is round the clock."),
        Control("hours.to", "Work until", "time"),
        Control(
            "weekdays", "Days", "checkboxes", choices=[(d, day_abbr[d - 1]) for d in EVERY_DAY]
        ),
        Control("setup_minutes", "Minutes of set-up in each field", "number"),
        Control("clock", "Kind", "select", choices=_CLOCKS),
        Control("tracking", "What counts as done", "select", choices=_TRACKING),
        Control(
            "machine_ids",
            "Machines",
            "checkboxes",
            choices=[(machine.id, f"{machine.name} ({machine.kind})") for machine in machines],
        ),
        Control(
            "field_ids",
            "Fields",
            "checkboxes",
            choices=[(row.id, f"{row.name}, {hectares(row.area_ha)}") for row in fields],
        ),
        Control("distances", "Distances", "select", choices=_DISTANCES),
        Control(
            "detour_factor",
            "Detour factor",
            "number",
            hint="For straight lines, and where no road is known.",
        ),
        Control("split_big_fields", "Several machines may share a big field", "checkbox", False),
        Control("open_borders", "The first plan may cross district borders", "checkbox", False),
        Control("needs_approval", "A new plan waits for my approval", "checkbox", False),
    ]


def _new_form(session: Session) -> Form:
    first_kind = select(Machine.kind).order_by(Machine.id).limit(1).scalar_subquery()
    values = {
        "timezone": "UTC",
        "hours.from": "07:00",
        "hours.to": "20:00",
        "weekdays": EVERY_DAY,
        **{
            name: NewCampaign.model_fields[name].default
            for name in ("setup_minutes", "detour_factor")
        },
        "field_ids": session.scalars(select(Field.id)).all(),
        "machine_ids": session.scalars(select(Machine.id).where(Machine.kind == first_kind)).all(),
    }
    return Form(_controls(session), values)


def _edit_form(session: Session, campaign: Campaign) -> Form:
    stored = campaigns.describe(session, campaign)
    values = dict(stored) | {
        "starts_at": f"{stored.starts_at.astimezone(ZoneInfo(stored.timezone)):%Y-%m-%dT%H:%M}",
        "hours.from": stored.hours.opens,
        "hours.to": stored.hours.closes.replace("24:00", "00:00"),
    }
    fixed = changes.FIXED_ONCE_PLANNED if latest_plan(session, campaign) else ()
    controls = [replace(c, locked=c.name.split(".")[0] in fixed) for c in _controls(session)]
    return Form(controls, values)


def _as_body(typed: dict[str, Any]) -> dict[str, Any]:
    """The form's inputs in the shape that the API takes."""
    if "hours.from" in typed:
        typed["hours"] = {"from": typed.pop("hours.from"), "to": typed.pop("hours.to")}
        zone = ZoneInfo(typed["timezone"] if typed["timezone"] in time_zones() else "UTC")
        typed["starts_at"] = zoned(typed["starts_at"], zone, "starts_at")
    return typed


@router.get("/")
def list_campaigns(request: Request, db: Db, wanted: Wanted) -> Response:
    with db.reading() as session:
        query = select(Campaign).order_by(Campaign.id.desc())
        sortable = {"name": Campaign.name, "starts_at": Campaign.starts_at}
        found = listing(session, wanted, query, [Campaign.name], sortable)
        rows = [
            {
                "campaign": campaigns.describe(session, campaign),
                "zone": ZoneInfo(campaign.timezone),
                "plan": latest_plan(session, campaign),
            }
            for campaign in found.rows
        ]
        steps = first_steps(session)
        return page(request, "campaigns/list.html", listing=found, rows=rows, steps=steps)


@router.get("/campaigns/new")
def start(request: Request, db: Db) -> Response:
    with db.reading() as session:
        if not all(step.amount for step in first_steps(session)[:-1]):
            return go_to("/")
        return page(request, "campaigns/new.html", form=_new_form(session))


@router.post("/campaigns/new")
def create(request: Request, db: Db, posted: Posted) -> Response:
    with db.reading() as session:
        form = _new_form(session)
    try:
        new = checked(NewCampaign, _as_body(form.read(posted)))
        with db.writing() as session:
            campaign = campaigns.create(session, new)
    except InvalidInput as refusal:
        form.refuse(refusal)
        return page(request, "campaigns/new.html", form.status, form=form)
    return go_to(f"/campaigns/{campaign.id}/districts")


@router.get("/campaigns/{id}/settings")
def edit(request: Request, db: Db, id: PathId) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        form = _edit_form(session, campaign)
    return page(request, "campaigns/settings.html", campaign=campaign, form=form)


@router.post("/campaigns/{id}/settings")
def change(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        form = _edit_form(session, campaign)
    try:
        values = given(checked(_Changes, _as_body(form.read(posted))))
        with db.writing() as session:
            changes.change_campaign(session, campaigns.lock(session, id), values)
    except (InvalidInput, Conflict) as refusal:
        form.refuse(refusal)
        return page(request, "campaigns/settings.html", form.status, campaign=campaign, form=form)
    return go_to(f"/campaigns/{id}")


@router.post("/campaigns/{id}/end")
def end(db: Db, id: PathId) -> Response:
    with db.writing() as session:
        changes.end_campaign(session, campaigns.lock(session, id))
    return go_to(f"/campaigns/{id}")


@router.post("/campaigns/{id}/delete")
def delete(db: Db, id: PathId) -> Response:
    with db.writing() as session:
        session.delete(campaigns.lock(session, id))
    return go_to("/")

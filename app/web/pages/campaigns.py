"""These pages list, set up, change and end campaigns."""

from typing import Any
from zoneinfo import ZoneInfo

from fastapi import Request, Response
from sqlalchemy import select

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.campaigns.schemas import NewCampaign
from app.core.db.base import find
from app.core.errors import Conflict, InvalidInput
from app.core.inputs import given, patch_schema, validated
from app.planning import campaign_edits
from app.planning.consequences import of_stopping, of_withdrawing
from app.planning.plans import latest_front, latest_plan
from app.planning.roads import fetch_roads_again
from app.web.dependencies import Db, PathId
from app.web.pages.campaign_form import as_body, edit_form, new_form
from app.web.pages.first_steps import first_steps
from app.web.pages.forms import Posted
from app.web.pages.lists import ListParams, by_key, listing
from app.web.pages.outcomes import doubts_about, with_replans
from app.web.pages.rendering import ask_first, go_to, page, page_router
from app.web.pages.today import running

router = page_router()
_Changes = patch_schema(NewCampaign, "CampaignChanges")
_RENAMED = "The name was saved. The campaign has ended, so its other settings stay."


@router.get("/")
def list_campaigns(request: Request, db: Db, wanted: ListParams) -> Response:
    with db.reading() as session:
        query = select(Campaign).order_by(Campaign.id.desc())
        sortable = by_key(Campaign.name, Campaign.starts_at)
        found = listing(session, wanted, query, [Campaign.name], sortable)
        rows = [
            {
                "campaign": campaigns.describe(session, campaign),
                "zone": ZoneInfo(campaign.timezone),
                "plan": (plan := latest_plan(session, campaign)),
                "has_options": not plan and bool(latest_front(session, campaign, "schedule")),
                "leader": campaign.after_id and session.get(Campaign, campaign.after_id),
            }
            for campaign in found.rows
        ]
        shows_today = not wanted.q and bool(running(session))
        context = {"steps": first_steps(session), "shows_today": shows_today}
        return page(request, "campaigns/list.html", 200, listing=found, rows=rows, **context)


@router.get("/campaigns/new")
def start(request: Request, db: Db) -> Response:
    with db.reading() as session:
        if not all(step.amount for step in first_steps(session)[:-1]):
            return go_to("/")
        return page(request, "campaigns/new.html", form=new_form(session))


@router.post("/campaigns/new")
def create(request: Request, db: Db, posted: Posted) -> Response:
    with db.reading() as session:
        form = new_form(session)
    try:
        new = validated(NewCampaign, as_body(form.read(posted)) | {"own_dates": True})
        with db.writing() as session:
            campaign = campaign_edits.create_campaign(session, new)
            doubts = doubts_about(session, campaign)
    except (InvalidInput, Conflict) as refusal:
        form.refuse(refusal)
        return page(request, "campaigns/new.html", form.status, form=form)
    return go_to(f"/campaigns/{campaign.id}/districts", f"{campaign.name} was set up.", doubts)


@router.get("/campaigns/{id}/settings")
def edit(request: Request, db: Db, id: PathId) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        form = edit_form(session, campaign)
    return page(request, "campaigns/settings.html", campaign=campaign, form=form)


@router.post("/campaigns/{id}/settings")
def change(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        form = edit_form(session, campaign)
    try:
        typed, has_ended = form.read(posted), campaign.ended_at is not None
        values = given(validated(_Changes, typed if has_ended else as_body(typed)))
        if "ask" in posted and not has_ended and (consequences := _of_leaving_out(db, id, values)):
            question = f"Save these settings of {campaign.name}?"
            return ask_first(request, posted, question, consequences, "Save")
        with db.writing() as session:
            changed = campaign_edits.change_campaign(session, id, values)
            said = with_replans(session, _RENAMED if has_ended else "The settings were saved.")
            doubts = doubts_about(session, changed)
    except (InvalidInput, Conflict) as refusal:
        form.refuse(refusal)
        return page(request, "campaigns/settings.html", form.status, campaign=campaign, form=form)
    return go_to(f"/campaigns/{id}", said, doubts)


def _of_leaving_out(db: Db, id: int, values: dict[str, Any]) -> list[str]:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        stored = campaigns.describe(session, campaign)
        fields = set(stored.field_ids) - set(values["field_ids"])
        machines = set(stored.machine_ids) - set(values["machine_ids"])
        return of_withdrawing(session, campaign, fields, machines) if fields or machines else []


@router.post("/campaigns/{id}/roads")
def refetch_roads(db: Db, id: PathId) -> Response:
    with db.writing() as session:
        fetch_roads_again(session)
    return go_to(f"/campaigns/{id}", "The roads are being fetched again.")


def _ask_to_stop(
    request: Request, db: Db, id: int, posted: Posted, verb: str, last: str
) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        if verb == "Delete" and not campaign.copied_at:
            campaign_edits.require_no_followers(session, campaign, [id])
        consequences = [*of_stopping(session, campaign), last]
    return ask_first(request, posted, f"{verb} {campaign.name}?", consequences, f"{verb} it")


@router.post("/campaigns/{id}/end")
def end(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
    if "ask" in posted:
        last = "Its records stay, and its machines are free for others. Ending cannot be undone."
        return _ask_to_stop(request, db, id, posted, "End", last)
    with db.writing() as session:
        campaign_edits.end_campaign(session, campaigns.lock(session, id))
    return go_to(f"/campaigns/{id}", "The campaign was ended.")


@router.post("/campaigns/{id}/delete")
def delete(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
    if "ask" in posted:
        last = "Its plans, its reports and its visits for invoicing are lost for good."
        return _ask_to_stop(request, db, id, posted, "Delete", last)
    with db.writing() as session:
        campaign = campaign_edits.delete_campaign(session, id)
    return go_to("/", f"{campaign.name} was deleted.")

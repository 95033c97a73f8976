"""“What if this machine fails?” is tried on a copy of the campaign."""

from datetime import timedelta
from zoneinfo import ZoneInfo

from fastapi import Request, Response
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.campaigns.snapshot import read_snapshot
from app.core.db.base import find
from app.core.errors import Conflict, InvalidInput
from app.core.inputs import validated
from app.planning.campaign_edits import move_linked_clocks
from app.planning.plans import latest_plan
from app.planning.rehearsals import copy_campaign
from app.tracking import events
from app.tracking.schemas import NewEvent
from app.web.dependencies import Db, PathId
from app.web.pages.forms import Control, Form, Posted
from app.web.pages.rendering import go_to, page, page_router
from app.web.pages.reports import event_from

router = page_router()


def _form(session: Session, campaign: Campaign) -> Form:
    machines = [(m.id, m.name) for m in read_snapshot(session, campaign).fleet]
    today = max(campaign.now, campaign.starts_at).astimezone(ZoneInfo(campaign.timezone)).date()
    controls = [
        Control("machine_id", "Machine", "select", choices=machines),
        Control("at", "Fails at", "datetime-local"),
        Control("expected_back", "Back at", "datetime-local", False, "Left empty: not at all."),
    ]
    return Form(controls, {"at": f"{today + timedelta(days=1)}T10:00"})


def _show(request: Request, session: Session, campaign: Campaign, form: Form) -> Response:
    plan = latest_plan(session, campaign)
    return page(
        request, "planning/what_if.html", form.status, campaign=campaign, form=form, plan=plan
    )


@router.get("/campaigns/{id}/what-if")
def ask(request: Request, db: Db, id: PathId) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        return _show(request, session, campaign, _form(session, campaign))


@router.post("/campaigns/{id}/what-if")
def try_out(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        form = _form(session, campaign)
        try:
            breakdown = validated(NewEvent, event_from("breakdown", form.read(posted), campaign))
            with db.writing() as writer:
                copy = copy_campaign(writer, id, None)
                move_linked_clocks(writer, copy, breakdown.at or copy.now)
                events.record(writer, copy, breakdown)
        except (InvalidInput, Conflict) as refusal:
            form.refuse(refusal)
            return _show(request, session, campaign, form)
    return go_to(f"/campaigns/{copy.id}")

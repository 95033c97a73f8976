"""“What if this machine fails?” is tried on a copy of the campaign."""

from datetime import datetime, time, timedelta
from zoneinfo import ZoneInfo

from fastapi import Request, Response
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.db.base import find
from app.core.errors import Conflict, InvalidInput
from app.core.formatting import when
from app.core.inputs import validated
from app.planning.campaign_edits import move_linked_clocks
from app.planning.plans import latest_plan
from app.planning.problems.availability import available
from app.planning.rehearsals import copy_campaign, copy_name
from app.planning.situation import load_situation
from app.tracking import events
from app.tracking.schemas import NewEvent
from app.web.dependencies import Db, PathId
from app.web.pages.forms import Control, Form, Posted
from app.web.pages.rendering import go_to, page, page_router
from app.web.pages.reports import event_from

router = page_router()


def _form(session: Session, campaign: Campaign) -> Form:
    timeline = load_situation(session, campaign).timeline
    fleet = available(timeline) or timeline.fleet  # One that is out for good cannot fail again.
    machines = [(schedule.machine.id, schedule.machine.name) for schedule in fleet]
    zone = ZoneInfo(campaign.timezone)
    start = max(campaign.now, campaign.starts_at).astimezone(zone)
    controls = [
        Control("machine_id", "Machine", "select", choices=machines),
        Control("at", "Fails at", "datetime-local"),
        Control("expected_back", "Back at", "datetime-local", False, "Left empty: not at all."),
    ]
    usual = datetime.combine(start.date() + timedelta(days=1), time(10), zone)
    finish = timeline.finish
    at = usual if finish is None or usual.timestamp() < finish else start + timedelta(minutes=1)
    return Form(controls, {"at": f"{at:%Y-%m-%dT%H:%M}"})


def _name_for(session: Session, campaign: Campaign, breakdown: NewEvent) -> str:
    """A failure after the last field would change nothing, so it is refused."""
    timeline, zone = load_situation(session, campaign).timeline, ZoneInfo(campaign.timezone)
    at = breakdown.at or campaign.now
    if timeline.finish is not None and at.timestamp() >= timeline.finish:
        message = f"at lies after the last field is done, {when(timeline.finish, zone)}."
        raise InvalidInput(message, "at")
    machine = timeline.snapshot.machines.get(breakdown.machine_id or 0)
    return copy_name(session, campaign, f"{machine.name} fails {when(at, zone)}" if machine else "")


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
            name = _name_for(session, campaign, breakdown)
            with db.writing() as writer:
                copy = copy_campaign(writer, id, name)
                move_linked_clocks(writer, copy, breakdown.at or copy.now)
                events.record(writer, copy, breakdown)
        except (InvalidInput, Conflict) as refusal:
            form.refuse(refusal)
            return _show(request, session, campaign, form)
    return go_to(f"/campaigns/{copy.id}")

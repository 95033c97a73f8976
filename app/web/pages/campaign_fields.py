"""This page lists a campaign's fields, and sets dates, wetness, pins and bans for a selection."""

from typing import Any
from zoneinfo import ZoneInfo

from fastapi import Request, Response
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns import tasks
from app.campaigns.models import Campaign
from app.campaigns.snapshot import read_snapshot
from app.core.db.base import find
from app.core.errors import Conflict, InvalidInput
from app.core.formatting import counted
from app.core.inputs import validated
from app.core.jobs import queue
from app.planning import campaign_edits
from app.planning.consequences import of_withdrawing
from app.planning.edit_schemas import FieldRules
from app.planning.rules import change_rules, list_rules
from app.planning.situation import load_situation
from app.timeline.facts import Snapshot
from app.tracking import events
from app.tracking.schemas import NewEvent
from app.web.charts.field_rows import field_rows
from app.web.dependencies import Db, PathId
from app.web.pages.forms import Control, Form, Posted, parse_local_time
from app.web.pages.outcomes import with_replans
from app.web.pages.rendering import ask_first, go_to, page, page_router
from app.web.pages.reports import event_from
from app.web.pages.selectors import Selector, fields_by_campaign, filters_of

router = page_router()
# Each action has a label, and the inputs that go with it.
_ACTIONS = {
    "ready_on": ("Ready from", "day"),
    "due_on": ("Due by", "day"),
    "promised_on": ("Promise to begin on", "day"),
    "wet": ("Too wet until", "day starts_at"),
    "pin": ("Pin to", "machine part"),
    "next": ("Make it the next field of", "machine"),
    "bar": ("Bar", "machine"),
    "free": ("Clear pins and bans", ""),
    "undate": ("Clear dates", ""),
    "unpromise": ("Take the promise back", ""),
    "customer": ("Set the customer", "text"),
    "crop": ("Set the crop", "text"),
    "withdraw": ("Withdraw from the campaign", ""),
}


def _serves_customers(snapshot: Snapshot) -> bool:
    """A farm that works only for itself takes no orders and promises no days."""
    return any(task.customer or task.promised for task in snapshot.tasks.values())


def _form(campaign: Campaign, snapshot: Snapshot) -> Form:
    """Once the campaign has ended, only its books can be corrected."""
    actions = [
        (action, label)
        for action, (label, needs) in _ACTIONS.items()
        if needs == "text" or not campaign.ended_at
        if action not in ("promised_on", "unpromise") or _serves_customers(snapshot)
    ]
    machines = [(machine.id, machine.name) for machine in snapshot.fleet]
    return Form(
        [
            Control("action", "For the selected fields", "select", choices=actions),
            Control("day", "Day", "date", required=False),
            Control("machine", "Machine", "select", False, choices=machines),
            Control("part", "Part", "number", required=False),
            Control("text", "Name", required=False),
            Control("starts_at", "Wet from", "datetime-local", required=False),
            Control("field_ids", "Fields", "checkboxes", required=False),
        ]
    )


def _show(request: Request, db: Db, id: int, form: Form | None) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        situation, job = (
            load_situation(session, campaign),
            queue.latest_job(session, id, "schedule"),
        )
        same_as = fields_by_campaign(session, id)
    rows = field_rows(situation.timeline, ZoneInfo(campaign.timezone))
    filters = filters_of(rows, "crop", "customer", "district", "state")
    form = form or _form(campaign, situation.snapshot)
    context = {
        "chooser": Selector("field", rows, filters, same_as),
        "form": form,
        "is_planned": bool(situation.history.plans),
        "job": job,
        "takes_orders": _serves_customers(situation.snapshot),
    }
    context["has_parts"] = any(task.parts > 1 for task in situation.timeline.tasks.values())
    needs = {action: needed for action, (_, needed) in _ACTIONS.items()}
    return page(
        request, "campaigns/fields.html", form.status, campaign=campaign, needs=needs, **context
    )


@router.get("/campaigns/{id}/fields")
def list_fields(request: Request, db: Db, id: PathId) -> Response:
    return _show(request, db, id, None)


@router.post("/campaigns/{id}/fields")
def change_selection(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        form = _form(campaign, read_snapshot(session, campaign))
    try:
        typed = form.read(posted)
        ids = _chosen(typed)
        fields = counted(len(ids), "field")
        if typed["action"] == "withdraw" and "ask" in posted:
            with db.reading() as session:
                consequences = of_withdrawing(session, find(session, Campaign, id), ids)
            if consequences:
                question = f"Withdraw {fields} from {campaign.name}?"
                return ask_first(request, posted, question, consequences, "Withdraw")
        with db.writing() as session:
            _carry_out(session, id, ids, typed)
            said = with_replans(
                session, f"“{_ACTIONS[typed['action']][0]}” was applied to {fields}."
            )
    except (InvalidInput, Conflict) as refusal:
        form.refuse(refusal)
        return _show(request, db, id, form)
    return go_to(f"/campaigns/{id}/fields?{request.url.query}".rstrip("?"), said)


def _chosen(typed: dict[str, Any]) -> list[int]:
    if not typed["field_ids"] or typed["action"] not in _ACTIONS:
        raise InvalidInput("Tick the fields that this is for.")
    return validated(FieldRules, {"field_ids": typed["field_ids"]}).field_ids


def _carry_out(session: Session, id: int, ids: list[int], typed: dict[str, Any]) -> None:
    action, day, machine = typed["action"], typed["day"], typed["machine"]
    needed = _ACTIONS[action][1].partition(" ")[0]
    if needed in ("day", "machine") and not typed[needed]:
        raise InvalidInput(f"{needed} is required.", needed)
    if action == "wet":
        _mark_wet(session, campaigns.lock(session, id), ids, typed["starts_at"], day)
    elif action == "withdraw":
        campaign = campaigns.lock(session, id)
        kept = set(tasks.field_ids(session, campaign)) - set(ids)
        if not kept:
            raise Conflict(
                "A campaign needs a field. To be rid of them all, end it under Settings."
            )
        campaign_edits.change_campaign(session, id, {"field_ids": sorted(kept)})
    elif action == "bar":
        _bar(session, campaigns.lock(session, id), ids, machine)
    else:
        rules: dict[str, dict[str, Any]] = {
            "pin": {"pinned_to": machine},
            "next": {"pinned_to": machine, "is_next": True},
            "free": {"pinned_to": None, "barred": None},
            "unpromise": {"promised_on": None},
            "undate": {"ready_on": None, "due_on": None},
        }
        rules["pin"] |= {"part": typed["part"]}
        value = day if needed == "day" else typed["text"]
        values = rules.get(action, {action: value}) | {"field_ids": ids}
        change_rules(session, id, validated(FieldRules, values))


def _mark_wet(
    session: Session, campaign: Campaign, ids: list[int], starts_at: str | None, dry_day: str
) -> None:
    until = parse_local_time(dry_day, ZoneInfo(campaign.timezone), "day")
    event = event_from("wet", {"field_ids": ids, "starts_at": starts_at}, campaign)
    if until and until <= (event["starts_at"] or campaign.now):
        earliest = "after the wet ones" if event["starts_at"] else "tomorrow at the earliest"
        raise InvalidInput(f"day must be the first dry day, {earliest}.", "day")
    events.record(session, campaign, validated(NewEvent, event | {"until": until}))


def _bar(session: Session, campaign: Campaign, ids: list[int], machine: str) -> None:
    """This is in addition to the machines that are barred from each already."""
    alike: dict[tuple[int, ...], list[int]] = {}
    for rules in list_rules(session, campaign):
        if rules.field_id in ids:
            alike.setdefault(tuple(rules.barred), []).append(rules.field_id)
    for barred, field_ids in alike.items():
        values = {"field_ids": field_ids, "barred": [*barred, machine]}
        change_rules(session, campaign.id, validated(FieldRules, values))

"""A campaign's fields, and what can be said of a selection: dates, wetness, pins and bans."""

from typing import Any
from zoneinfo import ZoneInfo

from fastapi import Request, Response
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign, CampaignField
from app.campaigns.snapshot import present_snapshot
from app.core.db.base import find
from app.core.errors import Conflict, InvalidInput
from app.core.inputs import checked
from app.core.jobs import service as jobs
from app.planning import campaign_edits as changes
from app.planning.edit_schemas import FieldRules
from app.planning.rules import list_rules
from app.planning.situation import load_situation
from app.timeline.facts import Snapshot
from app.tracking import events
from app.tracking.schemas import NewEvent
from app.web.charts.field_rows import field_rows
from app.web.dependencies import Db, PathId
from app.web.pages.forms import Control, Form, Posted, zoned
from app.web.pages.lists import Listing, Wanted
from app.web.pages.rendering import go_to, page, page_router

router = page_router()
ROWS_A_PAGE = 500  # many, since only those on the page can be selected
_SORTABLE = ("name", "area_ha", "state", "machines", "done_at")
# By action: its label, and the input that goes with it.
_ACTIONS = {
    "ready_on": ("Ready from", "day"),
    "due_on": ("Due by", "day"),
    "wet": ("Too wet until", "day"),
    "pin": ("Pin to", "machine"),
    "next": ("Make it the next field of", "machine"),
    "bar": ("Bar", "machine"),
    "free": ("Clear pins and bans", ""),
    "undate": ("Clear dates", ""),
    "withdraw": ("Withdraw from the campaign", ""),
}


def _form(snapshot: Snapshot) -> Form:
    actions = [(action, label) for action, (label, _) in _ACTIONS.items()]
    machines = [(machine.id, machine.name) for machine in snapshot.machines]
    return Form(
        [
            Control("action", "For the selected fields", "select", choices=actions),
            Control("day", "Day", "date", required=False),
            Control("machine", "Machine", "select", choices=machines),
            Control("field_ids", "Fields", "checkboxes", required=False),
        ]
    )


def _show(request: Request, db: Db, id: int, wanted: Wanted, form: Form | None) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        snapshot, past = present_snapshot(session, campaign), load_situation(session, campaign)
        job = jobs.latest_job(session, id, "schedule")
    rows = field_rows(past.with_plan(snapshot).timeline, ZoneInfo(campaign.timezone))
    rows = [row for row in rows if all(word in row.text for word in wanted.q.casefold().split())]
    if (key := wanted.sort.removeprefix("-")) in _SORTABLE:
        rows.sort(key=lambda row: _sort_key(getattr(row, key)), reverse=wanted.sort != key)
    shown = Listing(rows[wanted.skip :][:ROWS_A_PAGE], len(rows), wanted, ROWS_A_PAGE)
    form = form or _form(snapshot)
    context = {"listing": shown, "form": form, "is_planned": bool(past.history.plans), "job": job}
    needs = {action: needed for action, (_, needed) in _ACTIONS.items()}
    return page(
        request, "campaigns/fields.html", form.status, campaign=campaign, needs=needs, **context
    )


def _sort_key(value: str | float | None) -> str | float:
    return value.casefold() if isinstance(value, str) else value or float("inf")


@router.get("/campaigns/{id}/fields")
def list_fields(request: Request, db: Db, id: PathId, wanted: Wanted) -> Response:
    return _show(request, db, id, wanted, None)


@router.post("/campaigns/{id}/fields")
def change_selection(
    request: Request, db: Db, id: PathId, wanted: Wanted, posted: Posted
) -> Response:
    with db.reading() as session:
        form = _form(present_snapshot(session, find(session, Campaign, id)))
    try:
        typed = form.read(posted)
        with db.writing() as session:
            _carry_out(session, campaigns.lock(session, id), typed)
    except (InvalidInput, Conflict) as refusal:
        form.refuse(refusal)
        return _show(request, db, id, wanted, form)
    return go_to(f"/campaigns/{id}/fields?{request.url.query}".rstrip("?"))


def _carry_out(session: Session, campaign: Campaign, typed: dict[str, Any]) -> None:
    action, day, machine = typed["action"], typed["day"], typed["machine"]
    if not typed["field_ids"] or action not in _ACTIONS:
        raise InvalidInput("Tick the fields that this is for.")
    if _ACTIONS[action][1] == "day" and not day:
        raise InvalidInput("day is required.", "day")
    ids = checked(FieldRules, {"field_ids": typed["field_ids"]}).field_ids
    if action == "wet":
        until = zoned(day, ZoneInfo(campaign.timezone), "day")
        if until and until <= campaign.now:
            raise InvalidInput("day must be the first dry day, tomorrow at the earliest.", "day")
        events.record(
            session, campaign, checked(NewEvent, {"type": "wet", "field_ids": ids, "until": until})
        )
    elif action == "withdraw":
        kept = set(campaigns.member_ids(session, campaign, CampaignField)) - set(ids)
        if not kept:
            raise Conflict(
                "A campaign needs a field. To be rid of them all, end it under Settings."
            )
        changes.change_campaign(session, campaign, {"field_ids": sorted(kept)})
    elif action == "bar":
        _bar(session, campaign, ids, machine)
    else:
        rules: dict[str, dict[str, Any]] = {
            "pin": {"pinned_to": machine},
            "next": {"pinned_to": machine, "is_next": True},
            "free": {"pinned_to": None, "barred": None},
            "undate": {"ready_on": None, "due_on": None},
        }
        values = rules.get(action, {action: day}) | {"field_ids": ids}
        changes.change_rules(session, campaign, checked(FieldRules, values))


def _bar(session: Session, campaign: Campaign, ids: list[int], machine: str) -> None:
    """In addition to the machines that are barred from each already."""
    alike: dict[tuple[int, ...], list[int]] = {}
    for rules in list_rules(session, campaign):
        if rules.field_id in ids:
            alike.setdefault(tuple(rules.barred), []).append(rules.field_id)
    for barred, field_ids in alike.items():
        values = {"field_ids": field_ids, "barred": [*barred, machine]}
        changes.change_rules(session, campaign, checked(FieldRules, values))

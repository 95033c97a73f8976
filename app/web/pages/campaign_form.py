"""This form sets a campaign up, or changes it."""

from calendar import day_abbr
from dataclasses import replace
from typing import Any
from zoneinfo import ZoneInfo

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign, CampaignMachine
from app.campaigns.order import Order
from app.campaigns.schemas import NewCampaign, time_zones
from app.campaigns.tasks import is_on_offer
from app.farm.models import Field, Machine
from app.planning import campaign_edits
from app.planning.models import HAS_PLAN
from app.planning.plans import latest_plan
from app.timeline.calendar import EVERY_DAY
from app.web.pages.crop_controls import (
    SEARCH_CONTROLS,
    STARTING_VALUES,
    crop_controls,
    gather_crops,
    typed_rates,
)
from app.web.pages.forms import Control, Form, folded, parse_local_time
from app.web.pages.selectors import field_selector, machine_selector

_CLOCKS = [
    ("live", "A real campaign, on the real clock"),
    ("manual", "A rehearsal: I move the clock"),
]
_DISTANCES = [
    ("right_angle", "As on a grid of roads"),
    ("straight", "Straight line times a detour factor"),
    ("roads", "Along roads (needs a road server)"),
]
_TRACKING = [
    ("assumed", "Follow the plan until a report says otherwise"),
    ("reported", "A field is done only when somebody says so"),
]
_MORE = "More settings"
_FINE_POINTS = [
    Control("setup_minutes", "Minutes of set-up in each field", "number", wide=True),
    Control("distances", "Distances", "select", choices=_DISTANCES),
    Control(
        "detour_factor",
        "Detour factor",
        "number",
        hint="How much longer a drive is than the straight line.",
    ),
    Control("split_big_fields", "Several machines may share a big field", "checkbox", False),
    Control("open_borders", "The first plan may cross district borders", "checkbox", False),
    Control("learn_rates", "Learn the machines' rates from taps and trackers", "checkbox", False),
    Control("rebalance", "Even out the lists when machines drift apart", "checkbox", False),
    Control("needs_approval", "A new plan waits for my approval", "checkbox", False),
]
_OWN_DATES = Control("own_dates", "Ready and due dates are this campaign's own", "checkbox", False)

GAPS = [
    Control(
        "after.min_gap_h",
        "Hours to wait",
        "number",
        False,
        "From when a field is done in the campaign before, until it is ready here.",
    ),
    Control("after.max_gap_h", "Hours until it is due", "number", False, "From that same moment."),
]


def _links(session: Session, campaign_id: int | None) -> list[Control]:
    """A farm's first campaign can come after none, so these are left out there."""
    own = session.get(Campaign, campaign_id) if campaign_id else None
    is_offered = Campaign.copied_at.is_(None) | (Campaign.id == (own.after_id if own else None))
    barred = [own.id, *Order.read(session).followers(own.id)] if own else []
    query = select(Campaign.id, Campaign.name).where(Campaign.id.not_in(barred), is_offered)
    others = session.execute(query.order_by(Campaign.id.desc())).all()
    hint = "No field is begun before it is done there."
    after = Control(
        "after", "Comes after", "select", False, hint, [("", "No campaign"), *others], True
    )
    return [after, *GAPS] if others else []


def machine_choices(session: Session, campaign_id: int | None) -> list[tuple[object, str]]:
    """Each is shown with its kind if they differ, and with any other campaign under way."""
    machines = session.scalars(select(Machine).order_by(Machine.id)).all()
    is_mixed = len({machine.kind for machine in machines}) > 1
    under_way = (
        select(CampaignMachine.machine_id, Campaign.name)
        .join(Campaign)
        .where(Campaign.clock == "live", Campaign.ended_at.is_(None), Campaign.id != campaign_id)
        .where(HAS_PLAN)
    )
    busy = {machine_id: f"also in {name}" for machine_id, name in session.execute(under_way)}

    def label(machine: Machine) -> str:
        notes = ", ".join(filter(None, [machine.kind if is_mixed else "", busy.get(machine.id)]))
        return f"{machine.name} ({notes})" if notes else machine.name

    return [(machine.id, label(machine)) for machine in machines]


def _controls(session: Session, campaign_id: int | None = None) -> list[Control]:
    fields = field_selector(session, is_on_offer(campaign_id), campaign_id)
    return [
        Control("name", "Name", hint="Such as “Wheat harvest”.", wide=True),
        Control("starts_at", "Start", "datetime-local"),
        Control("timezone", "Time zone", "select", choices=[(z, z) for z in sorted(time_zones())]),
        Control("hours.from", "Work from", "time", hint="00:00 until 00:00 is round the clock."),
        Control("hours.to", "Work until", "time"),
        Control(
            "weekdays", "Days", "checkboxes", choices=[(d, day_abbr[d - 1]) for d in EVERY_DAY]
        ),
        Control("clock", "Real or rehearsed", "select", choices=_CLOCKS, wide=True),
        Control("tracking", "What counts as done", "select", choices=_TRACKING, wide=True),
        Control(
            "machine_ids",
            "Machines",
            "checkboxes",
            choices=machine_choices(session, campaign_id),
            selector=machine_selector(session, campaign_id),
        ),
        Control("field_ids", "Fields", "checkboxes", selector=fields),
        *folded(
            _MORE,
            *_FINE_POINTS[:1],
            *crop_controls(session, campaign_id),
            *_FINE_POINTS[1:],
            *_links(session, campaign_id),
            *SEARCH_CONTROLS,
        ),
    ]


def new_form(session: Session) -> Form:
    first_kind = select(Machine.kind).order_by(Machine.id).limit(1).scalar_subquery()
    values = {
        **STARTING_VALUES,
        "timezone": "UTC",
        "hours.from": "07:00",
        "hours.to": "20:00",
        "weekdays": EVERY_DAY,
        **{
            name: NewCampaign.model_fields[name].default
            for name in ("setup_minutes", "detour_factor", "learn_rates", "rebalance")
        },
        "field_ids": session.scalars(select(Field.id).where(~Field.retired)).all(),
        "machine_ids": session.scalars(select(Machine.id).where(Machine.kind == first_kind)).all(),
    }
    return Form(_controls(session), values)


def edit_form(session: Session, campaign: Campaign) -> Form:
    if campaign.ended_at:
        return Form.editing([Control("name", "Name", wide=True)], {"name": campaign.name})
    stored = campaigns.describe(session, campaign)
    values = dict(stored) | {
        **typed_rates(campaign),
        "starts_at": f"{stored.starts_at.astimezone(ZoneInfo(stored.timezone)):%Y-%m-%dT%H:%M}",
        "hours.from": stored.hours.opens,
        "hours.to": stored.hours.closes.replace("24:00", "00:00"),
    }
    if after := stored.after:
        values["after"] = after.campaign_id
        values |= {"after.min_gap_h": after.min_gap_h, "after.max_gap_h": after.max_gap_h}
    fixed = campaign_edits.FIXED_ONCE_PLANNED if latest_plan(session, campaign) else ()
    controls = [
        replace(c, locked=c.name.split(".")[0] in fixed) for c in _controls(session, campaign.id)
    ]
    return Form.editing(
        controls + ([] if campaign.own_dates else folded(_MORE, _OWN_DATES)), values
    )


def as_body(typed: dict[str, Any]) -> dict[str, Any]:
    """Return the form's inputs in the shape that the API takes."""
    typed["hours"] = {"from": typed.pop("hours.from"), "to": typed.pop("hours.to")}
    gather_crops(typed)
    if "starts_at" in typed:
        zone = ZoneInfo(typed["timezone"] if typed["timezone"] in time_zones() else "UTC")
        typed["starts_at"] = parse_local_time(typed["starts_at"], zone, "starts_at")
    return take_after(typed)


def take_after(typed: dict[str, Any]) -> dict[str, Any]:
    if "after" in typed:
        gaps = {control.name.removeprefix("after."): typed.pop(control.name) for control in GAPS}
        given = {name: value for name, value in gaps.items() if value is not None}
        typed["after"] = typed["after"] and {"campaign_id": typed["after"], **given}
    return typed

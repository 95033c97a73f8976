"""A machine's form has these controls for its own hours."""

from calendar import day_abbr
from typing import Any

from app.farm.models import Machine
from app.timeline.calendar import EVERY_DAY
from app.web.pages.forms import Control, folded

_WEEK = [(number, day_abbr[number - 1]) for number in EVERY_DAY]
HOURS_CONTROLS = folded(
    "Its own hours, days off and nights",
    Control(
        "hours.from", "Its day begins", "time", False, "Leave it empty for the campaign's hours."
    ),
    Control("hours.to", "Its day ends", "time", False, "It works only while the campaign does."),
    Control("weekdays", "Its days", "checkboxes", False, choices=_WEEK),
    Control("days_off", "Days off", "dates", False),
    Control("returns_at_night", "It returns to its depot at night", "checkbox", False),
)


def typed_hours(machine: Machine) -> dict[str, str]:
    opens, closes = machine.hours["from"], machine.hours["to"]
    if (opens, closes) == ("00:00", "24:00"):
        return {}
    return {"hours.from": opens, "hours.to": closes.replace("24:00", "00:00")}


def machine_body(typed: dict[str, Any]) -> dict[str, Any]:
    """Return the form's inputs in the shape that the API takes."""
    body = dict(typed)
    opens, closes = body.pop("hours.from"), body.pop("hours.to")
    body["hours"] = {"from": opens or "00:00", "to": closes or "24:00"}
    body["kind"] = body.pop("other_kind") or body["kind"]
    return body

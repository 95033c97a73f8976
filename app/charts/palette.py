"""How machines, districts and the states of fields are told apart."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from app.timeline.facts import MachineFacts
from app.timeline.view import Stop
from app.timeline.world import NO_AREA_HA

# Dark enough for thin lines on pale fields and for white numbers on a badge.
_STRONG = (
    *("#0072b2", "#b84a00", "#00795a", "#882255", "#332288", "#8a6a00"),
    *("#b03c8a", "#0f6f7d", "#4d4d4d", "#7a4fbf", "#4c7300", "#7d4a2f"),
)
_DISTRICT_FILLS = (
    *("#7fb8de", "#f0b46a", "#78c6a8", "#d9a0c4", "#a9a2dc", "#e3d567"),
    *("#e59586", "#8fd0d6", "#b3b3b3", "#c5a8f0", "#b4cf7c", "#c9a58c"),
)


class FieldLook(NamedTuple):
    label: str
    color: str
    mark: str  # drawn in the field, so that colour is not the only signal


FIELD_LOOKS = {
    "reported": FieldLook("Done, reported", "#5a9fb8", "dot"),
    "assumed": FieldLook("Done, assumed", "#c2dfe9", "ring"),
    "working": FieldLook("Being worked", "#f5b940", ""),  # the machine's badge is on it
    "planned": FieldLook("Planned", "#f1ead3", ""),
    "waiting": FieldLook("Waiting", "#e2735f", "target"),
}


def state_of(stops: Sequence[Stop]) -> str:
    """The key in `FIELD_LOOKS` for the stops in one field."""
    statuses = {stop.status for stop in stops}
    if statuses != {"done"}:
        return "working" if "working" in statuses else "planned"
    assumed_ha = sum(stop.area_ha - stop.reported_ha for stop in stops)
    return "assumed" if assumed_ha > NO_AREA_HA else "reported"


class Badge(NamedTuple):
    number: str
    color: str


def district_color(index: int) -> str:
    return _DISTRICT_FILLS[index % len(_DISTRICT_FILLS)]


def badges(machines: Sequence[MachineFacts]) -> dict[int, Badge]:
    """By machine id. The number is the one in its name, if all the names have different ones."""
    found = [re.findall(r"[0-9]+", machine.name) for machine in machines]
    numbers = [digits[-1][-3:] for digits in found if digits]
    if len(set(numbers)) < len(machines):
        numbers = [str(index + 1) for index in range(len(machines))]
    return {
        machine.id: Badge(numbers[index], _STRONG[index % len(_STRONG)])
        for index, machine in enumerate(machines)
    }

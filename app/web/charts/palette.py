"""Colours and marks tell machines, districts and the states of fields apart."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from app.timeline.facts import NO_AREA_HA, MachineFacts
from app.timeline.timeline import MachineSchedule, Stop, Timeline

# In both lists the colours lie far apart (in CAM02-UCS), whether seen with all three kinds of cone
# or without any one of them. On thin lines and small fields hue tells more than lightness, so the
# first six differ in it.
# These are dark enough for thin lines on pale fields and for white numbers on a badge.
_STRONG = (
    *("#0072b2", "#b84a00", "#4b0f2d", "#0f0096", "#005a3c", "#a52d87"),
    *("#69784b", "#780000", "#1e2dd2", "#874b69", "#962d0f", "#5a2d5a"),
)
_DISTRICT_FILLS = (
    *("#7fb8de", "#f0b46a", "#d27869", "#4bb496", "#9696e1", "#d2f096"),
    *("#c3963c", "#c3e1ff", "#96c396", "#6996b4", "#96d2d2", "#d2d296"),
)


class FieldLook(NamedTuple):
    label: str
    color: str
    mark: str  # It is drawn in the field, so that colour is not the only signal.


FIELD_LOOKS = {
    "reported": FieldLook("Done, reported", "#5a9fb8", "dot"),
    "tracked": FieldLook("Done, tracked", "#7cc0a8", "dot"),
    "assumed": FieldLook("Done, assumed", "#c2dfe9", "ring"),
    "working": FieldLook("Being worked", "#f5b940", ""),  # The machine's badge is on it.
    "halted": FieldLook("Begun, on hold", "#f9dfa6", ""),
    "planned": FieldLook("Planned", "#f1ead3", ""),
    "waiting": FieldLook("Waiting", "#e2735f", "target"),
}


Stay = tuple[MachineSchedule, Stop]


def is_on_duty(timeline: Timeline, schedule: MachineSchedule) -> bool:
    """A machine is off duty in a pause, in its service and outside working hours."""
    return not timeline.pause and schedule.calendar.next_working(timeline.now) <= timeline.now


def stays_by_field(timeline: Timeline) -> dict[int, list[Stay]]:
    stays = defaultdict(list)
    for schedule in timeline.schedules.values():
        for stop in schedule.stops:
            stays[stop.task.field_id].append((schedule, stop))
    return stays


def look_of(timeline: Timeline, stays: Sequence[Stay], is_waiting: bool) -> FieldLook:
    look = FIELD_LOOKS["waiting" if is_waiting else state_of(timeline, stays)]
    return look._replace(label="Not done") if is_waiting and timeline.has_ended else look


def state_of(timeline: Timeline, stays: Sequence[Stay]) -> str:
    """Return the key in `FIELD_LOOKS` for the stops in one field."""
    if present := [schedule for schedule, stop in stays if stop.status == "working"]:
        is_worked = any(is_on_duty(timeline, schedule) for schedule in present)
        return "working" if is_worked else "halted"
    if {stop.status for _, stop in stays} != {"done"}:
        return "halted" if any(stop.status == "done" for _, stop in stays) else "planned"
    if sum(stop.assumed_ha for _, stop in stays) > NO_AREA_HA:
        return "assumed"
    return "tracked" if sum(stop.tracked_ha for _, stop in stays) > NO_AREA_HA else "reported"


class Badge(NamedTuple):
    number: str
    color: str


def district_color(index: int) -> str:
    return _DISTRICT_FILLS[index % len(_DISTRICT_FILLS)]


def badges(machines: Sequence[MachineFacts]) -> dict[int, Badge]:
    """Return them by machine id. A number comes from the name, if all names have different ones.

    Type names such as "T560" or "8700" do not count.
    """
    found = [re.findall(r"(?<![\w.])[0-9]{1,3}(?![\w.])", machine.name) for machine in machines]
    numbers = [digits[-1] for digits in found if digits]
    if len(set(numbers)) < len(machines):
        numbers = [str(index + 1) for index in range(len(machines))]
    return {
        machine.id: Badge(numbers[index], _STRONG[index % len(_STRONG)])
        for index, machine in enumerate(machines)
    }

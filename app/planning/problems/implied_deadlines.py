"""Work that the finish does not depend on gets deadlines here.

A field that is ripe or dry only days later sets the finish of every plan. Left at that, the search
would save kilometres by leaving all earlier work to one machine. So wherever the fleet would run
out of ready fields, those before the gap are due when all machines together can have done them.
A field that takes weeks, perhaps by a mistyped area, sets the finish in the same way.
"""

import math
from collections.abc import Mapping, Sequence
from itertools import groupby
from statistics import fmean
from typing import Any

Entry = Mapping[str, Any]  # of a problem file
_TO_SPARE = 0.03  # of the estimated hours, since a deadline that cannot be kept costs kilometres
_VERY_LONG_H = 100


def deadlines(fields: Sequence[Entry], machines: Sequence[Entry]) -> dict[str, float]:
    """Return working hours from now, by field id. Work that sets the finish gets none."""
    if not fields:
        return {}
    rate = fmean(machine["rate"] for machine in machines)
    drive_h = _usual_leg_km(fields) / fmean(machine["speed"] for machine in machines)

    def hours(field: Entry) -> float:
        return float(drive_h + field["setup_h"] + field["work"] / rate)

    found: dict[str, float] = {}
    longest = max(fields, key=hours)
    rest = [field for field in fields if field is not longest]
    shared_h = sum(map(hours, rest)) / len(machines)
    is_outsize = len(machines) > 1 and hours(longest) > max(_VERY_LONG_H, 2 * shared_h)
    if is_outsize:  # the fastest machine is taken up with it
        fields, machines = rest, sorted(machines, key=lambda machine: machine["rate"])[:-1]
    spell: list[Entry] = []
    begin_h = end_h = due_h = 0.0
    for ready_h, ripening in groupby(sorted(fields, key=_ready_h), key=_ready_h):
        if ready_h > due_h:
            found |= {field["id"]: due_h for field in spell}
            spell, begin_h = [], ready_h
        new = list(ripening)
        spell += new
        end_h = _done_by(machines, max(end_h, ready_h), rate * sum(map(hours, new)))
        # Whole fields cannot be shared out evenly, and each takes one machine its own time.
        even_h = end_h + _TO_SPARE * (end_h - begin_h) + fmean(map(hours, spell)) / 2
        due_h = max(due_h, even_h, ready_h + (1 + _TO_SPARE) * max(map(hours, new)))
    return found | {field["id"]: due_h for field in spell if is_outsize}


def _ready_h(field: Entry) -> float:
    return float(field.get("ready_h", 0))


def _usual_leg_km(fields: Sequence[Entry]) -> float:
    """Return the fields' spacing, if they lay evenly over the rectangle or line around them."""
    axes = ([field[axis] for field in fields] for axis in "xy")
    width, height = (max(values) - min(values) for values in axes)
    return float(max(math.sqrt(width * height / len(fields)), (width + height) / len(fields)))


def _done_by(machines: Sequence[Entry], start_h: float, work: float) -> float:
    """Machines join in as they become free, and drop out for their hours off."""
    rate_changes = []
    for machine in machines:
        free_h, own_rate = machine["free_h"], machine["rate"]
        rate_changes.append((free_h, own_rate))
        for from_h, to_h in machine.get("off", ()):
            rate_changes += [(max(free_h, from_h), -own_rate), (max(free_h, to_h), own_rate)]
    now_h, rate = start_h, 0.0
    for change_h, change in sorted(rate_changes):
        until_h = max(now_h, change_h)
        if rate * (until_h - now_h) >= work:
            break
        work, now_h, rate = work - rate * (until_h - now_h), until_h, rate + change
    return now_h + work / rate

"""A big field is divided into parts, which several machines work side by side."""

import math
from collections import defaultdict
from statistics import fmean

from app.timeline.facts import Snapshot

# This is a share of one machine's even share. Larger pieces cannot be packed to end together.
LARGEST_SHARE = 0.5
# A part must be worth this many set-ups of work, and an hour at least.
LEAST_SETUPS = 4


def new_divisions(snapshot: Snapshot, splits_big_fields: bool) -> dict[int, int]:
    """Return the number of parts by field id, for the fields that should be divided otherwise."""
    fields, machines = snapshot.fields, snapshot.fleet
    wanted = dict.fromkeys((field.id for field in fields), 1)
    if splits_big_fields and len(machines) > 1:
        largest_ha = LARGEST_SHARE * sum(field.area_ha for field in fields) / len(machines)
        least_ha = max(1, LEAST_SETUPS * snapshot.setup_h) * fmean(m.rate_ha_h for m in machines)
        for field in fields:
            parts = min(math.ceil(field.area_ha / largest_ha), int(field.area_ha / least_ha))
            wanted[field.id] = max(1, parts)
    pins, present = defaultdict(set), {}
    for task in snapshot.tasks.values():
        pins[task.field_id].add(task.pinned_to)
        present[task.field_id] = task.parts
    for field_id, machine_ids in pins.items():
        # A field that one machine has to itself is whole. Pins on single parts keep the parts.
        if machine_ids != {None}:
            wanted[field_id] = 1 if len(machine_ids) == 1 else present[field_id]
    return {field_id: parts for field_id, parts in wanted.items() if parts != present[field_id]}

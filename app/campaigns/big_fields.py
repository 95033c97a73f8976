"""Which fields are worked as several parts, side by side."""

import math
from collections.abc import Sequence
from dataclasses import replace
from statistics import fmean

from app.timeline.facts import FieldFacts, MachineFacts

# Of one machine's even share of the campaign. Larger pieces cannot be packed to end together.
LARGEST_SHARE = 0.5
# A part must be worth this many set-ups of work, and an hour at least.
LEAST_SETUPS = 4


def with_parts(
    fields: Sequence[FieldFacts], machines: Sequence[MachineFacts], setup_h: float
) -> tuple[FieldFacts, ...]:
    if not fields or not machines:
        return tuple(fields)
    largest_ha = LARGEST_SHARE * sum(field.area_ha for field in fields) / len(machines)
    least_ha = max(1, LEAST_SETUPS * setup_h) * fmean(machine.rate_ha_h for machine in machines)

    def divided(field: FieldFacts) -> FieldFacts:
        if field.area_ha <= largest_ha or field.pinned_to or len(machines) == 1:
            return field
        parts = min(math.ceil(field.area_ha / largest_ha), int(field.area_ha / least_ha))
        return replace(field, parts=max(1, parts))

    return tuple(map(divided, fields))

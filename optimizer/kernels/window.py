"""Where a clone is mutated: in a window of consecutive fields, which drifts across the map.

Fields with close numbers lie close together, so the distances in use stay in the processor's cache.
A small problem fits into the window whole.
"""

from optimizer.kernels.chance import below
from optimizer.kernels.jit import helper, inline
from optimizer.kernels.state import Array, Instance, Plan, Record

WINDOW = 300  # fields; a round is sized for so many


@inline
def _field_at(instance: Instance, aim: Record, offset: int) -> int:
    field: int = aim.window_start + offset
    return field - instance.fields if field >= instance.fields else field


@helper
def advance(instance: Instance, plan: Plan, aim: Record, luck: Array) -> None:
    """Move the window on, past the fields of other threads, and note which routes it attends to."""
    aim.window_start = (aim.window_start + aim.drift) % instance.fields
    while plan.routes[plan.links[_field_at(instance, aim, aim.window // 2)].route].frozen:
        aim.window_start = _field_at(instance, aim, 1)
    if aim.window < instance.fields:  # the ends of routes lie anywhere, so keep to a few of them
        aim.ends_after = below(luck, len(plan.routes))
    for route in range(len(plan.routes)):
        plan.routes[route].attention = 0.0 if plan.routes[route].size else 1.0
    for offset in range(aim.window):
        totals = plan.routes[plan.links[_field_at(instance, aim, offset)].route]
        totals.attention += 0.0 if totals.frozen else 1 / totals.size


@inline
def draw_field(instance: Instance, plan: Plan, aim: Record, luck: Array) -> int:
    """A field in the window that is not frozen, by preference from a route past the cap."""
    draws = 0
    while True:
        field = _field_at(instance, aim, below(luck, aim.window))
        route = plan.routes[plan.links[field].route]
        if not route.frozen:
            draws += 1
            if draws >= aim.focus or route.hours > aim.cap:
                return field

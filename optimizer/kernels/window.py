"""A clone is mutated in a window of consecutive fields, which drifts across the map.

Fields with close numbers lie close together, so the distances in use stay in the processor's cache.
A small problem fits into the window whole.
"""

from optimizer.kernels.jit import helper, inline
from optimizer.kernels.random import randint
from optimizer.kernels.state import Array, Instance, Plan, Record

WINDOW = 300  # fields; a round is sized for so many


@inline
def _field_at(instance: Instance, params: Record, offset: int) -> int:
    field: int = params.window_start + offset
    return field - instance.fields if field >= instance.fields else field


@helper
def advance(instance: Instance, plan: Plan, params: Record, rng: Array) -> None:
    """The window moves on, past other threads' fields, and notes each route's coverage."""
    params.window_start = (params.window_start + params.drift) % instance.fields
    while plan.routes[plan.links[_field_at(instance, params, params.window // 2)].route].frozen:
        params.window_start = _field_at(instance, params, 1)
    if params.window < instance.fields:  # the ends of routes lie anywhere, so keep to a few of them
        params.ends_after = randint(rng, len(plan.routes))
    for route in range(len(plan.routes)):
        plan.routes[route].coverage = 0.0 if plan.routes[route].size else 1.0
    for offset in range(params.window):
        totals = plan.routes[plan.links[_field_at(instance, params, offset)].route]
        totals.coverage += 0.0 if totals.frozen else 1 / totals.size


@inline
def draw_field(instance: Instance, plan: Plan, params: Record, rng: Array) -> int:
    """The field is in the window and not frozen. Routes past the cap are preferred."""
    draws = 0
    while True:
        field = _field_at(instance, params, randint(rng, params.window))
        route = plan.routes[plan.links[field].route]
        if not route.frozen:
            draws += 1
            if draws >= params.focus or route.hours > route.cap:
                return field

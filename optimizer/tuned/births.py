"""How a clone gets its first plan: by construction, by repair, or by crossing two antibodies."""

import numpy as np

from optimizer import selection
from optimizer.kernels.crossover import inherit_routes
from optimizer.kernels.state import BARRED, Array
from optimizer.model import Model
from optimizer.seeds import seed_fields
from optimizer.tuned.aims import new_aim
from optimizer.tuned.clone import Clone
from optimizer.tuned.directions import Direction
from optimizer.tuned.territories import territories

FIELDS_TO_A_TERRITORY = 2  # at least
MOST_FROM_MATE = 75  # fields whose routes a child inherits; a longer seam takes too long to mend


def _building_aim(model: Model) -> Array:
    level = selection.mean_load(model) + model.instance.sites["setup"].sum() / model.m
    even = Direction(deviation=selection.EVEN * level)
    gaps = np.take_along_axis(model.instance.km[: model.n], model.instance.near[:, :1], axis=1)
    leg = float(gaps.sum()) / model.n or 1.0
    aims = new_aim(model, even if model.districting else Direction(delay=0.05), leg, level)
    aims["cap_price"], aims["route_ends"] = aims["most_price"] / 5, model.m
    return aims


def _fill(clone: Clone, routes: list[Array]) -> None:
    """Give the fields on none of these routes, remotest first, their cheapest places."""
    model = clone.model
    clone.aims = _building_aim(model)
    clone.load(model.tour_of(routes))
    clone.complete(np.argsort(-model.instance.sites["remoteness"][: model.n], kind="stable"))


def construct(clone: Clone) -> None:
    """Start from the plan in force or, for districts, from a field near each depot."""
    model = clone.model
    if model.districting:
        seeds = seed_fields(model, model.instance.km[model.n :, : model.n])
        _fill(clone, [np.array([seed]) for seed in seeds])
    else:
        _fill(clone, model.routes_in_force())


def share_out(clone: Clone) -> bool:
    """Start from a territory for each route. False if that does not suit the problem."""
    model, frozen = clone.model, clone.plan.routes["frozen"]
    if model.n < FIELDS_TO_A_TERRITORY * model.m or (model.keepers >= 0).any():
        return False
    remoteness = model.instance.sites["remoteness"]
    clone.aims = _building_aim(model)
    clone.load(model.tour_of([]))
    for route, fields in enumerate(territories(model)):
        frozen[:] = np.arange(model.m) != route
        clone.complete(fields[np.argsort(-remoteness[fields], kind="stable")])
    frozen[:] = False
    clone.complete(np.arange(model.n))
    return not model.districting or bool(clone.plan.routes["size"].all())


def repair(clone: Clone, tour: Array) -> None:
    """Start from a plan, finding new places for the fields that are barred from their routes."""
    fit, routes = clone.model.instance.fit, enumerate(clone.model.routes_of(tour))
    _fill(clone, [fields[fit[fields, route] != BARRED] for route, fields in routes])


def cross(clone: Clone, tour: Array, mate: Array, rng: np.random.Generator) -> None:
    """Take the mate's routes around a random field, and the rest from `tour`."""
    model = clone.model
    nearest = model.instance.km[rng.integers(model.n), : model.n].argsort(kind="stable")
    from_mate = np.zeros(model.m, bool)
    count = 1 + rng.integers(1 + min(model.n // 4, MOST_FROM_MATE))
    from_mate[model.labels_of(mate)[nearest[:count]]] = True
    child = model.tour_of([])
    inherit_routes(tour, mate, from_mate, np.zeros(model.n, bool), child)
    clone.load(child)
    clone.complete(rng.permutation(model.n))
    if model.districting and not clone.plan.routes["size"].all():
        clone.load(tour)

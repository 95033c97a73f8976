"""A clone gets its first plan by construction, by repair, or by crossing two antibodies."""

import numpy as np

from optimizer import selection
from optimizer.kernels.linked_routes import inherit_routes
from optimizer.kernels.state import BARRED, Array, Record
from optimizer.matching import seed_fields
from optimizer.model import Model
from optimizer.tuned.clone import Clone
from optimizer.tuned.directions import Direction
from optimizer.tuned.parameters import new_params
from optimizer.tuned.territories import territories

FIELDS_TO_A_TERRITORY = 2  # at least
MAX_FROM_MATE = 75  # fields whose routes a child inherits; a longer seam takes too long to mend


def _construction_params(model: Model) -> Record:
    level = selection.mean_load(model) + model.instance.sites["setup"].sum() / model.m
    even = Direction(deviation=selection.IMBALANCE_MARGIN * level)
    gaps = np.take_along_axis(model.instance.km[: model.n], model.instance.near[:, :1], axis=1)
    leg = float(gaps.sum()) / model.n or 1.0
    level = model.calendars.clock_hour(level, model.instance.vehicles["rate"])
    params = new_params(model, even if model.districting else Direction(delay=0.05), leg, level)
    params["cap_penalty"], params["route_ends"] = params["max_penalty"] / 5, model.m
    return params


def complete(clone: Clone, routes: list[Array]) -> None:
    """The fields on none of these routes get their cheapest places, remotest first."""
    model = clone.model
    clone.params = _construction_params(model)
    clone.load(model.tour_of(routes))
    clone.insert_missing(np.argsort(-model.instance.sites["depot_km"][: model.n], kind="stable"))


def construct(clone: Clone) -> None:
    """The clone starts from the plan in force or, for districts, from a field near each depot."""
    model = clone.model
    if model.districting:
        allowed = model.instance.eligibility.T != BARRED
        seeds = seed_fields(allowed, model.instance.km[model.n :, : model.n])
        complete(clone, [np.array([seed]) for seed in seeds])
    else:
        complete(clone, model.routes_in_force())


def construct_from_territories(clone: Clone) -> bool:
    """Each route starts from a territory. The result is False if that does not suit the problem."""
    model, frozen = clone.model, clone.plan.routes["frozen"]
    if model.n < FIELDS_TO_A_TERRITORY * model.m or (model.current_routes >= 0).any():
        return False
    depot_km = model.instance.sites["depot_km"]
    clone.params = _construction_params(model)
    clone.load(model.tour_of([]))
    for route, fields in enumerate(territories(model)):
        frozen[:] = np.arange(model.m) != route
        clone.insert_missing(fields[np.argsort(-depot_km[fields], kind="stable")])
    frozen[:] = False
    clone.insert_missing(np.arange(model.n))
    return not model.districting or bool(clone.plan.routes["size"].all())


def repair(clone: Clone, tour: Array) -> None:
    """The clone starts from a plan, with new places for fields barred from their routes."""
    eligibility, routes = clone.model.instance.eligibility, enumerate(clone.model.routes_of(tour))
    complete(clone, [fields[eligibility[fields, route] != BARRED] for route, fields in routes])


def cross(clone: Clone, tour: Array, mate: Array, rng: np.random.Generator) -> None:
    """The clone takes the mate's routes around a random field, and the rest from `tour`."""
    model = clone.model
    nearest = model.instance.km[rng.integers(model.n), : model.n].argsort(kind="stable")
    from_mate = np.zeros(model.m, bool)
    count = 1 + rng.integers(1 + min(model.n // 4, MAX_FROM_MATE))
    from_mate[model.labels_of(mate)[nearest[:count]]] = True
    child = model.tour_of([])
    inherit_routes(tour, mate, from_mate, np.zeros(model.n, bool), child)
    clone.load(child)
    clone.insert_missing(rng.permutation(model.n))
    if model.districting and not clone.plan.routes["size"].all():
        clone.load(tour)

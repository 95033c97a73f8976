"""How a clone gets its first plan: by construction, or by crossing two antibodies."""

import numpy as np

from optimizer import selection
from optimizer.kernels.crossover import inherit_routes
from optimizer.kernels.state import Array
from optimizer.seeds import seed_fields
from optimizer.tuned.aims import new_aim
from optimizer.tuned.clone import Clone
from optimizer.tuned.directions import Direction


def construct(clone: Clone) -> None:
    """Keep the plan in force, and give the other fields, remotest first, their cheapest places."""
    model, instance = clone.model, clone.model.instance
    level = selection.mean_load(model) + instance.sites["setup"].sum() / model.m
    if model.districting:
        seeds = seed_fields(model, instance.km[model.n :, : model.n])
        clone.load(model.tour_of([np.array([seed]) for seed in seeds]))
        direction = Direction(deviation=selection.EVEN * level)
    else:
        clone.load(model.tour_of(model.routes_in_force()))
        direction = Direction(delay=0.05)
    gaps = np.take_along_axis(instance.km[: model.n], instance.near[:, :1], axis=1)
    clone.aims = new_aim(model, direction, float(gaps.sum()) / model.n or 1.0, level)
    clone.aims["cap_price"], clone.aims["route_ends"] = clone.aims["most_price"] / 5, model.m
    clone.complete(np.argsort(-instance.sites["remoteness"][: model.n], kind="stable"))


def cross(clone: Clone, tour: Array, mate: Array, rng: np.random.Generator) -> None:
    """Take the mate's routes around a random field, and the rest from `tour`."""
    model = clone.model
    nearest = model.instance.km[rng.integers(model.n), : model.n].argsort(kind="stable")
    from_mate = np.zeros(model.m, bool)
    from_mate[model.labels_of(mate)[nearest[: 1 + rng.integers(1 + model.n // 4)]]] = True
    child = model.tour_of([])
    inherit_routes(tour, mate, from_mate, np.zeros(model.n, bool), child)
    clone.load(child)
    clone.complete(rng.permutation(model.n))
    if model.districting and not clone.plan.routes["size"].all():
        clone.load(tour)

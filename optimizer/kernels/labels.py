"""The paper's encoding labels each field with a district or machine. Decoding makes the routes."""

from optimizer.kernels.jit import helper, kernel
from optimizer.kernels.measures import measure
from optimizer.kernels.state import Array, Instance, Scratch

MAX_PASSES = 50  # of 2-opt; only asymmetric distances can make it go round in circles


@helper
def _nearest_first(km: Array, nodes: Array, size: int) -> None:
    """Each of nodes[1..size] becomes the nearest of those left."""
    for position in range(1, size):
        row, nearest = km[nodes[position - 1]], position
        for candidate in range(position + 1, size + 1):
            if row[nodes[candidate]] < row[nodes[nearest]]:
                nearest = candidate
        nodes[position], nodes[nearest] = nodes[nearest], nodes[position]


@helper
def _uncross(km: Array, nodes: Array, size: int) -> bool:
    """One pass of 2-opt runs over nodes[1..size]. The result says whether it changed anything."""
    changed = False
    for start in range(1, size):
        for stop in range(start + 1, size + 1):
            left, first, last, right = nodes[start - 1], nodes[start], nodes[stop], nodes[stop + 1]
            if km[left, last] + km[first, right] < km[left, first] + km[last, right] - 1e-9:
                changed = True
                for step in range((stop - start + 1) // 2):
                    low, high = start + step, stop - step
                    nodes[low], nodes[high] = nodes[high], nodes[low]
    return changed


@helper
def _decode_route(instance: Instance, labels: Array, route: int, nodes: Array, tour: Array) -> None:
    size = 0
    for field in range(instance.fields):
        if labels[field] == route:
            size += 1
            nodes[size] = field
    nodes[0] = nodes[size + 1] = instance.fields + route
    _nearest_first(instance.km, nodes, size)
    for _ in range(MAX_PASSES):
        if not _uncross(instance.km, nodes, size):
            break
    for position in range(size + 1):
        tour[nodes[position]] = nodes[position + 1]


@kernel
def decode(
    instance: Instance,
    labels: Array,
    known_labels: Array,
    known_tour: Array,
    tours: Array,
    scores: Array,
    scratch: tuple[Array, Array, Scratch],
) -> None:
    """Each row of `labels` (b, n) is decoded into `tours` and measured into `scores`.

    Routes that a row shares with one known antibody are copied from it; labels of -1 share none.
    `scratch` is (n + 2,) uint32, (m + 1,) bool and what measuring needs.
    """
    nodes, differs, for_measuring = scratch
    routes = len(instance.vehicles)
    for row in range(len(labels)):
        for route in range(routes):
            differs[route] = known_labels[0] < 0
        for field in range(instance.fields):
            if labels[row, field] != known_labels[field]:
                differs[labels[row, field]] = differs[known_labels[field]] = True
        for node in range(len(known_tour)):
            tours[row, node] = known_tour[node]
        for route in range(routes):
            if differs[route]:
                _decode_route(instance, labels[row], route, nodes, tours[row])
        measure(instance, tours[row], for_measuring, scores[row])

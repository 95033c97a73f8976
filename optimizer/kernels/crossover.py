"""The crossover of `nnitsa`: a child inherits whole routes."""

from optimizer.kernels.jit import kernel
from optimizer.kernels.state import Array


@kernel
def inherit_routes(tour: Array, mate: Array, from_mate: Array, taken: Array, child: Array) -> None:
    """Give a child the mate's routes where `from_mate` (m,) is set, and the rest of the others.

    Fields that neither brings are on no ring of the child. `taken` is (n,) bool, all False.
    """
    fields = len(taken)
    for route in range(len(from_mate)):
        if from_mate[route]:
            node = fields + route
            child[node] = mate[node]
            while mate[node] < fields:
                node = mate[node]
                child[node], taken[node] = mate[node], True
    for route in range(len(from_mate)):
        if not from_mate[route]:
            last, node = fields + route, tour[fields + route]
            while node < fields:
                if not taken[node]:
                    child[last] = last = node
                node = tour[node]
            child[last] = fields + route

"""This says which depots may take which fields, when districts are made.

The search measures a district as one tour, to which a long, thin district costs little. But each
machine of the team drives out on its own, so each depot is kept to its own side of the land.
"""

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.float64]
_ROOM = 1.4  # a depot's catchment holds so many times its share of the work
_SWEEPS = 30


def catchments(km: Numbers, work: Numbers, capacities: Numbers) -> NDArray[np.bool_]:
    """`km` and the answer are (fields, depots), with two depots at least."""
    shares = capacities / capacities.sum() * work.sum()
    if work.max() > (_ROOM - 1) * shares.min():  # even hours then need a free choice
        return np.ones(km.shape, dtype=bool)
    # Fields go to the nearest depot. One that would get too much counts as so much farther away.
    handicaps = np.zeros(len(shares))

    def extra_km(depot: int) -> Numbers:
        to_others = np.delete(km + handicaps, depot, axis=1).min(axis=1)
        return np.asarray(km[:, depot] - to_others)

    for depot in list(range(len(shares))) * _SWEEPS:
        handicaps[depot] = -_reach(extra_km(depot), work, shares[depot])
    within = np.column_stack(
        [
            extra_km(depot) <= _reach(extra_km(depot), work, _ROOM * share)
            for depot, share in enumerate(shares)
        ]
    )
    within[np.arange(len(work)), (km + handicaps).argmin(axis=1)] = True
    return within


def _reach(extra_km: Numbers, work: Numbers, wanted: float) -> float:
    """Return how far a depot must go for so much work: just beyond the last field it needs."""
    order = extra_km.argsort()
    last = int(work[order].cumsum().searchsorted(wanted))
    return float(extra_km[order[min(last, len(order) - 1) :][:2]].mean())

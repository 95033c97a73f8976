"""Where first antibodies start from."""

import numpy as np

from optimizer.kernels.state import BARRED, Array
from optimizer.matching import match_fields
from optimizer.model import Model


def seed_fields(model: Model, preference: Array) -> list[int | None]:
    """A different allowed field for each route, by least `preference` (m, n), while they last."""
    allowed = model.instance.fit.T != BARRED
    ranked = np.where(allowed, preference, np.inf).argsort(axis=1)
    counts = np.minimum(allowed.sum(axis=1), model.m)  # m choices each are enough for a matching
    return match_fields([row[:count].tolist() for row, count in zip(ranked, counts, strict=True)])

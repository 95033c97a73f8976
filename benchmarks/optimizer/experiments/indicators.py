"""Indicators say how good one front is beside others."""

from collections.abc import Iterable

import moocore
import numpy as np

from benchmarks.optimizer.experiments.setting import Front


def coverage(ours: Front, theirs: Front) -> float:
    """The C-metric (Eq. 9) is the share of their plans that one of ours equals or beats."""
    return float((ours[:, None] <= theirs + 1e-9).all(axis=2).any(axis=0).mean())


class Hypervolume:
    """A front's hypervolume is given as a share of that of the best plans of all fronts together.

    Objectives are scaled so that those best plans span 0 to 1; the reference point is at 1.1.
    """

    def __init__(self, fronts: Iterable[Front]) -> None:
        best = moocore.filter_dominated(np.concatenate(list(fronts)))
        self._ideal, self._span = best.min(axis=0), np.maximum(np.ptp(best, axis=0), 1e-9)
        self._whole = self._volume(best)

    def _volume(self, front: Front) -> float:
        return float(moocore.hypervolume((front - self._ideal) / self._span, ref=1.1))

    def __call__(self, front: Front) -> float:
        return self._volume(front) / self._whole

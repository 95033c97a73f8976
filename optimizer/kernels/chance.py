"""Random numbers (SplitMix64) from a state that the caller owns: (1,) uint64."""

import numpy as np

from optimizer.kernels.jit import inline
from optimizer.kernels.state import Array


@inline
def uniform(luck: Array) -> float:
    """A number in [0, 1)."""
    luck[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = luck[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return float(np.int64(bits >> np.uint64(11))) * 2.0**-53


@inline
def below(luck: Array, bound: int) -> int:
    return int(uniform(luck) * bound)


@inline
def tolerance(luck: Array, temperature: float) -> float:
    """How much worse a plan may get in one step of annealing."""
    return float(-temperature * np.log(1.0 - uniform(luck)))

"""SplitMix64 draws random numbers from a state that the caller owns: `rng`, (1,) uint64."""

import numpy as np

from optimizer.kernels.jit import inline
from optimizer.kernels.state import Array


@inline
def uniform(rng: Array) -> float:
    """The number lies in [0, 1)."""
    rng[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = rng[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return float(np.int64(bits >> np.uint64(11))) * 2.0**-53


@inline
def randint(rng: Array, bound: int) -> int:
    return int(uniform(rng) * bound)


@inline
def acceptance_threshold(rng: Array, temperature: float) -> float:
    """The threshold says how much worse a plan may get in one step of annealing."""
    return float(-temperature * np.log(1.0 - uniform(rng)))

"""Whoever imports this first gets kernels that check every index. They have a cache of their own.

They are built for a short compilation, since their speed does not matter.
"""

import os

os.environ.update(NUMBA_BOUNDSCHECK="1", NUMBA_OPT="1", NUMBA_LOOP_VECTORIZE="0")

from optimizer.kernels import jit

jit.inline = jit.helper

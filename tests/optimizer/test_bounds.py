import os
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent
CHECKED = {**os.environ, "NUMBA_BOUNDSCHECK": "1"}


def run(*arguments):
    command = [sys.executable, *arguments]
    return subprocess.run(command, env=CHECKED, cwd=HERE.parents[1], capture_output=True, text=True)


def test_kernels_stay_within_their_arrays():
    tests = [HERE / f"test_{name}.py" for name in ("moves", "window", "edge_cases", "tabu")]
    outcome = run("-m", "pytest", "-q", "-x", "-p", "no:cacheprovider", *tests)
    assert outcome.returncode == 0, outcome.stdout[-3000:]


def test_the_bounds_checks_are_really_on():
    overrun = (
        "linked_routes.flatten(np.array([1, 0], np.uint32), 1, np.empty(0, int), np.empty(1, int))"
    )
    outcome = run(
        "-c", f"import numpy as np; from optimizer.kernels import linked_routes; {overrun}"
    )
    assert "IndexError" in outcome.stderr

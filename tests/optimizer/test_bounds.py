import subprocess
import sys
from pathlib import Path

from tests.optimizer.conftest import collect_ignore

HERE = Path(__file__).parent
CHECKED = "tests.optimizer.checked"


def run(*arguments):
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=HERE.parents[1], capture_output=True, text=True)


def test_the_kernels_pass_their_own_tests_and_stay_within_their_arrays():
    tests = [HERE / name for name in (*collect_ignore, "test_edge_cases.py")]
    outcome = run("-m", "pytest", "-q", "-x", "-p", "no:cacheprovider", "-p", CHECKED, *tests)
    assert outcome.returncode == 0, outcome.stdout[-3000:]


def test_the_bounds_checks_are_really_on():
    overrun = (
        "linked_routes.flatten(np.array([1, 0], np.uint32), 1, np.empty(0, int), np.empty(1, int))"
    )
    imports = f"import {CHECKED}, numpy as np; from optimizer.kernels import linked_routes"
    outcome = run("-c", f"{imports}; {overrun}")
    assert "IndexError" in outcome.stderr

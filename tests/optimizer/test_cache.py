import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import optimizer

SCRIPT = """
import numpy as np
from optimizer.kernels import geometry, jit
km = np.empty((1, 1))
with jit.announce_compilation(lambda: print("compiling")):
    geometry.fill_distances(np.zeros((2, 1)), np.ones((2, 1)), False, km)
print(km[0, 0])
"""


@pytest.fixture
def run(tmp_path):
    """Runs one small kernel from a copy of the package, with a given cache folder."""
    shutil.copytree(Path(optimizer.__file__).parent, tmp_path / "optimizer")

    def run(cache):
        environment = {**os.environ, "NUMBA_CACHE_DIR": str(cache), "PYTHONPATH": str(tmp_path)}
        command = [sys.executable, "-c", SCRIPT]
        return subprocess.check_output(command, cwd=tmp_path, env=environment, text=True).split()

    return run


def test_kernels_compile_once_and_again_after_an_edit_to_any_of_them(run, tmp_path):
    assert run(tmp_path / "cache") == ["compiling", "2.0"]
    assert run(tmp_path / "cache") == ["2.0"]
    with (tmp_path / "optimizer" / "kernels" / "state.py").open("a") as source:
        source.write("# edited\n")
    assert run(tmp_path / "cache") == ["compiling", "2.0"]


def test_a_cache_folder_that_cannot_be_written_is_not_fatal(run, tmp_path):
    (tmp_path / "a file").touch()
    assert run(tmp_path / "a file" / "cache") == ["compiling", "2.0"]

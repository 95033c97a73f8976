"""Uploads are read in a process of their own, with limits on memory and time.

A few hundred bytes can make GDAL or the workbook reader ask for gigabytes, loop or abort. Here
that costs one refusal instead of the server, and a large file does not hold up other requests.
"""

import gc
import os
import pickle
import re
import subprocess
import sys
import threading
from collections.abc import Callable
from tempfile import TemporaryDirectory
from typing import ParamSpec, TypeVar

from app.core import units
from app.core.errors import InvalidInput

MAX_MEMORY_MB = 1500
MAX_SECONDS = 120

Inputs = ParamSpec("Inputs")
Result = TypeVar("Result")
_turns = threading.Semaphore(2)
# The C libraries report a lack of memory in these words, where Python cannot raise it.
_NO_MEMORY = re.compile(rb"allocate memory|bad_alloc")
_TOO_LARGE = (
    f"The file is damaged, or needs more than {MAX_MEMORY_MB:,} MB of memory to be read. "
    "Export it again, with the fields alone or in several parts."
)


def sandboxed(
    read: Callable[Inputs, Result], *args: Inputs.args, **kwargs: Inputs.kwargs
) -> Result:
    """This returns what `read` returns, or raises its refusal."""
    finished = _run(pickle.dumps((read, args, kwargs, units.present())))
    if finished.returncode < 0 or (finished.returncode and _NO_MEMORY.search(finished.stderr)):
        raise InvalidInput(_TOO_LARGE, "file")
    if finished.returncode:
        raise RuntimeError(f"Reading an upload failed:\n{finished.stderr.decode(errors='replace')}")
    outcome: Result | InvalidInput = pickle.loads(finished.stdout)
    if isinstance(outcome, InvalidInput):
        raise outcome
    return outcome


def _run(task: bytes) -> subprocess.CompletedProcess[bytes]:
    from app.exchange.imports.formats import gdal

    # The scratch folder is made here, since a process that is killed cannot clear up.
    with _turns, TemporaryDirectory() as scratch:
        settings = {"TMPDIR": scratch, "PROJ_NETWORK": "OFF", "OPENBLAS_NUM_THREADS": "1"}
        try:
            return subprocess.run(
                [sys.executable, "-P", "-m", __name__],
                input=task,
                capture_output=True,
                timeout=MAX_SECONDS,
                env=os.environ | gdal.environment() | settings,
            )
        except subprocess.TimeoutExpired:
            message = f"Reading the file took more than {MAX_SECONDS} seconds. Split it into parts."
            raise InvalidInput(message, "file") from None


def _main() -> None:
    gc.set_threshold(50_000)  # Otherwise it scans the modules again and again as they load.
    if sys.platform == "linux":
        import resource

        _, ceiling = resource.getrlimit(resource.RLIMIT_DATA)
        limit = min(MAX_MEMORY_MB * 2**20, ceiling if ceiling > 0 else sys.maxsize)
        resource.setrlimit(resource.RLIMIT_DATA, (limit, ceiling))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    read, args, kwargs, own_units = pickle.load(sys.stdin.buffer)
    try:
        with units.using(own_units):
            outcome = read(*args, **kwargs)
    except InvalidInput as refusal:
        outcome = refusal
    except MemoryError:
        outcome = InvalidInput(_TOO_LARGE, "file")
    pickle.dump(outcome, sys.stdout.buffer)


if __name__ == "__main__":
    _main()

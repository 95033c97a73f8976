"""A long-running process is set up here, and runs the worker."""

import gc
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from pydantic import ValidationError

from app.cli.console import fail, say
from app.core.db.database import Database
from app.core.inputs import reason
from app.core.logs import start_logging
from app.core.settings import ProcessSettings
from app.worker.effort import Effort
from app.worker.runtime import Worker


def prepare_process(log_level: str | None = None) -> Effort:
    try:
        settings = ProcessSettings()
    except ValidationError as faults:
        error = faults.errors()[0]
        fail(f"HEADLAND_{str(error['loc'][0]).upper()} {reason(error)}.")
    start_logging(log_level or settings.log_level)
    # Leave through the `finally` blocks, which hand unfinished jobs back.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    return Effort.of(settings)


@contextmanager
def running_worker(database: Database, effort: Effort) -> Iterator[Worker]:
    worker = Worker(database, effort, say)
    gc.freeze()  # The collection that follows the loading of the kernels can skip all modules.
    worker.start()
    try:
        yield worker
    finally:
        worker.stop()

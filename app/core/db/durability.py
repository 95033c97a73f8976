"""What was written must outlive a power cut, and the faults of the SQLite that is at hand."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from threading import Lock

from sqlalchemy import URL, create_engine

if sys.platform == "darwin":
    import fcntl


class WritersTurn:
    """One writer at a time has its turn, among all threads and processes that use a SQLite file.

    SQLite's own lock ends before the checkpoint that follows a commit. Before version 3.51.3, a
    commit by another connection at that instant can corrupt the file (the "WAL-reset bug").
    """

    def __init__(self, file: str, patience_s: float) -> None:
        # Writers that wait inside SQLite sleep and retry, and under load some never get in.
        self._among_threads = Lock()
        # An empty database serves as a file lock on every system. It ends with its process.
        url = URL.create("sqlite", database=f"{file}-turn")
        self._file = create_engine(url, connect_args={"timeout": patience_s})

    @contextmanager
    def taken(self) -> Iterator[None]:
        with self._among_threads, self._file.connect() as connection:
            connection.exec_driver_sql("PRAGMA journal_mode=MEMORY")  # It must work on a full disk.
            connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield

    def close(self) -> None:
        self._file.dispose()


def put_in_place(unfinished: Path, file: Path) -> None:
    """The contents reach the disk before the new name does, and both before this returns."""
    _sync(unfinished, os.O_RDWR)
    unfinished.replace(file)
    if sys.platform != "win32":  # Windows cannot open a folder.
        _sync(file.parent, os.O_RDONLY)


def _sync(path: Path, mode: int) -> None:
    descriptor = os.open(path, mode)
    try:
        os.fsync(descriptor)
        if sys.platform == "darwin":  # There, `fsync` leaves the data in the drive's own cache.
            with suppress(OSError):  # Network shares do not have this.
                fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)
    finally:
        os.close(descriptor)

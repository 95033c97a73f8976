"""An outage is a fault of the database that is nobody's mistake, and that passes."""

import errno

from sqlalchemy import exc

_POSTGRES_DISK_FULL = "53100"
# A transaction stood still, or the server only reads, as an old primary does after a failover.
_POSTGRES_PASSING = ("25P03", "25006")
# Past a quota, or while it grows its shared memory file, SQLite reports only a failed write.
_SQLITE_NO_ROOM = ("SQLITE_FULL", "SQLITE_IOERR_WRITE", "SQLITE_IOERR_SHMSIZE")


def is_outage(error: BaseException) -> bool:
    if isinstance(error, exc.DBAPIError) and (
        error.connection_invalidated or _code(error) in _POSTGRES_PASSING
    ):
        return True
    if _code(error) == "SQLITE_ERROR":  # a mistake in a statement, which Python files with outages
        return False
    return isinstance(error, exc.OperationalError | exc.InterfaceError | exc.TimeoutError)


def is_full_disk(error: BaseException) -> bool:
    if isinstance(error, OSError):
        return error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    return _code(error) in (_POSTGRES_DISK_FULL, *_SQLITE_NO_ROOM)


def first_line(error: BaseException) -> str:
    """Return the driver's own words, without the statement."""
    return str(getattr(error, "orig", error)).partition("\n")[0]


def _code(error: BaseException) -> str | None:
    cause = getattr(error, "orig", error)
    return getattr(cause, "sqlstate", None) or getattr(cause, "sqlite_errorname", None)

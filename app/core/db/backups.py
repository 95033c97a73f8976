"""Whatever the database, a backup is one SQLite file, so it also moves a farm over."""

import shutil
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from sqlalchemy import JSON, URL, Connection, DateTime, MetaData, Table, event, func, select, text
from sqlalchemy.exc import DatabaseError

from app.core.changes import RESTORED, log_change
from app.core.db import ids
from app.core.db.base import UtcDateTime
from app.core.db.database import Database
from app.core.db.durability import put_in_place
from app.core.db.locks import lock_farm
from app.core.db.migrate import revision_of, upgrade
from app.core.errors import Conflict, InvalidInput

_ROWS_AT_ONCE = 25  # a table of road distances is one row of up to 16 MB
_POSITIONS_AT_ONCE = 5000
_PASSING = ("alembic_version", "heartbeats", "tallies", "sent_forms")
_FARM = ("fields", "depots", "machines", "campaigns")


@contextmanager
def _opened(file: Path) -> Iterator[Connection]:
    url = URL.create("sqlite", database=str(file))
    with closing(Database(url)) as database, database.altering() as connection:
        yield connection


def back_up(database: Database, file: Path) -> None:
    """The copy is of one moment, in the database's own schema. Writers carry on meanwhile."""
    with TemporaryDirectory(dir=file.parent, prefix=".backup-") as folder:
        unfinished = Path(folder, "backup")
        unfinished.touch(0o600)
        with database.reading() as session, _opened(unfinished) as copy:
            source = session.connection()
            revision = revision_of(source, f"the database {database.url}")
            if revision is None:
                raise InvalidInput(f"the database {database.url} is empty: nothing to back up.")
            upgrade(copy, revision)
            _copy_rows(_tables_of(copy), source, copy)
        put_in_place(unfinished, file)


def restore(database: Database, file: Path, replace: bool) -> None:
    """Restore all or nothing, into a migrated database. Servers that are running see it at once."""
    with TemporaryDirectory() as folder, _readable(file, Path(folder)) as source:
        tables = _tables_of(source)
        with database.writing() as session:
            lock_farm(session)
            target = session.connection()
            if not database.is_sqlite:
                target.execute(text(f"LOCK TABLE {', '.join(tables)} IN EXCLUSIVE MODE"))
            if not replace:
                _require_no_farm(target, tables)
            for table in reversed(tables.values()):
                target.execute(table.delete())
            _copy_rows(tables, source, target)
            # Ids are never used again, so phones and caches take this for the latest change.
            log_change(session, None, RESTORED)


@contextmanager
def _readable(file: Path, scratch: Path) -> Iterator[Connection]:
    """Open a checked copy of the backup, in this release's schema. The file itself is only read."""
    copy = shutil.copyfile(file, scratch / "backup")
    if (recent := file.with_name(file.name + "-wal")).exists():  # a database, copied by hand
        shutil.copyfile(recent, scratch / "backup-wal")
    refusal = InvalidInput(f"{file} is not a backup of Headland, or it is damaged.")
    try:
        with _opened(copy) as source:
            is_sound = source.scalar(text("PRAGMA quick_check")) == "ok"
            if not is_sound or revision_of(source, str(file)) is None:
                raise refusal
    except DatabaseError:
        raise refusal from None
    with _opened(copy) as source:
        upgrade(source)
        yield source


def _require_no_farm(target: Connection, tables: dict[str, Table]) -> None:
    for name in _FARM:
        if target.scalar(select(func.count()).select_from(tables[name])):
            raise Conflict(f"the database already has {name}. --replace overwrites them.")


def _tables_of(backup: Connection) -> dict[str, Table]:
    """Parents come first, and the types carry values between SQLite and Postgres unchanged."""
    metadata = MetaData()

    @event.listens_for(metadata, "column_reflect")
    def make_portable(_inspector: object, _table: object, column: dict[str, Any]) -> None:
        if isinstance(column["type"], DateTime):
            column["type"] = UtcDateTime()
        elif isinstance(column["type"], JSON):
            column["type"] = JSON(none_as_null=True)

    with TemporaryDirectory() as folder, _opened(Path(folder, "schema")) as bare:
        # A SQLite file of an earlier release may have other tables too, so ask a bare schema.
        upgrade(bare, revision_of(backup, "the backup") or "head")
        metadata.reflect(bare)
    return {table.name: table for table in metadata.sorted_tables if table.name not in _PASSING}


def _copy_rows(tables: dict[str, Table], source: Connection, target: Connection) -> None:
    for name, table in tables.items():
        at_once = _POSITIONS_AT_ONCE if name == "positions" else _ROWS_AT_ONCE
        query = select(table).execution_options(yield_per=at_once)
        for rows in source.execute(query).mappings().partitions():
            target.execute(table.insert(), [dict(row) for row in rows])
        if table.primary_key.columns.keys() == ["id"]:
            ids.keep_used(target, name, ids.last_id(source, name))

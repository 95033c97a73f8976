"""A database is brought to the schema of this release."""

import logging
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, nullcontext
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, text

from app.core.assets import MIGRATIONS
from app.core.db import ids
from app.core.db.database import Database
from app.core.db.durability import put_in_place
from app.core.errors import Conflict

log = logging.getLogger(__name__)
_OLDEST_SQLITE = (3, 35)  # for RETURNING


def _config() -> Config:
    config = Config()
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    return config


def revision_of(connection: Connection, what: str) -> str | None:
    """An empty database has none. One that this release cannot read is refused as `what`."""
    revision = MigrationContext.configure(connection).get_current_revision()
    known = {script.revision for script in ScriptDirectory.from_config(_config()).walk_revisions()}
    if revision is not None and revision not in known:
        raise Conflict(
            f"{what} is from a newer release of Headland (schema {revision}). "
            "Upgrade Headland to open it. Nothing was changed."
        )
    return revision


def upgrade(connection: Connection, revision: str = "head") -> None:
    """The connection is one from `Database.altering`."""
    config = _config()
    config.attributes["connection"] = connection
    with _rows_and_ids_kept(connection) if connection.dialect.name == "sqlite" else nullcontext():
        command.upgrade(config, revision)


@contextmanager
def _rows_and_ids_kept(sqlite: Connection) -> Iterator[None]:
    """A table that Alembic recreates forgets its last id, and its rows go unchecked."""
    tables = text("SELECT name, sql LIKE '%AUTOINCREMENT%' FROM sqlite_master WHERE type = 'table'")
    last_ids = {
        name: ids.last_id(sqlite, name)
        for name, is_numbered in sqlite.execute(tables).all()
        if is_numbered
    }
    yield
    for name, is_numbered in sqlite.execute(tables).all():
        if name in last_ids:
            if not is_numbered:
                raise RuntimeError(f"A migration alters {name} without sqlite_autoincrement.")
            ids.keep_used(sqlite, name, last_ids[name])
    if orphan := sqlite.execute(text("PRAGMA foreign_key_check")).first():
        raise Conflict(f"rows of {orphan.table} refer to missing ones. Nothing was changed.")


def migrate(database: Database) -> None:
    """It is one transaction under a lock, so processes that start together migrate once."""
    what = f"the database {database.url}"
    newest = ScriptDirectory.from_config(_config()).get_current_head()
    with database.reading() as session:
        _require_suitable(session.connection(), what)
        is_current = revision_of(session.connection(), what) == newest
    if not is_current:
        with database.altering() as connection:
            revision = revision_of(connection, what)
            if revision != newest:
                if revision and database.is_sqlite:
                    _keep_a_copy(Path(database.url.database or ""), revision)
                upgrade(connection)
                log.info("The database was migrated", extra={"schema": newest})


def _require_suitable(connection: Connection, what: str) -> None:
    if connection.dialect.name == "sqlite":
        if sqlite3.sqlite_version_info < _OLDEST_SQLITE:
            raise Conflict(
                f"this Python has SQLite {sqlite3.sqlite_version}, and Headland needs 3.35. "
                "Use a newer Python, or Postgres."
            )
    elif (encoding := connection.scalar(text("SHOW server_encoding"))) != "UTF8":
        raise Conflict(
            f"{what} has the encoding {encoding}, which cannot hold every name. "
            "Make one with: createdb --encoding UTF8 --template template0 NAME"
        )


def _keep_a_copy(file: Path, revision: str) -> None:
    """The caller holds the write lock, so the copy is exactly what is about to be migrated."""
    kept = file.with_name(f"{file.stem}-before-upgrade-from-{revision}{file.suffix}")
    unfinished = kept.with_name(kept.name + ".part")
    unfinished.unlink(missing_ok=True)
    unfinished.touch(0o600)
    with closing(sqlite3.connect(file)) as source, closing(sqlite3.connect(unfinished)) as copy:
        source.backup(copy)
    put_in_place(unfinished, kept)
    log.warning("The database was backed up before its upgrade", extra={"backup": str(kept)})

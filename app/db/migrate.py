"""Brings a database to the schema of this release."""

import logging
import sqlite3
from contextlib import closing
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from dbos import DBOS
from sqlalchemy import Connection, text

from app.assets import MIGRATIONS
from app.db.database import Database
from app.errors import Conflict

log = logging.getLogger(__name__)
_POSTGRES_LOCK_KEY = int.from_bytes(b"headland")


def _config() -> Config:
    config = Config()
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    return config


def revision_of(connection: Connection, what: str) -> str | None:
    """None for an empty database. One that this release cannot read is refused as `what`."""
    revision = MigrationContext.configure(connection).get_current_revision()
    known = {script.revision for script in ScriptDirectory.from_config(_config()).walk_revisions()}
    if revision is not None and revision not in known:
        raise Conflict(
            f"{what} is from a newer release of Headland (schema {revision}). "
            "Upgrade Headland to open it. Nothing was changed."
        )
    return revision


def upgrade(connection: Connection, revision: str = "head") -> None:
    config = _config()
    config.attributes["connection"] = connection
    command.upgrade(config, revision)


def migrate(database: Database) -> None:
    """One transaction under a lock, so processes that start together migrate once."""
    what, newest = (
        f"the database {database.url}",
        ScriptDirectory.from_config(_config()).get_heads(),
    )
    with database.reading() as session:
        is_current = revision_of(session.connection(), what) in newest
    if not is_current:
        with database.engine.begin() as connection:
            if not database.is_sqlite:
                lock = text("SELECT pg_advisory_xact_lock(:key)")
                connection.execute(lock, {"key": _POSTGRES_LOCK_KEY})
            revision = revision_of(connection, what)
            if revision not in newest:
                if revision and database.is_sqlite:
                    _keep_a_copy(Path(database.url.database or ""), revision)
                upgrade(connection)
                log.info("The database was migrated", extra={"schema": newest[0]})
    # The job queues' tables, under DBOS's own lock. A server without a worker enqueues too.
    logging.getLogger("dbos").setLevel(logging.WARNING)
    DBOS.migrate(database.url_with_password)


def _keep_a_copy(file: Path, revision: str) -> None:
    """The caller holds the write lock, so the copy is exactly what is about to be migrated."""
    kept = file.with_name(f"{file.stem}-before-upgrade-from-{revision}{file.suffix}")
    unfinished = kept.with_name(kept.name + ".part")
    unfinished.unlink(missing_ok=True)
    unfinished.touch(0o600)
    with closing(sqlite3.connect(file)) as source, closing(sqlite3.connect(unfinished)) as copy:
        source.backup(copy)
    unfinished.replace(kept)
    log.warning("The database was backed up before its upgrade", extra={"backup": str(kept)})

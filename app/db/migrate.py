"""Brings a database to the schema of this release."""

import logging

from alembic import command
from alembic.config import Config
from dbos import DBOS
from sqlalchemy import text

from app.assets import MIGRATIONS
from app.db.database import Database

_POSTGRES_LOCK_KEY = int.from_bytes(b"headland")


def migrate(database: Database) -> None:
    """One transaction under a lock, so processes that start together migrate once."""
    config = Config()
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    with database.engine.begin() as connection:
        if not database.is_sqlite:
            lock = text("SELECT pg_advisory_xact_lock(:key)")
            connection.execute(lock, {"key": _POSTGRES_LOCK_KEY})
        config.attributes["connection"] = connection
        command.upgrade(config, "head")
    # The job queues' tables. A server without a worker needs them too, to enqueue.
    logging.getLogger("dbos").setLevel(logging.WARNING)
    DBOS.migrate(database.url_with_password)

"""Alembic's entry point. The `alembic` command works on the database of the HEADLAND_* settings."""

from importlib import import_module
from typing import Literal

from alembic import context
from sqlalchemy import Connection

from app.core.db.base import Base, UtcDateTime
from app.core.db.database import Database, database_url
from app.core.settings import Settings

# Importing a model registers its table.
for package in ("accounts", "core.jobs", "exchange.outbox", "farm.roads", "planning", "tracking"):
    import_module(f"app.{package}.models")
for module in ("planning.stays", "tracking.positions.models"):
    import_module(f"app.{module}")


def _is_ours(name: str | None, kind: str, _parents: object) -> bool:
    """A SQLite file of release 0.1.0 also has the tables of the job queue that it used."""
    return kind != "table" or name in Base.metadata.tables


def _render(kind: str, item: object, _context: object) -> str | Literal[False]:
    """Migrations name plain types only, so that they outlive changes to the application."""
    return "sa.DateTime(timezone=True)" if isinstance(item, UtcDateTime) else False


def _run(connection: Connection) -> None:
    context.configure(
        connection=connection,
        target_metadata=Base.metadata,
        include_name=_is_ours,
        render_as_batch=True,
        render_item=_render,
    )
    context.run_migrations()


if given := context.config.attributes.get("connection"):
    _run(given)
else:
    with Database(database_url(Settings())).altering() as opened:
        _run(opened)

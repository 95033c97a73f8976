"""The database as a command sees it: migrated, and with its faults told in one line."""

from collections.abc import Iterator
from contextlib import contextmanager

from alembic.util import CommandError
from sqlalchemy.exc import DBAPIError

from app.cli.console import fail
from app.db.database import Database, database_url
from app.db.migrate import migrate
from app.errors import Refusal
from app.settings import Settings


def _migrated(settings: Settings) -> Database:
    try:
        database = Database(database_url(settings))
    except OSError as error:
        fail(f"cannot use the data folder {settings.data_dir}: {error.strerror}.")
    try:
        migrate(database)
    except DBAPIError as error:
        fail(f"cannot open the database {database.url}: {str(error.orig).splitlines()[0]}")
    except CommandError as error:
        fail(f"the database {database.url} may be from a newer release of Headland: {error}")
    return database


@contextmanager
def opened_database(settings: Settings) -> Iterator[Database]:
    try:
        database = _migrated(settings)
        try:
            yield database
        finally:
            database.close()
    except Refusal as refusal:
        fail(refusal.message)

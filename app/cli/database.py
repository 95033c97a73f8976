"""A command gets the database migrated, and has its faults told in one line."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager

from sqlalchemy.exc import DBAPIError

from app.cli.console import fail
from app.core.db.database import Database, database_url
from app.core.db.migrate import migrate
from app.core.db.outages import first_line, is_full_disk
from app.core.errors import Refusal
from app.core.settings import Settings


@contextmanager
def opened_database(settings: Settings, migrating: bool = True) -> Iterator[Database]:
    try:
        url = database_url(settings)
    except OSError as error:
        fail(f"cannot use the data folder {settings.data_dir}: {error.strerror}.")
    except Refusal as refusal:
        fail(refusal.message)
    try:
        with closing(Database(url)) as database:
            if migrating:
                migrate(database)
            yield database
    except Refusal as refusal:
        fail(refusal.message)
    except (DBAPIError, sqlite3.Error) as error:
        if is_full_disk(error):
            fail(f"the disk is full, so nothing was stored: {first_line(error)}.")
        fail(f"cannot use the database {url}: {first_line(error)}")

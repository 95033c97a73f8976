"""Connections and transactions, alike on SQLite and Postgres."""

import sqlite3
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager

from sqlalchemy import URL, Connection, Engine, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError
from sqlalchemy.orm import Session

from app.errors import InvalidInput
from app.settings import Settings

# As many as the web server has threads, so that no request waits for a connection.
MAX_CONNECTIONS = 45


def database_url(settings: Settings) -> URL:
    if not settings.database_url:
        settings.data_dir.mkdir(parents=True, exist_ok=True)
        return URL.create("sqlite", database=str(settings.data_dir.resolve() / "headland.db"))
    expected = (
        "HEADLAND_DATABASE_URL must be postgresql://USER:PASSWORD@HOST/NAME or sqlite:///FILE."
    )
    try:
        url = make_url(settings.database_url)
    except (ArgumentError, ValueError):
        raise InvalidInput(expected) from None
    if url.get_backend_name() in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() == "sqlite" and url.database not in (None, "", ":memory:"):
        return url.set(drivername="sqlite")
    raise InvalidInput(expected)


def _sqlite_engine(url: URL) -> Engine:
    engine = create_engine(url, max_overflow=MAX_CONNECTIONS, connect_args={"timeout": 30})

    @event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _record: object) -> None:
        connection.isolation_level = None  # `begin` below takes over from the driver
        connection.execute("PRAGMA journal_mode=WAL")
        connection.execute("PRAGMA foreign_keys=ON")
        # SQLite's own lower() knows only ASCII, so a search for "öd" would miss "Ödland".
        connection.create_function("lower", 1, lambda text: text and text.lower())

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        # A transaction that reads before it asks for the write lock fails instead of waiting.
        reads_only = connection.get_execution_options().get("reads_only")
        connection.exec_driver_sql("BEGIN" if reads_only else "BEGIN IMMEDIATE")

    return engine


class Database:
    def __init__(self, url: URL) -> None:
        self.url = url
        self.is_sqlite = url.get_backend_name() == "sqlite"
        if self.is_sqlite:
            self.engine = _sqlite_engine(url)
            self._reader = self.engine.execution_options(reads_only=True)
        else:
            self.engine = create_engine(url, max_overflow=MAX_CONNECTIONS, pool_pre_ping=True)
            self._reader = self.engine.execution_options(isolation_level="REPEATABLE READ")

    @property
    def url_with_password(self) -> str:
        return self.url.render_as_string(hide_password=False)

    def reading(self) -> AbstractContextManager[Session]:
        """A session that sees the database as it stood at one moment."""
        return Session(self._reader)

    @contextmanager
    def writing(self) -> Iterator[Session]:
        """A session that commits as a whole, or not at all."""
        with Session(self.engine, expire_on_commit=False) as session, session.begin():
            yield session

    def close(self) -> None:
        self.engine.dispose()

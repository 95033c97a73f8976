"""Connections and transactions work alike on SQLite and Postgres."""

import sqlite3
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

from sqlalchemy import (
    URL,
    Connection,
    Engine,
    Executable,
    Row,
    create_engine,
    event,
    func,
    make_url,
    select,
)
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.exc import ArgumentError
from sqlalchemy.orm import Session

from app.core.cache import Cache
from app.core.db.base import Base
from app.core.db.durability import WritersTurn
from app.core.errors import InvalidInput
from app.core.settings import Settings

_POOL: dict[str, Any] = {"pool_size": 10, "pool_timeout": 15, "hide_parameters": True}
_SQLITE_PATIENCE_S = 30
_POSTGRES_DEFAULTS = {
    # Without these three, a host that has vanished keeps its callers waiting for many minutes.
    "connect_timeout": "5",
    "keepalives_idle": "10",
    "tcp_user_timeout": "15000",
    "client_encoding": "utf8",
}
_MIGRATION_LOCK_KEY = int.from_bytes(b"headland")


def database_url(settings: Settings) -> URL:
    if not settings.database_url:
        settings.data_dir.mkdir(0o700, parents=True, exist_ok=True)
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


def _use_wal(connection: sqlite3.Connection) -> None:
    """SQLite does not wait by itself when two processes switch a new file over together."""
    deadline = time.monotonic() + _SQLITE_PATIENCE_S
    while True:
        try:
            connection.execute("PRAGMA journal_mode=WAL")
        except sqlite3.OperationalError as error:
            if not error.sqlite_errorname.startswith("SQLITE_BUSY") or time.monotonic() > deadline:
                raise
            time.sleep(0.05)
        else:
            return


def _sqlite_engine(url: URL) -> Engine:
    engine = create_engine(
        url, max_overflow=80, connect_args={"timeout": _SQLITE_PATIENCE_S}, **_POOL
    )

    @event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _record: object) -> None:
        connection.isolation_level = None  # `begin` below takes over from the driver
        _use_wal(connection)
        connection.execute("PRAGMA synchronous=FULL")  # what was committed outlives a power cut
        connection.execute("PRAGMA fullfsync=ON")  # on macOS too
        connection.execute("PRAGMA foreign_keys=ON")
        # SQLite's own lower() knows only ASCII, so a search for "öd" would miss "Ödland".
        connection.create_function("lower", 1, lambda text: text and text.lower())

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        # A transaction that reads before it asks for the write lock fails instead of waiting.
        if statement := connection.get_execution_options().get("begin_with", "BEGIN IMMEDIATE"):
            connection.exec_driver_sql(statement)

    return engine


class Database:
    def __init__(self, url: URL) -> None:
        self.url, self.cache = url, Cache()
        self.is_sqlite = url.get_backend_name() == "sqlite"
        self._writers: WritersTurn | None = None
        if self.is_sqlite:
            self.engine = _sqlite_engine(url)
            self._reader = self.engine.execution_options(begin_with="BEGIN")
            self._asker = self.engine.execution_options(begin_with=None)
            self._writers = WritersTurn(str(url.database), _SQLITE_PATIENCE_S)
        else:
            url = url.set(query={**_POSTGRES_DEFAULTS, **url.query})
            self.engine = create_engine(url, max_overflow=15, pool_pre_ping=True, **_POOL)
            self._reader = self.engine.execution_options(isolation_level="REPEATABLE READ")
            self._asker = self.engine.execution_options(isolation_level="AUTOCOMMIT")

    def query(
        self, statement: Executable, values: Mapping[str, Any]
    ) -> Sequence[Row[*tuple[Any, ...]]]:
        """Run one statement that reads, without the cost of a session and a transaction."""
        with self._asker.connect() as connection:
            return connection.execute(statement, values).all()

    def reading(self) -> AbstractContextManager[Session]:
        """The session sees the database as it stood at one moment."""
        return Session(self._reader, info={"cache": self.cache})

    @contextmanager
    def writing(self) -> Iterator[Session]:
        """The session commits as a whole, or not at all."""
        info = {"cache": self.cache, "writes": True}
        session = Session(self.engine, expire_on_commit=False, info=info)
        with self._turn(), session, session.begin():
            yield session

    @contextmanager
    def altering(self) -> Iterator[Connection]:
        """One process at a time may change the schema, in this transaction."""
        with self._turn(), self.engine.connect() as connection:
            if self.is_sqlite:
                # Alembic alters a table by dropping and recreating it, and a drop would cascade.
                connection.connection.cursor().execute("PRAGMA foreign_keys=OFF")
                connection.detach()  # so that the pool never hands it out again
            with connection.begin():
                if not self.is_sqlite:
                    connection.execute(select(func.pg_advisory_xact_lock(_MIGRATION_LOCK_KEY)))
                yield connection

    def _turn(self) -> AbstractContextManager[None]:
        return self._writers.taken() if self._writers else nullcontext()

    def close(self) -> None:
        self.engine.dispose()
        if self._writers:
            self._writers.close()


def insert_into(session: Session, table: type[Base]) -> sqlite.Insert | postgresql.Insert:
    """The insert has the `on_conflict_…` methods."""
    is_sqlite = session.get_bind().dialect.name == "sqlite"
    return sqlite.insert(table) if is_sqlite else postgresql.insert(table)

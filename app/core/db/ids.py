"""History speaks of deleted rows, so a table must remember the last id that it gave out."""

from sqlalchemy import Connection, text

_READ = {
    "sqlite": "SELECT seq FROM sqlite_sequence WHERE name = :table",
    "postgresql": "SELECT pg_sequence_last_value(pg_get_serial_sequence(:table, 'id'))",
}
_WRITE = {
    "sqlite": [
        "DELETE FROM sqlite_sequence WHERE name = :table",
        "INSERT INTO sqlite_sequence VALUES (:table, :id)",
    ],
    "postgresql": ["SELECT setval(pg_get_serial_sequence(:table, 'id'), :id)"],
}


def last_id(connection: Connection, table: str) -> int:
    return connection.scalar(text(_READ[connection.dialect.name]), {"table": table}) or 0


def keep_used(connection: Connection, table: str, up_to: int) -> None:
    if up_to > last_id(connection, table):
        for statement in _WRITE[connection.dialect.name]:
            connection.execute(text(statement), {"table": table, "id": up_to})

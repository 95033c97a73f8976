"""All tables share this base and these column types."""

from datetime import UTC, datetime
from typing import Any, ClassVar, TypeVar

from sqlalchemy import JSON, DateTime, Dialect, Double, MetaData, Text, TypeDecorator
from sqlalchemy.orm import DeclarativeBase, Mapped, Session, mapped_column

from app.core.errors import InvalidInput, NotFound

Json = dict[str, Any]


def utc_now() -> datetime:
    return datetime.now(UTC)


class UtcDateTime(TypeDecorator[datetime]):
    """SQLite keeps no offset, so times go in as UTC and get their zone back on the way out."""

    impl = DateTime(timezone=True)
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return None if value is None else value.astimezone(UTC)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        if value is None:
            return None
        return value.astimezone(UTC) if value.tzinfo else value.replace(tzinfo=UTC)


class Base(DeclarativeBase):
    # SQLite can only alter constraints that have names.
    metadata = MetaData(
        naming_convention={
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "pk": "pk_%(table_name)s",
        }
    )
    type_annotation_map: ClassVar[dict[Any, Any]] = {
        str: Text,
        float: Double,
        datetime: UtcDateTime,
        Json: JSON(none_as_null=True),
        list[Json]: JSON,
        list[int]: JSON,
        list[str]: JSON,
        list[list[float]]: JSON,
    }


# Plans refer to deleted fields and machines by id, so an id must never be given out twice.
NEVER_REUSE_IDS = {"sqlite_autoincrement": True}


class Numbered(Base):
    __abstract__ = True
    __table_args__: Any = NEVER_REUSE_IDS

    id: Mapped[int] = mapped_column(primary_key=True, sort_order=-1)


Row = TypeVar("Row", bound=Numbered)


def find(session: Session, table: type[Row], row_id: int, input_name: str | None = None) -> Row:
    """A missing row is bad input where the id came from `input_name`, and else not found."""
    row = session.get(table, row_id)
    if row is not None:
        return row
    missing = f"no {table.__name__.lower()} with id {row_id}"
    if input_name:
        raise InvalidInput(f"{input_name}: there is {missing}.", input_name)
    raise NotFound(f"There is {missing}.")

"""Lists can be searched, sorted and paged."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Annotated, Any
from urllib.parse import urlencode

from fastapi import Query
from pydantic import BaseModel, Field
from sqlalchemy import Select, func, or_, select
from sqlalchemy.orm import InstrumentedAttribute, Session

from app.core.inputs import Note

ROWS_A_PAGE = 50
_MAX_WORDS = 20  # SQLite limits the depth of an expression.
Column = InstrumentedAttribute[Any]


class _ListParams(BaseModel):
    q: Note = ""
    sort: str = ""  # This is a column's key. A leading minus sign sorts in descending order.
    skip: Annotated[int, Field(ge=0, le=10**9)] = 0


ListParams = Annotated[_ListParams, Query()]


@dataclass
class Listing:
    rows: Sequence[Any]
    total: int
    wanted: _ListParams
    step: int = ROWS_A_PAGE

    def address(self, **changes: object) -> str:
        parts = self.wanted.model_dump() | {"skip": 0} | changes
        return "?" + urlencode({name: value for name, value in parts.items() if value})


def by_key(*columns: Column) -> dict[str, Column]:
    return {column.key: column for column in columns}


def listing(
    session: Session,
    wanted: _ListParams,
    query: Select[Any],
    searched: Sequence[Column],
    sortable: dict[str, Column],
) -> Listing:
    """The query's own order is the default, and decides ties."""
    for word in wanted.q.split()[:_MAX_WORDS]:
        query = query.where(or_(*(column.icontains(word, autoescape=True) for column in searched)))
    total = session.scalar(select(func.count()).select_from(query.subquery())) or 0
    column = sortable.get(wanted.sort.removeprefix("-"))
    if column is not None:
        key = func.lower(column) if any(column is text for text in searched) else column
        order = key.desc() if wanted.sort.startswith("-") else key.asc()
        query = query.order_by(None).order_by(order.nulls_last(), query.selected_columns.id)
    return Listing(
        session.scalars(query.offset(wanted.skip).limit(ROWS_A_PAGE)).all(), total, wanted
    )


def listing_of(
    rows: Sequence[Any],
    wanted: _ListParams,
    text_of: Callable[[Any], str],
    sortable: Sequence[str],
    step: int = ROWS_A_PAGE,
) -> Listing:
    """This is for rows whose words are not in the database."""
    if words := wanted.q.casefold().split():
        texts = (text_of(row).casefold() for row in rows)
        rows = [row for row, text in zip(rows, texts, strict=True) if all(w in text for w in words)]
    if (key := wanted.sort.removeprefix("-")) in sortable:
        known = [row for row in rows if getattr(row, key) not in (None, "")]
        known.sort(key=lambda row: _folded(getattr(row, key)), reverse=wanted.sort != key)
        rows = known + [row for row in rows if getattr(row, key) in (None, "")]
    return Listing(rows[wanted.skip :][:step], len(rows), wanted, step)


def _folded(value: Any) -> Any:
    return value.casefold() if isinstance(value, str) else value

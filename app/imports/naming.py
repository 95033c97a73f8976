"""A record's name, id, customer and crop."""

from collections.abc import Iterable, Sequence

from app.imports.columns import Column, Columns, Role
from app.imports.records import Record
from app.imports.report import MAX_TEXT_LENGTH
from app.imports.wording import shortened, tidy

_PLACEHOLDERS = frozenset({"", "-", "null", "<null>", "n/a", "#n/a", "nan"})


class NameReader:
    def __init__(self, records: Sequence[Record], columns: Columns) -> None:
        self.shortened_in: dict[str, None] = {}  # the places of over-long texts, an ordered set
        self._columns = columns
        # A label that repeats is a class of land; an id that repeats identifies nothing.
        labels = [c for c in columns[Role.LABEL] if _distinct_share(records, c) > 0.5]
        self._names = [*columns[Role.NAME], *labels, *columns[Role.ID]]
        self._ids = [
            column
            for column in columns[Role.ID]
            if column.rank == 0 or _distinct_share(records, column) == 1
        ][:1]

    def name(self, record: Record) -> str | None:
        return self._text(record, self._names)

    def external_id(self, record: Record) -> str | None:
        return self._text(record, self._ids)

    def customer(self, record: Record) -> str | None:
        return self._text(record, self._columns[Role.CUSTOMER])

    def crop(self, record: Record) -> str | None:
        return self._text(record, self._columns[Role.CROP])

    def _text(self, record: Record, columns: Iterable[Column]) -> str | None:
        text = next(filter(None, (_text_in(record, column) for column in columns)), "")
        if len(text) > MAX_TEXT_LENGTH:
            self.shortened_in[record.place] = None
        return shortened(text, MAX_TEXT_LENGTH) or None


def _text_in(record: Record, column: Column) -> str:
    text = tidy(record.values.get(column.heading, ""))
    return "" if text.lower() in _PLACEHOLDERS else text


def _distinct_share(records: Sequence[Record], column: Column) -> float:
    texts = [text for record in records if (text := _text_in(record, column))]
    return len(set(texts)) / len(texts) if texts else 0

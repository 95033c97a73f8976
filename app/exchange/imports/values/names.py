"""This module reads a record's name, id, customer and crop."""

from collections.abc import Container, Iterable, Sequence

from app.core.errors import BadRecord
from app.exchange.imports.columns.roles import NUMBER_RANK, ROW_ID_RANK, Column, Columns, Role
from app.exchange.imports.records import Record
from app.exchange.imports.report import MAX_TEXT_LENGTH
from app.exchange.imports.wording import clean_text, is_blank, labelled, shortened

_MIN_DISTINCT_SHARE = 0.5
_MIN_ID_SHARE = 0.9  # A code that repeats more often is that of a crop or of a block.


class NameReader:
    def __init__(self, records: Sequence[Record], columns: Columns) -> None:
        # This ordered set holds the places of the texts that were cut.
        self.shortened_in: dict[str, None] = {}
        self._columns = columns
        # A label that repeats is a class of land; an id that repeats identifies nothing.
        labels = [
            column
            for column in columns[Role.LABEL]
            if _distinct_share(records, [column]) > _MIN_DISTINCT_SHARE
        ]
        self.name_columns = [*columns[Role.NAME], *labels]
        self._ids = [
            column
            for column in columns[Role.ID]
            if column.rank <= NUMBER_RANK or _distinct_share(records, [column]) > _MIN_ID_SHARE
        ]
        self.number_columns = _number_columns(records, self._ids)
        keys = [self.number_columns, *([column] for column in self._ids)]
        self.id_columns = next((key for key in keys if key and _identifies(records, key)), [])
        # Portals have the crop as a number and in words, under headings that do not tell which.
        spelt_out = [column for column in columns[Role.CROP] if _has_letters(records, column)]
        self.crop_columns = spelt_out or [c for c in columns[Role.CROP] if not c.rank]

    def name(self, record: Record) -> str | None:
        return self._first(record, self.name_columns)

    def number(self, record: Record) -> str | None:
        """A record that has no name is called by this."""
        if record.title and all(column.rank > NUMBER_RANK for column in self.number_columns):
            return self._truncated(record, record.title)
        joined = self._truncated(record, _joined(record, self.number_columns))
        return joined or self._first(record, self._ids)

    def external_id(self, record: Record) -> str | None:
        return self._truncated(record, _joined(record, self.id_columns))

    def customer(self, record: Record) -> str | None:
        return self._first(record, self._columns[Role.CUSTOMER])

    def crop(self, record: Record) -> str | None:
        return self._first(record, self.crop_columns)

    def label(self, record: Record) -> str:
        return labelled(record, self.name(record) or self.number(record))

    def _first(self, record: Record, columns: Iterable[Column]) -> str | None:
        for column in columns:
            if text := text_in(record, column):
                return self._truncated(record, text)
        return None

    def _truncated(self, record: Record, text: str) -> str | None:
        if len(text) > MAX_TEXT_LENGTH:
            self.shortened_in[record.place] = None
        return shortened(text, MAX_TEXT_LENGTH) or None


def new_name(name: str | None, taken: Container[str]) -> str:
    """Machines and depots need unique names. `taken` holds case-folded names."""
    if not name:
        raise BadRecord("It has no name.")
    if name.casefold() in taken:
        raise BadRecord("An earlier row has the same name. Give each a name of its own.")
    return name


def _identifies(records: Sequence[Record], key: list[Column]) -> bool:
    """A row number identifies nothing: in the next export it belongs to another field."""
    rank = key[0].rank
    if not rank:
        return True
    texts = [text for record in records if (text := _joined(record, key))]
    counts_rows = any(
        all(text == str(number) for number, text in enumerate(texts, start)) for start in (0, 1)
    )
    is_row_number = rank >= ROW_ID_RANK or (rank >= NUMBER_RANK and counts_rows)
    return bool(texts) and len(set(texts)) == len(texts) and not is_row_number


def _number_columns(records: Sequence[Record], ids: list[Column]) -> list[Column]:
    """The likeliest id is used, with a second one if it takes both to tell the fields apart."""
    if not ids or not ids[0].rank:
        return ids[:1]
    keys = [ids[:1], *([ids[0], column] for column in ids[1:] if column.rank <= NUMBER_RANK)]
    return max(keys, key=lambda key: _distinct_share(records, key))


def text_in(record: Record, column: Column) -> str:
    text = clean_text(record.values.get(column.heading, ""))
    return "" if is_blank(text) else text


def _has_letters(records: Sequence[Record], column: Column) -> bool:
    return any(letter.isalpha() for record in records for letter in text_in(record, column))


def _joined(record: Record, columns: Sequence[Column]) -> str:
    return "-".join(text for column in columns if (text := text_in(record, column)))


def _distinct_share(records: Sequence[Record], columns: Sequence[Column]) -> float:
    texts = [text for record in records if (text := _joined(record, columns))]
    return len(set(texts)) / len(texts) if texts else 0

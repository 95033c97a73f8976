"""A record's name, id, customer and crop."""

from collections.abc import Container, Iterable, Sequence

from app.imports.columns import NUMBER_RANK, Column, Columns, Role
from app.imports.records import BadRecord, Record
from app.imports.report import MAX_TEXT_LENGTH
from app.imports.wording import is_blank, shortened, tidy


class NameReader:
    def __init__(self, records: Sequence[Record], columns: Columns) -> None:
        self.shortened_in: dict[str, None] = {}  # the places of over-long texts, an ordered set
        self._columns = columns
        # A label that repeats is a class of land; an id that repeats identifies nothing.
        labels = [c for c in columns[Role.LABEL] if _distinct_share(records, [c]) > 0.5]
        self.name_columns = [*columns[Role.NAME], *labels]
        self.number_columns = _number_columns(records, columns[Role.ID])
        keys = [self.number_columns, *([column] for column in columns[Role.ID])]
        self.id_columns = next(
            (
                key
                for key in keys
                if key and (not key[0].rank or _distinct_share(records, key) == 1)
            ),
            [],
        )

    def name(self, record: Record) -> str | None:
        return self._first(record, self.name_columns)

    def number(self, record: Record) -> str | None:
        """What to call a record that has no name."""
        joined = self._kept(record, _joined(record, self.number_columns))
        return joined or self._first(record, self._columns[Role.ID])

    def external_id(self, record: Record) -> str | None:
        return self._kept(record, _joined(record, self.id_columns))

    def customer(self, record: Record) -> str | None:
        return self._first(record, self._columns[Role.CUSTOMER])

    def crop(self, record: Record) -> str | None:
        return self._first(record, self._columns[Role.CROP])

    def label(self, record: Record) -> str:
        name = self.name(record) or self.number(record)
        return f"{record.place} ({shortened(name)})" if name else record.place

    def _first(self, record: Record, columns: Iterable[Column]) -> str | None:
        for column in columns:
            if text := _text_in(record, column):
                return self._kept(record, text)
        return None

    def _kept(self, record: Record, text: str) -> str | None:
        if len(text) > MAX_TEXT_LENGTH:
            self.shortened_in[record.place] = None
        return shortened(text, MAX_TEXT_LENGTH) or None


def new_name(name: str | None, taken: Container[str]) -> str:
    """For machines and depots, which are told apart by name. `taken` holds case-folded names."""
    if not name:
        raise BadRecord("It has no name.")
    if name.casefold() in taken:
        raise BadRecord("An earlier row has the same name. Give each a name of its own.")
    return name


def _number_columns(records: Sequence[Record], ids: list[Column]) -> list[Column]:
    """The likeliest id, with a second one if it takes both to tell the fields apart."""
    if not ids or not ids[0].rank:
        return ids[:1]
    keys = [ids[:1], *([ids[0], other] for other in ids[1:] if other.rank <= NUMBER_RANK)]
    return max(keys, key=lambda key: _distinct_share(records, key))


def _text_in(record: Record, column: Column) -> str:
    text = tidy(record.values.get(column.heading, ""))
    return "" if is_blank(text) else text


def _joined(record: Record, columns: Sequence[Column]) -> str:
    return "-".join(text for column in columns if (text := _text_in(record, column)))


def _distinct_share(records: Sequence[Record], columns: Sequence[Column]) -> float:
    texts = [text for record in records if (text := _joined(record, columns))]
    return len(set(texts)) / len(texts) if texts else 0

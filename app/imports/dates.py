"""Ready and due dates, in local spellings."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, timedelta
from functools import lru_cache

from app.imports.columns import Cell, Columns, Role, first_cell
from app.imports.options import DateOrder
from app.imports.questions import Choice, Question
from app.imports.records import Record
from app.imports.vocabulary import words_of
from app.imports.wording import is_blank, quoted, tidy
from app.inputs import YEARS

# How the months' names begin. Where two fit, the longer one counts.
_MONTH_STEMS = (
    "jan ene gen sty янв",
    "feb fev lut фев",
    "mar maa mrt mrz maer мар",
    "apr avr abr kwi апр",
    "may mai mei mag maj мая май",
    "jun juin giu cze июн",
    "jul juil lug lip июл",
    "aug aou ago sie авг",
    "sep set wrz сен",
    "oct okt ott out paz окт",
    "nov lis ноя",
    "dec dez dic gru дек",
)
_MONTHS = {stem: month for month, stems in enumerate(_MONTH_STEMS, 1) for stem in words_of(stems)}
_TIME_OF_DAY = re.compile(r"(?:T|\b)\d{1,2}:\d\d.*")
_SPREADSHEET_EPOCH = date(1899, 12, 30)
Readings = dict[DateOrder, date]


class DateReader:
    def __init__(
        self, records: Sequence[Record], columns: Columns, order: DateOrder | None
    ) -> None:
        self.unread: list[str] = []
        self._columns = [columns[Role.READY][:1], columns[Role.DUE][:1]]
        cells = [cell for record in records for cell in self._cells(record) if cell]
        self._order = order or _order_of(cells)

    def read(self, record: Record) -> tuple[date | None, date | None]:
        """A date that cannot be read is left out and noted: the field is still of use."""
        cells = self._cells(record)
        ready_on, due_on = (self._date(record, cell) if cell else None for cell in cells)
        if ready_on and due_on and due_on < ready_on:
            self.unread.append(f"{record.place}, due on {due_on} but ready only on {ready_on}")
            return None, None
        return ready_on, due_on

    def _cells(self, record: Record) -> list[Cell | None]:
        cells = (first_cell(record, columns) for columns in self._columns)
        return [None if cell is None or is_blank(tidy(cell.value)) else cell for cell in cells]

    def _date(self, record: Record, cell: Cell) -> date | None:
        found = _readings(tidy(cell.value))
        if self._order is None and len(set(found.values())) > 1:
            raise Question(
                f"On {record.place}, {quoted(cell.column.heading)} holds {quoted(cell.value)}, "
                "and the file does not show whether the day or the month comes first.",
                "date_order",
                [Choice(order, f"{day.day} {day:%B %Y}") for order, day in found.items()],
            )
        day = found.get(self._order) if self._order else next(iter(found.values()), None)
        if day is None:
            self.unread.append(f"{record.place}, {quoted(cell.value)}")
        return day


def _order_of(cells: Sequence[Cell]) -> DateOrder | None:
    texts = {tidy(cell.value) for cell in cells}
    orders = {order for found in map(_readings, texts) if len(found) == 1 for order in found}
    if orders:
        return orders.pop() if len(orders) == 1 else None
    # Where dates are written with points, the day comes first.
    doubtful = [text for text in texts if len(set(_readings(text).values())) > 1]
    return "dmy" if all(re.match(r"\d+\.", text) for text in doubtful) else None


@lru_cache(maxsize=4096)
def _readings(text: str) -> Readings:
    """The date under each order that fits. Most spellings give the same one under both."""
    text = _TIME_OF_DAY.sub("", text[:80]).strip().removeprefix("'")
    if re.fullmatch(r"\d{5}(?:[.,]\d+)?", text):
        day = _SPREADSHEET_EPOCH + timedelta(days=int(text[:5]))
        return _either(day.year, day.month, day.day)
    if re.fullmatch(r"\d{8}", text):
        return _either(int(text[:4]), int(text[4:6]), int(text[6:]))
    numbers, month = re.findall(r"\d+", text), _named_month(text)
    match [int(number) for number in numbers if len(number) <= 4]:
        case [first, second] if month:
            return _either(*((first, month, second) if first > 31 else (second, month, first)))
        case [first, second, third] if first > 31:
            return _either(first, second, third)
        case [first, second, third]:
            day_first, month_first = _date(third, second, first), _date(third, first, second)
            both: dict[DateOrder, date | None] = {"dmy": day_first, "mdy": month_first}
            return {order: day for order, day in both.items() if day}
    return {}


def _named_month(text: str) -> int | None:
    """The last word that fits, since "mardi" and "martes" before it are weekdays."""
    words = words_of(re.sub(r"\d", " ", text))
    months = (_MONTHS.get(word[:4]) or _MONTHS.get(word[:3]) for word in reversed(words))
    return next(filter(None, months), None)


def _either(year: int, month: int, day: int) -> Readings:
    return {"dmy": found, "mdy": found} if (found := _date(year, month, day)) else {}


def _date(year: int, month: int, day: int) -> date | None:
    year += 2000 if year < 100 else 0
    with suppress(ValueError):
        return date(year, month, day) if year in YEARS else None
    return None

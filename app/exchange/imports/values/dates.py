"""This module parses ready and due dates in local spellings."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, timedelta
from functools import lru_cache

from app.core.inputs import YEARS
from app.exchange.imports.columns.roles import Cell, Columns, Role, first_cell
from app.exchange.imports.columns.vocabulary import words_of
from app.exchange.imports.options import Choice, DateOrder, Question
from app.exchange.imports.records import Record
from app.exchange.imports.wording import clean_text, is_blank, quoted

# A word is a month if it is one of its names or begins one. Whole names are needed, since a
# Finnish November begins like March, and a Croatian June like a Polish July.
_MONTH_NAMES = (
    "january januari janvier janeiro jänner enero gennaio stycznia styczeń ledna tammikuuta "
    "января январь січня",
    "february februari février fevereiro febrero febbraio lutego luty února helmikuuta "
    "февраля февраль лютого",
    "march märz maerz mrz mars marts marzo março maart mrt marca marzec március března "
    "maaliskuuta марта березня",
    "aprile április avril abril kwietnia kwiecień dubna huhtikuuta апреля апрель квітня",
    "mayo maio mei maggio maja május května toukokuuta мая май травня",
    "june junio junho június juin giugno czerwca czerwiec června kesäkuuta июня июнь червня",
    "july julio julho július juillet luglio lipca lipiec července heinäkuuta июля июль липня",
    "augustus augusti augusztus août agosto sierpnia sierpień srpna elokuuta августа серпня",
    "september septembre septiembre setembro settembre szeptember września wrzesień září "
    "syyskuuta сентября сентябрь вересня",
    "october oktober octobre octubre outubro ottobre października październik října lokakuuta "
    "октября октябрь жовтня",
    "november novembre novembro noviembre listopada listopadu marraskuuta ноября ноябрь листопада",
    "december dezember décembre dezembro desember dicembre diciembre grudnia grudzień prosince "
    "joulukuuta декабря декабрь грудня",
)
# Of two months that a short form fits, the earlier one is meant: "mar".
_MONTHS = {
    name[:length]: month
    for month, names in reversed(list(enumerate(_MONTH_NAMES, 1)))
    for name in words_of(names)
    for length in range(3, len(name) + 1)
}
_ORDER_IN_HEADING: dict[DateOrder, re.Pattern[str]] = {
    "dmy": re.compile(r"\b(?:dd|tt|jj)[./-]mm[./-]", re.IGNORECASE),
    "mdy": re.compile(r"\bmm[./-]dd[./-]", re.IGNORECASE),
}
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
        return [
            None if cell is None or is_blank(clean_text(cell.value)) else cell for cell in cells
        ]

    def _date(self, record: Record, cell: Cell) -> date | None:
        found = _readings(clean_text(cell.value))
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
    texts = {clean_text(cell.value) for cell in cells}
    orders = {order for found in map(_readings, texts) if len(found) == 1 for order in found}
    if orders:
        return orders.pop() if len(orders) == 1 else None
    headings = " ".join({cell.column.heading for cell in cells})
    if stated := [order for order, form in _ORDER_IN_HEADING.items() if form.search(headings)]:
        return stated[0] if len(stated) == 1 else None
    # Where dates are written with points, the day comes first.
    ambiguous = [text for text in texts if len(set(_readings(text).values())) > 1]
    return "dmy" if all(re.match(r"\d+\.", text) for text in ambiguous) else None


@lru_cache(maxsize=4096)
def _readings(text: str) -> Readings:
    """The result has a date for each order that fits. Most spellings give the same under both."""
    text = _TIME_OF_DAY.sub("", text[:80]).strip().removeprefix("'")
    if re.fullmatch(r"\d{5}(?:[.,]\d+)?", text):
        day = _SPREADSHEET_EPOCH + timedelta(days=int(text[:5]))
        return _in_both_orders(day.year, day.month, day.day)
    if re.fullmatch(r"\d{8}", text):
        return _in_both_orders(int(text[:4]), int(text[4:6]), int(text[6:]))
    numbers, month = re.findall(r"\d+", text), _named_month(text)
    match [int(number) for number in numbers if len(number) <= 4]:
        case [first, second] if month:
            return _in_both_orders(
                *((first, month, second) if first > 31 else (second, month, first))
            )
        case [first, second, third] if first > 31:
            return _in_both_orders(first, second, third)
        case [first, second, third]:
            day_first, month_first = _date(third, second, first), _date(third, first, second)
            both: dict[DateOrder, date | None] = {"dmy": day_first, "mdy": month_first}
            return {order: day for order, day in both.items() if day}
    return {}


def _named_month(text: str) -> int | None:
    """The last word that fits is the month, since "mar." before it is a weekday."""
    words = words_of(re.sub(r"\d", " ", text))
    months = map(_MONTHS.get, reversed(words))
    return next(filter(None, months), None)


def _in_both_orders(year: int, month: int, day: int) -> Readings:
    return {"dmy": found, "mdy": found} if (found := _date(year, month, day)) else {}


def _date(year: int, month: int, day: int) -> date | None:
    year += 2000 if year < 100 else 0
    with suppress(ValueError):
        return date(year, month, day) if year in YEARS else None
    return None

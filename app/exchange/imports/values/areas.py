"""This module reads the area that a record declares, in hectares."""

import math
import re
import statistics
from collections.abc import Sequence
from dataclasses import replace
from typing import get_args

from app.core.errors import BadRecord
from app.core.formatting import counted
from app.core.units import quantity, rounded
from app.exchange.imports.columns.roles import Cell, Columns, Role, first_cell
from app.exchange.imports.columns.vocabulary import AREA, HECTARES_PER_UNIT, UNIT_OF_WORD, words_of
from app.exchange.imports.options import AreaUnit, Choice, ImportOptions, Question
from app.exchange.imports.records import Record, headings_of
from app.exchange.imports.report import ImportedField
from app.exchange.imports.values import numerals
from app.exchange.imports.values.numerals import split_unit
from app.exchange.imports.wording import clean_text, first_few, quoted
from app.farm.boundary import MAX_AREA_HA, MIN_AREA_HA

UNITS = (
    Choice("ha", "hectares"),
    Choice("acre", "acres"),
    Choice("m2", "square metres"),
    Choice("mu", "mu"),
)
# Declared areas are rounded and leave out hedges and ditches, so small gaps mean nothing.
_TOLERATED_SHARE = 0.1
_TOLERATED_HA = 0.05
_PARTS = ("a", "ar", "are", "ares"), ("ca", "centiare", "centiares", "m2", "qm")
_IN_PARTS = re.compile(r"(?:(\d+) ?ha ?)?(\d\d?) ?a(?:res?|r)? ?(?:(\d\d?) ?(?:ca|m²|qm)?)?")
_IN_DIGITS = re.compile(r"(\d+)[ .,:-](\d\d)[ .,:-](\d\d)")


def with_whole_areas(records: Sequence[Record], columns: Columns) -> Sequence[Record]:
    """Land registers split an area into hectares, ares and centiares, in one cell or in three."""
    if not (main := next(iter(columns[Role.AREA]), None)):
        return records
    # Among ordinary numbers, "3.05.27" is one that a spreadsheet has taken for a date.
    texts = [clean_text(r.values[main.heading]) for r in records if main.heading in r.values]
    form = _IN_DIGITS if len([*filter(_IN_DIGITS.fullmatch, texts)]) > len(texts) / 2 else _IN_PARTS
    units = {" ".join(set(words_of(text[:100])) - AREA): text for text in headings_of(records)}
    parts = [next((units[unit] for unit in kind if unit in units), "\0") for kind in _PARTS]

    def whole(record: Record) -> Record:
        cells = [record.values.get(heading, "0") for heading in (main.heading, *parts)]
        if found := form.fullmatch(clean_text(cells[0]).lower()):
            cells = list(found.groups("0"))
        elif main.unit != "ha" or parts[0] == "\0":
            return record
        ha, a, ca = (min(numerals.readings(cell).values(), default=math.nan) for cell in cells)
        if not (ha.is_integer() and 0 <= a < 100 and 0 <= ca < 100):
            return record
        values = {key: value for key, value in record.values.items() if key not in parts}
        return replace(record, values=values | {main.heading: f"{ha * 1e4 + a * 100 + ca:.0f} m2"})

    return list(map(whole, records))


class AreaReader:
    def __init__(
        self,
        records: Sequence[Record],
        columns: Columns,
        options: ImportOptions,
        coordinates_mark: str | None,
    ) -> None:
        self.warnings: list[str] = []
        self._unit_columns = columns[Role.UNIT]
        self._given_unit = options.area_unit
        self._coordinates_mark = coordinates_mark
        # Only columns of equal rank fill each other's gaps: "Sprayed area" never fills "Area".
        found = columns[Role.AREA]
        self._columns = [column for column in found if column.rank == found[0].rank]
        self._marks = {
            column: options.mark
            or numerals.decimal_mark(
                split_unit(record.values.get(column.heading, ""))[0] for record in records
            )
            for column in self._columns
        }

    def read(self, record: Record) -> float:
        """The declared area is used for a record that has no boundary to measure."""
        cell = first_cell(record, self._columns)
        if cell is None:
            raise BadRecord(self._why_no_area())
        found = numerals.readings(split_unit(cell.value)[0])
        if max(found.values(), default=0) <= 0:
            raise cell.fault(
                "but an area must be more than zero" if found else "which is not a number"
            )
        unit = self._stated_unit(record, cell) or self._given_unit
        if unit is None:
            raise Question(
                f"The unit of {quoted(cell.column.heading)} is not stated ({record.place} has "
                f"{quoted(cell.value)}).",
                "area_unit",
                UNITS,
            )
        self._note_choices(record, cell, unit)
        hectares = self._number(record, cell, unit) * HECTARES_PER_UNIT[unit]
        if not MIN_AREA_HA <= hectares <= MAX_AREA_HA:
            raise cell.fault(f"which is {quantity(hectares, 'ha')} and cannot be one field")
        return hectares

    def compare(self, measured: Sequence[tuple[Record, ImportedField]]) -> list[str]:
        """All the boundaries that disagree with their declared areas share one warning."""
        fallback = self._given_unit or self._best_fitting_unit(measured)
        differing = []
        for record, field in measured:
            declared = self._possible_hectares(record, fallback)
            tolerance = max(_TOLERATED_SHARE * field.area_ha, _TOLERATED_HA)
            if declared and all(abs(area - field.area_ha) > tolerance for area in declared):
                gap = abs(declared[0] - field.area_ha)
                stated, found = (rounded(area, "ha", 2) for area in (declared[0], field.area_ha))
                areas = f"{stated} declared, {found} measured"
                differing.append((gap, f"{quoted(field.name)}, {areas}"))
        if not differing:
            return []
        return [
            f"For {counted(len(differing), 'field')}, {quoted(self._columns[0].heading)} differs "
            f"from the boundary's area by more than {_TOLERATED_SHARE:.0%}; the boundary's is "
            f"used: {first_few([text for _, text in sorted(differing, reverse=True)])}."
        ]

    def _why_no_area(self) -> str:
        if self._columns:
            return f"It has no boundary, and its area {quoted(self._columns[0].heading)} is empty."
        return 'It is a point with no area. Give it a boundary, or an area headed "area_ha".'

    def _stated_unit(self, record: Record, cell: Cell) -> str | None:
        if suffix := split_unit(cell.value)[1]:
            return _unit_named(suffix, cell)
        if cell.column.unit is None and (unit_cell := first_cell(record, self._unit_columns)):
            return _unit_named(str(unit_cell.value), unit_cell)
        return cell.column.unit

    def _note_choices(self, record: Record, cell: Cell, unit: str) -> None:
        heading = quoted(cell.column.heading)
        if self._given_unit not in (None, unit):
            self.warnings.append(f"The file gives {heading} in {unit}, so that unit was used.")
        if cell.column.rank > 2 or sum(c.heading in record.values for c in self._columns) > 1:
            self.warnings.append(f"The fields' areas were taken from {heading}.")

    def _number(self, record: Record, cell: Cell, unit: str) -> float:
        digits, mark = split_unit(cell.value)[0], self._marks[cell.column]
        found = numerals.readings(digits)
        # Coordinates are often pasted in from elsewhere, so their mark counts only where it gives
        # a likely field: thousands of square metres, or decimals of any larger unit.
        likely = max(found.values()) if unit in ("m2", "ft2") else min(found.values())
        if not mark and found.get(self._coordinates_mark or "") == likely:
            return likely
        return numerals.number_in(digits, mark, record.place, cell.column.heading) or 0

    def _possible_hectares(self, record: Record, fallback_unit: str) -> list[float]:
        cell = first_cell(record, self._columns)
        if cell is None:
            return []
        try:
            unit = self._stated_unit(record, cell) or fallback_unit
        except BadRecord:
            return []
        # Programs write zero for an area that they do not know.
        numbers = numerals.readings(split_unit(cell.value)[0]).values()
        return [number * HECTARES_PER_UNIT[unit] for number in numbers if number]

    def _best_fitting_unit(self, measured: Sequence[tuple[Record, ImportedField]]) -> str:
        ratios = [
            math.log(field.area_ha) - math.log(number)
            for record, field in measured
            for number in self._possible_hectares(record, "ha")
            if number > 0
        ]
        typical = statistics.median(ratios or [0])
        units: tuple[str, ...] = get_args(AreaUnit)
        return min(units, key=lambda unit: abs(math.log(HECTARES_PER_UNIT[unit]) - typical))


def _unit_named(text: str, cell: Cell) -> str:
    unit = UNIT_OF_WORD.get(" ".join(words_of(text[:40])))
    if unit is None:
        raise cell.fault("whose unit is not hectares, acres, square metres or mu")
    return unit

"""The heading of a column or property tells its role, such as name or area."""

import re
from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass, replace
from enum import IntEnum, auto
from functools import lru_cache

from app.core.errors import BadRecord
from app.exchange.imports.columns import vocabulary as known
from app.exchange.imports.columns.vocabulary import words_of
from app.exchange.imports.options import Choice, ImportOptions, Question
from app.exchange.imports.records import MAX_HEADINGS, Record, Value
from app.exchange.imports.wording import clean_text, folded, quoted

FIELD_ID_RANK = 1  # An id up to this rank is headed as the field's own.
ROW_ID_RANK = 5  # An id of this rank is a database's row number.
NUMBER_RANK = 2  # People use the ids up to this rank. The others are a database's own.
_MAX_HEADING_LENGTH = 100
_MAX_COLUMNS_PER_ROLE = 8
_PATH = re.compile(r"\w+(?:\.\w+)+")
_BRACKETS = re.compile(r"\(.*?\)|\[.*?\]")
_RATE_OR_MULTIPLE = re.compile(r"/\s*h\b|\b(?:per|pro|par)\b|%|\b10+\b", re.IGNORECASE)


class Role(IntEnum):
    NAME = auto()
    LABEL = auto()
    ID = auto()
    CUSTOMER = auto()
    CROP = auto()
    AREA = auto()
    UNIT = auto()
    LATITUDE = auto()
    LONGITUDE = auto()
    X = auto()
    Y = auto()
    LAT_LON = auto()
    LON_LAT = auto()
    CRS = auto()
    READY = auto()
    DUE = auto()
    YEAR = auto()


@dataclass(frozen=True)
class Column:
    heading: str
    role: Role
    rank: int = 0  # Among the columns of one role, the lowest rank is the likeliest.
    unit: str | None = None


@dataclass(frozen=True)
class Cell:
    column: Column
    value: Value

    def fault(self, why: str) -> BadRecord:
        return BadRecord(f"{quoted(self.column.heading)} holds {quoted(self.value)}, {why}.")


Columns = dict[Role, list[Column]]

ROLE_OF_USE = {
    **{"name": Role.NAME, "external_id": Role.ID, "customer": Role.CUSTOMER, "crop": Role.CROP},
    **{"area_ha": Role.AREA, "lat": Role.LATITUDE, "lon": Role.LONGITUDE},
    **{"ready_on": Role.READY, "due_on": Role.DUE},
}
_POSITIONS = (Role.LATITUDE, Role.LONGITUDE), (Role.X, Role.Y), (Role.LAT_LON,), (Role.LON_LAT,)
# A rule has a role, a rank, words of which the heading needs one, and words that may go with them.
_RULES: tuple[tuple[Role, int, Set[str], Set[str]], ...] = (
    (Role.LATITUDE, 0, known.LATITUDE, known.POSITION_KIND | known.FIELD | {"y", "s", "south"}),
    (Role.LONGITUDE, 0, known.LONGITUDE, known.POSITION_KIND | known.FIELD | {"x", "w", "west"}),
    (Role.X, 0, known.EASTING, known.POSITION_KIND | {"m", "utm"}),
    (Role.Y, 0, known.NORTHING, known.POSITION_KIND | {"m", "utm"}),
    (Role.LAT_LON, 1, known.POSITION, known.POSITION_KIND),
    (Role.UNIT, 0, known.UNIT, known.AREA),
    (Role.CUSTOMER, 0, known.CUSTOMER, known.NAME),
    (Role.CUSTOMER, 1, known.FARM, known.NAME),
    (Role.CROP, 0, known.CROP, known.NAME | known.KIND),
    (Role.CROP, 1, known.CROP, known.NAME | known.KIND | known.LABEL | known.IN_WORDS),
    (Role.CROP, 2, known.CROP, known.CODE | known.IN_WORDS),
    (Role.YEAR, 0, known.YEAR, known.CROP | {"harvest"}),
    (Role.NAME, 1, known.NAME, frozenset()),
    (Role.NAME, 2, known.FIELD, frozenset()),
    (Role.NAME, 0, known.NAME, known.FIELD),
    (Role.LABEL, 0, known.LABEL, known.FIELD),
    (Role.LABEL, 2, known.PLACE, frozenset()),
    (Role.ID, NUMBER_RANK, known.NUMBER | known.SUBDIVISION, frozenset()),
    (Role.CROP, 1, {"bez"}, {"code", "nc"}),  # German portals spell out the code so.
    (Role.ID, 4, {"code"}, frozenset()),  # It may be the crop's.
    (Role.ID, 3, known.ID, frozenset()),
    (Role.ID, 0, {"external"}, known.ID),
    (Role.ID, FIELD_ID_RANK, known.ID, known.FIELD),
    (Role.ID, 4, known.RECORD_ID, frozenset()),
    (Role.ID, ROW_ID_RANK, known.ROW_ID, frozenset()),
    (Role.CRS, 0, known.CRS, {"code"}),
    (Role.READY, 0, known.READY - {"start", "from"}, known.READY | known.DATE),
    (Role.READY, 1, {"start"}, known.DATE),
    (Role.DUE, 0, known.DUE, known.DATE | {"finish", "end"}),
)
# Some headings are written as one word, such as "Schlagname" and "AREAHA".
_COMPOUNDS = {
    first + joint + second: (first, second)
    for firsts, seconds in (
        (known.FIELD, known.NAME | known.LABEL | known.ID | known.AREA),
        (known.CUSTOMER | known.FARM | known.CROP, known.NAME | known.KIND),
        (known.CROP, known.LABEL | known.IN_WORDS | known.CODE),
        (known.AREA | known.AREA_KIND, known.UNIT_OF_WORD.keys()),
        (known.READY | known.DUE, {"date", "datum"}),
        (known.LATITUDE, known.LONGITUDE),
        (known.LONGITUDE, known.LATITUDE),
    )
    for first in firsts
    for second in seconds
    for joint in ("", "s")
}
_NAME_WORDS = sorted(
    known.NAME | {word for word, parts in _COMPOUNDS.items() if parts[1] in known.NAME}
)
_OWNERS = known.CUSTOMER | known.FARM | known.CROP | {"file", "layer", "user", "tel"}
_ID_ENDING = re.compile(r"(\w+?)(?:nr|nummer|numero|tunnus)")
_ABBREVIATION_LENGTH = 2
_DBASE_LENGTH = 10
# These also mean a field's width and length, so they yield to any other heading.
_AMBIGUOUS = frozenset(
    words_of("breite länge laenge szerokość długość šířka délka širina dužina ширина")
)


def find_columns(headings: Iterable[str]) -> Columns:
    """Each role's likeliest column comes first."""
    found = [column for heading in dict.fromkeys(headings) if (column := column_of(heading))]
    found.sort(key=lambda column: (column.rank, column.unit not in (None, "ha")))
    return {
        role: [column for column in found if column.role is role][:_MAX_COLUMNS_PER_ROLE]
        for role in Role
    }


def chosen_headings(headings: Sequence[str], options: ImportOptions) -> dict[str, str]:
    """Return the user's choices as the file spells them. An empty one stands for no column."""
    spelt = {folded(heading): heading for heading in headings} | {"": ""}
    for use, heading in options.chosen.items():
        if folded(heading) not in spelt:
            is_older = heading == options.name_column
            texts, start = map(clean_text, headings[:MAX_HEADINGS]), "" if is_older else f"{use}="
            choices = [Choice(start + text, "column") for text in texts]
            message = f"The file has no column {quoted(heading)} with values in it."
            raise Question(message, "name_column" if is_older else "column", choices)
    return {use: spelt[folded(heading)] for use, heading in options.chosen.items()}


def choose_columns(headings: Sequence[str], options: ImportOptions) -> Columns:
    """A column that the user chose for one value is not guessed to hold another."""
    chosen = chosen_headings(headings, options)
    taken = {heading for use, heading in chosen.items() if use not in ("name", "external_id")}
    columns = find_columns(heading for heading in headings if heading not in taken)
    for use, heading in chosen.items():
        unit = next(filter(None, map(known.UNIT_OF_WORD.get, words_of(heading))), None)
        columns[ROLE_OF_USE[use]] = [Column(heading, ROLE_OF_USE[use], 0, unit)] if heading else []
    if "name" in chosen:
        columns[Role.LABEL] = []
    return columns


def first_cell(record: Record, columns: Iterable[Column]) -> Cell | None:
    for column in columns:
        if column.heading in record.values:
            return Cell(column, record.values[column.heading])
    return None


def position_columns(columns: Columns) -> list[Column]:
    """Return the likeliest columns that together give a position, if there are any."""
    whole = (roles for roles in _POSITIONS if all(columns[role] for role in roles))
    return [columns[role][0] for role in next(whole, ())]


def headings_by_use(used: dict[str, list[Column]]) -> dict[str, str]:
    return {
        use: ", ".join(clean_text(column.heading) for column in columns)
        for use, columns in used.items()
        if columns
    }


def column_of(heading: str) -> Column | None:
    return _column_of(heading) if len(heading) <= _MAX_HEADING_LENGTH else None


@lru_cache(maxsize=4096)
def _column_of(heading: str) -> Column | None:
    column = _column_by_words(heading, _meaningful_words(heading))
    if not column and _PATH.fullmatch(heading) and (inner := column_of(heading.partition(".")[2])):
        # "planting.crop" is a crop, but "soil.name" and "soil.id" are not the field's.
        is_own = inner.role > Role.ID or not known.FIELD.isdisjoint(words_of(inner.heading))
        return replace(inner, heading=heading) if is_own else None
    return column or (_truncated_column(heading) if len(heading) == _DBASE_LENGTH else None)


def _truncated_column(heading: str) -> Column | None:
    """A Shapefile cuts headings to ten letters: "CLIENT_NAM", "SCHLAGBEZE"."""
    *words, prefix = words_of(heading) or [""]
    for word in _NAME_WORDS if len(prefix) > 1 or prefix == "n" else ():
        if word.startswith(prefix):
            column = _column_by_words(heading, _meaningful_words(" ".join([*words, word])))
            if column and column.role in (Role.NAME, Role.CUSTOMER, Role.CROP):
                return column
    return None


def _column_by_words(heading: str, words: list[str]) -> Column | None:
    if column := _pair_column(heading, words) or _area_column(heading, words):
        return column
    for role, rank, needed, allowed in _RULES:
        rest = [word for word in words if word not in needed]
        if len(rest) < len(words) and all(word in allowed for word in rest):
            return Column(heading, role, rank + (set(words) <= _AMBIGUOUS))
    return _loose_column(heading, words)


def _loose_column(heading: str, words: list[str]) -> Column | None:
    """Portals abbreviate and run words together: "BND_NAME", "NUMERO_P", "Kasvulohkotunnus"."""
    if not words or _OWNERS.intersection(words):
        return None
    if known.NAME.intersection(words) and len(words) <= 2:
        return Column(heading, Role.LABEL, 1)
    if ending := _ID_ENDING.fullmatch(words[-1]):
        is_of_field = any(word in ending[1] for word in known.FIELD if len(word) > 3)
        if is_of_field or len(ending[1]) <= _ABBREVIATION_LENGTH:
            return Column(heading, Role.ID, 1 if is_of_field and len(words) == 1 else NUMBER_RANK)
    rest = [word for word in words if word not in known.NUMBER]
    if len(words) == 2 and len(rest) == 1 and len(rest[0]) <= _ABBREVIATION_LENGTH:
        return Column(heading, Role.ID, NUMBER_RANK)
    return None


def _meaningful_words(heading: str) -> list[str]:
    words = words_of(re.sub(r"\b[Nn][°º]", "no ", heading))
    parts = [part for word in words for part in _COMPOUNDS.get(word, (word,))]
    return [part for part in parts if part not in known.LINKS]


def _pair_column(heading: str, words: list[str]) -> Column | None:
    match [word for word in words if word not in known.POSITION_KIND]:
        case [first, second] if first in known.LATITUDE and second in known.LONGITUDE:
            return Column(heading, Role.LAT_LON)
        case [first, second] if first in known.LONGITUDE and second in known.LATITUDE:
            return Column(heading, Role.LON_LAT)
    return None


def _area_column(heading: str, words: list[str]) -> Column | None:
    units = {known.UNIT_OF_WORD[word] for word in words if word in known.UNIT_OF_WORD}
    if len(units) == 1 and not _RATE_OR_MULTIPLE.search(heading.replace("_", " ")):
        rest = {word for word in words if word not in known.UNIT_OF_WORD} - known.FIELD
        if units == {"are"} and not rest & known.AREA:
            return None  # "AR" alone is more often a code than a unit.
        if rest <= known.AREA:
            return Column(heading, Role.AREA, 0, units.pop())
        if rest <= known.AREA | known.AREA_KIND:
            return Column(heading, Role.AREA, 1, units.pop())
        if rest & known.AREA:
            return Column(heading, Role.AREA, 3, units.pop())
    # Brackets may hold a unit that is not known here, which the user is then asked for.
    rest = set(_meaningful_words(_BRACKETS.sub(" ", heading)))
    if rest & known.AREA and rest <= known.AREA | known.AREA_KIND | known.FIELD:
        return Column(heading, Role.AREA, 2)
    return None

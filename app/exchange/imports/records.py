"""Every format's reader returns records, which are not yet interpreted."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from itertools import islice
from typing import TypeVar

from shapely.geometry.base import BaseGeometry

from app.core.errors import InvalidInput

MAX_RECORDS = 50_000
MAX_HEADINGS = 200  # So many are offered as columns.
BROKEN_GEOMETRY = "The geometry is broken, or has too few corners."

# Text is as the user typed it. A number comes from a typed format, so its spelling is no issue.
Value = str | int | float

T = TypeVar("T")


class Numeral(str):
    """A spreadsheet's number is kept as text, but its decimal mark is certain to be a point."""


@dataclass(frozen=True)
class Record:
    place: str  # A person finds the record by this: "line 7", "feature 12".
    # The keys are headings. Empty values are left out.
    values: dict[str, Value] = field(default_factory=dict)
    shape: BaseGeometry | None = None  # The shape is 2D, in the file's own coordinates.
    crs: str | None = None  # The system is spelt as in the file.
    problem: str | None = None  # This says why the record could not be read.
    title: str | None = None  # This names a file or folder that holds this record alone.
    gate: tuple[float, float] | None = None  # Machines enter the boundary here.


@dataclass
class Layer:
    """A layer holds the records of one map layer, folder, sheet or whole file."""

    name: str
    records: list[Record]
    # Layers of one family are parts of one list, such as a Shapefile or a sheet for each village.
    family: Hashable = None
    warnings: list[str] = field(default_factory=list)
    refusal: InvalidInput | None = None  # This says why the layer has no records.


class Unreadable(InvalidInput):
    """The file's headings come along, so that the page can offer them as columns."""

    def __init__(
        self, message: str, input_name: str = "file", headings: Iterable[str] = ()
    ) -> None:
        super().__init__(message, input_name)
        self.headings = list(dict.fromkeys(filter(None, headings)))[:MAX_HEADINGS]


def headings_of(records: Iterable[Record]) -> list[str]:
    return list(dict.fromkeys(heading for record in records for heading in record.values))


def within_limit(records: Iterable[T], spare: int = 0) -> list[T]:
    kept = list(islice(records, MAX_RECORDS + spare + 1))
    if len(kept) > MAX_RECORDS + spare:
        raise InvalidInput(
            f"The file has more than {MAX_RECORDS:,} records. Split it into smaller files.", "file"
        )
    return kept

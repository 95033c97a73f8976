"""Every format's reader returns records, which are not yet interpreted."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from itertools import islice
from typing import TypeVar

from shapely.geometry.base import BaseGeometry

from app.core.errors import InvalidInput

MAX_RECORDS = 50_000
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


@dataclass
class Layer:
    """A layer holds the records of one map layer, folder, sheet or whole file."""

    name: str
    records: list[Record]
    # Layers of one family are parts of one list, such as a Shapefile or a sheet for each village.
    family: Hashable = None
    warnings: list[str] = field(default_factory=list)
    refusal: InvalidInput | None = None  # This says why the layer has no records.


class BadRecord(Exception):
    """One record cannot become a field. The rest of the file is still read."""


def within_limit(records: Iterable[T], spare: int = 0) -> list[T]:
    kept = list(islice(records, MAX_RECORDS + spare + 1))
    if len(kept) > MAX_RECORDS + spare:
        raise InvalidInput(
            f"The file has more than {MAX_RECORDS:,} records. Split it into smaller files.", "file"
        )
    return kept

"""What every format reader hands over: the file's records, not yet interpreted."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from itertools import islice
from typing import TypeVar

from shapely.geometry.base import BaseGeometry

from app.core.errors import InvalidInput

MAX_RECORDS = 50_000
BROKEN_GEOMETRY = "The geometry is broken, or has too few corners."

# Text is as it was typed. A number was typed as one by the format, so its spelling is no issue.
Value = str | int | float

T = TypeVar("T")


class Numeral(str):
    """A spreadsheet's number among cells of text. Its decimal mark is a point for certain."""


@dataclass(frozen=True)
class Record:
    place: str  # how a person finds it: "line 7", "feature 12"
    values: dict[str, Value] = field(default_factory=dict)  # by column; empty ones left out
    shape: BaseGeometry | None = None  # 2D, in the file's own coordinates
    crs: str | None = None  # as the file states it
    problem: str | None = None  # why the reader could not read it
    title: str | None = None  # the name of a file or folder that holds this record alone


@dataclass
class Layer:
    """Records that belong together: a layer, a folder, a sheet or a whole file."""

    name: str
    records: list[Record]
    # Layers of one family are parts of one list, such as a Shapefile or a sheet for each village.
    family: Hashable = None
    warnings: list[str] = field(default_factory=list)
    refusal: InvalidInput | None = None  # why it has no records


class BadRecord(Exception):
    """One record cannot become a field. The rest of the file is still read."""


def within_limit(records: Iterable[T], spare: int = 0) -> list[T]:
    kept = list(islice(records, MAX_RECORDS + spare + 1))
    if len(kept) > MAX_RECORDS + spare:
        raise InvalidInput(
            f"The file has more than {MAX_RECORDS:,} records. Split it into smaller files.", "file"
        )
    return kept

"""A report lists what an import read, what it skipped, and what the user should check."""

import json
from datetime import date
from typing import Annotated, Any

from pydantic import BaseModel, Field

from app.core.errors import InvalidInput
from app.exchange.imports.wording import first_few
from app.farm.boundary import MAX_AREA_HA

MAX_TEXT_LENGTH = 200

# Databases refuse NUL. Lone surrogates are refused by pydantic itself.
Text = Annotated[str, Field(min_length=1, max_length=MAX_TEXT_LENGTH, pattern=r"^[^\x00]*$")]


class ImportedField(BaseModel):
    """This field was read from a file. If it has a boundary, its area and point come from that."""

    name: Text
    lat: float = Field(ge=-90, le=90)
    lon: float = Field(ge=-180, le=180)
    area_ha: float = Field(gt=0, le=MAX_AREA_HA)
    customer: Text | None = None
    crop: Text | None = None
    external_id: Text | None = None
    ready_on: date | None = None
    due_on: date | None = None
    # As text, a boundary takes a fifth of the memory that nested lists do.
    geojson: str | None = Field(default=None, exclude=True)
    # An unnamed field takes an id or a number as its name.
    is_named: bool = Field(default=True, exclude=True)

    @property
    def geometry(self) -> dict[str, Any] | None:
        return json.loads(self.geojson) if self.geojson else None


class Skipped(BaseModel):
    """This record was left out."""

    record: str = Field(description="Where it is in the file.", examples=["line 7 (Long Acre)"])
    reason: str


class LayerSummary(BaseModel):
    """The upload holds this layer, folder, sheet or file."""

    name: str = Field(description="The value for the parameter `layer`.")
    records: int
    used: bool


class Report(BaseModel):
    """The counts say what was stored or, in a dry run, what would be."""

    skipped: list[Skipped] = []
    warnings: list[str] = []
    columns: dict[str, str] = Field(
        default={},
        description="The heading that each value was read from, by the value's name. "
        "`position` is `lat` and `lon`.",
    )
    layers: list[LayerSummary] = []
    added: int = 0
    updated: int = 0
    unchanged: int = 0


class ImportReport(Report):
    """The counts say what was stored or, in a dry run, what would be."""

    fields: list[ImportedField]
    # The user may choose the name column from these.
    headings: list[str] = Field(default=[], exclude=True)


def nothing_read(noun: str, skipped: list[Skipped], warnings: list[str]) -> InvalidInput:
    records_by_reason: dict[str, list[str]] = {}
    for entry in skipped:
        records_by_reason.setdefault(entry.reason.rstrip("."), []).append(entry.record)
    reasons = [
        f"{first}{f' and {len(others):,} more' if others else ''}: {reason}"
        for reason, (first, *others) in records_by_reason.items()
    ]
    cause = (
        f"No {noun} could be read. Skipped {first_few(reasons)}."
        if skipped
        else f"The file holds no {noun}s: it has no features, or no rows below its header."
    )
    return InvalidInput(" ".join([cause, *warnings[:3]]), "file")

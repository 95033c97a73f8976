"""A report lists what an import read, what it skipped, and what the user should check."""

import json
from datetime import date
from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field

from app.exchange.imports.records import Unreadable
from app.exchange.imports.wording import first_few
from app.farm.boundary import MAX_AREA_HA

MAX_TEXT_LENGTH = 200

# Databases refuse NUL. Lone surrogates are refused by pydantic itself.
Text = Annotated[str, Field(min_length=1, max_length=MAX_TEXT_LENGTH, pattern=r"^[^\x00]*$")]


class Difference(BaseModel):
    """A boundary is given by its hectares."""

    old: str | bool | float | date | None
    new: str | bool | float | date | None


class ImportedField(BaseModel):
    """This field was read from a file. If it has a boundary, its area and point come from that."""

    id: int | None = Field(default=None, description="Null in a dry run, if the field is new.")
    change: Literal["added", "updated", "unchanged"] = "added"
    differences: dict[str, Difference] = Field(default_factory=dict, description="If updated.")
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
    has_gate: bool = Field(default=True, exclude=True)  # If not, the point is just any inside.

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
    headings: list[str] = Field(default=[], exclude=True)  # The user may choose among these.

    def nothing_read(self, noun: str) -> Unreadable:
        records_by_reason: dict[str, list[str]] = {}
        for entry in self.skipped:
            records_by_reason.setdefault(entry.reason.rstrip("."), []).append(entry.record)
        reasons = [
            f"{first}{f' and {len(others):,} more' if others else ''}: {reason}"
            for reason, (first, *others) in records_by_reason.items()
        ]
        cause = (
            f"No {noun} could be read. Skipped {first_few(reasons)}."
            if reasons
            else f"The file holds no {noun}s: it has no features, or no rows below its header."
        )
        return Unreadable(" ".join([cause, *self.warnings[:3]]), "file", self.headings)


class Absent(BaseModel):
    """The farm has this field, and the file no longer does."""

    id: int
    name: str
    area_ha: float
    customer: str | None
    external_id: str | None
    expected: bool = Field(
        description="False if the file has only another customer's fields, or none of the farm's. "
        "Then `retire=all` spares it."
    )
    retired: bool = Field(description="Whether the parameter `retire` names it.")


class Doubt(BaseModel):
    """Only the user can settle this about a stored field, with the parameter `answer`."""

    field_id: int
    question: str
    choices: tuple[str, str]
    answer: str = Field(description="The one that was given, or else assumed.")
    differences: dict[str, Difference] = Field(default={}, description="Of corrections by hand.")


class ImportReport(Report):
    """The counts say what was stored or, in a dry run, what would be."""

    fields: list[ImportedField]
    absent: list[Absent] = []
    questions: list[Doubt] = []
    # The ids were headed or chosen as the external id, so they are more than a list's numbers.
    ids_are_keys: bool = Field(default=False, exclude=True)

"""What an import found: the fields, the records it left out, and what to check."""

from typing import Annotated, Any

from pydantic import BaseModel, Field

from app.farm.boundary import MAX_AREA_HA

MAX_TEXT_LENGTH = 200

# Databases refuse NUL. Lone surrogates are refused by pydantic itself.
Text = Annotated[str, Field(min_length=1, max_length=MAX_TEXT_LENGTH, pattern=r"^[^\x00]*$")]


class ImportedField(BaseModel):
    """A field as read from a file. With a boundary, the area and the point come from that."""

    name: Text
    lat: float = Field(ge=-90, le=90)
    lon: float = Field(ge=-180, le=180)
    area_ha: float = Field(gt=0, le=MAX_AREA_HA)
    customer: Text | None = None
    crop: Text | None = None
    external_id: Text | None = None
    geometry: dict[str, Any] | None = Field(default=None, exclude=True)


class Skipped(BaseModel):
    """A record that did not become a field."""

    record: str = Field(description="Where it is in the file.", examples=["line 7 (Long Acre)"])
    reason: str


class ImportReport(BaseModel):
    """The outcome of reading one file."""

    fields: list[ImportedField]
    skipped: list[Skipped]
    warnings: list[str]

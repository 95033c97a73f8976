"""What the user can tell an import when the file does not say it."""

from typing import Literal

from pydantic import BaseModel, Field

AreaUnit = Literal["ha", "acre", "m2", "mu"]


class ImportOptions(BaseModel):
    """Answers to the questions that a file may leave open."""

    crs: str | None = Field(
        default=None, description="The file's coordinate system.", examples=["EPSG:27700"]
    )
    area_unit: AreaUnit | None = Field(
        default=None, description="The unit of areas for which the file names none."
    )

from datetime import datetime
from typing import Annotated, NamedTuple

from pydantic import Field

from app.core.inputs import Id, Input, IsNumber, Latitude, Longitude, Moment, Output
from app.timeline.calendar import Instant

MAX_POSITIONS = 5000
_Figure = Annotated[float, Field(ge=0), IsNumber]


class Fix(NamedTuple):
    """A fix is one position, from any source. It is checked only when it is stored."""

    at: Instant
    lat: float
    lon: float
    accuracy_m: float | None = None


class NewPosition(Input):
    machine_id: Id
    at: Moment
    lat: Latitude
    lon: Longitude
    speed_kmh: _Figure | None = Field(None, description="It is accepted, but not needed.")
    accuracy_m: _Figure | None = Field(None, description="Above 50, it counts for no visit.")


class NewPositions(Input):
    positions: list[NewPosition] = Field(max_length=MAX_POSITIONS)


class PositionsReceipt(Output):
    job_id: int | None = Field(description="The re-plan, if the positions call for one.")
    kept: int
    discarded: int = Field(description="Outside the campaign's days, or at no possible place.")


class TrackedVisitOut(Output):
    id: int
    machine_id: int
    field_id: int
    start: datetime
    end: datetime
    share: float = Field(description="Of the field, newly covered in this visit.")
    undone: bool


class TrackedVisitChange(Input):
    undone: bool


class Links(Output):
    driver_url: str
    tracker_url: str = Field(description="It takes positions with no key, and does nothing else.")

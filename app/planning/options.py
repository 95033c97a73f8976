"""These are the options of a front, as they are stored and shown."""

from datetime import datetime
from typing import Annotated

from pydantic import Field

from app.campaigns.districts import DistrictDraft
from app.core.inputs import Output

Robustness = Annotated[
    float | None,
    Field(description="RT: the campaign's road fuel over that before the disturbance, less 1."),
]
Finish = Annotated[
    datetime | None, Field(description="When the last field is done; null while work waits.")
]
Measures = Annotated[
    dict[str, float],
    Field(description="The optimizer's measures of the work that was left, in km and hours."),
]
FoundBy = Annotated[
    str | None, Field(description="The algorithm of the search that it came from, if any.")
]


class Changes(Output):
    """All are counted against the plan as it stood before what led to the search."""

    drivers: int = Field(description="The machines whose list is another.")
    other_machine: int = Field(description="The fields that change machine.")
    other_day: int = Field(description="The fields that are begun on another day.")


class ScheduleOption(Output):
    """Kilometres and fuel are the whole campaign's, driven and planned."""

    routes: dict[int, list[int]] = Field(description="Field ids in order, by machine id.")
    leaves: dict[int, int] = Field(description="By machine id, a field that it leaves unfinished.")
    measures: Measures
    finish: Finish
    travel_km: float
    road_fuel_l: float
    robustness: Robustness
    changes: Changes | None = Field(None, description="Null for a first plan.")
    algorithm: FoundBy = None


class DistrictsOption(Output):
    districts: list[DistrictDraft]
    measures: Measures
    algorithm: FoundBy = None

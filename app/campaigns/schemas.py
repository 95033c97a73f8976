from datetime import datetime
from functools import cache
from typing import Annotated, Self
from zoneinfo import available_timezones

from pydantic import AfterValidator, Field, field_validator, model_validator

from app.campaigns.models import Clock, Distances
from app.core.inputs import Id, Input, IsNumber, Moment, Name, Output
from app.timeline.calendar import EVERY_DAY, MINUTES_A_DAY
from app.timeline.history import Tracking

MAX_FIELDS = 5000
MAX_MACHINES = 200
MAX_GAP_H = 366 * 24
MAX_FIELDS_BY_ROAD = 2000  # the table grows with the square


@cache
def time_zones() -> frozenset[str]:
    return frozenset(available_timezones() - {"localtime", "Factory"})


def _known_zone(name: str) -> str:
    if name not in time_zones():
        raise ValueError("must be a time zone such as Europe/Berlin")
    return name


def minute_of_day(text: str) -> int:
    return int(text[:2]) * 60 + int(text[3:])


def time_of_day(minute: int) -> str:
    return f"{minute // 60:02}:{minute % 60:02}"


def _each_once(ids: list[int]) -> list[int]:
    seen = set()
    for given in ids:
        if given in seen:
            raise ValueError(f"lists {given} twice")
        seen.add(given)
    return ids


TimeOfDay = Annotated[str, Field(pattern=r"^(([01][0-9]|2[0-3]):[0-5][0-9]|24:00)$")]
Ids = Annotated[list[Id], Field(min_length=1, max_length=MAX_FIELDS), AfterValidator(_each_once)]
Weekdays = Annotated[
    list[Annotated[int, Field(ge=1, le=7)]],
    Field(min_length=1, max_length=7),
    AfterValidator(_each_once),
]


class Hours(Input):
    """Working hours are daily and local. With `to` before `from`, work runs over midnight."""

    opens: TimeOfDay = Field(alias="from", examples=["07:00"])
    closes: TimeOfDay = Field(alias="to", examples=["20:00"])

    @field_validator("closes")
    @classmethod
    def _midnight_in_one_way(cls, text: str) -> str:
        return "24:00" if text == "00:00" else text

    @model_validator(mode="after")
    def _long_enough(self) -> Self:
        if 0 < (minute_of_day(self.closes) - minute_of_day(self.opens)) % MINUTES_A_DAY < 60:
            raise ValueError("must span at least one hour")
        return self


ROUND_THE_CLOCK = Hours.model_validate({"from": "00:00", "to": "24:00"})


Gap = Annotated[float, Field(ge=0, le=MAX_GAP_H), IsNumber]


class After(Input):
    """Both gaps are clock hours from the moment when a field is done in that campaign."""

    campaign_id: Id
    min_gap_h: Gap = Field(0, description="Then the field is ready here.")
    max_gap_h: Gap | None = Field(None, description="Then it is due here. By default, never.")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.max_gap_h is not None and self.max_gap_h < self.min_gap_h:
            raise ValueError("would have fields due before they are ready: max_gap_h is too small")
        return self


class NewCampaign(Input):
    name: Name
    starts_at: Moment
    timezone: Annotated[str, AfterValidator(_known_zone), Field(examples=["Europe/Berlin"])]
    clock: Clock = Field(
        "live", description="A `manual` clock stands at the latest event, or where it was set."
    )
    tracking: Tracking = Field(
        "assumed", description="With `reported`, a field is done only when somebody says so."
    )
    field_ids: Ids | None = Field(None, description="By default, all fields.")
    machine_ids: Ids | None = Field(None, description="By default all, if they are of one kind.")
    hours: Hours | None = Field(None, description="By default, round the clock.")
    weekdays: Weekdays = Field(list(EVERY_DAY), description="Working days; Monday is 1.")
    setup_minutes: Annotated[float, Field(ge=0, le=600), IsNumber] = 15
    open_borders: bool = Field(False, description="Whether the first plan may cross districts.")
    needs_approval: bool = Field(False, description="Whether plans wait for somebody's choice.")
    split_big_fields: bool = Field(
        False, description="Whether several machines may share a big field, each in a part."
    )
    own_dates: bool = Field(
        False,
        description="Whether its ready and due dates are its own, instead of the farm's fields'. "
        "They start from those of the fields that do not lie before its start.",
    )
    after: After | None = Field(
        None, description="No field is begun before that campaign is done there. Sets `own_dates`."
    )
    distances: Distances = Field(
        "right_angle",
        description="East-west plus north-south, the straight line times `detour_factor`, "
        "or along the roads of the server at HEADLAND_OSRM_URL.",
    )
    detour_factor: Annotated[float, Field(ge=1, le=3), IsNumber] = 1.3


class CampaignOut(Output):
    id: int
    name: str
    starts_at: datetime
    timezone: str
    clock: Clock
    now: datetime
    tracking: Tracking
    field_ids: list[int]
    machine_ids: list[int]
    hours: Hours
    weekdays: list[int]
    setup_minutes: float
    open_borders: bool
    needs_approval: bool
    split_big_fields: bool
    own_dates: bool
    after: After | None
    distances: Distances
    detour_factor: float
    road_warnings: list[str] = Field(description="Where estimates stand in for roads, and why.")
    ended_at: datetime | None


class FieldMove(Input):
    field_id: Id
    district_id: Id


class DistrictOut(Output):
    id: int
    name: str
    depot_id: int | None
    machine_ids: list[int]
    field_ids: list[int]
    area_ha: float
    hours: float | None = Field(description="Work and set-up with its machines, without driving.")

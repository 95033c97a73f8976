from datetime import datetime
from functools import cache
from typing import Annotated
from zoneinfo import available_timezones

from pydantic import AfterValidator, Field, ValidationInfo, field_validator

from app.campaigns.models import Algorithm, Clock, Distances, Objectives
from app.core.inputs import Id, Input, IsNumber, Moment, Name, Output, each_once
from app.farm.hours import Hours, Weekdays
from app.timeline.calendar import EVERY_DAY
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


def _each_crop_once(factors: dict[str, float]) -> dict[str, float]:
    each_once([crop.casefold() for crop in factors])
    return factors


Ids = Annotated[list[Id], Field(min_length=1, max_length=MAX_FIELDS), AfterValidator(each_once)]
CropRates = Annotated[
    dict[Name, Annotated[float, Field(ge=0.05, le=20), IsNumber]],
    Field(max_length=200, examples=[{"Rape": 0.8}]),
    AfterValidator(_each_crop_once),
]


Gap = Annotated[float, Field(ge=0, le=MAX_GAP_H), IsNumber]


class After(Input):
    """Both gaps are clock hours from the moment when a field is done in that campaign."""

    campaign_id: Id
    min_gap_h: Gap = Field(0, description="Then the field is ready here.")
    max_gap_h: Gap | None = Field(None, description="Then it is due here. By default, never.")

    @field_validator("max_gap_h")
    @classmethod
    def _in_order(cls, most_h: float | None, info: ValidationInfo) -> float | None:
        if most_h is not None and most_h < info.data.get("min_gap_h", 0):
            raise ValueError("must not make fields due before they are ready")
        return most_h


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
    crop_change_minutes: Annotated[float, Field(ge=0, le=1440), IsNumber] = Field(
        0, description="Added to the set-up when a machine's previous field had another crop."
    )
    crop_rates: CropRates = Field({}, description="By crop, a factor on every machine's rate.")
    keep_customers_together: bool = Field(
        False,
        description="Whether a customer's neighbouring fields of one crop are done in one visit, "
        "where that costs little.",
    )
    algorithm: Algorithm = Field(
        "nnitsa",
        description="`nnitsa-paper` is the algorithm as published. With `both`, each search runs "
        "the two in turn and offers both fronts.",
    )
    objectives: Objectives = Field(
        "all",
        description="With `paper`, schedules weigh only driving and the spread of the districts' "
        "finishes. That needs two districts.",
    )
    open_borders: bool = Field(False, description="Whether the first plan may cross districts.")
    needs_approval: bool = Field(False, description="Whether plans wait for somebody's choice.")
    learn_rates: bool = Field(
        True, description="Whether forecasts and searches go by the rates that visits show."
    )
    rebalance: bool = Field(
        True, description="Whether it re-plans by itself when machines have drifted apart."
    )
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
    crop_change_minutes: float
    crop_rates: dict[str, float]
    keep_customers_together: bool
    algorithm: Algorithm
    objectives: Objectives
    open_borders: bool
    needs_approval: bool
    learn_rates: bool
    rebalance: bool
    split_big_fields: bool
    own_dates: bool
    after: After | None
    distances: Distances
    detour_factor: float
    road_warnings: list[str] = Field(description="Where estimates stand in for roads, and why.")
    warnings: list[str] = Field(description="What looks wrong with its machines and crops.")
    ended_at: datetime | None


class FieldMove(Input):
    field_id: Id
    district_id: Id


class DistrictChanges(Input):
    name: Name | None = None
    machine_ids: list[Id] | None = Field(
        None, max_length=MAX_MACHINES, description="All its machines. They leave other districts."
    )


class DistrictOut(Output):
    id: int
    name: str
    depot_id: int | None
    machine_ids: list[int]
    field_ids: list[int]
    area_ha: float
    hours: float | None = Field(description="Work and set-up with its machines, without driving.")

from datetime import date
from typing import Annotated, Any

from pydantic import Field

from app.core.inputs import Day, Id, Input, IsNumber, Latitude, Longitude, Name, Note, Output
from app.farm.hours import Hours, Weekdays
from app.farm.presets import DEFAULT_KIND
from app.timeline.calendar import EVERY_DAY

Hectares = Annotated[float, Field(gt=0, le=100_000), IsNumber]
Rate = Annotated[float, Field(ge=0.01, le=1000, description="Hectares an hour."), IsNumber]
Speed = Annotated[float, Field(ge=0.1, le=200, description="On the road, in km/h."), IsNumber]
Litres = Annotated[float, Field(ge=0, le=1000), IsNumber]
Geometry = Annotated[dict[str, Any], Field(description="A GeoJSON Polygon or MultiPolygon.")]
ExternalId = Annotated[Name | None, Field(description="Its id in your own software.")]


class NewDepot(Input):
    name: Name
    lat: Latitude
    lon: Longitude
    external_id: ExternalId = None


class DepotOut(Output):
    id: int
    name: str
    lat: float
    lon: float
    external_id: str | None


class NewMachine(Input):
    """Fuel use defaults to an estimate for the kind, or to a combine's for an unknown kind."""

    name: Name
    kind: Name = DEFAULT_KIND
    depot_id: Id
    rate_ha_h: Rate
    speed_kmh: Speed
    fuel_l_ha: Litres | None = None
    fuel_l_km: Litres | None = None
    external_id: ExternalId = None
    hours: Hours | None = Field(
        None, description="It works when both it and the campaign do. By default, round the clock."
    )
    weekdays: Weekdays = Field(list(EVERY_DAY), description="Its working days; Monday is 1.")
    days_off: list[Day] = Field([], max_length=366, description="It begins no shift on these days.")
    returns_at_night: bool = Field(
        False, description="Whether it is at its depot when its day ends, and sets out from there."
    )
    width_m: Annotated[float, Field(ge=0.5, le=100), IsNumber] | None = Field(
        None, description="The working width, to measure what its tracker shows."
    )
    tracker_id: Name | None = Field(
        None, description="Its device's `uniqueId` on a Traccar server."
    )


class MachineOut(Output):
    id: int
    name: str
    kind: str
    depot_id: int
    rate_ha_h: float
    speed_kmh: float
    fuel_l_ha: float
    fuel_l_km: float
    external_id: str | None
    hours: Hours
    weekdays: list[int]
    days_off: list[date]
    returns_at_night: bool
    width_m: float | None
    tracker_id: str | None


class NewCustomer(Input):
    """Names that differ only in case or spacing are the same customer's."""

    name: Name
    phone: Name | None = None
    email: Name | None = None
    note: Note | None = None
    external_id: ExternalId = None


class CustomerOut(Output):
    id: int
    name: str
    phone: str | None
    email: str | None
    note: str | None
    external_id: str | None


class Merge(Input):
    into: Id = Field(description="The customer that stays.")


class NewField(Input):
    """Give either `geometry`, or `lat`, `lon` and `area_ha`. Given both, the three values win."""

    name: Name
    lat: Latitude | None = None
    lon: Longitude | None = None
    area_ha: Hectares | None = None
    geometry: Geometry | None = None
    customer: Name | None = Field(None, description="A new name makes a customer.")
    crop: Name | None = None
    external_id: ExternalId = None
    ready_on: Day | None = Field(None, description="No machine starts before this day.")
    due_on: Day | None = Field(None, description="It should be done by the end of this day.")
    note: Note | None = Field(None, description="For the driver.")
    retired: bool | None = Field(
        None,
        description="A retired field stays in the campaigns that have it, and joins no other. "
        "Null leaves it as it is.",
    )


class FieldOut(Output):
    id: int
    name: str
    lat: float
    lon: float
    area_ha: float
    geometry: Geometry | None
    customer: str | None
    customer_id: int | None
    crop: str | None
    external_id: str | None
    ready_on: date | None
    due_on: date | None
    note: str | None
    retired: bool

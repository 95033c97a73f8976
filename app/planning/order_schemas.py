"""These are the bodies and answers for orders."""

from datetime import date, datetime
from typing import Self

from pydantic import Field, model_validator

from app.core.inputs import Day, Id, Input, Output
from app.farm.schemas import NewField


class Order(Input):
    """Give either `field_id` or `field`."""

    field_id: Id | None = Field(None, description="One of the farm's, in the campaign or not.")
    field: NewField | None = Field(None, description="A field that the farm does not have yet.")
    promised_on: Day | None = Field(None, description="Without it, the plan chooses the day.")
    dry_run: bool = Field(False, description="Only tell the offers.")

    @model_validator(mode="after")
    def _one_field(self) -> Self:
        if (self.field_id is None) == (self.field is None):
            raise ValueError("must have either field_id or field")
        return self


class Offer(Output):
    day: date
    machine_id: int
    machine: str
    begins_at: datetime
    extra_km: float
    extra_road_fuel_l: float
    finish: datetime = Field(description="The campaign's.")
    delay_h: float = Field(description="Working hours by which the campaign finishes later.")
    other_day: int = Field(description="Other fields that move to another day.")
    broken_promises: int = Field(description="Other promises that it would break.")
    late_fields: int = Field(description="Fields that it would make late.")


class OrderOutcome(Output):
    field_id: int | None = Field(description="Null on a dry run with a new field.")
    offers: list[Offer] = Field(description="On a dry run all, and else the one that was taken.")
    job_id: int | None = Field(description="Of the re-plan that follows.")

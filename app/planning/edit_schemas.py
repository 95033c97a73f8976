"""These are the bodies and answers for fields' rules and for edits by hand."""

from datetime import date
from typing import Annotated

from pydantic import Field

from app.campaigns.schemas import MAX_MACHINES, Ids
from app.core.inputs import Day, Id, Input, IsNumber, Name, Output
from app.planning.options import Finish


class FieldRules(Input):
    """Inputs that are left out stay as they are, and null clears one."""

    field_ids: Ids
    ready_on: Day | None = Field(
        None, description="Unless the campaign has `own_dates`, it is the farm's field's."
    )
    due_on: Day | None = Field(None, description="The same.")
    promised_on: Day | None = Field(None, description="Work in the field begins on this day.")
    pinned_to: Id | None = Field(None, description="The only machine that gets these fields.")
    part: Id | None = Field(None, description="With `pinned_to`: only this part of a big field.")
    is_next: bool = Field(False, description="With `pinned_to`: right after its present field.")
    barred: list[Id] | None = Field(
        None, max_length=MAX_MACHINES, description="Machines that never get these fields."
    )
    crop: Name | None = Field(None, description="For this campaign alone, also once it has ended.")
    customer: Name | None = Field(None, description="The same.")


class CampaignFieldOut(Output):
    field_id: int
    pinned_to: int | None
    is_next: bool
    barred: list[int]
    parts: int
    part_pins: list[int | None] = Field(description="For each part, the machine it is pinned to.")
    ready_on: date | None
    due_on: date | None
    promised_on: date | None
    crop: str | None
    customer: str | None


class Move(Input):
    field_id: Id
    part: Id = 1
    machine_id: Id
    position: Annotated[int, Field(ge=1), IsNumber] | None = Field(
        None, description="Among the machine's fields that are not begun. By default, the last."
    )


class Edit(Input):
    moves: list[Move] = Field(min_length=1, max_length=500, description="Made one after another.")
    dry_run: bool = Field(False, description="Only tell the effect.")
    arrange_rest: bool = Field(
        False, description="Also pin the moved fields to their machines, and re-plan."
    )
    replaces: Id | None = Field(None, description="The version that you take to be in force.")


class Figures(Output):
    finish: Finish
    travel_km: float
    road_fuel_l: float
    late_fields: int


class EditEffect(Output):
    before: Figures
    after: Figures
    version: int | None = Field(description="Of the plan that was published.")
    job_id: int | None = Field(description="Of the search that arranges the rest.")

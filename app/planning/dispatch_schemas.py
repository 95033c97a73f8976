"""Rules for fields, edits by hand and stress tests, as they are asked for and answered."""

from datetime import datetime
from typing import Annotated

from pydantic import Field

from app.campaigns.schemas import MAX_MACHINES, Ids
from app.inputs import Day, Id, Input, IsNumber, Moment, Output
from app.planning.schemas import Finish


class FieldRules(Input):
    """For the fields named. Inputs that are left out stay as they are, and null clears one."""

    field_ids: Ids
    ready_on: Day | None = Field(None, description="It is the field's, so all campaigns see it.")
    due_on: Day | None = Field(None, description="The same.")
    pinned_to: Id | None = Field(None, description="The only machine that gets these fields.")
    is_next: bool = Field(False, description="With `pinned_to`: right after its present field.")
    barred: list[Id] | None = Field(
        None, max_length=MAX_MACHINES, description="Machines that never get these fields."
    )


class CampaignFieldOut(Output):
    field_id: int
    pinned_to: int | None
    is_next: bool
    barred: list[int]
    parts: int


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
    road_km: float
    road_fuel_l: float
    late_fields: int


class EditEffect(Output):
    before: Figures
    after: Figures
    version: int | None = Field(description="Of the plan that was published.")
    job_id: int | None = Field(description="Of the search that arranges the rest.")


class StressRequest(Input):
    times: list[Moment] = Field(min_length=1, max_length=3, description="When machines fail.")
    most_broken: Annotated[int, Field(ge=1, le=10), IsNumber] = Field(
        3, description="The most that fail together. One machine is always left."
    )


class Failure(Output):
    at: datetime
    machine_ids: list[int]
    robustness: float | None = Field(description="The least RT of the re-plan's options.")
    delay_h: float | None = Field(
        description="Working hours that the recommended re-plan ends later. Null if work waits."
    )


class StressResult(Output):
    failures: list[Failure]
    most_missed_machine_id: int = Field(description="Its loss alone delays the finish most.")
    spare_like_machine_id: int = Field(description="The spare is a copy of this middling machine.")
    spare_saves_h: float = Field(description="Working hours, against a re-plan without it.")

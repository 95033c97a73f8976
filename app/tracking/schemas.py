"""Events are posted and read in one flat form, whatever their type."""

from dataclasses import MISSING, fields
from datetime import datetime
from typing import Annotated, Self

from pydantic import Field, model_validator

from app.campaigns.schemas import Ids
from app.core.inputs import Id, Input, IsNumber, Moment, Name, Note, Output
from app.farm.schemas import Hectares
from app.timeline.events import EVENT_TYPES, EventType

# Any type may be sent with these, though most make no use of them.
_ALWAYS_TAKEN = {
    "type",
    "id",
    "at",
    "machine_id",
    "field_id",
    "part",
    "parts",
    "done_share",
    "note",
}
# By type, this says for each of its inputs whether it is required.
_INPUTS = {
    name: {field.name: field.default is MISSING for field in fields(kind)}
    for name, kind in EVENT_TYPES.items()
}


class NewEvent(Input):
    type: EventType
    machine_id: Id | None = Field(
        None,
        description="Not for `paused`, `wet` and `void`. With `resumed`, it ends a service.",
    )
    id: Name | None = Field(None, description="The sender's own; it makes a resend harmless.")
    at: Moment | None = Field(None, description="When it happened. By default, now.")
    field_id: Id | None = Field(None, description="By default, where the machine is taken to be.")
    done_share: Annotated[float, Field(ge=0, le=1), IsNumber] | None = Field(
        None, description="Of the whole field, or part. `progress` needs it, or `own_share`."
    )
    own_share: Annotated[float, Field(ge=0, le=1), IsNumber] | None = Field(
        None, description="For `progress` and `breakdown`: of what was left for this machine."
    )
    earlier: bool | None = Field(
        None, description="For `finished`: it was done at some earlier time, so no machine moves."
    )
    area_ha: Hectares | None = Field(None, description="For `finished`: as measured, to invoice.")
    yield_t: Annotated[float, Field(ge=0, le=10**7), IsNumber] | None = Field(
        None, description="For `finished`: tonnes."
    )
    expected_back: Moment | None = Field(None, description="For `breakdown`.")
    note: Note | None = None
    target_id: Name | None = Field(None, description="For `void`: the event to undo.")
    part: Id | None = Field(None, description="Of a big field. By default, the machine's own.")
    parts: Id | None = Field(None, description="As in the stop, in case the division has changed.")
    field_ids: Ids | None = Field(None, description="For `wet`.")
    starts_at: Moment | None = Field(
        None, description="For `paused`, `wet` and `service`; it may lie ahead. By default, `at`."
    )
    until: Moment | None = Field(
        None, description="For `wet` and `service`; optional for `paused`."
    )

    @model_validator(mode="after")
    def _fits_its_type(self) -> Self:
        if self.type == "wet" and self.field_id and not self.field_ids:
            self.field_ids, self.field_id = [self.field_id], None
        inputs = _INPUTS[self.type]
        for name, value in self:
            if value is None and inputs.get(name) and name not in ("id", "at"):
                raise ValueError(f"{name} is required for a {self.type} event")
        for name, value in self:
            if value is not None and name not in inputs and name not in _ALWAYS_TAKEN:
                takers = ", ".join(kind for kind in _INPUTS if name in _INPUTS[kind])
                raise ValueError(f"{name} belongs to {takers} events only")
        if self.type in ("paused", "wet") and self.machine_id:
            raise ValueError(f"a {self.type} event holds for all machines: leave machine_id out")
        if self.done_share is not None and self.own_share is not None:
            raise ValueError("give done_share or own_share, not both")
        if self.type == "progress" and self.done_share is None and self.own_share is None:
            raise ValueError("done_share is required for a progress event")
        if self.type == "finished" and self.done_share not in (None, 1):
            raise ValueError("done_share is below 1, so this is a progress event, not finished")
        return self


class NewRehearsal(Input):
    name: Name | None = None
    events: list[NewEvent] = Field([], max_length=200, description="Posted to the copy at once.")


class EventOut(Output):
    id: str = Field(validation_alias="public_id")
    type: EventType
    at: datetime
    received_at: datetime
    machine_id: int | None
    field_id: int | None = Field(description="As it was sent, or as it was taken to be meant.")
    done_share: float | None
    own_share: float | None
    earlier: bool | None
    area_ha: float | None
    yield_t: float | None
    expected_back: datetime | None
    note: str | None
    target_id: str | None
    part: int | None
    parts: int | None
    field_ids: list[int] | None
    starts_at: datetime | None
    until: datetime | None
    job_id: int | None
    author: str = Field(description="The person, API key or driver's link that sent it.")

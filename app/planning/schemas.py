from datetime import datetime
from typing import Annotated, Self

from pydantic import Field, model_validator

from app.campaigns.districts import DistrictDraft
from app.inputs import Id, Input, IsNumber, Moment, Name, Note, Output
from app.jobs.models import JobKind
from app.timeline.facts import EventType
from app.timeline.view import MachineStatus, StopStatus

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


class NewEvent(Input):
    type: EventType
    machine_id: Id | None = Field(None, description="Required, except for `void`.")
    id: Name | None = Field(None, description="The sender's own; it makes a resend harmless.")
    at: Moment | None = Field(None, description="When it happened. By default, now.")
    field_id: Id | None = Field(None, description="By default, where the machine is taken to be.")
    done_share: Annotated[float, Field(ge=0, le=1), IsNumber] | None = Field(
        None, description="Of the whole field. Required for `progress`."
    )
    expected_back: Moment | None = Field(None, description="For `breakdown`.")
    note: Note | None = None
    target_id: Name | None = Field(None, description="For `void`: the event to undo.")

    @model_validator(mode="after")
    def _fits_its_type(self) -> Self:
        needs = {"void": ["target_id"], "progress": ["machine_id", "done_share"]}
        for name in needs.get(self.type, ["machine_id"]):
            if getattr(self, name) is None:
                raise ValueError(f"{name} is required for a {self.type} event")
        for name, only_for in (("expected_back", "breakdown"), ("target_id", "void")):
            if getattr(self, name) is not None and self.type != only_for:
                raise ValueError(f"{name} belongs to {only_for} events only")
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
    field_id: int | None
    done_share: float | None
    expected_back: datetime | None
    note: str | None
    target_id: str | None
    job_id: int | None
    author: str = Field(description="The person, API key or driver's link that sent it.")


class DistrictsRequest(Input):
    count: Annotated[int, Field(ge=1), IsNumber]


class Choice(Input):
    option: Annotated[int, Field(ge=0, description="An index into `options`."), IsNumber]
    replaces: Annotated[int, Field(ge=0), IsNumber] | None = Field(
        None,
        description="For a schedule: the version that you take to be in force, or 0 for none. "
        "If somebody has published another meanwhile, the answer is 409.",
    )


class ScheduleOption(Output):
    """Kilometres and fuel are the whole campaign's, driven and planned."""

    routes: dict[int, list[int]] = Field(description="Field ids in order, by machine id.")
    leaves: dict[int, int] = Field(description="By machine id, a field that it leaves unfinished.")
    measures: Measures
    finish: Finish
    road_km: float
    road_fuel_l: float
    robustness: Robustness


class DistrictsOption(Output):
    districts: list[DistrictDraft]
    measures: Measures


class FrontSummary(Output):
    id: int
    campaign_id: int
    kind: JobKind
    cause: str
    recommended: int = Field(description="An index into `options`.")
    chosen: int | None = Field(description="The option that was last adopted or published.")
    created_at: datetime


class FrontOut(FrontSummary):
    options: list[ScheduleOption] | list[DistrictsOption]


class PromisedStop(Output):
    machine_id: int
    field_id: int
    start: datetime = Field(description="When set-up in the field begins.")
    end: datetime
    area_ha: float


class StopOut(PromisedStop):
    status: StopStatus
    done_ha: float
    reported_ha: float = Field(description="The part of `done_ha` that is not merely assumed.")
    travel_km: float = Field(description="From the machine's previous stop.")


class WaitingOut(Output):
    field_id: int
    area_ha: float
    reason: str


class MachineNow(Output):
    machine_id: int
    status: MachineStatus
    lat: float
    lon: float
    expected_back: datetime | None
    overdue: bool = Field(description="Broken, and past the time when it was expected back.")


class PlanSummary(Output):
    id: int
    version: int
    cause: str
    at: datetime = Field(description="Since when it holds, on the campaign's clock.")
    published_at: datetime
    author: str = Field(description="Who chose it, or whose request or report led to it.")
    front_id: int
    option: int
    measures: Measures
    robustness: Robustness
    finish: Finish


class PlanAsPublished(PlanSummary):
    promised: list[PromisedStop]


class PlanInForce(PlanSummary):
    """The newest plan, with the whole campaign's timeline as it stands at `now`."""

    now: datetime
    road_km: float
    road_fuel_l: float
    field_fuel_l: float
    stops: list[StopOut]
    waiting: list[WaitingOut]
    machines: list[MachineNow]

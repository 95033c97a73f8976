from datetime import datetime
from typing import Annotated, Self

from pydantic import Field, model_validator

from app.campaigns.districts import DistrictDraft
from app.campaigns.schemas import MAX_MACHINES, Ids
from app.inputs import Day, Id, Input, IsNumber, Moment, Name, Note, Output
from app.jobs.models import FrontKind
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


_NEEDS = {
    "progress": ["machine_id", "done_share"],
    "paused": [],
    "resumed": [],
    "wet": ["field_ids", "until"],
    "service": ["machine_id", "until"],
    "void": ["target_id"],
}
_ONLY_FOR = {
    "expected_back": ["breakdown"],
    "target_id": ["void"],
    "field_ids": ["wet"],
    "starts_at": ["service"],
    "until": ["paused", "wet", "service"],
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
        None, description="Of the whole field, or part. Required for `progress`."
    )
    expected_back: Moment | None = Field(None, description="For `breakdown`.")
    note: Note | None = None
    target_id: Name | None = Field(None, description="For `void`: the event to undo.")
    part: Id | None = Field(None, description="Of a big field. By default, the machine's own.")
    field_ids: Ids | None = Field(None, description="For `wet`.")
    starts_at: Moment | None = Field(None, description="For `service`. By default, `at`.")
    until: Moment | None = Field(
        None, description="For `wet` and `service`; optional for `paused`."
    )

    @model_validator(mode="after")
    def _fits_its_type(self) -> Self:
        if self.type == "wet" and self.field_id and not self.field_ids:
            self.field_ids, self.field_id = [self.field_id], None
        for name in _NEEDS.get(self.type, ["machine_id"]):
            if getattr(self, name) is None:
                raise ValueError(f"{name} is required for a {self.type} event")
        for name, only_for in _ONLY_FOR.items():
            if getattr(self, name) is not None and self.type not in only_for:
                raise ValueError(f"{name} belongs to {', '.join(only_for)} events only")
        if self.type in ("paused", "wet") and self.machine_id:
            raise ValueError(f"a {self.type} event holds for all machines: leave machine_id out")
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
    part: int | None
    field_ids: list[int] | None
    starts_at: datetime | None
    until: datetime | None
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
    kind: FrontKind
    cause: str
    recommended: int = Field(description="An index into `options`.")
    chosen: int | None = Field(description="The option that was last adopted or published.")
    created_at: datetime


class FrontOut(FrontSummary):
    options: list[ScheduleOption] | list[DistrictsOption]


class PromisedStop(Output):
    machine_id: int
    field_id: int
    part: int = Field(description="From 1. A field that is not split is its only part.")
    parts: int
    start: datetime = Field(description="When set-up in the field begins.")
    end: datetime
    area_ha: float


class StopOut(PromisedStop):
    status: StopStatus
    done_ha: float
    reported_ha: float = Field(description="The part of `done_ha` that is not merely assumed.")
    travel_km: float = Field(description="From the machine's previous stop.")


class LateOut(Output):
    field_id: int
    due_at: datetime
    done_at: datetime | None = Field(description="Null while it waits for a machine.")
    reason: str


class StoppageOut(Output):
    starts_at: datetime
    until: datetime | None


class WaitingOut(Output):
    field_id: int
    part: int
    area_ha: float
    reason: str


class MachineNow(Output):
    machine_id: int
    status: MachineStatus
    lat: float
    lon: float
    expected_back: datetime | None
    overdue: bool = Field(description="Broken, and past the time when it was expected back.")
    service: StoppageOut | None = Field(description="The one under way, or else the next.")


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
    late: list[LateOut]
    pause: StoppageOut | None = Field(description="With no end, times are as if it ended now.")
    drift_h: float = Field(description="Above 0 if reports have made a re-plan worth while.")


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

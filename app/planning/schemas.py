"""These are fronts and plans, as the API shows them."""

from datetime import date, datetime
from typing import Annotated

from pydantic import Field

from app.core.inputs import Id, Input, IsNumber, Output
from app.planning.models import FrontKind
from app.planning.options import DistrictsOption, Finish, Measures, Robustness, ScheduleOption
from app.timeline.timeline import MachineStatus, StopStatus


class DistrictsRequest(Input):
    count: Annotated[int, Field(ge=1), IsNumber]
    work_left: bool = Field(False, description="Whether to share out only what is not done yet.")


class Choice(Input):
    option: Annotated[int, Field(ge=0, description="An index into `options`."), IsNumber]
    replaces: Annotated[int, Field(ge=0), IsNumber] | None = Field(
        None,
        description="For a schedule: the version that you take to be in force, or 0 for none. "
        "If somebody has published another meanwhile, the answer is 409.",
    )


class Restore(Input):
    replaces: Id | None = Field(None, description="The version that you take to be in force.")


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
    reported_ha: float = Field(description="The part of `done_ha` that a report stands behind.")
    tracked_ha: float = Field(description="The part that positions, and no report, stand behind.")
    travel_km: float = Field(description="From the machine's previous stop.")
    waits_for: str | None = Field(description="The campaign before, until the field is ready.")
    crop_change_minutes: float = Field(description="The part of the set-up for changing crops.")


class LateOut(Output):
    field_id: int
    due_at: datetime
    done_at: datetime | None = Field(description="Null while it waits for a machine.")
    reason: str


class BrokenPromiseOut(Output):
    field_id: int
    promised_on: date
    begins_at: datetime | None = Field(description="Null while nobody can tell.")
    reason: str
    customer: str | None
    phone: str | None


class StoppageOut(Output):
    starts_at: datetime
    until: datetime | None


class WaitingOut(Output):
    field_id: int
    part: int
    area_ha: float
    reason: str


class ElsewhereOut(Output):
    campaign_id: int
    campaign: str
    until: datetime


class MachineNow(Output):
    machine_id: int
    status: MachineStatus
    lat: float
    lon: float
    fix_at: datetime | None = Field(None, description="When its tracker was last heard.")
    expected_back: datetime | None
    overdue: bool = Field(description="Broken, and past the time when it was expected back.")
    service: StoppageOut | None = Field(description="The one under way, or else the next.")
    elsewhere: ElsewhereOut | None = Field(description="Another campaign has it at present.")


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
    travel_km: float = Field(description="The whole campaign's, driven and planned.")
    road_fuel_l: float
    field_fuel_l: float
    stops: list[StopOut]
    waiting: list[WaitingOut]
    machines: list[MachineNow]
    late: list[LateOut]
    broken_promises: list[BrokenPromiseOut] = Field(description="Whom to ring, and why.")
    pause: StoppageOut | None = Field(description="With no end, times are as if it ended now.")
    finish_range: tuple[datetime, datetime] | None = Field(
        description="Early and late. Without breakdowns or rain, it holds four times in five."
    )
    drift_h: float = Field(description="Above 0 if reports have made a re-plan worth while.")
    is_settled: bool = Field(
        description="No new plan is under way, here or in an earlier campaign."
    )

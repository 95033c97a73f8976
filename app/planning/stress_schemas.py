"""Stress tests, as they are asked for and answered."""

from datetime import datetime
from typing import Annotated

from pydantic import Field

from app.core.inputs import Input, IsNumber, Moment, Output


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

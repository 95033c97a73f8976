"""Campaigns and machines state their working hours in the same way."""

from datetime import date
from typing import Annotated, Self

from pydantic import AfterValidator, Field, field_validator, model_validator

from app.core.inputs import Input, each_once
from app.farm.models import Machine
from app.timeline.calendar import MINUTES_A_DAY, OwnHours

TimeOfDay = Annotated[str, Field(pattern=r"^(([01][0-9]|2[0-3]):[0-5][0-9]|24:00)$")]
Weekdays = Annotated[
    list[Annotated[int, Field(ge=1, le=7)]],
    Field(min_length=1, max_length=7),
    AfterValidator(each_once),
]


def minute_of_day(text: str) -> int:
    return int(text[:2]) * 60 + int(text[3:])


def time_of_day(minute: int) -> str:
    return f"{minute // 60:02}:{minute % 60:02}"


class Hours(Input):
    """Working hours are daily and local. With `to` before `from`, work runs over midnight."""

    opens: TimeOfDay = Field(alias="from", examples=["07:00"])
    closes: TimeOfDay = Field(alias="to", examples=["20:00"])

    @field_validator("closes")
    @classmethod
    def _midnight_in_one_way(cls, text: str) -> str:
        return "24:00" if text == "00:00" else text

    @model_validator(mode="after")
    def _long_enough(self) -> Self:
        if 0 < (minute_of_day(self.closes) - minute_of_day(self.opens)) % MINUTES_A_DAY < 60:
            raise ValueError("must span at least one hour")
        return self


ROUND_THE_CLOCK = Hours.model_validate({"from": "00:00", "to": "24:00"})


def own_hours(machine: Machine) -> OwnHours | None:
    """Return None for a machine that simply works when its campaigns do."""
    own = OwnHours(
        minute_of_day(machine.hours["from"]) % MINUTES_A_DAY,
        minute_of_day(machine.hours["to"]),
        tuple(sorted(machine.weekdays)),
        tuple(map(date.fromisoformat, machine.days_off)),
        machine.returns_at_night,
    )
    return None if own == OwnHours() else own

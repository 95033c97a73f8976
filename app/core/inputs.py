"""The schemas of all packages share these validated types."""

from collections.abc import Mapping
from datetime import UTC, date, datetime
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from typing import Annotated, Any, TypeVar

from pydantic import (
    AfterValidator,
    AwareDatetime,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    StringConstraints,
    ValidationError,
    create_model,
)

from app.core import units
from app.core.errors import InvalidInput

MAX_ID = 2**31 - 1
YEARS = range(2000, 2200)
_MOST_FAULTS = 20
_COMPARISONS = {"gt": "more than", "ge": "at least", "lt": "less than", "le": "at most"}


def _storable(text: str) -> str:
    if "\0" in text:
        raise ValueError("must not contain a NUL character")
    return text


def _plausible(day: date) -> date:
    if day.year not in YEARS:
        raise ValueError(f"must lie in the years {YEARS.start} to {YEARS.stop - 1}")
    return day


def _plausible_utc(moment: datetime) -> datetime:
    _plausible(moment)
    return moment.astimezone(UTC)


def _not_a_boolean(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("must be a number")
    return value


def each_once(values: list[Any]) -> list[Any]:
    seen = set()
    for value in values:
        if value in seen:
            raise ValueError(f"lists {value} twice")
        seen.add(value)
    return values


IsNumber = BeforeValidator(_not_a_boolean)
Id = Annotated[int, Field(ge=1, le=MAX_ID), IsNumber]
Name = Annotated[
    str,
    StringConstraints(strip_whitespace=True, min_length=1, max_length=200),
    AfterValidator(_storable),
]
Note = Annotated[str, StringConstraints(max_length=2000), AfterValidator(_storable)]
Moment = Annotated[AwareDatetime, AfterValidator(_plausible_utc)]
Day = Annotated[date, AfterValidator(_plausible)]
Latitude = Annotated[float, Field(ge=-90, le=90), IsNumber]
Longitude = Annotated[float, Field(ge=-180, le=180), IsNumber]


class Input(BaseModel):
    """A request body refuses unknown keys, since ignoring a misspelt one would hide the mistake."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


class Output(BaseModel):
    model_config = ConfigDict(from_attributes=True, validate_by_name=True)


Schema = TypeVar("Schema", bound=BaseModel)


def reason(error: Mapping[str, Any]) -> str:
    """This turns a pydantic error into a phrase that follows the name of the input."""
    if error["type"] == "missing":
        return "is required"
    if error["type"] == "extra_forbidden":
        return "is not a known input"
    if error["type"] == "too_short" and not error["ctx"]["actual_length"]:
        return "must not be empty"
    if limit := _limit_in_own_units(error):
        return limit
    phrase = str(error["msg"]).removeprefix("Value error, ").removeprefix("Input ")
    phrase = phrase[0].lower() + phrase[1:]
    value = error.get("input")
    if isinstance(value, str | int | float) and value != "":
        return f"{phrase} (got {repr(value)[:60]})"
    return phrase


def _limit_in_own_units(error: Mapping[str, Any]) -> str | None:
    """The limit is rounded inwards, so that the number in the message is itself accepted."""
    unit = units.unit_of(error["loc"][-1]) if error["loc"] else None
    if not unit or unit.size == 1 or not error["type"].startswith(("greater_than", "less_than")):
        return None
    [(comparison, limit)] = error["ctx"].items()
    inwards = Context(4, ROUND_CEILING if comparison.startswith("g") else ROUND_FLOOR)
    shown = float(inwards.create_decimal(f"{unit.from_metric(limit):.12g}"))
    words, got = _COMPARISONS[comparison], unit.figure(float(error["input"]))
    return f"should be {words} {shown:,.10g} {unit.symbol} (got {got:.10g})"


def validated(schema: type[Schema], values: Mapping[str, Any]) -> Schema:
    """This validates values that did not come through FastAPI."""
    try:
        return schema.model_validate(values)
    except ValidationError as invalid:
        first, *others = map(_refusal, invalid.errors()[:_MOST_FAULTS])
        first.others = others
        raise first from None


def _refusal(error: Mapping[str, Any]) -> InvalidInput:
    name = ".".join(map(str, error["loc"]))
    return InvalidInput(f"{name} {reason(error)}".lstrip(), name or None)


def patch_schema(schema: type[Input], name: str) -> type[Input]:
    """The result is a PATCH body: it has the inputs and checks of `schema`, each optional."""
    inputs: dict[str, Any] = {
        key: (
            Annotated[info.rebuild_annotation(), Field(description=info.description)],
            Field(default_factory=lambda: None),
        )
        for key, info in schema.model_fields.items()
    }
    return create_model(name, __base__=Input, **inputs)


def given(body: BaseModel) -> dict[str, Any]:
    """The result holds only the inputs that were sent."""
    return {name: getattr(body, name) for name in body.model_fields_set}

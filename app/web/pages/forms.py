"""A form keeps what was typed and marks the wrong input."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Annotated, Any, Literal
from zoneinfo import ZoneInfo

from fastapi import Depends, Request
from starlette.datastructures import FormData

from app.campaigns.schemas import MAX_FIELDS, MAX_MACHINES
from app.core.errors import InvalidInput, Refusal

Kind = Literal[
    "text",
    "password",
    "number",
    "time",
    "date",
    "dates",
    "datetime-local",
    "select",
    "checkbox",
    "checkboxes",
]


@dataclass(frozen=True)
class Control:
    name: str
    label: str
    kind: Kind = "text"
    required: bool = True
    hint: str = ""
    choices: Sequence[tuple[object, str]] = ()  # Each pair is a value and its label.
    wide: bool = False  # A wide control takes a whole row of a two-column form.
    locked: bool = False
    autocomplete: str | None = None


@dataclass
class Form:
    controls: Sequence[Control]
    values: Mapping[str, Any] = field(default_factory=dict)
    error: str = ""
    wrong: str | None = None

    @property
    def status(self) -> int:
        return 422 if self.error else 200

    def read(self, posted: FormData) -> dict[str, Any]:
        """The form keeps and returns the values. A blank is None, and a locked one is left out."""
        typed = {
            control.name: _value(control, posted) for control in self.controls if not control.locked
        }
        self.values = {**self.values, **typed}
        for control in self.controls:
            if control.required and typed.get(control.name, True) in (None, []):
                raise InvalidInput(f"{control.name} is required.", control.name)
        return typed

    def refuse(self, refusal: Refusal) -> None:
        """The form shows the refusal, with the input's label in place of its name in the API."""
        self.error, name = refusal.message, refusal.input_name or ""
        for control in [c for c in self.controls if c.name == name] or self.controls:
            if name.split(".")[0] == control.name.split(".")[0]:
                self.wrong = self.wrong or control.name
                if self.error.startswith(name):
                    self.error = f"“{control.label}”{self.error.removeprefix(name)}"


def _value(control: Control, posted: FormData) -> Any:
    texts = [value for value in posted.getlist(control.name) if isinstance(value, str)]
    if control.kind != "password":
        texts = [text.strip() for text in texts]
    if control.kind in ("checkboxes", "dates"):
        return list(filter(None, texts))
    if control.kind == "checkbox":
        return bool(texts)
    return texts[0] or None if texts else None


def parse_local_time(text: str | None, zone: ZoneInfo, name: str) -> datetime | None:
    """A date-and-time input is read in the campaign's time zone."""
    try:
        return datetime.fromisoformat(text).replace(tzinfo=zone) if text else None
    except ValueError:
        raise InvalidInput(f"{name} must be a date and a time (got {text!r}).", name) from None


async def _posted(request: Request) -> FormData:
    return await request.form(max_fields=MAX_FIELDS + MAX_MACHINES + 100)


Posted = Annotated[FormData, Depends(_posted)]

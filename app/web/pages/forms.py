"""A form keeps what was typed and marks the wrong input.

One that edits a record saves only what its user changed, however long it was left open.
Its values are metric. A quantity is converted only as it is shown, and back as it is read.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import datetime
from itertools import groupby
from typing import Annotated, Any, Literal, Self
from zoneinfo import ZoneInfo

from fastapi import Depends, Request
from pydantic import TypeAdapter
from starlette.datastructures import FormData

from app.core import units
from app.core.errors import Conflict, InvalidInput, Refusal
from app.web.pages.selectors import Selector

_MOST_INPUTS = 100_000  # All of a farm's fields can be ticked, also more than a campaign takes.
_MOST_DECIMALS = 6  # In a latitude, the sixth is about 10 cm.
_LISTS = ("checkboxes", "dates")
Kind = Literal[
    "hidden",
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
    choices: Sequence[
        tuple[object, str]
    ] = ()  # Values with labels. For text, they are suggestions.
    wide: bool = False  # A wide control takes a whole row of a two-column form.
    locked: bool = False
    autocomplete: str | None = None
    selector: Selector | None = None  # It takes the place of plain checkboxes.
    fold: str = ""  # the heading under which the control is hidden until it is wanted

    @property
    def unit(self) -> units.Unit | None:
        return units.unit_of(self.name) if self.kind == "number" else None

    @property
    def may_be_empty(self) -> bool:
        is_menu = self.kind == "select"
        return not self.required and (not is_menu or any(key == "" for key, _ in self.choices))

    def text(self, value: object) -> str:
        return _figure(value, self.unit) if self.kind == "number" else str(value)


def folded(heading: str, *controls: Control) -> list[Control]:
    """Settings that most farms never need stay out of their way."""
    return [replace(control, fold=heading) for control in controls]


@dataclass
class Form:
    controls: Sequence[Control]
    values: Mapping[str, Any] = field(default_factory=dict)
    errors: list[str] = field(default_factory=list)
    wrong: set[str] = field(default_factory=set)  # the names of the controls to mark
    stored: Mapping[str, Any] | None = None  # the record as it is now, if the form edits one

    @classmethod
    def editing(cls, controls: Sequence[Control], stored: Mapping[str, Any]) -> Self:
        return cls(controls, stored, stored=stored)

    def as_stored(self, control: Control) -> Any:
        """Return what the control would send for the stored value."""
        value = (self.stored or {}).get(control.name)
        if control.kind in _LISTS:
            return [str(entry) for entry in value or ()]
        if control.kind == "checkbox":
            return bool(value)
        if value is None or value == "":
            return None
        return str(value).removesuffix(".0") if control.kind == "number" else str(value)

    def sections(self, start: int, end: int | None) -> list[tuple[str, list[Control]]]:
        """Return each run of controls with its fold, which is empty for those that always show."""
        runs = groupby(self.controls[start:end], lambda control: control.fold)
        return [(fold, list(controls)) for fold, controls in runs]

    def is_used(self, controls: Sequence[Control]) -> bool:
        """Tell whether a control is filled in, or a list of boxes is not all ticked."""
        return any(
            len(self.values.get(control.name) or ()) < len(control.choices)
            if control.kind == "checkboxes"
            else self.values.get(control.name)
            for control in controls
        )

    @property
    def error(self) -> str:
        return " ".join(self.errors)

    @property
    def status(self) -> int:
        return 422 if self.error else 200

    def read(self, posted: FormData) -> dict[str, Any]:
        """The form keeps and returns the values. A blank is None, and a locked one is left out."""
        typed = {
            control.name: _value(control, posted) for control in self.controls if not control.locked
        }
        clashes = self._merge(typed, posted) if self.stored is not None else []
        self.values = {**self.values, **typed}
        if clashes:
            labels = " and ".join(f"“{control.label}”" for control in clashes)
            raise Conflict(
                f"Somebody else has changed {labels} since you opened this form, so nothing was "
                "saved. Save again to put yours in its place.",
                clashes[0].name,
            )
        missing = [
            InvalidInput(f"{control.name} is required.", control.name)
            for control in self.controls
            if control.required and typed.get(control.name, True) in (None, [])
        ]
        if missing:
            missing[0].others = missing[1:]
            raise missing[0]
        return typed

    def _merge(self, typed: dict[str, Any], posted: FormData) -> list[Control]:
        """Take in what others have saved meanwhile. Return the controls that both have changed."""
        clashes = []
        for control in self.controls:
            if control.name not in typed or f"_was.{control.name}" not in posted:
                continue
            own, present = typed[control.name], self.as_stored(control)
            shown = _shown(control, posted)
            if control.kind in _LISTS:
                added, removed = set(own) - set(shown), set(shown) - set(own)
                kept = [entry for entry in present if entry not in removed]
                typed[control.name] = kept + sorted(added - set(kept))
            elif own == _on_one_line(shown):
                typed[control.name] = present
            elif present not in (shown, own):
                clashes.append(control)
        return clashes

    def refuse(self, refusal: Refusal) -> None:
        """The form shows each fault, with the input's label in place of its name in the API."""
        for fault in (refusal, *refusal.others):
            message, name = fault.message, fault.input_name or ""
            if control := self._control_for(name):
                if control.name in self.wrong:
                    continue
                self.wrong.add(control.name)
                if message.startswith(name):
                    message = f"“{control.label}”{message.removeprefix(name)}"
            self.errors.append(message)

    def _control_for(self, name: str) -> Control | None:
        """An input such as `hours` or `field_ids.3` may have no control of exactly its name."""
        related = [c for c in self.controls if c.name.split(".")[0] == name.split(".")[0]]
        return min(related, key=lambda control: control.name != name, default=None)


def _shown(control: Control, posted: FormData) -> Any:
    """Return the stored value as it was when the form was opened."""
    shape: Any = list[str] if control.kind in _LISTS else str | bool | None
    try:
        return TypeAdapter(shape).validate_json(str(posted[f"_was.{control.name}"]))
    except ValueError:
        raise InvalidInput("The form did not arrive whole. Open it anew.") from None


def _on_one_line(value: Any) -> Any:
    """An input drops line breaks, which is no change by its user."""
    if isinstance(value, str):
        return value.replace("\n", "").replace("\r", "").strip() or None
    return value


def _value(control: Control, posted: FormData) -> Any:
    texts = [value for value in posted.getlist(control.name) if isinstance(value, str)]
    if control.kind != "password":
        texts = [text.strip() for text in texts]
    if control.kind in _LISTS:
        return list(filter(None, texts))
    if control.kind == "checkbox":
        return bool(texts)
    if not (texts and texts[0]):
        return None
    return _number(control, texts[0], posted) if control.kind == "number" else texts[0]


def _figure(value: Any, unit: units.Unit | None) -> str:
    with suppress(ValueError):  # What is no number is shown as it was typed.
        value = unit.figure(float(value)) if unit else round(float(value), _MOST_DECIMALS)
    return str(value).removesuffix(".0")


def _number(control: Control, text: str, posted: FormData) -> str:
    """Return it in metric. A rounded figure that was left alone stands for the exact value."""
    with suppress(ValueError):
        unit = control.unit
        # The units may have been changed since the form was opened.
        if unit and (size := float(str(posted.get(f"_unit.{control.name}", 0)))) > 0:
            unit = unit._replace(size=size)
        was = _shown(control, posted) if f"_was.{control.name}" in posted else None
        if was and float(text) == float(_figure(was, unit)):
            return str(was)
        if unit and unit.size != 1:
            return str(unit.to_metric(float(text))).removesuffix(".0")
    return text


def parse_local_time(text: str | None, zone: ZoneInfo, name: str) -> datetime | None:
    """A date-and-time input is read in the campaign's time zone."""
    try:
        return datetime.fromisoformat(text).replace(tzinfo=zone) if text else None
    except ValueError:
        raise InvalidInput(f"{name} must be a date and a time (got {text!r}).", name) from None


async def _posted(request: Request) -> FormData:
    return await request.form(max_fields=_MOST_INPUTS)


Posted = Annotated[FormData, Depends(_posted)]

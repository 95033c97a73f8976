"""Entries read checked values from the objects of a problem file."""

import difflib
import json
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from optimizer.problem import ProblemError

MAX_NUMBER = 1e9  # of any number, and of any ratio to a rate or speed, so that no sum overflows
FEW_CHOICES = 5  # so many are listed in a message


def as_json(value: object) -> str:
    """The text shows a value as it would stand in the file, cut short."""
    text = json.dumps(value, ensure_ascii=False, default=repr)
    return text if len(text) <= 60 else f"{text[:57]}..."


def suggestion(word: str, known: Collection[str]) -> str:
    spellings = {name.lower(): name for name in known}
    close = difflib.get_close_matches(word.strip().lower(), spellings, n=1, cutoff=0.7)
    return f"; did you mean {as_json(spellings[close[0]])}?" if close else ""


def is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


class Entry:
    """An entry is one JSON object. A key that is null counts as absent."""

    def __init__(self, name: str, values: object) -> None:
        if not isinstance(values, Mapping):
            raise ProblemError(f"{name} must be an object, not {as_json(values)}")
        self.name = name
        self.values: Mapping[str, Any] = values

    def error(self, cause: str) -> ProblemError:
        return ProblemError(f"{self.name}: {cause}")

    def only(self, keys: Collection[str]) -> None:
        for key in self.values:
            if key not in keys:
                hint = suggestion(str(key), keys) or f"; the keys are {', '.join(keys)}"
                raise self.error(f"unknown key {as_json(key)}{hint}")

    def has(self, key: str) -> bool:
        return self.values.get(key) is not None

    def _get(self, key: str, default: object = None) -> Any:
        if self.has(key):
            return self.values[key]
        if default is None:
            raise self.error(f"{as_json(key)} is {'null' if key in self.values else 'missing'}")
        return default

    def _wrong(self, key: str, wanted: str) -> ProblemError:
        return self.error(f"{as_json(key)} must be {wanted}, not {as_json(self.values[key])}")

    def number(self, key: str, default: float | None = None, least: float = -MAX_NUMBER) -> float:
        value = self._get(key, default)
        if not self.has(key):
            return float(value)
        if not is_number(value) or value != value:
            raise self._wrong(
                key, "a number without quotes" if isinstance(value, str) else "a number"
            )
        if value < least:
            raise self._wrong(key, f"at least {least:g}")
        if value > MAX_NUMBER:
            raise self._wrong(key, f"at most {MAX_NUMBER:g}")
        return float(value)

    def positive(self, key: str, default: float | None = None) -> float:
        if self.number(key, default) <= 0:
            raise self._wrong(key, "greater than 0")
        return self.number(key, default, least=1 / MAX_NUMBER)

    def flag(self, key: str) -> bool:
        value = self._get(key, False)
        if not isinstance(value, bool):
            raise self._wrong(key, "true or false")
        return value

    def text(self, key: str, default: str | None = None) -> str:
        value = self._get(key, default)
        if not isinstance(value, str) or not value:
            raise self._wrong(key, "a string that is not empty")
        return value

    def optional_text(self, key: str) -> str | None:
        return self.text(key) if self.has(key) else None

    def label(self, key: str) -> str | None:
        """A label is any text, even an empty one."""
        value = self.values.get(key)
        if value is not None and not isinstance(value, str):
            raise self._wrong(key, "a string")
        return value

    def choice(self, key: str, choices: Sequence[str], default: str | None = None) -> str:
        value = self.text(key, default)
        if value not in choices:
            raise self._wrong(key, " or ".join(map(as_json, choices)))
        return value

    def reference(
        self, key: str, known: Collection[str], what: str, default: str | None = None
    ) -> str:
        value = self.text(key, default)
        self._check_known(key, value, known, what)
        return value

    def _check_known(self, key: str, value: object, known: Collection[str], what: str) -> None:
        if not isinstance(value, str) or value not in known:
            hint = suggestion(value, known) if isinstance(value, str) else ""
            if not hint and 0 < len(known) <= FEW_CHOICES:
                hint = f"; the choices are {', '.join(map(as_json, sorted(known)))}"
            raise self.error(f"{as_json(key)} names the unknown {what} {as_json(value)}{hint}")

    def sequence(self, key: str) -> Sequence[Any]:
        value = self._get(key)
        if not isinstance(value, list | tuple):
            raise self._wrong(key, "a list")
        return value

    def texts(self, key: str) -> tuple[str, ...]:
        values = tuple(self.sequence(key))
        if not all(isinstance(value, str) for value in values):
            raise self._wrong(key, "a list of strings")
        return values

    def references(self, key: str, known: Collection[str], what: str) -> Sequence[str]:
        values = self.sequence(key)
        if not values:
            raise self.error(f"{as_json(key)} is empty; leave it out, or name at least one {what}")
        for value in values:
            self._check_known(key, value, known, what)
        return values

    def entries(self, key: str, what: str, keys: Collection[str]) -> list["Entry"]:
        """The objects of a list become entries, which messages call by their ids."""
        entries = []
        for index, values in enumerate(self.sequence(key)):
            entry = Entry(f"{key}[{index}]", values)
            if isinstance(values.get("id"), str) and values["id"]:
                entry.name = f'{what} "{values["id"]}"'
            entry.only(keys)
            entries.append(entry)
        return entries

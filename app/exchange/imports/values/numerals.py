"""This module parses numbers and angles as people type them."""

import re
from collections.abc import Iterable

from app.exchange.imports.options import Choice, Question
from app.exchange.imports.records import Numeral, Value
from app.exchange.imports.wording import quoted

_MAX_LENGTH = 60
_SIGNS = str.maketrans({"−": "-", "–": "-", "’": "'", "′": "'", "´": "'", "″": '"', "”": '"'})
_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_SPELLINGS = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{grouping} ']\d{{3}})+)(?:[{mark}]\d*)?|[{mark}]\d+)"
        r"(?:[eE][+-]?\d+)?"
    )
    for mark, grouping in ((".", ","), (",", "."))
}
# Most numbers take this fast path. Those with three decimals do not, as they could be thousands.
_ORDINARY = re.compile(r"-?[0-9]{1,15}(?:\.(?:[0-9]{1,2}|[0-9]{4,20}))?")
_FIRST_LETTER = re.compile(r"(?![eE][\d+-])[^\W\d_]")
_PART = r"(\d+(?:[.,]\d+)?)"
_LETTERED = re.compile(r"(\d) ?d ?([\d.,]+) ?m(?: ?([\d.,]+) ?s)?")  # This matches "52d 07m 10s".
_ANGLE = re.compile(
    rf"([NSEW]?) ?([+-]?){_PART}"
    rf"(?:(?: ?[°º˚:] ?| ){_PART}(?:(?: ?[':] ?| ){_PART} ?(?:\"|'')?| ?')?| ?[°º˚])? ?([NSEW]?)"
)


def readings(value: Value) -> dict[str, float]:
    """Each decimal mark that fits gives a reading: "1,5" has one, and "1,500" has two."""
    if type(value) is str and _ORDINARY.fullmatch(value):
        return {".": float(value)} if "." in value else dict.fromkeys(_SPELLINGS, float(value))
    text = _plain(value)
    if isinstance(value, Numeral) or not isinstance(value, str):
        return dict.fromkeys(_SPELLINGS, float(text)) if _SPELLINGS["."].fullmatch(text) else {}
    return {
        mark: float(re.sub(rf"[^\deE+{mark}-]", "", text).replace(",", "."))
        for mark, spelling in _SPELLINGS.items()
        if spelling.fullmatch(text)
    }


def split_unit(value: Value) -> tuple[Value, str]:
    """A value such as "12,5 ha" is split into its number and its unit."""
    if isinstance(value, str) and (letter := _FIRST_LETTER.search(value)):
        return value[: letter.start()], value[letter.start() :]
    return value, ""


def decimal_mark(values: Iterable[Value]) -> str | None:
    """The result is the mark on which all the unambiguous values agree, if they do."""
    marks = {mark for found in map(readings, values) if len(found) == 1 for mark in found}
    return marks.pop() if len(marks) == 1 else None


def number_in(value: Value, mark: str | None, place: str, heading: str) -> float | None:
    """The result is None for what is no number. The user is asked if the mark is in doubt."""
    found = readings(value)
    if len(set(found.values())) < 2 or mark:
        return found.get(mark or "", next(iter(found.values()), None))
    raise Question(
        f"On {place}, {quoted(heading)} holds {quoted(value)}, which may mean "
        f"{min(found.values()):.10g} or {max(found.values()):.10g}.",
        "decimal_mark",
        [
            Choice("point", f"decimal point: {found['.']:.10g}"),
            Choice("comma", f"decimal comma: {found[',']:.10g}"),
        ],
    )


def degrees(value: Value, hemispheres: str) -> float | None:
    """The value has decimal degrees, or minutes and seconds. `hemispheres` is "NS" or "EW"."""
    if isinstance(value, str) and _ORDINARY.fullmatch(value):
        return float(value)
    match = _ANGLE.fullmatch(_LETTERED.sub(r"\1°\2'\3", _plain(value)).upper())
    if not match:
        return min(readings(value).values(), key=abs, default=None)  # Degrees have no thousands.
    before, sign, *numbers, after = match.groups()
    letter = before + after
    parts = [float(number.replace(",", ".")) for number in numbers if number]
    if letter not in ("", *hemispheres) or (sign == "-" and letter == hemispheres[0]):
        return None
    if any(part >= 60 for part in parts[1:]) or not all(part.is_integer() for part in parts[:-1]):
        return None
    angle: float = sum(part / 60**place for place, part in enumerate(parts))
    return -angle if sign == "-" or letter == hemispheres[1] else angle


def _plain(value: Value) -> str:
    text = " ".join(str(value).translate(_SIGNS).translate(_FULL_WIDTH).split())
    # Spreadsheets put an apostrophe before a number that is to stay text.
    return text.removeprefix("'") if len(text) <= _MAX_LENGTH else ""

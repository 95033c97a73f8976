"""Numbers and angles as people type them."""

import re
from collections.abc import Iterable

from app.exchange.imports.questions import Choice, Question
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
# Most numbers, and quick to read. Three decimals could be thousands, so they go the long way.
_ORDINARY = re.compile(r"-?[0-9]{1,15}(?:\.(?:[0-9]{1,2}|[0-9]{4,20}))?")
_FIRST_LETTER = re.compile(r"(?![eE][\d+-])[^\W\d_]")
_PART = r"(\d+(?:[.,]\d+)?)"
_LETTERED = re.compile(r"(\d) ?d ?([\d.,]+) ?m(?: ?([\d.,]+) ?s)?")  # 52d 07m 10s
_ANGLE = re.compile(
    rf"([NSEW]?) ?([+-]?){_PART}"
    rf"(?:(?: ?[°º˚:] ?| ){_PART}(?:(?: ?[':] ?| ){_PART} ?(?:\"|'')?| ?')?| ?[°º˚])? ?([NSEW]?)"
)


def readings(value: Value) -> dict[str, float]:
    """The number under each decimal mark that fits: "1,5" has one reading, "1,500" two."""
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
    """The number and the unit in a value such as "12,5 ha"."""
    if isinstance(value, str) and (letter := _FIRST_LETTER.search(value)):
        return value[: letter.start()], value[letter.start() :]
    return value, ""


def decimal_mark(values: Iterable[Value]) -> str | None:
    """The mark on which all the values that can be read in only one way agree."""
    marks = {mark for found in map(readings, values) if len(found) == 1 for mark in found}
    return marks.pop() if len(marks) == 1 else None


def settled(found: dict[str, float], mark: str | None) -> float | None:
    """The one reading that holds, or None if only the person who wrote it can tell."""
    if len(set(found.values())) == 1:
        return next(iter(found.values()))
    return found.get(mark or "")


def which_mark(place: str, heading: str, value: Value) -> Question:
    found = readings(value)
    return Question(
        f"On {place}, {quoted(heading)} holds {quoted(value)}, which may mean "
        f"{min(found.values()):.10g} or {max(found.values()):.10g}.",
        "decimal_mark",
        [
            Choice("point", f"decimal point: {found['.']:.10g}"),
            Choice("comma", f"decimal comma: {found[',']:.10g}"),
        ],
    )


def degrees(value: Value, hemispheres: str) -> float | None:
    """Decimal degrees, or degrees with minutes and seconds. `hemispheres` is "NS" or "EW"."""
    if isinstance(value, str) and _ORDINARY.fullmatch(value):
        return float(value)
    match = _ANGLE.fullmatch(_LETTERED.sub(r"\1°\2'\3", _plain(value)).upper())
    if not match:
        return settled(readings(value), None)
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

"""These functions make text from a file fit to be stored or shown in a message."""

import re
import unicodedata
from collections.abc import Mapping, Sequence

from app.core.formatting import counted
from app.exchange.imports.records import Record, Value

_SURROGATES = re.compile("[\ud800-\udfff]")
_INVISIBLE = re.compile("[\u200b\u2060\ufeff\u00ad]")
_GAPS = re.compile(r"[\s\x00-\x1f\x7f-\x9f]+")
_PLACEHOLDERS = frozenset({"", "-", "null", "<null>", "n/a", "#n/a", "nan"})
_QUOTE_LENGTH = 60
_EXAMPLES = 3


def clean_text(value: Value) -> str:
    """The result is one line with no control characters. A whole number loses its ".0"."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, str) and value.isascii() and value.isprintable():
        return " ".join(value.split())
    text = _INVISIBLE.sub("", _SURROGATES.sub("\ufffd", str(value)))
    return unicodedata.normalize("NFC", _GAPS.sub(" ", text).strip())


def folded(heading: str) -> str:
    return clean_text(heading).casefold()


def is_cut_from(text: str, whole: str) -> bool:
    """A terminal keeps 32 characters of a name, and reading tidies its spaces."""
    return text != whole and text == clean_text(whole[:32])


def is_blank(text: str) -> bool:
    return text.lower() in _PLACEHOLDERS


def shortened(text: str, length: int = _QUOTE_LENGTH) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def quoted(value: Value) -> str:
    return f'"{shortened(clean_text(value))}"'


def first_few(items: Sequence[str]) -> str:
    shown = "; ".join(items[:_EXAMPLES])
    return shown if len(items) <= _EXAMPLES else f"{shown}; and {len(items) - _EXAMPLES:,} more"


def warnings_for(cases: Mapping[str, Sequence[str]]) -> list[str]:
    """Each case that has records gets a warning, which names a few of them."""
    return [
        f"{case}, in {counted(len(records), 'record')}: {first_few(records)}."
        for case, records in cases.items()
        if records
    ]


def labelled(record: Record, name: str | None) -> str:
    return f"{record.place} ({shortened(name)})" if name else record.place


def in_words(point: tuple[float, float]) -> str:
    lon, lat = point
    return f"{abs(lat):.2f}°{'NS'[lat < 0]} {abs(lon):.2f}°{'EW'[lon < 0]}"

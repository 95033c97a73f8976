"""What drivers and customers read is translated here, from the gettext catalogues beside this file.

Text is English except inside `speaking`. Nothing that is stored or cached may be worded there.
"""

import gettext
import re
from contextlib import AbstractContextManager
from contextvars import ContextVar
from decimal import Decimal
from functools import cache
from io import BytesIO
from pathlib import Path

from babel.messages import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from babel.numbers import format_decimal
from babel.units import format_unit

from app.core.context import holding

ENGLISH = "en"
LANGUAGES = {
    ENGLISH: "English",
    "de": "Deutsch",
    "es": "Español",
    "fr": "Français",
    "pl": "Polski",
    "ro": "Română",
    "uk": "Українська",
    "zh": "中文",
}
CATALOGUES = Path(__file__).with_name("catalogues")
_CLDR_UNITS = {
    "ha": "area-hectare",
    "ac": "area-acre",
    "km": "length-kilometer",
    "mi": "length-mile",
}
_WISH = re.compile(r"\s*([a-z]+)[\w-]*\s*(?:;\s*q\s*=\s*([01](?:\.[0-9]*)?)\s*)?")
_spoken = ContextVar("language", default=ENGLISH)


def preferred(accept_language: str) -> str:
    """Return the best language for the header. A region makes no difference."""
    wishes = filter(None, map(_WISH.fullmatch, accept_language.lower().split(",")))
    offered = [(wish[1], float(wish[2] or 1)) for wish in wishes if wish[1] in LANGUAGES]
    return max([(ENGLISH, 0.0), *offered], key=lambda wish: wish[1])[0]


def spoken() -> str:
    return _spoken.get()


def speaking(language: str) -> AbstractContextManager[None]:
    return holding(_spoken, language)


def _(message: str, /, **values: object) -> str:
    return translations(spoken()).gettext(message).format(**values)


def ngettext(one: str, many: str, count: int, /, **values: object) -> str:
    """The message can use `{count}`."""
    message = translations(spoken()).ngettext(one, many, count)
    return message.format(count=number(count), **values)


def number(value: float, decimals: int = 0) -> str:
    if spoken() == ENGLISH:
        return f"{value:,.{decimals}f}"
    return format_decimal(round(value, decimals), _pattern(decimals), spoken())


def measure(value: float, symbol: str, decimals: int) -> str:
    if symbol == "mu":  # The CLDR does not have it.
        return _("{number} mu", number=number(value, decimals))
    if spoken() == ENGLISH:
        return f"{number(value, decimals)} {symbol}"
    shown = Decimal(f"{value:.{decimals}f}")  # Its zeros count: "1 akr", but "1,0 akra".
    text = format_unit(shown, _CLDR_UNITS[symbol], "short", _pattern(decimals), spoken())
    return text.rstrip(".").replace(" ", "\N{NO-BREAK SPACE}")


def _pattern(decimals: int) -> str:
    return f"#,##0.{'0' * decimals}".rstrip(".")


@cache
def catalogue(language: str) -> Catalog:
    if language == ENGLISH:
        return Catalog(ENGLISH)
    with (CATALOGUES / f"{language}.po").open("rb") as file:
        return read_po(file, abort_invalid=True)


@cache
def translations(language: str) -> gettext.GNUTranslations:
    """The catalogue is compiled in memory, so that installing needs no step for it."""
    compiled = BytesIO()
    write_mo(compiled, catalogue(language))
    return gettext.GNUTranslations(BytesIO(compiled.getvalue()))


@cache
def script_messages(language: str) -> dict[str, str]:
    """Return the translations that scripts use."""
    return {
        str(message.id): str(message.string)
        for message in catalogue(language)
        if any(path.endswith(".js") for path, _line in message.locations)
    }

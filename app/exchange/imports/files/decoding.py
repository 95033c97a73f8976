"""This module decodes text, and guesses the code page if the file does not state it.

A field list has too few words for letter statistics, which charset-normalizer relies on. So each
code page is first asked whether it gives names that somebody could have typed.
"""

import codecs
import re
from contextlib import suppress

from app.core.errors import InvalidInput
from app.exchange.imports.files.code_pages import FOREIGN_WORD, guess_code_page
from app.exchange.imports.wording import quoted

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SAMPLE_BYTES = 200_000
_ESCAPED_BYTE = re.compile("[\udc80-\udcff]")


def decode(content: bytes, stated: str | None = None) -> tuple[str, list[str]]:
    """The text comes with a warning if its encoding had to be guessed.

    Valid UTF-8 beats the encoding that the file states: editors save anew and leave that as it is.
    """
    if encoding := _unicode_encoding(content):
        try:
            return content.decode(encoding), []
        except UnicodeDecodeError as error:
            raise InvalidInput(
                f"The text is damaged or cut short near byte {error.start:,}. "
                "Save the file again as UTF-8.",
                "file",
            ) from error
    try:
        return content.decode("utf-8"), []
    except UnicodeDecodeError as error:
        if stated and not stated.lower().startswith(("utf", "uni", "raw", "puny", "idna")):
            with suppress(LookupError, ValueError):
                return content.decode(stated), []
        return _decode_by_guess(content, error.start)


def _decode_by_guess(content: bytes, first_error: int) -> tuple[str, list[str]]:
    line = content.count(b"\n", 0, first_error) + 1
    as_utf8 = content.decode("utf-8", "replace")
    errors = as_utf8.count("\ufffd")
    accented = len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) - errors
    if accented >= 2 * errors:
        return _ESCAPED_BYTE.sub(_as_western, content.decode("utf-8", "surrogateescape")), [
            f"Some letters, the first on line {line}, are not in UTF-8 like the rest of the file "
            "and were read as Western European. Check the names."
        ]
    start = max(content.rfind(b"\n", 0, first_error) + 1, first_error - 100)
    sample = content[start : start + _SAMPLE_BYTES]
    encoding = guess_code_page(sample)
    words = FOREIGN_WORD.findall(sample.decode(encoding, "replace"))
    warning = (
        f"The file is not in UTF-8, so its letters were guessed ({encoding}). If names such as "
        f"{quoted(' '.join(words[:3]))} look wrong, choose its encoding."
    )
    return content.decode(encoding, "replace"), [warning]


def _unicode_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    # In UTF-16 without a mark, digits and separators leave every other byte zero.
    even, odd = content[0:2000:2], content[1:2000:2]
    if odd.count(0) > len(odd) / 3 and even.count(0) < len(even) / 10:
        return "utf-16-le"
    if even.count(0) > len(even) / 3 and odd.count(0) < len(odd) / 10:
        return "utf-16-be"
    return None


def _as_western(escaped: re.Match[str]) -> str:
    return escaped[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")

"""Bytes to text, whatever program saved them."""

import codecs
import re
from contextlib import suppress

import charset_normalizer

from app.errors import InvalidInput
from app.imports.vocabulary import is_heading_word
from app.imports.wording import quoted

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# A field list has too few words for statistics to tell the Latin code pages apart.
# The first code page in which all accented letters belong to one language is likelier.
_ALPHABETS = {
    "cp1252": (
        "äöüßé",
        "àâçéèêëîïôùûüœ",
        "áéíóúñü",
        "áâãàçéêíóôõú",
        "àèéìòù",
        "åäöæøé",
    ),
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíľĺňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
    "cp1254": ("çğıöşü\u0307",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"),
}
_ALPHABETS["cp850"] = _ALPHABETS["mac_roman"] = _ALPHABETS["cp1252"]
_PUNCTUATION = frozenset("°º²´’‘“”„«»–—…€\u00a0")
# The wrong code page puts quotation marks or accented capitals inside words.
_GARBLED = re.compile(r"[A-Za-z][„“”…][a-z]|[a-z][À-ÖØ-Þ]")
_OTHER_SCRIPTS = ("cp1251", "cp1253", "gb18030", "cp932")
_NARROW_KANA = re.compile("[\uff61-\uff9f]{3}")
_SAMPLE_BYTES = 200_000
_FOREIGN_WORD = re.compile(r"[A-Za-z]{0,30}(?:[^\x00-\x7f][A-Za-z]{0,30}){1,30}")


def decode(content: bytes, stated: str | None = None) -> tuple[str, list[str]]:
    """The text, with a warning if its encoding had to be guessed.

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


def _decode_by_guess(content: bytes, first_fault: int) -> tuple[str, list[str]]:
    line = content.count(b"\n", 0, first_fault) + 1
    as_utf8 = content.decode("utf-8", "replace")
    faults = as_utf8.count("\ufffd")
    accented = len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) - faults
    if accented >= 2 * faults:
        return as_utf8, [
            f"Some letters, the first on line {line}, are not in UTF-8 like the rest of the file "
            'and were replaced by "\ufffd". Check the names.'
        ]
    start = max(content.rfind(b"\n", 0, first_fault) + 1, first_fault - 100)
    sample = content[start : start + _SAMPLE_BYTES]
    encoding = _code_page(sample)
    words = _FOREIGN_WORD.findall(sample.decode(encoding, "replace"))
    warning = (
        f"The file is not in UTF-8, so its letters were guessed ({encoding}). If names such as "
        f"{quoted(' '.join(words[:3]))} look wrong, choose its encoding."
    )
    return content.decode(encoding, "replace"), [warning]


def _unicode_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # In UTF-16 without a mark, digits and separators leave every other byte zero.
    even, odd = content[0:2000:2], content[1:2000:2]
    if odd.count(0) > len(odd) / 3 and even.count(0) < len(even) / 10:
        return "utf-16-le"
    if even.count(0) > len(even) / 3 and odd.count(0) < len(odd) / 10:
        return "utf-16-be"
    return None


def _code_page(sample: bytes) -> str:
    for encoding in _OTHER_SCRIPTS:
        words = _FOREIGN_WORD.findall(sample[:1000].decode(encoding, "replace"))
        if any(is_heading_word(word) for word in words):
            return encoding
    runs = re.findall(rb"[\x80-\xff][\x80-\xff ]{2,}[\x80-\xff]|(?:[\x81-\x9f][@-~]){2,}", sample)
    if sum(map(len, runs)) > sum(byte > 127 for byte in sample) / 2:
        return _non_latin_code_page(sample, b" ".join(runs))
    for encoding, alphabets in _ALPHABETS.items():
        text = sample.decode(encoding, "replace")
        letters = _foreign_letters(text.lower())
        if any(letters <= set(alphabet) for alphabet in alphabets) and not _GARBLED.search(text):
            return encoding
    if _looks_western(sample.decode("cp1252", "replace")):
        return "cp1252"
    return _likeliest(sample, list(_ALPHABETS))


def _non_latin_code_page(sample: bytes, runs: bytes) -> str:
    # Two-byte scripts, read as Cyrillic, mix capitals and small letters at random.
    words = runs.decode("cp1251", "replace").split()
    orderly = sum(w.isalpha() and (w.istitle() or w.islower() or w.isupper()) for w in words)
    if orderly > 0.8 * len(words):
        return _likeliest(runs, ["cp1251", "cp1253"])
    # Chinese, read as Japanese, turns into the narrow kana that nobody names a field in.
    japanese = [] if _NARROW_KANA.search(runs.decode("cp932", "ignore")) else ["cp932"]
    return _likeliest(sample, ["gb18030", *japanese, "cp1251"])


def _likeliest(sample: bytes, encodings: list[str]) -> str:
    words = b" ".join(word for word in re.findall(rb"[@-\xff]+", sample) if not word.isascii())
    best = charset_normalizer.from_bytes(words, cp_isolation=encodings).best()
    return best.encoding if best else encodings[0]


def _looks_western(text: str) -> bool:
    """Names from several western languages: no symbol stands among the letters."""
    return all(map(str.isalpha, _foreign_letters(text))) and not _GARBLED.search(text)


def _foreign_letters(text: str) -> set[str]:
    return {letter for letter in set(text) if not letter.isascii()} - _PUNCTUATION

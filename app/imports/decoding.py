"""Bytes to text, whatever program saved them."""

import codecs
import re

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
_OTHER_SCRIPTS = ("cp1251", "cp1253", "gb18030", "cp932")
_SAMPLE_BYTES = 200_000
_FOREIGN_WORD = re.compile(r"[A-Za-z]{0,30}(?:[^\x00-\x7f][A-Za-z]{0,30}){1,30}")


def decode(content: bytes) -> tuple[str, list[str]]:
    """The text, with a warning if its encoding had to be guessed."""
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
        start = content.rfind(b"\n", 0, error.start) + 1
        start = max(start, error.start - 100)
        sample = content[start : start + _SAMPLE_BYTES]
    encoding = _code_page(sample)
    words = _FOREIGN_WORD.findall(sample.decode(encoding, "replace"))
    warning = (
        f"The file is not in UTF-8, so its letters were guessed ({encoding}). If names such as "
        f"{quoted(' '.join(words[:3]))} look wrong, save it as UTF-8 and import it again."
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
    for encoding, alphabets in _ALPHABETS.items():
        text = sample.decode(encoding, "replace").lower()
        letters = {letter for letter in set(text) if not letter.isascii()} - _PUNCTUATION
        if any(letters <= set(alphabet) for alphabet in alphabets):
            return encoding
    if _looks_western(sample.decode("cp1252", "replace")):
        return "cp1252"
    words_only = b" ".join(re.findall(rb"[A-Za-z\x80-\xff]{2,}", sample))
    guess = charset_normalizer.from_bytes(words_only, cp_isolation=[*_ALPHABETS, *_OTHER_SCRIPTS])
    return best.encoding if (best := guess.best()) else "cp1252"


def _looks_western(text: str) -> bool:
    """Names from several western languages: accents come singly, and no symbol splits a word."""
    foreign = {letter for letter in set(text) if not letter.isascii()} - _PUNCTUATION
    return all(map(str.isalpha, foreign)) and not re.search(r"[À-ÿ]{4}", text)

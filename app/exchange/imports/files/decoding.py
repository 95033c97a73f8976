"""This module decodes text, and guesses the code page if the file does not state it.

A field list has too few words for letter statistics, which charset-normalizer relies on. So each
code page is first asked whether it gives names that somebody could have typed.
"""

import codecs
import re
from collections.abc import Callable
from contextlib import suppress

import charset_normalizer

from app.core.errors import InvalidInput
from app.exchange.imports.columns.vocabulary import is_heading_word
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

_FOREIGN_WORD = re.compile(r"[A-Za-z]{0,30}(?:[^\x00-\x7f][A-Za-z]{0,30}){1,30}")

# The first Latin code page in which all accented letters belong to one language is likelier.
_WESTERN = ("äöüßé", "àâçéèêëîïôùûüœ", "áéíóúñü", "áâãàçéêíóôõú", "àèéìòù", "åäöæøé")
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíľĺňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ")
_LATIN = {
    "cp1252": _WESTERN,
    "cp1250": _CENTRAL,
    "cp1254": ("çğıöşü\u0307",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"),
    "cp850": _WESTERN,
    "mac_roman": _WESTERN,
    "iso8859_2": _CENTRAL,
    "cp852": _CENTRAL,
}
_PUNCTUATION = frozenset("°º²´’‘“”„«»–—…€\u00a0")
# The wrong code page puts quotation marks or accented capitals inside words.
_GARBLED = re.compile(r"[A-Za-z][„“”…][a-z]|[a-z][À-ÖØ-Þ]")
_FOREIGN_RUN = re.compile(rb"[\x80-\xff][\x80-\xff ]{2,}[\x80-\xff]|(?:[\x81-\xfe][@-~]){3,}")
_SHIFT_JIS_RUN = re.compile(rb"(?:[\x81-\x9f][@-~\x80-\xfc]){2,}")

# These are the commonest letters of the other alphabets.
_CYRILLIC = "оеаинтсрлві"
_ALPHABETS = {
    "cp1251": _CYRILLIC,
    "cp1253": "αάοόιίεέτνρης",
    "cp866": _CYRILLIC,
    "koi8_r": _CYRILLIC,
}
# The names of fields, crops and farms often have these characters.
_PLACES = "田地北南西山河村大小上下前中家水林新一二三"
_JAPANESE = f"{_PLACES}東畑圃場川原沢谷野町区番号麦米稲裏のんぼ"
_EAST_ASIAN = {
    "gb18030": f"{_PLACES}东后号块庄沟湾坡边麦稻玉米组队农场合作社王李张刘",
    "cp932": _JAPANESE,
    "cp949": "논밭들골앞뒤뒷윗아래리동서남북산번호농장큰새마을벼보김이박",
    "cp950": f"{_PLACES}東後號塊莊溝灣坡邊麥稻玉米段區農場王李張陳",
    "euc_jp": _JAPANESE,
}
_NARROW_KANA = re.compile("[\uff61-\uff9f]{3}")
_MIN_TYPICAL_SHARE = 0.3
_MIN_BYTES_FOR_STATISTICS = 100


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
    encoding = _guess_code_page(sample)
    words = _FOREIGN_WORD.findall(sample.decode(encoding, "replace"))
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


def _guess_code_page(sample: bytes) -> str:
    for encoding in (*_ALPHABETS, *_EAST_ASIAN):
        words = _FOREIGN_WORD.findall(sample[:1000].decode(encoding, "replace"))
        if any(len(word) > 1 and is_heading_word(word) for word in words):
            return encoding
    if latin := _latin_language(sample):
        return latin
    runs = max((run.findall(sample) for run in (_FOREIGN_RUN, _SHIFT_JIS_RUN)), key=_foreign_bytes)
    if _foreign_bytes(runs) > _foreign_bytes([sample]) / 2:
        return _other_script(sample)
    text = sample.decode("cp1252", "replace")
    # If no symbol stands among the letters, the names are from several western languages.
    if all(map(str.isalpha, _foreign_letters(text))) and not _GARBLED.search(text):
        return "cp1252"
    return _best_code_page(_EAST_ASIAN, sample) or _by_statistics(sample, list(_LATIN))


def _foreign_bytes(pieces: list[bytes]) -> int:
    return sum(byte > 127 for piece in pieces for byte in piece)


def _latin_language(sample: bytes) -> str | None:
    for encoding, alphabets in _LATIN.items():
        text = sample.decode(encoding, "replace")
        letters = _foreign_letters(text.lower())
        fits = any(letters <= set(alphabet) for alphabet in alphabets)
        if fits and not _GARBLED.search(text) and not re.search(r"[^\x00-\x7f]{5}", text):
            return encoding
    return None


def _other_script(sample: bytes) -> str:
    if found := _best_code_page(_EAST_ASIAN, sample) or _best_code_page(
        _ALPHABETS, sample, _has_orderly_words
    ):
        return found
    is_long = _foreign_bytes([sample]) > _MIN_BYTES_FOR_STATISTICS
    # Chinese, read as Japanese, turns into the narrow kana that nobody names a field in.
    japanese = [] if _NARROW_KANA.search(sample.decode("cp932", "ignore")) else ["cp932"]
    rarer = ["cp949", "cp950", "euc_jp", "cp1251"] if is_long else []
    return _by_statistics(sample, ["gb18030", *japanese, *rarer])


def _best_code_page(
    typical: dict[str, str], sample: bytes, is_plausible: Callable[[str], bool] = bool
) -> str | None:
    """The code page with the largest share of typical letters wins, if that share is big enough."""
    shares = {}
    for encoding, common in typical.items():
        text = sample.decode(encoding, "replace")
        letters = [letter for letter in text.lower() if not letter.isascii()]
        # The sample may end in the middle of a character.
        if letters and "\ufffd" not in text[:-1] and is_plausible(text):
            shares[encoding] = sum(letter in common for letter in letters) / len(letters)
    best = max(shares, key=shares.__getitem__, default=None)
    return best if best and shares[best] >= _MIN_TYPICAL_SHARE else None


def _has_orderly_words(text: str) -> bool:
    """The wrong code page mixes capitals, small letters and symbols at random."""
    words = re.findall(r"[^\x00-\x7f№«»°–—\xa0]+", text)
    orderly = sum(
        word.isalpha() and (word.istitle() or word.islower() or word.isupper()) for word in words
    )
    return orderly > 0.8 * len(words)


def _by_statistics(sample: bytes, encodings: list[str]) -> str:
    words = b" ".join(word for word in re.findall(rb"[@-\xff]+", sample) if not word.isascii())
    best = charset_normalizer.from_bytes(words, cp_isolation=encodings).best()
    return best.encoding if best else encodings[0]


def _foreign_letters(text: str) -> set[str]:
    return {letter for letter in set(text) if not letter.isascii()} - _PUNCTUATION

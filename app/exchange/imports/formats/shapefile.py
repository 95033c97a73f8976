"""This module finds a Shapefile's parts, whatever their letter case, and decodes its text."""

from dataclasses import replace

from app.core.errors import InvalidInput
from app.exchange.imports.columns.vocabulary import FIELDS, words_of
from app.exchange.imports.files.decoding import decode
from app.exchange.imports.files.uploads import Upload
from app.exchange.imports.formats.gdal import read_dataset
from app.exchange.imports.records import Layer, Value
from app.exchange.imports.wording import quoted

_SIGNATURE = b"\x00\x00\x27\x0a"
_COMPANIONS = ("shx", "dbf", "prj", "cpg")
_LANGUAGE_BYTE = 29
# That byte of a dBASE file names a code page. 0x57, "the system's own", says nothing.
_CODE_PAGES = {
    **{0x01: "cp437", 0x02: "cp850", 0x03: "cp1252", 0x13: "cp932", 0x4D: "gbk", 0x7A: "gbk"},
    **{0x4E: "cp949", 0x79: "cp949", 0x4F: "cp950", 0x78: "cp950", 0x7B: "cp932", 0x26: "cp866"},
    **{0x64: "cp852", 0x65: "cp866", 0xC8: "cp1250", 0xC9: "cp1251", 0xCA: "cp1254"},
    **{0xCB: "cp1253", 0xCC: "cp1257"},
}


def is_part(file: Upload) -> bool:
    return file.content.startswith(_SIGNATURE) or _suffix(file) in ("shp", *_COMPANIONS)


def is_companion(file: Upload, by_path: dict[str, Upload]) -> bool:
    return _suffix(file) in _COMPANIONS and _sibling(file, "shp", by_path) is not None


def read_shapefile(file: Upload, by_path: dict[str, Upload]) -> Layer:
    name = quoted(file.path.name)
    if _suffix(file) in _COMPANIONS:
        raise InvalidInput(
            f"{name} is one part of a Shapefile, and the .shp with the boundaries is missing. "
            "Choose all the parts together, or a zip of them.",
            "file",
        )
    # The header gives the file's length in 16-bit words.
    declared_length = 2 * int.from_bytes(file.content[24:28])
    if not file.content.startswith(_SIGNATURE) or len(file.content) < declared_length:
        raise InvalidInput(f"{name} is cut short, or no Shapefile. Export it again.", "file")
    found = {suffix: _sibling(file, suffix, by_path) for suffix in _COMPANIONS}
    parts = {"shp": file.content} | {suffix: part.content for suffix, part in found.items() if part}
    code_page = _code_page(parts.pop("cpg", b""), parts.get("dbf", b""))
    # Latin-1 hands every byte over as it is.
    layers = read_dataset("Shapefile", parts, "ISO-8859-1")
    layer = replace(layers[0], name=_title(file)) if layers else Layer(_title(file), [])
    if not any(record.values for record in layer.records):
        layer.warnings.append(f"{name} came with no readable .dbf, so its fields have no names.")
    return _decoded(layer, file.encoding or code_page)


def _title(file: Upload) -> str:
    """Terminals keep a folder for each field, with a "Boundary.shp" in it."""
    folder, stem = file.path.parent, file.path.stem
    is_generic = set(words_of(stem)) <= FIELDS and folder.name and not folder.suffix
    return f"{folder.name}/{stem}" if is_generic else stem


def _suffix(file: Upload) -> str:
    return file.path.suffix.lower().removeprefix(".")


def _sibling(file: Upload, suffix: str, by_path: dict[str, Upload]) -> Upload | None:
    return by_path.get(f"{file.path.parent / file.path.stem}.{suffix}".lower())


def _code_page(cpg: bytes, dbf: bytes) -> str | None:
    stated = cpg[:40].decode("ascii", "ignore").upper().removeprefix("ANSI").strip()
    if stated.isdigit():
        return f"iso8859-{stated[4:]}" if stated.startswith("8859") else f"cp{stated}"
    return stated or (_CODE_PAGES.get(dbf[_LANGUAGE_BYTE]) if len(dbf) > _LANGUAGE_BYTE else None)


def _decoded(layer: Layer, code_page: str | None) -> Layer:
    texts = (text for record in layer.records for entry in record.values.items() for text in entry)
    foreign = list(
        dict.fromkeys(text for text in texts if isinstance(text, str) and not text.isascii())
    )
    if not foreign:
        return layer
    lines = "\n".join(text.replace("\n", " ") for text in foreign)
    text, warnings = decode(b"\n" + lines.encode("latin-1", "replace"), code_page)
    decoded = dict(zip(foreign, text.split("\n")[1:], strict=False))

    def decoded_value(value: Value) -> Value:
        return decoded.get(value, value) if isinstance(value, str) else value

    layer.warnings += warnings
    layer.records = [
        replace(
            record, values={decoded.get(k, k): decoded_value(v) for k, v in record.values.items()}
        )
        for record in layer.records
    ]
    return layer

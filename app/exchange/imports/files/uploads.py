"""Files are taken from an upload or from disk, and unpacked within limits on size and nesting."""

import io
import lzma
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from app.core.errors import InvalidInput
from app.exchange.imports.wording import quoted

MAX_UPLOAD_MB = 50
MAX_UPLOAD_BYTES = MAX_UPLOAD_MB * 2**20
MAX_UNPACKED_MB = 500
MAX_MEMBERS = 10_000
MAX_NESTING = 3

_SHAPEFILE = (".shp", ".shx", ".dbf", ".prj", ".cpg")
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
# Indexes, styles, logs, pictures and documents often come along with field files.
_IGNORED_SUFFIXES = (
    *(".sbn", ".sbx", ".qix", ".qpj", ".qmd", ".qml", ".sld", ".lyr", ".fix", ".shp.xml"),
    *(".xsd", ".gfs", ".bin", ".syn", ".ini", ".db-wal", "thumbs.db"),
    *(".png", ".jpg", ".jpeg", ".gif", ".tif", ".pdf", ".htm", ".html"),
)
_ARCHIVE_ERRORS = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, ValueError)


class Upload(NamedTuple):
    name: str
    content: bytes
    encoding: str | None = None  # The user may state the encoding.

    @property
    def path(self) -> PurePosixPath:
        """The path only serves to compare names. Nothing is ever written under it."""
        return PurePosixPath(self.name.replace("\\", "/"))

    @property
    def is_zip(self) -> bool:
        return self.content.startswith(_ZIP)


def too_large() -> InvalidInput:
    message = f"The upload is larger than {MAX_UPLOAD_MB} MB. Split it into smaller files."
    return InvalidInput(message, "file")


def uploads_from(paths: Sequence[Path]) -> list[Upload]:
    """Reading stops as soon as the files are known to be too large."""
    uploads, room = [], MAX_UPLOAD_BYTES + 1
    for path in dict.fromkeys(file for named in paths for file in _with_companions(named)):
        with path.open("rb") as stream:
            uploads.append(Upload(path.as_posix(), stream.read(room)))
        room -= len(uploads[-1].content)
    return uploads


def _with_companions(path: Path) -> Iterator[Path]:
    """A Shapefile and task data have further parts beside them, and a geodatabase is a folder."""
    is_folder = path.suffix.lower() == ".gdb" and path.is_dir()
    yield from sorted(path.glob("*.gdbtabl[ex]")) if is_folder else [path]
    if path.suffix.lower() in _SHAPEFILE:
        names = {f"{path.stem}{suffix}".lower() for suffix in _SHAPEFILE}
        yield from (sibling for sibling in path.parent.iterdir() if sibling.name.lower() in names)
    elif path.name.lower() == "taskdata.xml":
        yield from path.parent.glob("*.[xX][mM][lL]")


def unpacked(uploads: Sequence[Upload], also: str = "") -> list[Upload]:
    """The only archives left in the result are workbooks. `also` is a suffix not to ignore."""
    if sum(len(upload.content) for upload in uploads) > MAX_UPLOAD_BYTES:
        raise too_large()
    unpacker = _Unpacker(also)
    wanted = [upload for upload in uploads if not _is_ignored(upload.path, also)] or uploads
    return [file for upload in wanted for file in unpacker.files_in(upload, 0)]


class _Unpacker:
    def __init__(self, also: str) -> None:
        self._also = also
        self._bytes = self._members = 0

    def files_in(self, upload: Upload, depth: int) -> Iterator[Upload]:
        if not upload.is_zip:
            yield upload
            return
        if depth == MAX_NESTING:
            raise InvalidInput(f"Archives are nested more than {MAX_NESTING} deep.", "file")
        try:
            yield from self._members_of(upload, depth)
        except _ARCHIVE_ERRORS as error:
            message = f"The archive {quoted(upload.name)} is damaged or cut short."
            raise InvalidInput(message, "file") from error
        except RuntimeError as error:
            raise InvalidInput(
                f"The archive {quoted(upload.name)} has a password or an unusual compression. "
                "Unpack it, and choose the files in it.",
                "file",
            ) from error

    def _members_of(self, upload: Upload, depth: int) -> Iterator[Upload]:
        with zipfile.ZipFile(io.BytesIO(upload.content)) as archive:
            self._count(archive.infolist())
            if _WORKBOOK_PARTS.intersection(archive.namelist()):
                yield upload
                return
            for member in archive.infolist():
                path = upload.path / member.filename.replace("\\", "/").lstrip("/")
                if not member.filename.endswith(("/", "\\")) and not _is_ignored(path, self._also):
                    # Without a size, all would be unpacked before the declared one is checked.
                    with archive.open(member) as stream:
                        content = stream.read(member.file_size)
                    yield from self.files_in(Upload(str(path), content), depth + 1)

    def _count(self, members: list[zipfile.ZipInfo]) -> None:
        """The declared sizes can be trusted, since `zipfile` hands out nothing beyond them."""
        self._members += len(members)
        self._bytes += sum(member.file_size for member in members)
        if self._bytes > MAX_UNPACKED_MB * 2**20:
            raise InvalidInput(f"Unpacked, the upload is larger than {MAX_UNPACKED_MB} MB.", "file")
        if self._members > MAX_MEMBERS:
            raise InvalidInput(f"The archive holds more than {MAX_MEMBERS:,} files.", "file")


def _is_ignored(path: PurePosixPath, also: str) -> bool:
    name = path.name.lower().removesuffix(also)
    return (
        "__MACOSX" in path.parts or name.startswith((".", "~$")) or name.endswith(_IGNORED_SUFFIXES)
    )

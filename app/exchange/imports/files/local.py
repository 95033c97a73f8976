"""A file named on the command line is read with its companions, such as a Shapefile's .dbf."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from app.exchange.imports.files.uploads import MAX_UPLOAD_BYTES, Upload

_SHAPEFILE = (".shp", ".shx", ".dbf", ".prj", ".cpg")


def uploads_from(paths: Sequence[Path]) -> list[Upload]:
    """Reading stops as soon as the files are known to be too large."""
    uploads, room = [], MAX_UPLOAD_BYTES + 1
    for path in dict.fromkeys(file for named in paths for file in _with_companions(named)):
        with path.open("rb") as stream:
            uploads.append(Upload(path.as_posix(), stream.read(room)))
        room -= len(uploads[-1].content)
    return uploads


def _with_companions(path: Path) -> Iterator[Path]:
    yield path
    if path.suffix.lower() in _SHAPEFILE:
        names = {f"{path.stem}{suffix}".lower() for suffix in _SHAPEFILE}
        yield from (sibling for sibling in path.parent.iterdir() if sibling.name.lower() in names)
    elif path.name.lower() == "taskdata.xml":
        yield from (
            sibling for sibling in path.parent.iterdir() if sibling.suffix.lower() == ".xml"
        )

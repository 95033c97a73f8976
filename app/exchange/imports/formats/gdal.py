"""GDAL reads Shapefiles, GeoPackages, GML and file geodatabases.

GDAL sees only copies under names of our own, in an empty folder. `environment` takes away its
other drivers and its downloads, and must be in force before pyogrio is imported.
"""

import math
import re
import warnings
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import shapely

from app.core.errors import InvalidInput
from app.exchange.imports.files.uploads import Upload
from app.exchange.imports.records import BROKEN_GEOMETRY, MAX_RECORDS, Layer, Record, within_limit

DRIVERS = frozenset({"ESRI Shapefile", "GPKG", "GML", "OpenFileGDB"})
SQLITE_SIGNATURE = b"SQLite format 3\x00"
CATALOG = "a00000001.gdbtable"  # Every file geodatabase has this table.
_TABLE = re.compile(r"a[0-9a-f]{8}\.gdbtabl[ex]")
_SETTINGS = {
    "GML_DOWNLOAD_SCHEMA": "NO",
    "GML_DOWNLOAD_WFS_SCHEMA": "NO",
    "GML_SKIP_RESOLVE_ELEMS": "ALL",
    "GML_FIELDTYPES": "ALWAYS_STRING",  # Otherwise ids lose their leading zeros.
    "OGR_SQLITE_LOAD_EXTENSIONS": "",
    "SPATIALITE_LOAD": "NO",
}


@cache
def environment() -> dict[str, str]:
    import pyogrio

    return {"OGR_SKIP": ",".join(sorted(set(pyogrio.list_drivers()) - DRIVERS))}


def read_geodatabase(catalog: Upload, by_path: dict[str, Upload]) -> list[Layer]:
    tables = {
        f"gdb/{file.path.name.lower()}": file.content
        for file in by_path.values()
        if file.path.parent == catalog.path.parent and _TABLE.fullmatch(file.path.name.lower())
    }
    return read_dataset("file geodatabase", tables)


def read_dataset(
    kind: str, parts: Mapping[str, bytes], encoding: str | None = None, drop_broken: bool = False
) -> list[Layer]:
    """`parts` holds the files by suffix, the main one first.

    A broken geometry fails a whole GML file. With `drop_broken` its feature goes, without a trace.
    """
    import pyogrio

    with TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        for suffix, content in parts.items():
            Path(folder, f"upload.{suffix}").parent.mkdir(exist_ok=True)
            Path(folder, f"upload.{suffix}").write_bytes(content)
        path = Path(folder, f"upload.{next(iter(parts)).partition('/')[0]}")
        # The built-in registry of GML applications names schemas on the web.
        registry = path.with_name("registry.xml")
        registry.write_text("<gml_registry/>")
        own = {
            "GML_REGISTRY": str(registry),
            "GML_SKIP_CORRUPTED_FEATURES": drop_broken,
            "SHAPE_RESTORE_SHX": "shx" not in parts,
        }
        pyogrio.set_gdal_config_options(_SETTINGS | own)
        try:
            names = [name for name, shapes in pyogrio.list_layers(path) if shapes]
            return [_layer(path, name, encoding) for name in names]
        except (RuntimeError, ValueError, shapely.errors.ShapelyError) as error:
            message = f"The file is damaged, cut short or no {kind}. Export it again."
            raise InvalidInput(message, "file") from error


def _layer(path: Path, name: str, encoding: str | None) -> Layer:
    import pyogrio.raw

    meta, _, blobs, columns = pyogrio.raw.read(
        path, name, encoding, force_2d=True, max_features=MAX_RECORDS + 1, datetime_as_string=True
    )
    try:
        within_limit(blobs)
    except InvalidInput as refusal:
        return Layer(name, [], refusal=refusal)
    crs = None if "undefined" in (meta["crs"] or "")[:40].lower() else meta["crs"]
    table = dict(zip(meta["fields"].tolist(), (column.tolist() for column in columns), strict=True))
    for heading, kind, cells in zip(table, meta["dtypes"], columns, strict=True):
        if kind == "int64" and cells.dtype.kind == "f" and (abs(cells) >= 2**53).any():
            exact = iter(_whole_numbers(path, name, encoding, heading))
            table[heading] = [None if math.isnan(cell) else next(exact) for cell in cells]
    records = []
    for index, shape in enumerate(shapely.from_wkb(blobs, on_invalid="fix")):
        values = {key: cells[index] for key, cells in table.items() if _is_filled(cells[index])}
        is_broken = shape is None and blobs[index] is not None
        problem = BROKEN_GEOMETRY if is_broken else None
        records.append(Record(f"feature {index + 1}", values, shape, crs, problem))
    return Layer(name, records, family=frozenset(table))


def _is_filled(cell: object) -> bool:
    is_number = type(cell) is int or (type(cell) is float and math.isfinite(cell))
    return is_number or (type(cell) is str and bool(cell.strip()))


def _whole_numbers(path: Path, layer: str, encoding: str | None, heading: str) -> list[int]:
    """This reads a column without its nulls, which make pyogrio round long ids to floats."""
    import pyogrio.raw

    is_filled = '"{}" IS NOT NULL'.format(heading.replace('"', '""'))
    *_, ids, _, (cells,) = pyogrio.raw.read(
        path, layer, encoding, [heading], read_geometry=False, where=is_filled, return_fids=True
    )
    return list(cells[ids.argsort()].tolist())  # An index on the column would change the order.

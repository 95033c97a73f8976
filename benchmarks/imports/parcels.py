"""Times `headland import` beside plain pyogrio, on a file of parcels and on ten times as many.

    python -m benchmarks.imports.parcels [FILE]

FILE is any map file that states a coordinate system. Without one, parcels are generated.
"""

import argparse
import os
import re
import statistics
import subprocess
import sys
import time
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np
import psutil
import pyogrio.raw
import shapely

HEADLAND = Path(sys.executable).with_name("headland")
GENERATED = 4000
# The least that any importer does: read, convert to degrees and measure. It stores nothing.
PEER = """
import sys, pyogrio.raw, pyproj, shapely
meta, _, blobs, _ = pyogrio.raw.read(sys.argv[1])
move = pyproj.Transformer.from_crs(meta["crs"], 4326, always_xy=True).transform
lands = shapely.orient_polygons(shapely.transform(shapely.from_wkb(blobs), move, interleaved=False))
earth = pyproj.Geod(ellps="WGS84")
hectares = sum(earth.geometry_area_perimeter(land)[0] for land in lands if land) / 1e4
print(f"read: {len(lands)}, {hectares:,.1f} ha")
"""


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    outcome: str


def measure(command: list[str | Path], data: Path) -> Run:
    """Memory is the peak of the resident sets of the process and its children, added up."""
    settings = {"HEADLAND_DATA_DIR": str(data), "HEADLAND_DATABASE_URL": ""}
    started, cpu_before, peak = time.perf_counter(), sum(os.times()[2:4]), 0
    log = data.with_suffix(".log")
    with log.open("w") as stream:
        process = subprocess.Popen(command, env=os.environ | settings, stdout=stream, stderr=stream)
        while process.poll() is None:
            peak = max(peak, _resident_bytes(process.pid))
            time.sleep(0.02)
    seconds, cpu_seconds = time.perf_counter() - started, sum(os.times()[2:4]) - cpu_before
    outcome = re.search(r"read: (\d+, [\d,.]+ ha)", log.read_text())
    if process.returncode or not outcome:
        sys.exit(log.read_text())
    return Run(seconds, cpu_seconds, peak / 2**20, outcome[1])


def _resident_bytes(pid: int) -> int:
    try:
        process = psutil.Process(pid)
        return sum(each.memory_info().rss for each in (process, *process.children()))
    except psutil.Error:
        return 0


def generated(folder: Path) -> Path:
    """Round parcels of 60 corners in rows, on the Dutch grid."""
    index = np.arange(GENERATED)
    middles = shapely.points(150_000 + index % 64 * 200, 450_000 + index // 64 * 200)
    lands = shapely.buffer(
        middles, np.random.default_rng(1).uniform(30, 95, GENERATED), quad_segs=15
    )
    crops = np.array(["grass", "maize"] * (GENERATED // 2), dtype=object)
    return _zipped_shapefile(folder / "generated", lands, {"crop": crops}, "EPSG:28992")


def tenfold(source: Path, folder: Path) -> Path:
    """Ten copies side by side, so that no field lies on another."""
    meta, _, blobs, columns = pyogrio.raw.read(source)
    lands = shapely.from_wkb(blobs)
    west, south, east, north = shapely.total_bounds(lands)
    steps = [np.array([n % 4 * (east - west), n // 4 * (north - south)]) for n in range(10)]
    copies = np.concatenate([shapely.transform(lands, step.__add__) for step in steps])
    table = {name: np.tile(cells, 10) for name, cells in zip(meta["fields"], columns, strict=True)}
    return _zipped_shapefile(folder / "tenfold", copies, table, meta["crs"])


def _zipped_shapefile(
    stem: Path, lands: np.ndarray, table: dict[str, np.ndarray], crs: str
) -> Path:
    stem.mkdir()
    layer = shapely.to_wkb(lands), list(table.values()), list(table)
    pyogrio.raw.write(stem / "parcels.shp", *layer, geometry_type="Polygon", crs=crs)
    with zipfile.ZipFile(
        stem.with_suffix(".zip"), "w", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as out:
        for part in stem.iterdir():
            out.write(part, part.name)
    return stem.with_suffix(".zip")


def compare(file: Path, folder: Path, repeats: int) -> None:
    commands: dict[str, list[str | Path]] = {
        "headland import, new farm": [HEADLAND, "import", file],
        "headland import, again": [HEADLAND, "import", file],
        "pyogrio, reading only": [sys.executable, "-c", PEER, file],
    }
    for label, command in commands.items():
        runs = [measure(command, folder / f"farm-{file.stem}-{n}") for n in range(repeats)]
        seconds, cpu, megabytes = (
            statistics.median(each) for each in zip(*(r[:3] for r in runs), strict=True)
        )
        print(
            f"| {label} | {runs[0].outcome} | {seconds:.1f} | {cpu:.1f} | {megabytes:.0f} |",
            flush=True,
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", type=Path)
    parser.add_argument("--repeats", type=int, default=3, help="runs to take the median of")
    arguments = parser.parse_args()
    print("| what | fields | seconds | CPU seconds | peak MB |\n| --- | --- | --- | --- | --- |")
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        source = arguments.file or generated(folder)
        for file in (source, tenfold(source, folder)):
            compare(file, folder, arguments.repeats)


if __name__ == "__main__":
    main()

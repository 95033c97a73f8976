"""A real OSRM on loopback, with a small map: a road on each bank of a river, and one bridge.

The banks run north from latitude 52 for 0.05 degrees, and the bridge is at their northern end.
An island has a road that nothing leads to.
"""

import shutil
import subprocess
import sys
from itertools import count
from pathlib import Path

from tests.support.processes import Process, free_port, wait_until

WEST, EAST, ISLAND, SOUTH, BRIDGE = 11.0, 11.01, 11.1, 52.0, 52.05
_INSTALLED = Path(sys.prefix) / "osrm" / "osrm"  # by `make .venv/osrm`
PROGRAMS, PROFILE = _INSTALLED / "bin", _INSTALLED / "share" / "profiles" / "car.lua"


def is_installed():
    return bool(shutil.which("osrm-routed", path=PROGRAMS))


def road_map(*more_roads):
    ids, nodes, ways = count(1), {}, []
    north = [round(SOUTH + step / 200, 3) for step in range(11)]
    roads = [[(lat, lon) for lat in north] for lon in (WEST, EAST, ISLAND)]
    roads.append([(BRIDGE, WEST), (BRIDGE, EAST)])
    for road in (*roads, *more_roads):
        for place in road:
            nodes[place] = nodes.get(place) or next(ids)
        refs = "".join(f'<nd ref="{nodes[place]}"/>' for place in road)
        ways.append(
            f'<way id="{len(ways) + 1}" version="1">{refs}<tag k="highway" v="tertiary"/></way>'
        )
    points = [
        f'<node id="{n}" version="1" lat="{lat}" lon="{lon}"/>' for (lat, lon), n in nodes.items()
    ]
    return f'<?xml version="1.0"?><osm version="0.6">{"".join(points + ways)}</osm>'


class RoadServer:
    def __init__(self, folder):
        self._folder, self._port, self._process = folder, free_port(), None
        self.url = f"http://127.0.0.1:{self._port}"
        self.draw()

    def draw(self, *more_roads):
        folder = self._folder
        (folder / "river.osm").write_text(road_map(*more_roads))
        for program, *arguments in (
            ("osrm-extract", "--profile", PROFILE, "river.osm"),
            ("osrm-contract", "river.osrm"),
        ):
            subprocess.run(
                [PROGRAMS / program, *arguments], cwd=folder, check=True, capture_output=True
            )

    def start(self):
        command = [PROGRAMS / "osrm-routed", "-i", "127.0.0.1", "-p", str(self._port), "river.osrm"]
        with (log := self._folder / "osrm.log").open("w") as stream:
            popen = subprocess.Popen(command, cwd=self._folder, stdout=stream, stderr=stream)
        self._process = Process(popen, log)
        self._process.url = self.url
        wait_until(lambda: self._process.answers(f"/nearest/v1/driving/{WEST},{SOUTH}"), "OSRM")

    def stop(self):
        self._process.stop()

    @property
    def tables_asked(self):
        return self._process.output.count("/table/")


def river_farm(api, fields_a_bank=3, machines=1):
    """Fields face each other across the river. The yard is on the west bank, in the south."""
    yard = api.create("/depots", {"name": "Yard", "lat": SOUTH, "lon": WEST})["id"]
    machine = {"depot_id": yard, "rate_ha_h": 2, "speed_kmh": 20}
    places = [
        {"name": f"{bank} {n}", "lat": SOUTH + 0.02 * n / fields_a_bank, "lon": lon, "area_ha": 4}
        for bank, lon in (("West", WEST), ("East", EAST))
        for n in range(1, fields_a_bank + 1)
    ]
    return {
        "machine_ids": [
            api.create("/machines", machine | {"name": f"Combine {n + 1}"})["id"]
            for n in range(machines)
        ],
        "field_ids": [api.create("/fields", place)["id"] for place in places],
    }

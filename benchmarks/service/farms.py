"""What the benchmarks measure on: farms of real or generated fields, Postgres, and the peer."""

import json
import math
import random
import statistics
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from tests.support.postgres import Postgres, find_programs
from tests.support.processes import Installation, free_port, wait_until

MACHINES_A_DEPOT = 4
HOURS = {"from": "07:00", "to": "21:00"}
_BARE = """import fastapi, sys, uvicorn
app = fastapi.FastAPI()
app.get("/{path:path}")(lambda: {})
uvicorn.run(app, port=int(sys.argv[1]), access_log=False, http="h11")"""


@contextmanager
def bare_server() -> Iterator[Any]:
    """An empty FastAPI application under uvicorn: the floor for any service of this kind."""
    with TemporaryDirectory() as folder, Installation(folder, command=sys.executable) as bare:
        port = free_port()
        server = bare.start("-c", _BARE, port)
        server.url = f"http://127.0.0.1:{port}"
        wait_until(lambda: server.answers("/"), "the peer")
        yield server


@contextmanager
def postgres_server() -> Iterator[Any]:
    server = Postgres(find_programs() or sys.exit("This needs Postgres."), durable=True)
    server.start()
    try:
        yield server
    finally:
        server.remove()


def generated_fields(count: int) -> bytes:
    """Twelve-cornered fields of 2 to 12 ha, on two in three cells of a 400 m grid."""
    rng, side = random.Random(count), math.ceil(math.sqrt(1.5 * count))

    def feature(cell: int) -> dict[str, Any]:
        east, north, radius = 400 * (cell % side), 400 * (cell // side), rng.uniform(80, 195)
        corners = [(math.cos(math.pi * k / 6), math.sin(math.pi * k / 6)) for k in range(12)]
        ring = [
            [11 + (east + radius * x) / 68_600, 52 + (north + radius * y) / 111_250]
            for x, y in corners
        ]
        geometry = {"type": "Polygon", "coordinates": [[*ring, ring[0]]]}
        return {"type": "Feature", "properties": {"name": f"Field {cell}"}, "geometry": geometry}

    features = [feature(cell) for cell in rng.sample(range(side * side), count)]
    return json.dumps({"type": "FeatureCollection", "features": features}).encode()


def planned_campaign(api: Any, fields: Path | int, machines: int, **settings: Any) -> Any:
    """On an empty installation: districts and a first plan, with unlike machines."""
    name, content = (
        (fields.name, fields.read_bytes())
        if isinstance(fields, Path)
        else ("f.geojson", generated_fields(fields))
    )
    imported = api.call("POST", "/imports/fields", 200, files={"file": (name, content)})["fields"]
    yards = random.Random(1).sample(imported, machines // MACHINES_A_DEPOT)
    for number, yard in enumerate(yards):
        depot = api.create(
            "/depots", {"name": f"Yard {number + 1}", "lat": yard["lat"], "lon": yard["lon"]}
        )
        for n in range(MACHINES_A_DEPOT):
            machine = {"depot_id": depot["id"], "rate_ha_h": 2 + n / 2, "speed_kmh": 18 + n}
            api.create(
                "/machines", {"name": f"Combine {number * MACHINES_A_DEPOT + n + 1}"} | machine
            )
    campaign = api.campaign({"hours": HOURS} | settings)
    campaign.make_districts(len(yards))
    return campaign.planned()


def show(label: str, values: list[float], unit: str) -> None:
    spread = f" (median of {len(values)}; most {max(values):,.2f})" if len(values) > 1 else ""
    print(f"{label}: {statistics.median(values):,.2f} {unit}{spread}", flush=True)

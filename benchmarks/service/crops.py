"""Changes of crop, blocks done in one visit, the finish, and the time from a report to the plan.

    python -m benchmarks.service.crops [--fields FILE_OR_COUNT] [--machines 6] [--seeds 3]

Customers own neighbouring fields, 8.5 on average, and three crops are mixed at random.
The peer is the same campaign with free changes and no blocks.
"""

import argparse
import csv
import io
import random
import time
from collections import Counter, defaultdict
from datetime import datetime
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import psutil

from benchmarks.service.farms import HOURS, generated_fields, show
from tests.support.client import START, Api, hour
from tests.support.processes import Installation, wait_until

CROPS = ("Wheat", "Barley", "Rape")
FIELDS_A_CUSTOMER = 8.5
HOURS_A_DAY = 14
BREAKDOWNS = 2


def _parcels(api: Any, source: str) -> list[dict[str, Any]]:
    path = Path(source)
    content = generated_fields(int(source)) if source.isdigit() else path.read_bytes()
    upload = {"file": (f"fields{path.suffix or '.geojson'}", content)}
    found: list[dict[str, Any]] = api.call("POST", "/imports/fields", 200, files=upload)["fields"]
    return found


def _farm(api: Any, parcels: list[dict[str, Any]], machines: int, seed: int) -> dict[str, Any]:
    """Each parcel is stored again, with the nearest farmstead's owner as its customer."""
    rng, table = random.Random(seed), io.StringIO()
    homes = rng.sample(parcels, round(len(parcels) / FIELDS_A_CUSTOMER))
    rows = csv.writer(table)
    rows.writerow(["external_id", "name", "lat", "lon", "area_ha", "crop", "customer"])
    for number, parcel in enumerate(parcels):
        lat, lon = parcel["lat"], parcel["lon"]
        away = [(home["lat"] - lat) ** 2 + (0.7 * (home["lon"] - lon)) ** 2 for home in homes]
        labels = [rng.choice(CROPS), f"Member {away.index(min(away))}"]
        rows.writerow([f"P{number}", f"Parcel {number}", lat, lon, parcel["area_ha"], *labels])
    api.call("POST", "/imports/fields", 200, files={"file": ("f.csv", table.getvalue().encode())})
    yards = [
        api.create("/depots", {"name": f"Yard {n}", "lat": home["lat"], "lon": home["lon"]})["id"]
        for n, home in enumerate(homes[: max(1, machines // 3)])
    ]
    fleet = [
        {"name": f"Combine {n + 1}", "depot_id": yards[n % len(yards)]}
        | {"rate_ha_h": 2 + n % 3 / 2, "speed_kmh": 18}
        for n in range(machines)
    ]
    return {
        "machine_ids": [api.create("/machines", machine)["id"] for machine in fleet],
        "field_ids": [field["id"] for field in api.every("/fields") if field["customer"]],
    }


def _figures(plan: dict[str, Any], blocks: dict[int, tuple[str, str]]) -> dict[str, float]:
    routes = defaultdict(list)
    for stop in plan["stops"]:
        routes[stop["machine_id"]].append(blocks[stop["field_id"]])
    visits = Counter(block for route in routes.values() for block, _ in groupby(route))
    crop_runs = sum(len(list(groupby(crop for _, crop in route))) for route in routes.values())
    # The campaign starts at 08:00, an hour after its shifts do, and the nights do not count.
    days, hours = divmod(
        (datetime.fromisoformat(plan["finish"]) - START).total_seconds() / 3600 + 1, 24
    )
    return {
        "changes of crop": crop_runs - len(routes),
        "% of blocks in one visit": 100 * list(visits.values()).count(1) / len(visits),
        "working hours to the finish": HOURS_A_DAY * days + hours - 1,
        "km": plan["travel_km"],
    }


def _measure(api: Any, farm: dict[str, Any], found: dict[str, list[float]]) -> None:
    blocks = {field["id"]: (field["customer"], field["crop"]) for field in api.every("/fields")}
    free = _figures(api.campaign(farm, hours=HOURS).planned().plan, blocks)
    settings = {"hours": HOURS, "crop_change_minutes": 45, "keep_customers_together": True}
    campaign = api.campaign(farm, **settings).planned()
    kept = _figures(campaign.plan, blocks)
    for number, machine in enumerate(campaign.machines[:BREAKDOWNS], 1):
        start = time.perf_counter()
        report = campaign.post("breakdown", machine, at=hour(3 * number), expected_back=hour(30))
        api.wait_for(report["job_id"], pause_s=0.05)
        found["Report to plan|s"].append(time.perf_counter() - start)
    after = _figures(campaign.plan, blocks)
    for name, figures in {"Free": free, "In blocks": kept, "After breakdowns": after}.items():
        for unit, value in figures.items():
            found[f"{name}|{unit}"].append(value)
    ends = [figures["working hours to the finish"] for figures in (kept, free)]
    found["In blocks, against free|% later"].append(100 * (ends[0] / ends[1] - 1))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fields", default="340")
    parser.add_argument("--machines", type=int, default=6)
    parser.add_argument("--seeds", type=int, default=3)
    wanted, found = parser.parse_args(), defaultdict[str, list[float]](list)
    with TemporaryDirectory() as folder, Installation(folder) as installation:
        server = installation.serve()
        wait_until(lambda: server.answers("/readyz"), "the worker")
        api = Api(server.url, installation.key())
        parcels = _parcels(api, wanted.fields)
        for seed in range(wanted.seeds):
            _measure(api, _farm(api, parcels, wanted.machines, seed), found)
        found["Memory at the end|MB"] = [psutil.Process(server.popen.pid).memory_info().rss / 1e6]
    for key, values in found.items():
        label, unit = key.split("|")
        show(label, values, unit)
        print("   ", *(f"{value:.1f}" for value in values))


if __name__ == "__main__":
    main()

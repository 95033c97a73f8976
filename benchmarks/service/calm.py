"""This measures how much re-plans upset the drivers, and how long they take.

    python -m benchmarks.service.calm [FILE_OF_FIELDS] [--seeds 5]

A seed picks the machine that breaks down and the time, on the second or third day. Each seed has
a first plan of its own, and each case runs on its own copy of that campaign.
"""

import argparse
import random
import time
from collections import defaultdict
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.service.farms import HOURS, generated_fields, show
from tests.support import calm
from tests.support.client import Api, Campaign
from tests.support.processes import Installation, wait_until

REPAIR_H = 40 / 60
Figures = dict[str, list[float]]


class Trial:
    """A trial is a copy of a campaign, in which one machine has just broken down."""

    def __init__(self, original: Any, machine: int, figures: Figures) -> None:
        api = original.api
        self.campaign = Campaign(api, api.create(f"{original.path}/rehearsals", {}))
        self.machine, self._figures = machine, figures
        self.before = self.campaign.plan
        self.breakdown_id, self.broken = self.report("breakdown", machine)

    def report(self, kind: str, machine: int | None = None, **details: str) -> tuple[str, Any]:
        start = time.perf_counter()
        receipt = self.campaign.post(kind, machine, **details)
        self.campaign.api.wait_for(receipt["job_id"], pause_s=0.05)
        self._figures["Report to plan (s)"].append(time.perf_counter() - start)
        return receipt["id"], self.campaign.plan


def _for_good(trial: Trial) -> dict[str, float]:
    before, after = trial.before, trial.broken
    orphans = set(calm.lists(before)[trial.machine])
    return {
        "Fields open": sum(map(len, calm.lists(before).values())),
        "For good: other drivers upset": len(calm.upset_drivers(before, after, trial.machine)),
        "For good: fields taken for each orphan": len(calm.other_machine(before, after) - orphans)
        / len(orphans),
        "For good: behind the earliest (%)": 100 * calm.behind_earliest(trial.campaign.api, after),
    }


def _repaired(trial: Trial, hours: float) -> dict[str, float]:
    trial.campaign.set_clock(hours + REPAIR_H)
    meanwhile, before = trial.campaign.plan, trial.before
    _, after = trial.report("repaired", trial.machine)
    percent = 100 / sum(map(len, calm.lists(after).values()))
    upset = calm.upset_drivers(before, trial.broken, trial.machine)
    upset += calm.upset_drivers(meanwhile, after, trial.machine)
    return {
        "Repaired: other drivers upset": len(upset),
        "Repaired: on another machine (%)": percent * len(calm.other_machine(before, after)),
        "Repaired: on another day (%)": percent * len(calm.other_day(before, after)),
    }


def _undone(trial: Trial, hours: float) -> dict[str, float]:
    trial.campaign.set_clock(hours + REPAIR_H)
    _, after = trial.report("void", target_id=trial.breakdown_id)
    expected, lists = calm.as_before(trial.before, after), calm.lists(after)
    changed = sum(lists.get(key) != expected.get(key) for key in lists | expected)
    return {"Undone: lists not as before": changed}


def _add_farm(api: Any, name: str, content: bytes, machines: int, depots: int) -> None:
    fields = api.call("POST", "/imports/fields", 200, files={"file": (name, content)})["fields"]
    yards = [
        api.create("/depots", {"name": f"Yard {number}", "lat": field["lat"], "lon": field["lon"]})
        for number, field in enumerate(random.Random(1).sample(fields, depots), 1)
    ]
    for number in range(machines):
        kind = number // depots
        machine = {"name": f"Combine {number + 1}", "depot_id": yards[number % depots]["id"]}
        api.create("/machines", machine | {"rate_ha_h": 2 + kind / 2, "speed_kmh": 18 + kind})


def _measure(name: str, content: bytes, machines: int, depots: int, seeds: int) -> None:
    figures: Figures = defaultdict(list)
    with TemporaryDirectory() as folder, Installation(folder) as installation:
        server = installation.serve()
        wait_until(lambda: server.answers("/readyz"), "the worker")
        api = Api(server.url, installation.key())
        _add_farm(api, name, content, machines, depots)
        for seed in range(seeds):
            rng, campaign = random.Random(seed), api.campaign({"hours": HOURS}).planned()
            hours = 24 * rng.choice((1, 1, 2)) + rng.uniform(0, 10)
            campaign.set_clock(hours)
            machine = rng.choice(campaign.machines)
            trial = Trial(campaign, machine, figures)
            found = _for_good(trial) | _repaired(trial, hours)
            found |= _undone(Trial(campaign, machine, figures), hours)
            for label, value in found.items():
                figures[label].append(value)
    print(f"{name}, {machines} machines:")
    for label, values in figures.items():
        show(f"  {label}", values, "")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("fields", nargs="?", type=Path, help="by default, 340 are generated")
    parser.add_argument("--seeds", type=int, default=5)
    arguments = parser.parse_args()
    path = arguments.fields
    name, content = (
        (path.name, path.read_bytes()) if path else ("340.geojson", generated_fields(340))
    )
    _measure(name, content, machines=12, depots=3, seeds=arguments.seeds)
    _measure("175.geojson", generated_fields(175), machines=6, depots=2, seeds=arguments.seeds)


if __name__ == "__main__":
    main()

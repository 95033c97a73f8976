"""How often does the finish range hold the true finish? Harvests are simulated on the timeline.

python -m benchmarks.service.ranges [HARVESTS]
"""

import random
import sys
from dataclasses import replace

from app.timeline.calendar import HOUR
from app.timeline.ranges import finish_range
from app.timeline.stays import Tracks
from tests.timeline import farm

FIELDS_EACH, SET_UP_H, DRIVE_H = 16, 0.25, 0.1


def _holds(seed: int, machines: int, evidence: str, scatter: float) -> bool:
    """Machines work at 65 to 105% of their entered rates, and keep their lists."""
    rng, count = random.Random(seed), machines * FIELDS_EACH
    entered = farm.snapshot(range(1, count + 1), range(1, machines + 1), SET_UP_H)
    tasks = {key: replace(t, area_ha=rng.uniform(2, 6)) for key, t in entered.tasks.items()}
    routes = {m: list(tasks)[(m - 1) * FIELDS_EACH : m * FIELDS_EACH] for m in entered.machines}
    for route in routes.values():  # Every machine's fields lie 1, 2, 3... km from the depot.
        for km, key in enumerate(route, 1):
            tasks[key] = replace(tasks[key], lat=entered.tasks[km].lat)
    stays, taps, finish = [], [], 0.0
    for machine, route in routes.items():
        rate, end = entered.machines[machine].rate_ha_h * rng.uniform(0.65, 1.05), 0.0
        for key in route:
            start = end + DRIVE_H
            end = start + SET_UP_H + tasks[key].area_ha / rate / rng.lognormvariate(0, scatter)
            stays.append(farm.stay(start, end, key, machine=machine, setup=SET_UP_H))
            both = (start, "started"), (end, "finished")
            taps += [farm.event(*tap, machine, key) for tap in both if rng.random() > 0.2]
        finish = max(finish, end)
    tracks = Tracks(stays, [farm.watch(-1, finish, machine) for machine in routes])
    timeline = farm.timeline_at(
        rng.uniform(0.2, 0.7) * finish,
        taps if evidence == "taps" else (),
        [farm.plan(0, routes, replace(entered, tasks=tasks, learn_rates=True))],
        tracks=Tracks() if evidence == "taps" else tracks,
    )
    span = finish_range(timeline, is_rebalanced=False)
    return span is not None and span[0] <= farm.START + finish * HOUR <= span[1]


def main() -> None:
    harvests = int(sys.argv[1]) if sys.argv[1:] else 200
    for machines, scatter in ((1, 0.15), (4, 0.08), (4, 0.15), (4, 0.3), (12, 0.15)):
        shares = [
            sum(_holds(seed, machines, evidence, scatter) for seed in range(harvests)) / harvests
            for evidence in ("taps", "trackers")
        ]
        print(
            f"{machines} machines, fields scatter by {scatter:.0%}: "
            f"{shares[0]:.0%} with taps, {shares[1]:.0%} with trackers",
            flush=True,
        )


if __name__ == "__main__":
    main()

"""A live chain of four campaigns: how soon followers settle, and how seldom they are re-planned.

python -m benchmarks.service.chains [FIELDS [MACHINES]]
"""

import sys
import time
from datetime import UTC, datetime
from tempfile import TemporaryDirectory
from typing import Any

import psutil

from benchmarks.service.farms import planned_campaign, show
from tests.support.chains import add_machines, assert_follows, assert_in_one_place, follow
from tests.support.checks import at
from tests.support.client import Api
from tests.support.processes import Installation, wait_until

GAP_H = 12
BREAKDOWNS = 3


def _chain(api: Any, fields: int, machines: int) -> list[Any]:
    """Half of the fleet are combines. The drilling shares machines with the two before it."""
    settings = {"clock": "live", "starts_at": datetime.now(UTC).isoformat(), "hours": None}
    chain = [planned_campaign(api, fields, machines // 2, **settings)]
    balers = add_machines(api, chain[0].machines[0], machines // 4, "Baler", rate_ha_h=6)
    tractors = add_machines(api, chain[0].machines[-1], machines // 4, "Tractor", rate_ha_h=5)
    fleets = balers, tractors, [*balers, *tractors[::2]]
    for name, fleet in zip(("Baling", "Ploughing", "Drilling"), fleets, strict=True):
        chain.append(follow(chain[-1], fleet, name, {"min_gap_h": GAP_H}, **settings).planned())
    return chain


def _checked_versions(chain: list[Any]) -> int:
    plans = [campaign.settled() for campaign in chain]
    assert_in_one_place(*plans)
    for number, plan in enumerate(plans[1:]):
        assert not plan["waiting"]
        assert_follows(plan, plans[number], GAP_H)
    ends = [
        f"{(at(plan['finish']) - at(plan['now'])).total_seconds() / 3600:.0f}" for plan in plans
    ]
    print(f"  versions {[plan['version'] for plan in plans]}, hours to go {', '.join(ends)}")
    return sum(plan["version"] for plan in plans[1:])


def _taps(chain: list[Any]) -> None:
    harvest, before = chain[0], _checked_versions(chain)
    firsts = {stop["machine_id"]: stop["field_id"] for stop in reversed(harvest.plan["stops"])}
    for machine, field_id in firsts.items():
        harvest.report("started", machine, field_id=field_id)
        harvest.report("progress", machine, field_id=field_id, done_share=0.3)
    plans = _checked_versions(chain) - before
    print(f"Followers' new plans after {2 * len(harvest.machines)} reports of progress: {plans}")


def _breakdowns(chain: list[Any]) -> None:
    harvest, planned_s, settled_s = chain[0], [], []
    for machine in harvest.machines[:BREAKDOWNS]:
        start = time.perf_counter()
        harvest.api.wait_for(harvest.post("breakdown", machine)["job_id"], pause_s=0.05)
        planned_s.append(time.perf_counter() - start)
        wait_until(lambda: chain[-1].plan["is_settled"], "the last follower", 0.5)
        settled_s.append(time.perf_counter() - start)
        _checked_versions(chain)
    show("Breakdown to the harvest's plan", planned_s, "s")
    show("Breakdown to three settled followers", settled_s, "s")


def _reading(campaign: Any, label: str) -> None:
    took_ms = []
    for _ in range(5):
        start = time.perf_counter()
        _ = campaign.plan
        took_ms.append(1000 * (time.perf_counter() - start))
    show(label, took_ms, "ms")


def main() -> None:
    fields, machines = [*map(int, sys.argv[1:]), *(340, 16)[len(sys.argv) - 1 :]]
    with TemporaryDirectory() as folder, Installation(folder) as installation:
        server = installation.serve()
        chain = _chain(Api(server.url, installation.key()), fields, machines)
        _taps(chain)
        _breakdowns(chain)
        _reading(chain[0], "Reading the harvest's plan")
        _reading(chain[-1], "Reading the last follower's plan")
        show("Memory", [psutil.Process(server.popen.pid).memory_info().rss / 1e6], "MB")


if __name__ == "__main__":
    main()

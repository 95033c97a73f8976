"""A busy computer does not spoil a small farm's search."""

import threading
import time

from app.worker.effort import Effort
from app.worker.search import Search


def test_a_brief_search_does_its_work_after_a_long_wait():
    machines = [{"id": name, "depot": "D", "rate": 2, "speed": 20} for name in ("A", "B")]
    fields = [{"id": f"F{n}", "x": n, "y": 0, "work": 4, "machine": "A"} for n in range(6)]
    depots = [{"id": "D", "x": 0, "y": 0}]
    problem = {"kind": "schedule", "depots": depots, "machines": machines, "fields": fields}
    search, waits_s = Search(None, Effort(1, None, "", 1), threading.Event()), iter([0.15])
    result = search.solve(problem, 0.1, lambda _: time.sleep(next(waits_s, 0)))
    assert min(len(option.routes["A"]) for option in result.front) <= 3

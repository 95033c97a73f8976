"""A change of crop, and a second visit to a customer, are worth some driving to avoid.

A block is one customer's fields of one crop. The search gives each break between blocks a price.
"""

from collections.abc import Iterable
from itertools import pairwise

from app.timeline.facts import Snapshot, TaskFacts
from app.timeline.history import Routes
from app.timeline.pace import crop_key
from app.timeline.timeline import Timeline

_KM_AN_HOUR_OF_CHANGE = 40.0
_KM_A_VISIT = 3.0


def block_of(task: TaskFacts) -> str | None:
    return repr((task.customer, crop_key(task.crop))) if task.customer else None


def labels_of(task: TaskFacts) -> dict[str, str | None]:
    """Return the optimizer's keys for a field, or for a machine that last worked there."""
    return {"crop": crop_key(task.crop), "customer": block_of(task)}


def prices_km(snapshot: Snapshot) -> dict[str, float]:
    """Return them by the optimizer's key, for the changes that the campaign cares about."""
    prices = {
        "crop": _KM_AN_HOUR_OF_CHANGE * snapshot.crop_change_h,
        "customer": _KM_A_VISIT * snapshot.keeps_customers_together,
    }
    return {key: km for key, km in prices.items() if km}


class Changeovers:
    """This counts the changes in routes, from what each machine is set up for."""

    def __init__(self, timeline: Timeline) -> None:
        self._timeline, self.prices_km = timeline, prices_km(timeline.snapshot)
        open_ids = timeline.left_ha if self.prices_km else ()
        self._labels = {task_id: labels_of(timeline.tasks[task_id]) for task_id in open_ids}

    def count(self, routes: Routes, key: str) -> int:
        return sum(self._in_route(machine_id, route, key) for machine_id, route in routes.items())

    def _in_route(self, machine_id: int, route: Iterable[int], key: str) -> int:
        last = self._timeline.schedules[machine_id].position.last_worked
        values = [labels_of(last)[key]] if last else []
        values += [self._labels[task_id][key] for task_id in route]
        return sum(before != after for before, after in pairwise(values))

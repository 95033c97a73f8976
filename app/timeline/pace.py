"""All that times work in a field asks here for the machine's rate and its set-up."""

from collections.abc import Mapping
from typing import NamedTuple

from app.timeline.facts import FieldFacts, MachineFacts, Snapshot, TaskFacts
from app.timeline.learning import FleetFit, Learnt


def crop_key(crop: str | None) -> str | None:
    """Names that differ only in case are one crop."""
    return crop.casefold() if crop else None


class Pace(NamedTuple):
    snapshot: Snapshot
    learnt: Mapping[int, Learnt] = {}  # by machine id
    extra_set_up_h: float = 0.0

    @classmethod
    def of(cls, snapshot: Snapshot, learnt: Mapping[int, Learnt], fleet_fit: FleetFit) -> "Pace":
        return (
            cls(snapshot, learnt, fleet_fit.extra_set_up_h)
            if snapshot.learn_rates
            else cls(snapshot)
        )

    def rate(self, machine: MachineFacts, task: TaskFacts | FieldFacts | None = None) -> float:
        """Return hectares an hour. With no task, that is the rate in a crop that has no factor."""
        rate, factors = machine.rate_ha_h, self.snapshot.crop_rates
        if learnt := self.learnt.get(machine.id):
            in_crop = learnt.crops.get(crop_key(task.crop), 1.0) if task and learnt.crops else 1.0
            rate /= learnt.slowness * in_crop
        if not (factors and task and task.crop):
            return rate
        return rate * factors.get(task.crop.casefold(), 1.0)

    def set_up_h(self, task: TaskFacts, previous: TaskFacts | None = None) -> float:
        """Return the hours before work begins, for a machine that last worked in `previous`."""
        return max(0.0, self.snapshot.setup_h + self.extra_set_up_h) + self.change_h(task, previous)

    def change_h(self, task: TaskFacts, previous: TaskFacts | None) -> float:
        """A machine leaves the yard set up for its first field."""
        hours = self.snapshot.crop_change_h
        return (
            hours if hours and previous and crop_key(previous.crop) != crop_key(task.crop) else 0.0
        )

    def hours(
        self,
        machine: MachineFacts,
        task: TaskFacts,
        area_ha: float,
        previous: TaskFacts | None = None,
    ) -> float:
        return self.set_up_h(task, previous) + area_ha / self.rate(machine, task)

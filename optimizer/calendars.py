"""A calendar is a machine's hours off. It maps clock hours to that machine's duty hours."""

from collections.abc import Sequence

import numpy as np

from optimizer.kernels.state import PAUSE, TIME_WINDOW, Array
from optimizer.problem import Vehicle


class Calendars:
    """Vehicles with the same hours off share one calendar."""

    def __init__(self, vehicles: Sequence[Vehicle]) -> None:
        offs = [vehicle.off for vehicle in vehicles]
        numbers = {off: index for index, off in enumerate(dict.fromkeys(offs))}
        self.of_vehicles = np.array([numbers[off] for off in offs])  # (m,)
        self._pauses = [_pauses(off) for off in numbers]
        self.pauses = np.concatenate(self._pauses)
        self.bounds = np.cumsum([0, *map(len, numbers)])  # of each calendar within `pauses`

    def duty_hours(self, clock: float) -> Array:
        """Each vehicle (m,) has so many duty hours from hour 0 to a clock hour."""
        if not len(self.pauses):
            return np.full(len(self.of_vehicles), clock)
        hours = np.array([_duty_hours(pauses, np.array(clock)) for pauses in self._pauses])
        return hours.take(self.of_vehicles)

    def duty_hour(self, route: int, clock: float) -> float:
        return float(_duty_hours(self._pauses[self.of_vehicles[route]], np.array(clock)))

    def time_windows(self, sites: Array) -> Array:
        windows = np.empty((len(self._pauses), len(sites)), TIME_WINDOW)
        for row, pauses in zip(windows, self._pauses, strict=True):
            row["ready"], row["due"] = (_duty_hours(pauses, sites[key]) for key in ("ready", "due"))
        return windows

    def clock_hour(self, duty: float, weights: Array) -> float:
        """At this clock hour, the vehicles' duty hours reach `duty` on a weighted average."""
        if not len(self.pauses):
            return duty
        shares = np.bincount(self.of_vehicles, weights / weights.sum())
        edges = np.unique([0.0, *self.pauses["begins"], *self.pauses["ends"]])
        edges = np.append(edges, edges[-1] + duty + 1)
        means = sum(
            share * _duty_hours(pauses, edges)
            for share, pauses in zip(shares, self._pauses, strict=True)
        )
        return float(np.interp(duty, means, edges))


def _pauses(off: Sequence[tuple[float, float]]) -> Array:
    pauses = np.array([(begins, ends, 0.0) for begins, ends in off], PAUSE)
    pauses["duty"] = np.cumsum(pauses["begins"] - np.r_[0.0, pauses["ends"]][:-1])
    return pauses


def _duty_hours(pauses: Array, clock: Array) -> Array:
    if not len(pauses):
        return clock
    begun = np.searchsorted(pauses["begins"], clock)
    last = pauses[begun - 1]
    return np.where(begun > 0, last["duty"] + np.maximum(0.0, clock - last["ends"]), clock)

"""Everything is stored and computed in metric units, and converted here for people to read.

Pages run inside `using(chosen_units(…))`. The API and the commands do not, and so stay metric.
"""

import math
from contextlib import AbstractContextManager
from contextvars import ContextVar
from functools import cache
from typing import Literal, NamedTuple

from app.core import languages
from app.core.context import holding

Metric = Literal["ha", "km", "L", "m", "ha/h", "km/h", "L/ha", "L/km"]
# An attribute has its unit in its name. Forms, messages and History convert these by themselves.
ATTRIBUTES: dict[str, Metric] = {
    "area_ha": "ha",
    "rate_ha_h": "ha/h",
    "speed_kmh": "km/h",
    "fuel_l_ha": "L/ha",
    "fuel_l_km": "L/km",
    "width_m": "m",
}


class Unit(NamedTuple):
    symbol: str
    name: str  # in the plural
    size: float  # in the metric unit that it stands for

    @property
    def title(self) -> str:
        return self.name[0].upper() + self.name[1:]

    def from_metric(self, value: float) -> float:
        return value / self.size

    def to_metric(self, value: float) -> float:
        return value if self.size == 1 else float(f"{value * self.size:.12g}")

    def figure(self, value: float) -> float:
        """Convert a value for reading. One that was typed in this unit comes back as typed."""
        exact = self.from_metric(value)
        if math.isclose(typed := float(f"{exact:.7g}"), exact, rel_tol=1e-11):
            return typed
        return round(exact, 2) if abs(exact) >= 1 else float(f"{exact:.3g}")


class Units(NamedTuple):
    """Each is a symbol in `UNITS`. They are apart since Britain has miles, litres and metres."""

    area: str = "ha"
    distance: str = "km"
    fuel: str = "L"
    width: str = "m"


METRIC = Units()
HOURS = Unit("h", "hours", 1)
CHOICES = {
    "area": (
        Unit("ha", "hectares", 1),
        Unit("ac", "acres", 0.40468564224),
        Unit("mu", "mu", 1 / 15),
    ),
    "distance": (Unit("km", "kilometres", 1), Unit("mi", "miles", 1.609344)),
    "fuel": (
        Unit("L", "litres", 1),
        Unit("US gal", "US gallons", 3.785411784),
        Unit("imp gal", "imperial gallons", 4.54609),
    ),
    "width": (Unit("m", "metres", 1), Unit("ft", "feet", 0.3048)),
}
UNITS = {unit.symbol: unit for units in CHOICES.values() for unit in units}

_present = ContextVar("units", default=METRIC)


def present() -> Units:
    return _present.get()


def using(units: Units) -> AbstractContextManager[None]:
    return holding(_present, units)


def unit(metric: Metric) -> Unit:
    """Return the unit that stands for a metric one at present."""
    return counterpart(metric, present())


def unit_of(attribute: str) -> Unit | None:
    return unit(ATTRIBUTES[attribute]) if attribute in ATTRIBUTES else None


@cache
def counterpart(metric: Metric, units: Units) -> Unit:
    own = {symbol: UNITS[choice] for symbol, choice in zip(METRIC, units, strict=True)}
    if metric in own:
        return own[metric]
    above, below = ({**own, "h": HOURS}[part] for part in metric.split("/"))
    symbol = f"{above.symbol}/{below.symbol}".replace("mi/h", "mph")
    return Unit(symbol, symbol, above.size / below.size)


def area(area_ha: float) -> str:
    number = unit("ha").from_metric(area_ha)
    decimals = 0 if number >= 100 or number < 1e-6 else 1 if number >= 1 else 2
    return rounded(area_ha, "ha", decimals)


def distance(km: float) -> str:
    return rounded(km, "km", 1)


def fuel(litres: float) -> str:
    return rounded(litres, "L", 0)


def rounded(value: float, metric: Metric, decimals: int) -> str:
    own = unit(metric)
    return languages.measure(own.from_metric(value), own.symbol, decimals)


def quantity(value: float, metric: Metric) -> str:
    """This is for a value that somebody entered, such as a machine's rate."""
    own = unit(metric)
    return f"{own.figure(value):g} {own.symbol}"

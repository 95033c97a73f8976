"""Presets are estimates for each kind of machine, which the farm replaces with its own values."""

from typing import NamedTuple


class Preset(NamedTuple):
    rate_ha_h: float
    speed_kmh: float
    fuel_l_ha: float
    fuel_l_km: float


DEFAULT_KIND = "combine"
PRESETS = {
    "combine": Preset(2.5, 18, 20, 1),
    "plough": Preset(1.7, 25, 20, 0.5),
    "drill": Preset(2, 25, 5, 0.5),
    "sprayer": Preset(10, 25, 1.5, 0.5),
    "forager": Preset(2, 25, 25, 0.5),
    "baler": Preset(3, 25, 6, 0.5),
    "mower": Preset(4, 25, 5, 0.5),
    "spreader": Preset(8, 25, 2, 0.5),
}

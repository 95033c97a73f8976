"""A leg is one drive, from one spot to another."""

from typing import NamedTuple

from app.timeline.calendar import Instant
from app.timeline.grid import Grid, Spot, part_way


class Leg(NamedTuple):
    origin: Spot
    goal: Spot
    start: Instant
    end: Instant
    km: float
    fuel_l_km: float
    is_nightly: bool = False  # to the depot for the night, or back to the field that it left

    def first_part(self, share: float, end: Instant, grid: Grid) -> "Leg":
        here = part_way(self.origin, self.goal, share)
        if grid.roads:
            back = (self.origin.lat, self.origin.lon, share * self.km)
            here = here._replace(
                exits=(back, (self.goal.lat, self.goal.lon, (1 - share) * self.km))
            )
        return self._replace(goal=here, end=end, km=share * self.km)

    def rest_after(self, part: "Leg") -> "Leg":
        return self._replace(origin=part.goal, start=part.end, km=self.km - part.km)

"""A machine that returns at night is at its depot when its day ends, and sets out from there.

A visit that spans a night stays one visit. Its trips follow from its times, so they need no repair
when a report moves the visit.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from app.timeline.calendar import HOUR, Calendar, Instant, Night
from app.timeline.facts import MachineFacts
from app.timeline.grid import Grid, Spot
from app.timeline.legs import Leg

_MOST_OF_A_DAY = 0.5  # A machine stays out where the round trip would take more than this share.
_LEAST_WORK_H = 0.25  # It sets out for a field only if it can stay there so long.
_EVENING_S = 6 * HOUR  # Whatever is reported later than this after closing belongs to the morning.
_ROUNDING_S = 1e-4


class Trip(NamedTuple):
    """A trip is the way home in the evening, and the way back to the same field."""

    home: Leg
    out: Leg


class Commute(NamedTuple):
    """A commute is the way between a machine's depot and one spot."""

    machine: MachineFacts
    spot: Spot
    home_km: float
    out_km: float

    @classmethod
    def of(cls, machine: MachineFacts, spot: Spot, grid: Grid) -> "Commute":
        depot = machine.depot.spot
        return cls(machine, spot, grid.km(spot, depot), grid.km(depot, spot))

    def _seconds(self, km: float) -> float:
        return HOUR * km / self.machine.speed_kmh

    def next_night(self, calendar: Calendar, since: Instant) -> tuple[Instant, Night] | None:
        """Return when the machine must next leave for its depot, and for which night."""
        round_trip_s = self._seconds(self.home_km + self.out_km)
        for night in calendar.nights(since):
            if round_trip_s > _MOST_OF_A_DAY * night.day_h * HOUR:
                if night.is_usual:
                    break
            elif since < _evening_ends(night):
                return max(since, night.start - self._seconds(self.home_km)), night
        return None

    def leaves_at(self, calendar: Calendar, since: Instant) -> Instant:
        """Return when a machine that stands at the spot drives home, or infinity for never."""
        found = self.spot != self.machine.depot.spot and self.next_night(calendar, since)
        return found[0] if found else math.inf

    def sets_out_at(
        self, calendar: Calendar, since: Instant, drive_h: float, ready_at: Instant
    ) -> Instant:
        """Return when to set out for the spot, so as to get some work done there that day."""
        while True:
            since = calendar.next_working(since)
            if not (found := self.next_night(calendar, since)):
                return since
            leaves_at, night = found
            least_h = min(_LEAST_WORK_H, night.day_h / 4)
            if max(since + drive_h * HOUR, ready_at) + least_h * HOUR <= leaves_at:
                return since
            since = night.end

    def way_home(self, start: Instant) -> Leg:
        """The leg goes by the clock, since the driver goes home in a pause as well."""
        end, machine = start + self._seconds(self.home_km), self.machine
        return Leg(self.spot, machine.depot.spot, start, end, self.home_km, machine.fuel_l_km, True)

    def way_out(self, start: Instant, end: Instant) -> Leg:
        machine = self.machine
        return Leg(machine.depot.spot, self.spot, start, end, self.out_km, machine.fuel_l_km, True)

    def trips(self, calendar: Calendar, since: Instant, seen: Sequence[Instant]) -> Iterator[Trip]:
        """Yield the trips of a machine that stays on. Whenever it was `seen`, it was there."""
        out_s = self._seconds(self.out_km)
        while found := self.next_night(calendar, since):
            leaves_at, night = found
            evening_ends = _evening_ends(night)
            home = self.way_home(max([leaves_at, *(at for at in seen if at < evening_ends)]))
            out_at = self.sets_out_at(calendar, max(night.end, home.end), out_s / HOUR, 0)
            since = min([out_at + out_s, *(at for at in seen if at >= evening_ends)])
            home = home._replace(end=min(home.end, since))
            yield Trip(home, self.way_out(max(home.end, min(out_at, since - out_s)), since))


def _evening_ends(night: Night) -> Instant:
    return min(night.start + _EVENING_S, (night.start + night.end) / 2)


class FieldHours(NamedTuple):
    """These are the hours that a machine has in one field: its calendar's, less its trips."""

    calendar: Calendar
    commute: Commute
    start: Instant
    seen: Sequence[Instant] = ()

    def trips(self, until: Instant) -> Iterator[Trip]:
        """Yield those that begin before that instant."""
        for trip in self.commute.trips(self.calendar, self.start, self.seen):
            if trip.home.start >= until:
                return
            yield trip

    def hours_between(self, earlier: Instant, later: Instant) -> float:
        between = self.calendar.hours_between
        away_h = sum(
            between(max(earlier, home.start), min(later, out.end))
            for home, out in self.trips(later)
        )
        return max(0.0, between(earlier, later) - away_h)

    def after(self, instant: Instant, hours: float) -> Instant:
        end = self.calendar.after(instant, hours)
        for home, out in self.trips(math.inf) if hours > 0 else ():
            if end <= home.start + _ROUNDING_S:
                return min(end, max(instant, home.start))
            if instant < out.end:
                hours -= self.calendar.hours_between(instant, home.start)
                instant, end = out.end, self.calendar.after(out.end, hours)
        return end


def reach(
    calendar: Calendar, here: Commute, there: Commute, km: float, since: Instant, ready_at: Instant
) -> tuple[float, Instant]:
    """Return how far a machine drives to a field that is `km` away, and when it begins there.

    It decides as the timeline's machines do, in one go.
    """
    machine, driven_km = there.machine, 0.0
    while True:
        has_arrived, drive_h = here.spot.task_id == there.spot.task_id, km / machine.speed_kmh
        if has_arrived:
            moves_at = calendar.next_working(max(since, ready_at))
        else:
            moves_at = there.sets_out_at(calendar, since, drive_h, ready_at)
        if (leaves_at := here.leaves_at(calendar, since)) <= moves_at:
            driven_km, since = driven_km + here.home_km, here.way_home(leaves_at).end
            here, km = Commute(machine, machine.depot.spot, 0.0, 0.0), there.out_km
        elif has_arrived:
            return driven_km, moves_at
        else:
            driven_km, since, here = driven_km + km, calendar.after(moves_at, drive_h), there

"""From the present state to the optimizer's problem, and from its answers to options.

A first schedule and a re-plan are the same problem: machines with a place and a time from which
they are free, and the work that is left.
"""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from app.errors import InvalidInput
from app.planning.history import Situation
from app.planning.problem_ids import field_ids, point
from app.planning.schemas import ScheduleOption
from app.timeline.calendar import Instant, moment
from app.timeline.grid import Spot
from app.timeline.view import Timeline, Track

NEARLY_DONE_H = 0.5
# Far past any season, and short enough for every date in a plan to exist.
LONGEST_PLAN_H = 50_000
_NOTHING_TO_DECIDE = {"travel": 0.0, "finish": 0.0, "spread": 0.0, "moved": 0.0, "late": 0.0}


def available(view: Timeline) -> list[Track]:
    """The machines that work, or are expected back."""
    return [track for track in view.fleet if track.position.free_at < math.inf]


def finishes_its_field(situation: Situation, track: Track) -> bool:
    """With reported tracking nobody knows what is left of a begun field, so it is not handed on."""
    done_at, history = track.position.field_done_at, situation.history
    if done_at is None:
        return False
    hours_left = history.calendar.hours_between(situation.view.now, done_at)
    return hours_left < NEARLY_DONE_H or not history.assumes_work_at(situation.view.now)


def robustness(fuel_after_l: float, fuel_before_l: float | None) -> float | None:
    """The paper's RT (Eq. 10)."""
    return fuel_after_l / fuel_before_l - 1 if fuel_before_l else None


class ScheduleProblem:
    def __init__(self, situation: Situation, *, afresh: bool, open_borders: bool) -> None:
        """`afresh` ignores who has which field, and keeps machines in their districts."""
        self._view = view = situation.view
        self._calendar = situation.history.calendar
        self._afresh, self._keeps_borders = afresh, afresh and not open_borders
        self._tracks = available(view)
        self._pinned = {
            track.machine.id: track.position.field_ids[0]
            for track in self._tracks
            if finishes_its_field(situation, track)
        }
        self._open = dict.fromkeys(sorted(view.left_ha.keys() - set(self._pinned.values())))

    @property
    def size(self) -> int:
        """How many fields there are to share out; none if no machine could take them."""
        return len(self._open) if self._tracks else 0

    def document(self) -> dict[str, Any]:
        depots = {track.machine.depot.id: track.machine.depot for track in self._tracks}
        return {
            "kind": "schedule",
            "depots": [self._point(f"Y{depot.id}", depot.spot) for depot in depots.values()],
            "places": [
                self._point(f"P{track.machine.id}", track.position.free_spot)
                for track in self._tracks
                if track.position.free_spot.field_id not in self._open
            ],
            "fields": self._fields(),
            "machines": [self._machine(track) for track in self._tracks],
        }

    def _point(self, name: str, spot: Spot) -> dict[str, Any]:
        return point(name, spot, self._view.roster.grid)

    def _hours_until(self, instant: Instant | None) -> float:
        return 0.0 if instant is None else self._calendar.hours_between(self._view.now, instant)

    def _machine(self, track: Track) -> dict[str, Any]:
        machine, position = track.machine, track.position
        field_id = position.free_spot.field_id
        busy_until = position.field_done_at if machine.id in self._pinned else position.set_up_until
        return {
            "id": f"M{machine.id}",
            "depot": f"Y{machine.depot.id}",
            "rate": machine.rate_ha_h,
            "speed": machine.speed_kmh,
            "at": f"F{field_id}" if field_id in self._open else f"P{machine.id}",
            "free_h": self._hours_until(busy_until or position.free_at),
            "working": position.status == "working" and field_id in self._open,
        }

    def _fields(self) -> list[dict[str, Any]]:
        holders, teams = self._holders(), self._teams()
        entries = []
        for field_id in holders | self._open:  # held fields first, in the order of the plan
            facts = self._view.fields[field_id]
            entry = self._point(f"F{field_id}", facts.spot)
            entry |= {"work": self._view.left_ha[field_id], "setup_h": self._view.roster.setup_h}
            if facts.district is not None:
                entry["district"] = facts.district
            for key, instant in (("ready_h", facts.ready_at), ("due_h", facts.due_at)):
                if instant is not None:
                    entry[key] = self._hours_until(instant)
            if field_id in holders:
                entry["machine"] = f"M{holders[field_id]}"
            if self._keeps_borders and facts.district is not None and teams[facts.district]:
                entry["allowed"] = teams[facts.district] + teams[None]
            entries.append(entry)
        return entries

    def _holders(self) -> dict[int, int]:
        """Machine id by field id. A broken machine's fields move at no cost, so it holds none."""
        holders: dict[int, int] = {}
        for track in () if self._afresh else self._tracks:
            for field_id in () if track.position.breakdown else track.position.field_ids:
                if field_id in self._open:
                    holders.setdefault(field_id, track.machine.id)
        return holders

    def _teams(self) -> dict[str | None, list[str]]:
        teams = defaultdict(list)
        for track in self._tracks:
            teams[track.machine.district].append(f"M{track.machine.id}")
        return teams

    def only_option(self, fuel_before_l: float | None) -> ScheduleOption:
        """For a problem of size 0, which needs no search."""
        return self.option({}, _NOTHING_TO_DECIDE, fuel_before_l)

    def option(
        self,
        found: Mapping[str, Sequence[str]],
        measures: Mapping[str, float],
        fuel_before_l: float | None,
    ) -> ScheduleOption:
        """One of the optimizer's answers, with the figures that the timeline would give it."""
        routes, leaves, hours = {}, {}, 0.0
        road_km, road_fuel_l = self._committed_driving
        for track in self._tracks:
            machine, position = track.machine, track.position
            route = [self._pinned[machine.id]] if machine.id in self._pinned else []
            route += field_ids(found.get(f"M{machine.id}", ()))
            routes[machine.id] = route
            if position.status == "working" and route[:1] != position.field_ids[:1]:
                leaves[machine.id] = position.field_ids[0]
            km, done_h = self._walk(track, route)
            road_km, road_fuel_l = road_km + km, road_fuel_l + km * machine.fuel_l_km
            hours = max(hours, done_h)
        if hours > LONGEST_PLAN_H:
            raise InvalidInput(
                f"The work would take {hours:,.0f} hours. Check the fields' areas and places, "
                "and the machines' rates and speeds."
            )
        return ScheduleOption(
            routes=routes,
            leaves=leaves,
            measures=dict(measures),
            finish=moment(self._calendar.after(self._view.now, hours)) if routes else None,
            road_km=road_km,
            road_fuel_l=road_fuel_l,
            robustness=robustness(road_fuel_l, fuel_before_l) if routes else None,
        )

    @cached_property
    def _committed_driving(self) -> tuple[float, float]:
        """Kilometres and litres that are driven already, or under way."""
        legs = [
            leg
            for track in self._view.tracks.values()
            for leg in track.driven + track.to_drive[: track.position.status == "driving"]
        ]
        return sum(leg.km for leg in legs), sum(leg.km * leg.fuel_l_km for leg in legs)

    def _walk(self, track: Track, route: list[int]) -> tuple[float, float]:
        """Kilometres, with the way home, and the hours until the last field is done."""
        view, machine, position = self._view, track.machine, track.position
        carries_on = position.status == "working" and route[:1] == position.field_ids[:1]
        hours = self._hours_until(position.field_done_at if carries_on else position.free_at)
        here, km = position.free_spot, 0.0
        for field_id in route[carries_on:]:
            field = view.fields[field_id]
            leg_km, here = view.roster.grid.km(here, field.spot), field.spot
            hours = max(hours + leg_km / machine.speed_kmh, self._hours_until(field.ready_at))
            hours += view.roster.setup_h + view.left_ha[field_id] / machine.rate_ha_h
            km += leg_km
        return km + view.roster.grid.km(here, machine.depot.spot), hours if route else 0.0

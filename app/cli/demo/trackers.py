"""Simulated drivers follow their lists at rates of their own, and send their positions."""

import math
import random
import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import numpy as np
import shapely
from shapely import affinity
from sqlalchemy import select

from app.campaigns import service as campaigns
from app.core.authors import acting_as
from app.core.db.database import Database
from app.core.errors import NotFound
from app.farm.models import Machine
from app.farm.service import save_machine
from app.planning.farm_edits import editing_farm
from app.planning.situation import load_situation
from app.timeline.calendar import HOUR, Instant
from app.timeline.timeline import MachineSchedule, Timeline
from app.tracking.detection.fields import FieldIndex, Plot
from app.tracking.detection.fixes import METRES_A_DEGREE, Floats, distances
from app.tracking.positions.batches import take_batch
from app.tracking.positions.inputs import field_index_of
from app.tracking.positions.schemas import Fix

WIDTH_M = 9.0
_FIX_S, _FIXES_A_ROUND, _ROUND_S = 20, 9, 2.0  # so an hour passes in about 40 seconds
_NOISE_DEGREES = 2 / METRES_A_DEGREE


class _Driver:
    def __init__(self, schedule: MachineSchedule, rng: random.Random) -> None:
        spot = schedule.position.spot
        self._rng, self._pace = rng, rng.uniform(0.7, 1.1)
        self._place, self._ahead = np.array([spot.lon, spot.lat]), deque[Floats]()
        self._task_id: int | None = None

    def fixes(
        self, timeline: Timeline, machine_id: int, fields: FieldIndex, times: list[Instant]
    ) -> list[Fix]:
        schedule, fixes = timeline.schedules[machine_id], []
        listed = schedule.position.task_ids
        # The last lanes are driven even though the field already counts as done.
        is_withdrawn = self._task_id in timeline.left_ha and self._task_id not in listed
        if schedule.position.breakdown or is_withdrawn:
            self._ahead.clear()
            self._task_id = None
        elif not self._ahead and (others := [key for key in listed if key != self._task_id]):
            self._set_out(timeline, schedule, fields, others[0])
        for at in times:
            if self._ahead and schedule.calendar.next_working(at) <= at:
                self._place = self._ahead.popleft()
            lon, lat = (
                self._rng.gauss(degrees, _NOISE_DEGREES) for degrees in self._place.tolist()
            )
            fixes.append(Fix(at, lat, lon))
        return fixes

    def _set_out(
        self, timeline: Timeline, schedule: MachineSchedule, fields: FieldIndex, task_id: int
    ) -> None:
        task, machine = timeline.tasks[task_id], schedule.machine
        if timeline.ready_at(task_id) > timeline.now or task.field_id not in fields.plots:
            return
        left_ha, self._task_id = timeline.left_ha[task_id], task_id
        span = (task.part - left_ha / task.area_ha) / task.parts, task.part / task.parts
        work = _along(
            _lanes(fields.plots[task.field_id]), left_ha / machine.rate_ha_h / self._pace, span
        )
        road = np.array([self._place, work[0]])
        self._ahead.extend(_along(road, float(distances(*road)) / 1000 / machine.speed_kmh))
        self._ahead.extend(_along(work[[0, 0]], timeline.snapshot.setup_h))
        self._ahead.extend(work)


def _along(way: Floats, hours: float, span: tuple[float, float] = (0, 1)) -> Floats:
    """Return the place at each fix, on this part of the way."""
    metres = np.cumulative_sum(distances(way[1:], way[:-1]), include_initial=True)
    marks = np.linspace(*span, 2 + int(hours * HOUR / _FIX_S)) * metres[-1]
    return np.column_stack([np.interp(marks, metres, axis) for axis in way.T])


def _lanes(plot: Plot) -> Floats:
    """Return the way up and down along the field's longest side."""
    ground = (
        plot.ground
        if plot.boundary
        else shapely.Point(0, 0).buffer(math.sqrt(plot.area_m2 / math.pi))
    )
    sides = np.diff(shapely.get_coordinates(ground.minimum_rotated_rectangle), axis=0)
    east, north = sides[np.hypot(*sides.T).argmax()]
    angle = math.degrees(math.atan2(north, east))
    ground = affinity.rotate(ground, -angle, (0, 0))
    left, bottom, right, top = ground.bounds
    points = [(left, bottom)] * 2 if top - bottom < WIDTH_M else []
    for number, y in enumerate(np.arange(bottom + WIDTH_M / 2, top, WIDTH_M)):
        cut = shapely.get_coordinates(
            ground.intersection(shapely.LineString([(left, y), (right, y)]))
        )
        points += sorted(map(tuple, cut.tolist()), reverse=bool(number % 2))
    xy = shapely.get_coordinates(affinity.rotate(shapely.LineString(points), angle, (0, 0)))
    scale = METRES_A_DEGREE * np.array([math.cos(math.radians(plot.lat)), 1])
    return np.asarray(xy / scale + (plot.lon, plot.lat))


class SimulatedTrackers:
    """Their positions move the campaign's manual clock on."""

    def __init__(self, database: Database, campaign_id: int) -> None:
        self._database, self._campaign_id = database, campaign_id
        self._drivers: dict[int, _Driver] = {}
        self._rng = random.Random(7)

    def play(self, stopping: threading.Event) -> None:
        with suppress(NotFound), acting_as("Simulated trackers"):
            while not stopping.wait(_ROUND_S) and self.send_a_round():
                pass

    def send_a_round(self) -> bool:
        """Tell whether there is still work to do."""
        with self._database.writing() as session:
            campaign = campaigns.lock(session, self._campaign_id)
            timeline = load_situation(session, campaign).timeline
            fields = field_index_of(session, campaign)
            if campaign.ended_at or not timeline.left_ha:
                return False
            since = timeline.calendar.next_working(timeline.now)
            times = [since + _FIX_S * number for number in range(1, _FIXES_A_ROUND + 1)]
            fixes = {}
            for schedule in timeline.fleet:
                key = schedule.machine.id
                driver = self._drivers.setdefault(key, _Driver(schedule, self._rng))
                fixes[key] = driver.fixes(timeline, key, fields, times)
            take_batch(session, campaign, fixes)
        return True


@contextmanager
def simulated_trackers(database: Database, campaign_id: int) -> Iterator[None]:
    with database.writing() as session, editing_farm(session):
        for machine in session.scalars(select(Machine)).all():
            save_machine(session, machine, {"width_m": WIDTH_M})
    stopping = threading.Event()
    thread = threading.Thread(
        target=SimulatedTrackers(database, campaign_id).play, args=(stopping,)
    )
    thread.start()
    try:
        yield
    finally:
        stopping.set()
        thread.join()

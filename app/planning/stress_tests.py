"""Stress tests: machines fail in copies of the present that exist only in memory."""

import random
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import combinations
from math import comb

from app.core.errors import Conflict, InvalidInput
from app.core.inputs import MAX_ID
from app.planning.problems.availability import available
from app.planning.problems.schedule import Options, ScheduleProblem
from app.planning.situation import Situation
from app.planning.stress_schemas import Failure, StressRequest, StressResult
from app.timeline.facts import EventFacts, MachineFacts, Snapshot

GROUPS_OF_A_SIZE = 3
Solver = Callable[[ScheduleProblem, float | None], Options]


def require_testable(present: Situation, request: StressRequest) -> None:
    timeline = present.timeline
    if len([schedule for schedule in timeline.fleet if not schedule.position.breakdown]) < 2:
        raise Conflict("A stress test needs two machines that work.")
    if timeline.finish is None:
        raise Conflict("Some fields wait for a machine. Make a plan for them first.")
    for time in request.times:
        # A time that was the present when it was typed is a little past by now.
        if not present.now - timedelta(hours=1) <= time or time.timestamp() >= timeline.finish:
            raise InvalidInput("times must lie between now and the planned finish.", "times")


class StressTest:
    def __init__(self, present: Situation, snapshot: Snapshot, request: StressRequest) -> None:
        # In these futures, a machine that is expected back does come back.
        returns = [
            EventFacts(f"~back {t.machine.id}", "repaired", t.position.free_at, t.machine.id)
            for t in available(present.timeline)
            if t.position.breakdown
        ]
        events, since = [*present.history.events, *returns], present.history.assumed_from
        history = replace(
            present.history, events=events, assumed_from=since or present.timeline.now
        )
        self._present, self._snapshot = Situation(history, present.now), snapshot
        fleet = self._present.with_plan(snapshot).timeline.fleet
        self._machines = [schedule.machine for schedule in fleet if not schedule.position.breakdown]
        groups = list(self._groups(request.most_broken))
        times = sorted({max(time, present.now) for time in request.times})
        self._cases = [(time, group) for time in times for group in groups]

    @property
    def searches(self) -> int:
        return len(self._cases) + 2

    def _groups(self, most: int) -> Iterator[tuple[int, ...]]:
        """Each machine alone, and a few seeded groups of each larger size."""
        ids, rng = [machine.id for machine in self._machines], random.Random(1)
        yield from combinations(ids, 1)
        for size in range(2, min(most, len(ids) - 1) + 1):
            groups: set[tuple[int, ...]] = set()
            while len(groups) < min(GROUPS_OF_A_SIZE, comb(len(ids), size)):
                groups.add(tuple(sorted(rng.sample(ids, size))))
            yield from sorted(groups)

    def run(self, solve: Solver) -> StressResult:
        failures = [self._failure(solve, time, group) for time, group in self._cases]
        delays = defaultdict(list)
        for failure in failures:
            if len(failure.machine_ids) == 1:
                delay_h = float("inf") if failure.delay_h is None else failure.delay_h
                delays[failure.machine_ids[0]].append(delay_h)
        model = sorted(self._machines, key=lambda one: one.rate_ha_h)[len(self._machines) // 2]
        return StressResult(
            failures=failures,
            most_missed_machine_id=max(delays, key=lambda one: sum(delays[one])),
            spare_like_machine_id=model.id,
            spare_saves_h=self._hours_saved_by(solve, model),
        )

    def _failure(self, solve: Solver, time: datetime, group: tuple[int, ...]) -> Failure:
        history = self._present.history
        before = Situation(history, time).timeline
        failing = [EventFacts(f"~{one}", "breakdown", time.timestamp(), one) for one in group]
        struck = Situation(replace(history, events=[*history.events, *failing]), time)
        problem = ScheduleProblem(struck.with_plan(self._snapshot), afresh=False, open_borders=True)
        options, recommended = solve(problem, before.road_fuel_l)
        chosen = options[recommended]
        finish = struck.with_plan(self._snapshot, chosen.routes, chosen.leaves).timeline.finish
        between = before.calendar.hours_between
        delay_h = None
        if finish and before.finish:
            delay_h = between(before.finish, finish) - between(finish, before.finish)
        known = [option.robustness for option in options if option.robustness is not None]
        least = min(known) if known and finish else None
        return Failure(at=time, machine_ids=list(group), robustness=least, delay_h=delay_h)

    def _hours_saved_by(self, solve: Solver, model: MachineFacts) -> float:
        spare = replace(model, id=MAX_ID, district=None)
        ends = []
        for snapshot in (
            self._snapshot,
            replace(self._snapshot, machines=(*self._snapshot.machines, spare)),
        ):
            situation = self._present.with_plan(snapshot)
            problem = ScheduleProblem(situation, afresh=False, open_borders=True)
            options, recommended = solve(problem, None)
            ends.append((options[recommended].finish or situation.now).timestamp())
        return self._present.timeline.calendar.hours_between(ends[1], ends[0])

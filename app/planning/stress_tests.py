"""In a stress test machines fail, in copies of the present that exist only in memory."""

import random
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import combinations
from math import comb
from typing import Annotated

from pydantic import Field

from app.core.errors import Conflict, InvalidInput
from app.core.inputs import MAX_ID, Input, IsNumber, Moment, Output
from app.planning.baselines import baseline_of
from app.planning.problems.availability import available, planned_finish
from app.planning.problems.planner import Planner, Solver
from app.planning.situation import Situation
from app.timeline.events import Breakdown, Repaired
from app.timeline.facts import MachineFacts
from app.timeline.replay import Checkpoints

GROUPS_OF_A_SIZE = 3
Solvers = Callable[[int], Solver]  # it gives a solver for the next case, of so many fields


class StressRequest(Input):
    times: list[Moment] = Field(min_length=1, max_length=3, description="When machines fail.")
    most_broken: Annotated[int, Field(ge=1, le=10), IsNumber] = Field(
        3, description="The most that fail together. One machine is always left."
    )


class Failure(Output):
    at: datetime
    machine_ids: list[int]
    robustness: float | None = Field(description="The least RT of the re-plan's options.")
    delay_h: float | None = Field(
        description="Working hours that the recommended re-plan ends later. Null if work waits."
    )


class StressResult(Output):
    failures: list[Failure]
    most_missed_machine_id: int = Field(description="Its loss alone delays the finish most.")
    spare_like_machine_id: int = Field(description="The spare is a copy of this middling machine.")
    spare_saves_h: float = Field(description="Working hours, against a re-plan without it.")


def require_testable(present: Situation, request: StressRequest) -> None:
    timeline = present.timeline
    if len([schedule for schedule in timeline.fleet if not schedule.position.breakdown]) < 2:
        raise Conflict("A stress test needs two machines that work.")
    if (finish := planned_finish(timeline)) is None:
        raise Conflict("Some fields wait for a machine. Make a plan for them first.")
    for time in request.times:
        # A time that was the present when it was typed is a little past by now.
        if not present.now - timedelta(hours=1) <= time or time.timestamp() >= finish:
            raise InvalidInput("times must lie between now and the planned finish.", "times")


class StressTest:
    def __init__(self, present: Situation, request: StressRequest) -> None:
        # In these futures, a machine that is expected back does come back.
        returns = [
            Repaired(id=f"~back {s.machine.id}", at=s.position.free_at, machine_id=s.machine.id)
            for s in available(present.timeline)
            if s.position.breakdown
        ]
        since = present.history.assumed_from or present.timeline.now
        history = replace(present.history, assumed_from=since)
        self._present = Situation(history, present.now, Checkpoints()).with_events(*returns)
        fleet = self._present.timeline.fleet
        self._machines = [schedule.machine for schedule in fleet if not schedule.position.breakdown]
        groups = list(self._groups(request.most_broken))
        times = sorted({max(time, present.now) for time in request.times})
        self._cases = [(time, group) for time in times for group in groups]

    @property
    def searches(self) -> int:
        return len(self._cases) + 2

    def _groups(self, most: int) -> Iterator[tuple[int, ...]]:
        """Yield each machine alone, and a few seeded groups of each larger size."""
        ids, rng = [machine.id for machine in self._machines], random.Random(1)
        yield from combinations(ids, 1)
        for size in range(2, min(most, len(ids) - 1) + 1):
            groups: set[tuple[int, ...]] = set()
            while len(groups) < min(GROUPS_OF_A_SIZE, comb(len(ids), size)):
                groups.add(tuple(sorted(rng.sample(ids, size))))
            yield from sorted(groups)

    def run(self, solvers: Solvers) -> StressResult:
        failures = [self._failure(solvers, time, group) for time, group in self._cases]
        delays = defaultdict(list)
        for failure in failures:
            if len(failure.machine_ids) == 1:
                delay_h = float("inf") if failure.delay_h is None else failure.delay_h
                delays[failure.machine_ids[0]].append(delay_h)
        model = sorted(self._machines, key=lambda machine: machine.rate_ha_h)[
            len(self._machines) // 2
        ]
        return StressResult(
            failures=failures,
            most_missed_machine_id=max(delays, key=lambda key: sum(delays[key])),
            spare_like_machine_id=model.id,
            spare_saves_h=self._hours_saved_by(solvers, model),
        )

    def _failure(self, solvers: Solvers, time: datetime, group: tuple[int, ...]) -> Failure:
        then = replace(self._present, now=time)
        before, at = then.timeline, time.timestamp()
        struck = then.with_events(
            *(Breakdown(id=f"~{key}", at=at, machine_id=key) for key in group)
        )
        planner = Planner(struck, baseline_of(then))
        options, recommended = planner.replan(solvers(planner.size))
        chosen = options[recommended]
        finish = planned_finish(struck.with_plan(chosen.routes, chosen.leaves).timeline)
        between = before.calendar.hours_between
        delay_h = None
        if finish and (finish_before := planned_finish(before)):
            delay_h = between(finish_before, finish) - between(finish, finish_before)
        known = [option.robustness for option in options if option.robustness is not None]
        least = min(known) if known and finish else None
        return Failure(at=time, machine_ids=list(group), robustness=least, delay_h=delay_h)

    def _hours_saved_by(self, solvers: Solvers, model: MachineFacts) -> float:
        spare = replace(model, id=MAX_ID, district=None)
        snapshot, ends = self._present.snapshot, []
        with_spare = replace(snapshot, machines={**snapshot.machines, spare.id: spare})
        for situation in (self._present, self._present.with_edit(with_spare)):
            planner = Planner(situation, None)
            options = planner.replan(solvers(planner.size)).offered
            ends.append(min(option.finish or situation.now for option in options).timestamp())
        return self._present.timeline.calendar.hours_between(ends[1], ends[0])

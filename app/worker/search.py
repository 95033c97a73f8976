"""Every search reads the state, solves with no lock held, and then stores under the lock."""

import threading
import time
from collections.abc import Callable
from typing import Any, TypeVar

from sqlalchemy.orm import Session

import optimizer
from app.campaigns.models import Campaign
from app.core.jobs import queue
from app.core.jobs.models import Job
from app.planning.history import history_version
from app.planning.options import DistrictsOption, ScheduleOption
from app.planning.plans import count_fronts
from app.planning.problems.planner import Answer, Solver
from app.planning.reconcile import reconcile
from app.worker.claims import Claim, answered_with
from app.worker.effort import Effort

LOOK_UP_EVERY_S = 0.25
Found = TypeVar("Found", DistrictsOption, ScheduleOption)


class Outdated(Exception):
    """A newer disturbance is queued, or somebody has published a plan meanwhile."""


class Search:
    def __init__(self, claim: Claim, effort: Effort, stopping: threading.Event) -> None:
        self.claim, self.effort, self._stopping = claim, effort, stopping
        self._next_look = 0.0
        self._seed = 0
        self._algorithms, self._turn, self._turns = ["nnitsa"], 0, 1

    def begin(self, session: Session, campaign: Campaign) -> int:
        """Bring the history up to date, and return the id of the snapshot to search with."""
        reconcile(session, campaign)
        # Each further search of a campaign has another seed, and its copies have the same.
        self._seed = count_fronts(session, campaign)
        is_both = campaign.algorithm == "both"
        self._algorithms = ["nnitsa", "nnitsa-paper"] if is_both else [campaign.algorithm]
        return history_version(session, campaign).snapshot

    def with_each_algorithm(
        self, find: Callable[[], tuple[list[Found], int]]
    ) -> tuple[list[Found], int]:
        """Return the fronts one after another, and the option that the first recommends."""
        options: list[Found] = []
        recommended = []
        for turn, algorithm in enumerate(self._algorithms):
            self._turn, self._turns = turn, len(self._algorithms)
            front, index = find()
            options += [option.model_copy(update={"algorithm": algorithm}) for option in front]
            recommended.append(index)
        return options, recommended[0]

    def solve(
        self,
        document: dict[str, Any],
        seconds: float | None,
        on_progress: Callable[[float], None],
    ) -> optimizer.Result:
        seconds, generations = self.effort.limits(len(document["fields"]), seconds)
        return optimizer.solve(
            optimizer.parse_problem(document),
            seconds=seconds,
            generations=generations,
            seed=self._seed,
            threads=self.effort.threads,
            algorithm=self._algorithms[self._turn],
            on_progress=on_progress,
            cancelled=self._stopping.is_set,
        )

    def solver(self, seconds: float | None, on_progress: Callable[[float], None]) -> Solver:
        """Return the function that a planner searches with. Its searches share the time."""

        def solve(document: dict[str, Any], since: float, until: float) -> Answer:
            part = until - since
            result = self.solve(
                document, seconds and seconds * part, lambda done: on_progress(since + done * part)
            )
            return Answer([option.routes for option in result.front], result.recommended)

        return solve

    def look_up(self, share: float, may_restart: bool = False) -> None:
        """Show the progress, and see whether the search is still wanted."""
        if time.monotonic() < self._next_look:
            return
        self._next_look = time.monotonic() + LOOK_UP_EVERY_S
        with self.claim.locked() as (session, job):
            if may_restart and is_outdated(session, job):
                raise Outdated
            for answered in answered_with(session, job):
                answered.progress = (self._turn + share) / self._turns


def is_outdated(session: Session, job: Job) -> bool:
    return bool(queue.jobs_in(session, job.campaign_id or 0, "schedule", "queued"))

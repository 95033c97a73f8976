"""Sees to it that every unfinished job is on a queue or in the hands of a living worker."""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta

from dbos import DBOS
from sqlalchemy import select

from app.core.db.base import utc_now
from app.core.db.database import Database
from app.core.errors import NotFound
from app.core.jobs import heartbeats
from app.core.jobs import service as jobs
from app.core.jobs.models import UNFINISHED, Job
from app.planning.requests import enqueue

log = logging.getLogger(__name__)

_TAKEN, _WAITING = "PENDING", "ENQUEUED"  # as DBOS calls them
_ENDED = ["SUCCESS", "ERROR", "CANCELLED", "MAX_RECOVERY_ATTEMPTS_EXCEEDED"]
_DROPPED_AFTER_S = 5
_KEPT_FOR = timedelta(days=1)  # so that a frozen worker that wakes still finds its workflow


class Recovery:
    def __init__(self, database: Database, worker_id: str) -> None:
        self._database, self._worker_id = database, worker_id
        self._running: list[str] = []
        self._idle_since: dict[str, float] = {}

    @contextmanager
    def running(self, workflow_id: str) -> Iterator[None]:
        self._running.append(workflow_id)
        try:
            yield
        finally:
            self._running.remove(workflow_id)

    def take_over_from_the_dead(self) -> None:
        taken = DBOS.list_workflows(status=_TAKEN, load_input=False, load_output=False)
        with self._database.reading() as session:
            alive = heartbeats.alive(session) | {self._worker_id}
        if dead := sorted({one.executor_id for one in taken if one.executor_id} - alive):
            log.warning("Taking over from workers that fell silent", extra={"worker_ids": dead})
            DBOS.recover_workflows(dead)
        self._cancel_dropped(
            [one.workflow_id for one in taken if one.executor_id == self._worker_id]
        )

    def _cancel_dropped(self, ours: list[str]) -> None:
        """On a full disk DBOS cannot note a workflow's end, which blocks its campaign for good."""
        now = time.monotonic()
        idle = set(ours) - set(self._running)
        self._idle_since = {one: self._idle_since.get(one, now) for one in idle}
        for workflow_id, since in self._idle_since.items():
            if now - since > _DROPPED_AFTER_S:
                DBOS.cancel_workflow(workflow_id)

    def queue_lost_jobs(self) -> None:
        """Such as those of a restored backup, or one whose workflow ended with an error."""
        with self._database.reading() as session:
            query = select(Job.id, Job.workflow_id).where(Job.status.in_(UNFINISHED))
            unfinished = session.execute(query.order_by(Job.id)).all()
        if not unfinished:
            return
        under_way = DBOS.list_workflows(
            status=[_TAKEN, _WAITING], load_input=False, load_output=False
        )
        known = {one.workflow_id for one in under_way}
        for job_id, workflow_id in unfinished:
            if workflow_id not in known:
                self._queue_again(job_id, workflow_id)

    def _queue_again(self, job_id: int, workflow_id: str | None) -> None:
        with suppress(NotFound), self._database.writing() as session:
            job, campaign = jobs.lock_with_campaign(session, job_id)
            if job.status in UNFINISHED and job.workflow_id == workflow_id:
                enqueue(session, campaign, job)


def forget_ended_workflows() -> None:
    """DBOS would keep each for ever, and the jobs table has all that matters."""
    ended = DBOS.list_workflows(
        status=_ENDED,
        end_time=(utc_now() - _KEPT_FOR).isoformat(),
        limit=5000,
        load_input=False,
        load_output=False,
    )
    if ended:
        DBOS.delete_workflows([one.workflow_id for one in ended])

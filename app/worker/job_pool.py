"""A worker takes jobs from the table here, and puts back those that nobody is running."""

import logging
import threading
from contextlib import suppress

from sqlalchemy import select

from app.core.db.database import Database
from app.core.errors import NotFound
from app.core.jobs import heartbeats, queue
from app.core.jobs.models import Job
from app.planning.requests import lock_job
from app.worker.claims import Claim
from app.worker.effort import Effort
from app.worker.runs import run_job

log = logging.getLogger(__name__)

# A crash takes all of a worker's jobs along. From here on they run alone, to find the culprit.
_SUSPECT_AFTER_STARTS = 2
_RUNNING = select(Job.id, Job.worker_id, Job.claim).filter_by(status="running")


class JobPool:
    def __init__(
        self, database: Database, worker_id: str, effort: Effort, stopping: threading.Event
    ) -> None:
        self._database, self._worker_id = database, worker_id
        self._effort, self._stopping = effort, stopping
        self._runs: dict[Claim, tuple[threading.Thread, str, bool]] = {}  # its queue; if suspect

    def start_ready_jobs(self) -> None:
        runs = {claim: run for claim, run in self._runs.items() if run[0].is_alive()}
        self._runs = runs
        for job_id, its_queue, starts in self._database.query(queue.READY, {}):
            is_suspect = starts >= _SUSPECT_AFTER_STARTS
            if (
                sum(name == its_queue for _, name, _ in runs.values()) < self._effort.jobs_at_once
                and not (is_suspect and any(suspect for _, _, suspect in runs.values()))
                and not any(claim.job_id == job_id for claim in runs)
            ):
                claim = Claim(self._database, job_id, self._worker_id)
                arguments = (self._database, claim, self._effort, self._stopping)
                thread = threading.Thread(target=run_job, args=arguments, daemon=True)
                self._runs = runs = {**runs, claim: (thread, its_queue, is_suspect)}
                thread.start()

    def put_back_abandoned_jobs(self) -> None:
        """Their worker has fallen silent, or their run here has died, as on a full disk."""
        with self._database.reading() as session:
            running, alive = session.execute(_RUNNING).all(), heartbeats.alive(session)
        ours = {claim.token for claim in self._runs}
        for job_id, worker_id, token in running:
            if token not in ours and (worker_id == self._worker_id or worker_id not in alive):
                with suppress(NotFound), self._database.writing() as session:
                    job = lock_job(session, job_id)
                    if (job.status, job.claim) == ("running", token):
                        log.warning("An abandoned job is queued again", extra={"job_id": job_id})
                        queue.enqueue(session, job)

    def await_runs(self, seconds: float) -> None:
        for thread, _, _ in self._runs.values():
            thread.join(seconds)

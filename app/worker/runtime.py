"""A worker's life: warm the kernels, serve the queues, and watch over what nobody reports."""

import logging
import threading
from collections.abc import Callable
from contextlib import suppress
from uuid import uuid4

from dbos import DBOS, DBOSConfig, DBOSPortableJSONSerializer
from sqlalchemy import select

import optimizer
from app.campaigns import service as campaigns
from app.db.database import Database
from app.errors import NotFound
from app.jobs import heartbeats, queue
from app.jobs import service as jobs
from app.jobs.models import UNFINISHED, Job
from app.planning.returns import live_campaigns_to_review, review
from app.worker.searches import JobRun

log = logging.getLogger(__name__)

WATCH_EVERY_S = 1.0
MAX_RECOVERIES = 5
# Polling the re-plan queue this often costs about 3% of a core and saves a second a breakdown.
_POLL_S = {queue.PLANS: 0.1, queue.STUDIES: 0.5}
_JOBS_AT_ONCE = {queue.PLANS: 2, queue.STUDIES: 1}
_GIVEN_UP = ["MAX_RECOVERY_ATTEMPTS_EXCEEDED", "ERROR"]


class Worker:
    """One to a process, since DBOS is."""

    def __init__(self, database: Database, say: Callable[[str], None]) -> None:
        self._database, self._say = database, say
        self._id = str(uuid4())  # two workers with one id would both run the same job
        self._stopping = threading.Event()
        self._launched = threading.Event()
        self._thread = threading.Thread(target=self._run, name="worker", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def is_alive(self) -> bool:
        return self._thread.is_alive()

    def stop(self) -> None:
        """A search under way goes back on the queue. A compilation is simply abandoned."""
        self._stopping.set()
        if self._launched.is_set():
            self._thread.join()

    def _run(self) -> None:
        optimizer.warm_up(
            lambda: self._say("Compiling the optimizer. This happens once, in about a minute.")
        )
        self._launched.set()
        if self._stopping.is_set():
            return
        self._launch()
        while not self._stopping.is_set():
            try:
                self._watch()
            except Exception:
                log.exception("The worker could not do its rounds, and will try again")
            self._stopping.wait(WATCH_EVERY_S)
        DBOS.destroy(workflow_completion_timeout_sec=10)
        with self._database.writing() as session:
            heartbeats.sign_off(session, self._id)

    def _launch(self) -> None:
        @DBOS.step(name="search")
        def search(job_id: int) -> None:
            JobRun(self._database, job_id, self._stopping).run()

        @DBOS.workflow(name=queue.WORKFLOW, max_recovery_attempts=MAX_RECOVERIES)
        def run_job(job_id: int) -> None:
            search(job_id)

        config: DBOSConfig = {
            "name": queue.APPLICATION,
            "application_version": queue.APPLICATION_VERSION,
            "executor_id": self._id,
            "system_database_url": self._database.url_with_password,
            "serializer": DBOSPortableJSONSerializer(),
            "enable_otlp": False,
            "run_migrations": False,
            "log_level": "WARNING",
        }
        self._beat()  # before any job is taken, so that a job always has a worker to be missed
        DBOS(config=config)
        DBOS.launch()
        for name, poll_s in _POLL_S.items():
            DBOS.register_queue(
                name,
                partition_concurrency=1,
                worker_concurrency=_JOBS_AT_ONCE[name],
                polling_interval_sec=poll_s,
            )

    def _beat(self) -> None:
        with self._database.writing() as session:
            heartbeats.beat(session, self._id)

    def _watch(self) -> None:
        self._beat()
        with self._database.reading() as session:
            dead = heartbeats.dead_workers(session)
            due = live_campaigns_to_review(session)
            unfinished = select(Job.workflow_id, Job.id).where(Job.status.in_(UNFINISHED))
            job_ids = {workflow: job for workflow, job in session.execute(unfinished) if workflow}
        if dead:
            DBOS.recover_workflows(dead)
            with self._database.writing() as session:
                heartbeats.forget(session, dead)
        for campaign_id in due:
            with suppress(NotFound), self._database.writing() as session:
                review(session, campaigns.lock(session, campaign_id))
        if job_ids:
            for workflow in DBOS.list_workflows(workflow_ids=list(job_ids), status=_GIVEN_UP):
                self._give_up(job_ids[workflow.workflow_id])

    def _give_up(self, job_id: int) -> None:
        with suppress(NotFound), self._database.writing() as session:
            job, campaign = jobs.lock_with_campaign(session, job_id)
            if job.status in UNFINISHED:
                jobs.finish(campaign, job, "failed", "The worker kept stopping during this search.")

"""A worker's life: warm the kernels, serve the queues, and watch over what nobody reports."""

import logging
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from uuid import uuid4

from dbos import DBOS, DBOSConfig, DBOSPortableJSONSerializer

import optimizer
from app.campaigns import service as campaigns
from app.core.db.database import FROZEN_AFTER_S, Database
from app.core.db.outages import first_line, is_outage
from app.core.errors import NotFound
from app.core.jobs import heartbeats, queue
from app.planning.returns import live_campaigns_to_review, review
from app.worker.effort import Effort
from app.worker.recovery import Recovery, forget_ended_workflows
from app.worker.road_keeper import RoadKeeper
from app.worker.runs import run_job

log = logging.getLogger(__name__)

ROUND_S = 1.0
_TIDY_EVERY_S = 3600
# After an outage every heartbeat is old. The living get this long to write a new one.
_GRACE_S = 3.0
# Polling the re-plan queue this often costs about 3% of a core and saves a second a breakdown.
_POLL_S = {queue.REPLANS: 0.1, queue.STUDIES: 0.25}


class Worker:
    """One to a process, since DBOS is."""

    def __init__(self, database: Database, effort: Effort, say: Callable[[str], None]) -> None:
        self._database, self._effort, self._say = database, effort, say
        self._id = str(uuid4())  # two workers with one id would both run the same job
        self._recovery = Recovery(database, self._id)
        self._last_beat = self._beating_since = 0.0
        self._stopping = threading.Event()
        self._compiled = threading.Event()
        self._thread = threading.Thread(target=self._run, name="worker", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def is_alive(self) -> bool:
        return self._thread.is_alive()

    def stop(self) -> None:
        """A search under way goes back on the queue. A compilation is simply abandoned."""
        self._stopping.set()
        if self._compiled.is_set():
            self._thread.join(15)  # with the database away, another worker cleans up later

    def _run(self) -> None:
        optimizer.warm_up(
            lambda: self._say("Compiling the optimizer. This happens once, in about a minute.")
        )
        self._compiled.set()
        self._register()
        while not self._stopping.is_set() and not _succeeds(self._launch):
            DBOS.destroy()
            self._stopping.wait(ROUND_S)
        # On a thread of its own, so that long rounds do not look like death.
        pulse = self._repeat_apart(self._beat)
        roads = RoadKeeper(self._database, self._effort.osrm_url, self._stopping)
        self._repeat_apart(roads.attend_to_the_due)
        self._repeat_apart(forget_ended_workflows, _TIDY_EVERY_S)
        self._repeat(self._watch)
        DBOS.destroy(workflow_completion_timeout_sec=10)
        pulse.join()
        _succeeds(self._sign_off)

    def _repeat(self, task: Callable[[], None], every_s: float = ROUND_S) -> None:
        while not self._stopping.is_set():
            _succeeds(task)
            self._stopping.wait(every_s)

    def _repeat_apart(self, task: Callable[[], None], every_s: float = ROUND_S) -> threading.Thread:
        thread = threading.Thread(target=self._repeat, args=(task, every_s), daemon=True)
        thread.start()
        return thread

    def _register(self) -> None:
        @DBOS.step(name="search")
        def search(job_id: int) -> None:
            with self._recovery.running(DBOS.workflow_id or ""):
                run_job(self._database, job_id, self._effort, self._stopping)

        # A job counts its own crashes, and gives up long before this.
        @DBOS.workflow(name=queue.WORKFLOW, max_recovery_attempts=50)
        def workflow(job_id: int) -> None:
            search(job_id)

    def _launch(self) -> None:
        config: DBOSConfig = {
            "name": queue.APPLICATION,
            "application_version": queue.APPLICATION_VERSION,
            "executor_id": self._id,
            "system_database_url": self._database.url_with_password,
            "sys_db_pool_size": 8,
            "sys_db_idle_transaction_timeout_sec": FROZEN_AFTER_S,
            "serializer": DBOSPortableJSONSerializer(),
            "enable_otlp": False,
            "run_migrations": False,
            "log_level": "WARNING",
        }
        self._beat()  # before any job is taken, or the job would be taken over at once
        DBOS(config=config)
        DBOS.launch()
        for name, poll_s in _POLL_S.items():
            DBOS.register_queue(
                name,
                partition_concurrency=1,
                worker_concurrency=self._effort.jobs_at_once,
                polling_interval_sec=poll_s,
            )
        log.info("The worker is ready", extra={"worker_id": self._id})

    def _beat(self) -> None:
        with self._database.writing() as session:
            heartbeats.beat(session, self._id)
        now = time.monotonic()
        if now - self._last_beat > _GRACE_S:
            self._beating_since = now
        self._last_beat = now

    def _sign_off(self) -> None:
        with self._database.writing() as session:
            heartbeats.sign_off(session, self._id)

    def _watch(self) -> None:
        if self._beating_since + _GRACE_S < time.monotonic() < self._last_beat + _GRACE_S:
            self._recovery.take_over_from_the_dead()
        self._recovery.queue_lost_jobs()
        with self._database.reading() as session:
            due = live_campaigns_to_review(session)
        for campaign_id in due:
            with suppress(NotFound), self._database.writing() as session:
                review(session, campaigns.lock(session, campaign_id))


def _succeeds(task: Callable[[], None]) -> bool:
    try:
        task()
    except Exception as error:
        log.warning(
            "The worker could not do its rounds, and will try again",
            extra={"cause": first_line(error)},
            exc_info=not is_outage(error),
        )
        return False
    return True

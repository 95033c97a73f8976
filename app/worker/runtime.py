"""A worker warms the kernels, runs jobs, and watches over what nobody reports."""

import logging
import threading
import time
from collections.abc import Callable
from uuid import uuid4

import optimizer
from app.campaigns import service as campaigns
from app.core.db.database import Database
from app.core.db.outages import first_line, is_outage
from app.core.jobs import heartbeats
from app.core.settings import Settings
from app.planning.reviews import live_campaigns_to_review, review
from app.worker.deliveries import DeliverySender
from app.worker.done_fields import DoneFieldLogger
from app.worker.effort import Effort
from app.worker.followers import Followers
from app.worker.job_pool import JobPool
from app.worker.positions import PositionProcessor
from app.worker.roads import RoadFetcher
from app.worker.rounds import for_each_campaign

log = logging.getLogger(__name__)

ROUND_S = 1.0
# After an outage every heartbeat is old. The living get this long to write a new one.
_GRACE_S = 3.0
_POLL_S = 0.1


class Worker:
    def __init__(self, database: Database, effort: Effort, say: Callable[[str], None]) -> None:
        self._database, self._effort, self._say = database, effort, say
        self._id = str(uuid4())  # two workers with one id would both run the same job
        self._last_beat = self._beating_since = 0.0
        self._stopping = threading.Event()
        self._pool = JobPool(database, self._id, effort, self._stopping)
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
        # The first comes before any job is taken, or the job would be taken over at once.
        while not _succeeds(self._beat) and not self._stopping.wait(ROUND_S):
            pass
        log.info("The worker is ready", extra={"worker_id": self._id})
        # It has a thread of its own, so that long rounds do not look like death.
        pulse = self._repeat_apart(self._beat)
        roads = RoadFetcher(self._database, self._effort.osrm_url, self._stopping)
        self._repeat_apart(roads.run_once)
        self._repeat_apart(PositionProcessor(self._database, self._effort.position_days).run_once)
        self._repeat_apart(self._watch)
        self._repeat_apart(Followers(self._database).catch_up, _POLL_S)
        self._repeat_apart(DoneFieldLogger(self._database).run_once)
        self._repeat_apart(DeliverySender(self._database, Settings(), self._stopping).run_once)
        self._repeat(self._pool.start_ready_jobs, _POLL_S)
        self._pool.await_runs(10)
        pulse.join()
        _succeeds(self._sign_off)

    def _repeat(self, task: Callable[[], None], every_s: float = ROUND_S) -> None:
        while not self._stopping.is_set():
            self._stopping.wait(every_s if _succeeds(task) else ROUND_S)

    def _repeat_apart(self, task: Callable[[], None], every_s: float = ROUND_S) -> threading.Thread:
        thread = threading.Thread(target=self._repeat, args=(task, every_s), daemon=True)
        thread.start()
        return thread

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
            self._pool.put_back_abandoned_jobs()
        with self._database.reading() as session:
            due = live_campaigns_to_review(session)
        for_each_campaign(due, self._review)

    def _review(self, campaign_id: int) -> None:
        with self._database.writing() as session:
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

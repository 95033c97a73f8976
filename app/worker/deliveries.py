"""Each recipient's deliveries go out in a thread of their own, so a slow one holds up no other."""

import logging
import threading
import time

from app.core.db.database import Database
from app.core.db.outages import first_line, is_outage
from app.core.settings import Settings
from app.exchange.outbox import deliveries
from app.exchange.outbox.push import push_guard
from app.exchange.outbox.webhooks import MAX_WEBHOOKS, webhook_guard

log = logging.getLogger(__name__)

_MOST_THREADS = MAX_WEBHOOKS + 12  # Webhooks that all hang still leave room for push messages.
_SWEEP_EVERY_S = 6 * 3600


class DeliverySender:
    def __init__(self, database: Database, settings: Settings, stopping: threading.Event) -> None:
        self._database, self._stopping, self._sweep_at = database, stopping, 0.0
        self._for_webhooks, self._for_push = webhook_guard(settings), push_guard(settings)
        self._threads: dict[deliveries.Target, threading.Thread] = {}

    def run_once(self) -> None:
        deliveries.queue_deliveries(self._database)
        self._threads = {key: thread for key, thread in self._threads.items() if thread.is_alive()}
        for target in deliveries.due_targets(self._database):
            if target not in self._threads and len(self._threads) < _MOST_THREADS:
                thread = threading.Thread(target=self._deliver, args=(target,), daemon=True)
                self._threads[target] = thread
                thread.start()
        if time.monotonic() >= self._sweep_at:
            self._sweep_at = time.monotonic() + _SWEEP_EVERY_S
            deliveries.delete_old_deliveries(self._database)

    def _deliver(self, target: deliveries.Target) -> None:
        guard = self._for_webhooks if target.webhook_id else self._for_push
        try:
            while not self._stopping.is_set():
                if not deliveries.deliver_next(self._database, guard, target):
                    return
        except Exception as error:
            details = {"cause": first_line(error), **target._asdict()}
            log.warning("A delivery is put off", extra=details, exc_info=not is_outage(error))
            self._stopping.wait(10)  # While this thread lives, the recipient gets no other.

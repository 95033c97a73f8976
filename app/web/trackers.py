"""Trackers and drivers' pages send their positions here. A secret in the address is the only key.

An app sends a fix again for ever unless it gets a 2xx, and all later ones wait behind it. So what
cannot be used is answered with 200 too, and discarded.
"""

import time
from collections import Counter
from collections.abc import Callable, Hashable

from anyio import CapacityLimiter, to_thread
from fastapi import APIRouter, Request
from sqlalchemy.orm import Session

from app.core.db.base import utc_now
from app.core.db.database import Database
from app.farm.models import Machine
from app.tracking import links
from app.tracking.positions.intake import take_from_tracker
from app.tracking.positions.messages import Message, read_message

router = APIRouter(include_in_schema=False)
MOST_AN_HOUR = 30_000  # from one tracker: a day's backlog, at a fix every five seconds
_MOST_BYTES = 2**17
_THREADS = 4  # so that trackers never take those of pages and drivers


class Trackers:
    def __init__(self, database: Database, most_an_hour: int = MOST_AN_HOUR) -> None:
        self._database, self._most = database, most_an_hour
        self._threads = CapacityLimiter(_THREADS)
        self._hour, self._counts = 0, Counter[Hashable]()

    async def take(
        self, sender: Hashable, message: Message, find: Callable[[Session], Machine | None]
    ) -> dict[str, int]:
        """Only senders that are known are counted, so made-up ones fill no memory."""
        if self._hour != (hour := int(time.monotonic() // 3600)):
            self._hour, self._counts = hour, Counter()
        if self._counts[sender] >= self._most:
            return {"kept": 0}
        kept = await to_thread.run_sync(self._store, message, find, limiter=self._threads)
        if kept is not None:
            self._counts[sender] += len(message.fixes) or 1
        return {"kept": kept or 0}

    def _store(self, message: Message, find: Callable[[Session], Machine | None]) -> int | None:
        with self._database.reading() as session:
            machine = find(session)
        if machine is None or (
            machine.tracker_id and message.device not in (None, machine.tracker_id)
        ):
            return None
        return take_from_tracker(self._database, machine, message.fixes)


async def message_in(request: Request) -> Message:
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > _MOST_BYTES:
            return Message([])
    query = request.scope["query_string"].decode(errors="replace")
    return read_message(query, bytes(body), utc_now().timestamp())


@router.api_route("/t/{secret}", methods=["GET", "POST"])
@router.api_route("/t/{secret}/", methods=["GET", "POST"])
async def from_a_tracker(request: Request, secret: str) -> dict[str, int]:
    trackers: Trackers = request.app.state.trackers
    message = await message_in(request)
    return await trackers.take(secret, message, lambda db: links.tracked_machine(db, secret))


@router.post("/d/{secret}/positions")
async def from_a_drivers_page(request: Request, secret: str) -> dict[str, int]:
    trackers: Trackers = request.app.state.trackers
    message = await message_in(request)
    return await trackers.take(secret, message, lambda db: links.machine_of(db, secret))

"""Trackers and drivers' pages send their positions here. A secret in the address is the only key.

An app sends a fix again for ever unless it gets a 2xx, and all later ones wait behind it. So what
cannot be used is answered with 200 too, and discarded.
"""

import asyncio
import time
from collections import Counter

from fastapi import APIRouter, Request

from app.core.db.base import utc_now
from app.core.db.database import Database
from app.tracking import links
from app.tracking.positions.messages import Message, read_message
from app.tracking.positions.senders import Sender, take_messages

router = APIRouter(include_in_schema=False)
MOST_AN_HOUR = 30_000  # from one tracker: a day's backlog, at a fix every five seconds
_MOST_BYTES = 2**17
_GATHERING_S = 0.1


class Trackers:
    """Messages are stored in rounds, since a transaction costs far more than a fix in it."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._hour, self._counts = 0, Counter[Sender]()
        self._waiting: list[tuple[Sender, Message]] = []
        self._round: asyncio.Task[list[int | None]]
        self._turn, self._is_busy = asyncio.Lock(), False

    async def take(self, sender: Sender, message: Message) -> int | None:
        """Return how many fixes were stored, or None for a sender that is unknown.

        Only known senders count against the limit, so made-up ones fill no memory.
        """
        if self._hour != (hour := int(time.monotonic() // 3600)):
            self._hour, self._counts = hour, Counter()
        if self._counts[sender] >= MOST_AN_HOUR:
            return 0
        if not (index := len(self._waiting)):
            self._round = asyncio.create_task(self._store_waiting())
        self._waiting.append((sender, message))
        kept = (await asyncio.shield(self._round))[index]
        if kept is not None:
            self._counts[sender] += len(message.fixes) or 1
        return kept

    async def _store_waiting(self) -> list[int | None]:
        """A lone tracker never waits for company, so its backlog goes through quickly."""
        async with self._turn:
            await asyncio.sleep(_GATHERING_S * self._is_busy)
            sent, self._waiting = self._waiting, []
            self._is_busy = len(sent) > 1
            return await asyncio.to_thread(take_messages, self._database, sent)


async def message_in(request: Request) -> Message:
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > _MOST_BYTES:
            return Message([])
    query = request.scope["query_string"].decode(errors="replace")
    return read_message(query, bytes(body), utc_now().timestamp())


async def _take(request: Request, sender: Sender) -> dict[str, int]:
    trackers: Trackers = request.app.state.trackers
    if (kept := await trackers.take(sender, await message_in(request))) is None:
        raise links.revoked()
    return {"kept": kept}


@router.api_route("/t/{secret}", methods=["GET", "POST"])
@router.api_route("/t/{secret}/", methods=["GET", "POST"])
async def from_a_tracker(request: Request, secret: str) -> dict[str, int]:
    return await _take(request, Sender("tracker", secret))


@router.post("/d/{secret}/positions")
async def from_a_drivers_page(request: Request, secret: str) -> dict[str, int]:
    return await _take(request, Sender("driver", secret))

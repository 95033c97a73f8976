"""Open pages are sent server-sent events, whenever what they show has changed.

Each web process watches the change log for its own pages, so it needs no word from the others.
"""

import asyncio
import logging
import threading
import time
from collections.abc import AsyncIterator, Callable, Hashable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from fastapi import Request
from fastapi.responses import StreamingResponse
from pydantic_core import to_json
from sqlalchemy import ColumnElement, select

from app.core.changes import LAST_CHANGE
from app.core.db.base import utc_now
from app.core.db.database import Database
from app.core.db.outages import is_outage
from app.core.errors import NotFound

log = logging.getLogger(__name__)
Key = TypeVar("Key", bound=Hashable)
Answer = dict[str, Any]
# This function takes a page and the last answer for it, and returns what the page shows now.
Look = Callable[[Key, Answer], Answer]

_LOOK_EVERY_S = 0.1
_UNLOGGED_EVERY_S = 0.35  # Drivers acknowledge by the hundred, and each round takes time.
_PING_EVERY_S = 10  # Proxies close a silent stream, and pages take one for lost.
_EVENT_STREAM = "text/event-stream"


def wants_stream(request: Request) -> bool:
    return _EVENT_STREAM in request.headers.get("accept", "")


@dataclass(eq=False)
class _Listener:
    """Only the latest answer is kept, so a slow page holds up nobody and takes no memory."""

    loop: asyncio.AbstractEventLoop
    woken: asyncio.Event = field(default_factory=asyncio.Event)
    answer: Answer = field(default_factory=dict)
    event: bytes | None = b""  # None ends the stream.

    def tell(self, event: bytes | None) -> None:
        self.event = event
        with suppress(RuntimeError):  # The server has stopped.
            self.loop.call_soon_threadsafe(self.woken.set)


class Streams(Generic[Key]):
    """Pages are looked at after each change, and whenever the clock has moved on by `step_s`.

    `begin_round` gets the id of the last change, and reads what all pages share. `unlogged` has
    the values that can change with no entry in the log. An answer is sent only if the part of it
    that `compared` picks differs from the last answer's.
    """

    def __init__(
        self,
        database: Database,
        begin_round: Callable[[int], Look[Key]],
        unlogged: Iterable[ColumnElement[Any]],
        step_s: float,
        compared: Callable[[Answer], object] = lambda answer: answer,
    ) -> None:
        self._database, self._begin_round = database, begin_round
        self._pulse = select(LAST_CHANGE, *unlogged)
        self._step_s, self._compared = step_s, compared
        self._listeners: dict[_Listener, Key] = {}
        self._lock, self._is_watching = threading.Lock(), False

    def open(self, key: Key) -> StreamingResponse:
        headers = {"X-Accel-Buffering": "no"}  # or nginx would hold the events back
        return StreamingResponse(self._events(key), headers=headers, media_type=_EVENT_STREAM)

    def end_all(self) -> None:
        """A page whose stream ends asks for itself, and so learns of any reason."""
        with self._lock:
            ended, self._listeners = self._listeners, {}
        for listener in ended:
            listener.tell(None)

    async def _events(self, key: Key) -> AsyncIterator[bytes]:
        listener = _Listener(asyncio.get_running_loop())
        with self._lock:
            self._listeners[listener] = key
            if not self._is_watching:
                self._is_watching = True
                threading.Thread(target=self._watch, name="streams", daemon=True).start()
        try:
            while True:
                try:
                    async with asyncio.timeout(_PING_EVERY_S):
                        await listener.woken.wait()
                except TimeoutError:
                    yield b"event: ping\ndata:\n\n"
                    continue
                listener.woken.clear()
                if (event := listener.event) is None:
                    return
                yield event
        finally:
            with self._lock:
                self._listeners.pop(listener, None)

    def _present(self) -> dict[_Listener, Key]:
        with self._lock:
            self._is_watching = bool(self._listeners)
            return dict(self._listeners)

    def _watch(self) -> None:
        """One query in each interval serves all pages. The thread ends with the last of them."""
        told: tuple[Any, ...] = ()
        told_at = 0.0
        while listeners := self._present():
            began = time.monotonic()
            try:
                row = self._database.query(self._pulse, {})[0]
                last_change, pulse = row[0], (*row, utc_now().timestamp() // self._step_s)
                is_due = pulse[:1] != told[:1] or began >= told_at + _UNLOGGED_EVERY_S
                if is_due and pulse != told:
                    self._tell(listeners, last_change)
                    told, told_at = pulse, began
                elif new := {each: key for each, key in listeners.items() if each.event == b""}:
                    self._tell(new, last_change)
            except Exception as error:
                _log_fault(error)
                self.end_all()
            time.sleep(max(0.0, began + _LOOK_EVERY_S - time.monotonic()))

    def _tell(self, listeners: dict[_Listener, Key], last_change: int) -> None:
        look = self._begin_round(last_change)
        for listener, key in listeners.items():
            try:
                answer = look(key, listener.answer)
            except Exception as error:
                if is_outage(error):
                    raise
                _log_fault(error)
                listener.tell(None)
            else:
                last, listener.answer = listener.answer, answer
                if not last or self._compared(last) != self._compared(answer):
                    listener.tell(b"data: %b\n\n" % to_json(answer))


def _log_fault(error: Exception) -> None:
    if not (isinstance(error, NotFound) or is_outage(error)):
        log.error("A page's stream failed", exc_info=error)

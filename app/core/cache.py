"""Each process has one cache. It holds only what can be worked out again from the database."""

import threading
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

from cachetools import LRUCache
from sqlalchemy import event
from sqlalchemy.orm import Session

Value = TypeVar("Value")
_MOST_ENTRIES = 200  # a campaign with open boards and phones has six


@dataclass
class Entry:
    """The lock lets one thread make a new value while the others wait for it."""

    item: tuple[Any, Any] | None = None  # the version and the value
    lock: threading.Lock = field(default_factory=threading.Lock)


class Cache:
    def __init__(self) -> None:
        self._entries: LRUCache[Hashable, Entry] = LRUCache(_MOST_ENTRIES)
        self._lock = threading.Lock()

    def entry(self, key: Hashable) -> Entry:
        with self._lock:
            return self._entries.setdefault(key, Entry())


def cached(
    session: Session, key: Hashable, version: object, make: Callable[[Value | None], Value]
) -> Value:
    """Return the value of this version. `make` gets the value that it replaces, to build on.

    What a writing transaction makes is shared only once that has committed.
    """
    entry: Entry = session.info["cache"].entry(key)
    if session.info.get("writes"):
        entry = _private_entry(session, key, entry)
    with entry.lock:
        if entry.item is None or entry.item[0] != version:
            entry.item = version, make(entry.item and entry.item[1])
        return cast(Value, entry.item[1])


def _private_entry(session: Session, key: Hashable, shared: Entry) -> Entry:
    entries: dict[Hashable, Entry] = session.info.setdefault("cache entries", {})
    if key not in entries:
        private = entries[key] = Entry(shared.item)

        @event.listens_for(session, "after_commit")
        def share(_session: Session) -> None:
            shared.item = private.item

    return entries[key]

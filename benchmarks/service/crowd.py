"""Phones and boards that behave as the real pages do, and note how long each answer takes."""

import json
import random
import secrets
import threading
import time
from collections import Counter, defaultdict
from collections.abc import Callable
from datetime import UTC, datetime
from http.client import HTTPConnection, HTTPException
from typing import Any
from urllib.parse import quote, urlsplit

BOARD_POLL_S = 0.25
SECONDS_TO_READ_A_CHANGE = (2, 20)


class Crowd:
    """On http.client, since a richer client would take the server's share of two cores."""

    def __init__(self, url: str) -> None:
        self._address = urlsplit(url).netloc
        self.took_ms: dict[str, list[float]] = defaultdict(list)
        self.errors: Counter[str] = Counter()
        self._leaving = threading.Event()
        self._threads: list[threading.Thread] = []

    def add(self, visitor: Callable[..., None], *arguments: Any) -> None:
        def visit() -> None:
            self._leaving.wait(random.random())
            visitor(HTTPConnection(self._address, timeout=30), *arguments)

        self._threads.append(threading.Thread(target=visit))
        self._threads[-1].start()

    def leave(self) -> None:
        self._leaving.set()
        for thread in self._threads:
            thread.join()

    def _ask(
        self, line: HTTPConnection, kind: str, path: str, body: Any = None, **headers: str
    ) -> bytes:
        start = time.perf_counter()
        try:
            headers["Content-Type"] = "application/json"
            line.request("POST" if body else "GET", path, body and json.dumps(body), headers)
            answer = line.getresponse()
            content, fault = answer.read(), answer.status >= 300 and f"HTTP {answer.status}"
        except (OSError, HTTPException) as error:
            line.close()
            content, fault = b"", repr(error)
        self.took_ms[kind].append(1000 * (time.perf_counter() - start))
        if fault:
            self.errors[f"{kind}: {fault}"] += 1
        return b"" if fault else content

    def phone(self, line: HTTPConnection, link: str) -> None:
        stamp, shown, reads_at, seen = "", None, None, 0
        while not self._leaving.is_set():
            news = json.loads(
                self._ask(line, "phone polls", f"{link}/list?stamp={quote(stamp)}") or "{}"
            )
            stamp, shown = news.get("stamp", ""), news.get("list", shown)
            if shown and shown["change"] and shown["change"]["version"] > seen:
                reads_at = reads_at or time.monotonic() + random.uniform(*SECONDS_TO_READ_A_CHANGE)
                if reads_at < time.monotonic():
                    self._ask(line, "phone reports", f"{link}/reports", _seen(shown))
                    seen, reads_at = shown["change"]["version"], None
                    continue
            self._leaving.wait(news.get("waitMs", 1000) / 1000)

    def board(self, line: HTTPConnection, campaign: str, cookie: str) -> None:
        stamp, gzip = "", {"Accept-Encoding": "gzip"}
        while not self._leaving.is_set():
            answer = self._ask(
                line, "board polls", f"{campaign}/status.json?board=true", Cookie=cookie
            )
            if (announced := json.loads(answer or "{}").get("version", "")) != stamp:
                stamp, path = announced, f"{campaign}/board.json?since={announced}"
                self._ask(line, "board data", path, Cookie=cookie, **gzip)
            self._leaving.wait(BOARD_POLL_S)


def _seen(shown: dict[str, Any]) -> dict[str, Any]:
    return {
        "id": secrets.token_hex(8),
        "campaign_id": shown["campaignId"],
        "type": "seen",
        "at": datetime.now(UTC).isoformat(),
        "version": shown["change"]["version"],
        "field_ids": [field["id"] for field in shown["fields"]],
    }

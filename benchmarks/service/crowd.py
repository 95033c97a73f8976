"""Phones and boards that behave as the real pages do, and note how long each answer takes.

With a server that has no streams, they poll as that release's pages did.
"""

import json
import random
import secrets
import threading
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from datetime import UTC, datetime
from http.client import HTTPConnection, HTTPException
from typing import Any
from urllib.parse import quote, urlsplit

BOARD_POLL_S = 0.25
CLOCK_POLL_S = 120
STREAMED_S = 3
SECONDS_TO_READ_A_CHANGE = (2, 20)
_NOTICE_BASE = 1_000_000


class Crowd:
    """On http.client, since a richer client would take the server's share of two cores."""

    def __init__(self, url: str) -> None:
        self._address = urlsplit(url).netloc
        self.took_ms: dict[str, list[float]] = defaultdict(list)
        self.errors: Counter[str] = Counter()
        # Each is the id of a change, and the time at which a page had it.
        self.notices: list[tuple[int, float]] = []
        self.boards: list[list[tuple[int, float]]] = []
        self.leaving = threading.Event()

    def add(self, visitor: Callable[..., None], *arguments: Any, after_s: float = 0) -> None:
        def visit() -> None:
            if not self.leaving.wait(after_s or random.random()):
                visitor(HTTPConnection(self._address, timeout=30), *arguments)

        threading.Thread(target=visit, daemon=True).start()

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
        if not self.leaving.is_set():
            self.took_ms[kind].append(1000 * (time.perf_counter() - start))
            self.errors.update([f"{kind}: {fault}"] if fault else [])
        return b"" if fault else content

    def _stream(self, path: str, **headers: str) -> Iterator[dict[str, Any]] | None:
        line = HTTPConnection(self._address, timeout=60)
        line.request("GET", path, headers=headers | {"Accept": "text/event-stream"})
        answer = line.getresponse()
        if "event-stream" not in answer.headers["content-type"]:
            return None

        def events() -> Iterator[dict[str, Any]]:
            yield from (json.loads(text[6:]) for text in answer if text.startswith(b"data: "))
            self.errors.update([] if self.leaving.is_set() else ["a stream ended"])

        return events()

    def phone(self, line: HTTPConnection, link: str) -> None:
        page: dict[str, Any] = {"stamp": "", "list": None, "notice": 0, "is_reading": False}

        def hear(news: dict[str, Any]) -> None:
            page.update(news)
            notice = page["list"] and page["list"]["change"]
            if notice and notice["version"] > page["notice"]:
                page["notice"] = notice["version"]
                self.notices.append((notice["version"] - _NOTICE_BASE, time.time()))
                if not page["is_reading"]:
                    page["is_reading"] = True
                    self.add(acknowledge, after_s=random.uniform(*SECONDS_TO_READ_A_CHANGE))

        def poll(line: HTTPConnection) -> None:
            path = f"{link}/list?stamp={quote(page['stamp'])}"
            hear(json.loads(self._ask(line, "phones' lists", path) or "{}"))

        def acknowledge(line: HTTPConnection) -> None:
            page["is_reading"] = False
            self._ask(line, "acknowledgements", f"{link}/reports", _seen(page))
            time.sleep(STREAMED_S if stream else 0)
            if page["list"]["change"] and not page["is_reading"]:
                poll(line)

        def set_clock(line: HTTPConnection) -> None:
            poll(line)
            self.add(set_clock, after_s=CLOCK_POLL_S)

        if stream := self._stream(f"{link}/list"):
            self.add(set_clock, after_s=random.uniform(0, CLOCK_POLL_S))
            for news in stream:
                hear(news)
        while not stream and not self.leaving.wait(page.get("waitMs", 0) / 1000):
            poll(line)

    def board(self, line: HTTPConnection, campaign: str, cookie: str) -> None:
        status, shown = f"{campaign}/status.json?board=true", ""
        drawn: list[tuple[int, float]] = []
        self.boards.append(drawn)

        def polls() -> Iterator[dict[str, Any]]:
            path = f"{campaign}/news.json?board=true"  # of release 0.1.0
            while not self.leaving.wait(BOARD_POLL_S):
                yield json.loads(self._ask(line, "boards' polls", path, Cookie=cookie) or "{}")

        for news in self._stream(status, Cookie=cookie) or polls():
            # Release 0.1.0 calls the version a stamp.
            if (version := news.get("version") or news.get("stamp", shown)) != shown:
                shown, path = version, f"{campaign}/board.json?since={version}"
                headers = {"Cookie": cookie, "Accept-Encoding": "gzip"}
                self._ask(
                    HTTPConnection(self._address, timeout=30), "boards' data", path, **headers
                )
                drawn.append((int(version.partition(".")[0]), time.time()))


def _seen(page: dict[str, Any]) -> dict[str, Any]:
    return {
        "id": secrets.token_hex(8),
        "campaign_id": page["list"]["campaignId"],
        "type": "seen",
        "at": datetime.now(UTC).isoformat(),
        "version": page["notice"],
        "field_ids": [field["id"] for field in page["list"]["fields"]],
    }

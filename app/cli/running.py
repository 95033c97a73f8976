"""Running the web server and the worker in this process."""

import gc
import signal
import socket
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import uvicorn
from pydantic import ValidationError

from app.cli.console import fail, say
from app.db.database import Database
from app.inputs import reason
from app.logs import start_logging
from app.server import create_app
from app.settings import ProcessSettings, Settings
from app.worker.effort import Effort
from app.worker.runtime import Worker


def prepare_process(log_level: str | None = None) -> Effort:
    try:
        settings = ProcessSettings()
    except ValidationError as faults:
        error = faults.errors()[0]
        fail(f"HEADLAND_{str(error['loc'][0]).upper()} {reason(error)}.")
    start_logging(log_level or settings.log_level)
    # Leave through the `finally` blocks, which hand unfinished jobs back.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    return Effort.of(settings)


@contextmanager
def running_worker(database: Database, effort: Effort) -> Iterator[Worker]:
    worker = Worker(database, effort, say)
    worker.start()
    try:
        yield worker
    finally:
        worker.stop()


def claim_port(host: str, port: int) -> socket.socket:
    """Done first, so that a port in use is told before any waiting."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        fail(f"cannot listen on {host}:{port}: {error.strerror}. Choose another with --port.")
    # Connections inherit this. Without it, every second answer waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def address_of(settings: Settings, listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = "127.0.0.1" if host == "0.0.0.0" else "::1" if host == "::" else host
    return settings.public_url or f"http://{f'[{host}]' if ':' in host else host}:{port}"


def serve_pages(
    settings: Settings, database: Database, listener: socket.socket, on_ready: Callable[[], None]
) -> None:
    config = uvicorn.Config(
        create_app(settings, database),
        log_config=None,
        access_log=False,  # it would show paths, and links are secrets
        lifespan="off",
        ws="none",
        http="h11",  # it limits the size of headers
        server_header=False,
        timeout_graceful_shutdown=5,
    )
    # A poll needs the interpreter several times, and would wait 5 ms for it each time while
    # another thread works out a timeline.
    sys.setswitchinterval(0.0005)
    _spare_the_collector()
    on_ready()  # the socket listens already, so an early visitor waits a moment at most
    uvicorn.Server(config).run([listener])


def _spare_the_collector() -> None:
    """Looking through all that was imported, again and again, would halt every request."""
    gc.freeze()
    gc.set_threshold(20_000, 20, 20)

"""This module runs the web server in the current process."""

import gc
import socket
import sys
from collections.abc import Callable

import uvicorn

from app.cli.console import fail
from app.core.db.database import Database
from app.core.settings import Settings
from app.web.server import create_app


def claim_port(host: str, port: int) -> socket.socket:
    """This runs first, so that a port in use is reported before any slow start-up work."""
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
    app = create_app(settings, database)

    class Server(uvicorn.Server):
        async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
            """Streams never finish by themselves, so each stop would wait for its time limit."""
            for pages in (app.state.phones, app.state.office):
                pages.streams.end_all()
            await super().shutdown(sockets)

    config = uvicorn.Config(
        app,
        log_config=None,
        access_log=False,  # It would show paths, and links are secrets.
        lifespan="off",
        ws="none",
        http="h11",  # This parser limits the size of headers.
        server_header=False,
        timeout_graceful_shutdown=5,
    )
    # A request needs the interpreter several times, and would wait 5 ms for it each time while
    # another thread works out a timeline.
    sys.setswitchinterval(0.0005)
    gc.freeze()  # Otherwise a collection scans all imported modules and halts every request.
    on_ready()  # The socket listens already, so an early visitor waits a moment at most.
    Server(config).run([listener])

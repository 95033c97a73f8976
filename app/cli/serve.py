"""These are `headland serve`, `worker` and `demo`."""

import os
import threading
import time
import webbrowser
from contextlib import nullcontext
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from app.cli.console import fail, say

Port = Annotated[int, typer.Option(min=0, max=65535, help="The port to listen on.")]
LOOPBACK = "127.0.0.1"


def serve(
    host: Annotated[str, typer.Option(help="0.0.0.0 opens it to the network.")] = LOOPBACK,
    port: Port = 8000,
    no_worker: Annotated[bool, typer.Option("--no-worker", help="Workers run elsewhere.")] = False,
) -> None:
    """Migrate the database, then serve the pages and the API, with a worker."""
    from app.accounts import people
    from app.cli import running, web_server
    from app.cli.database import opened_database
    from app.core.settings import Settings

    effort = running.prepare_process()
    settings = Settings()
    with opened_database(settings) as database, web_server.claim_port(host, port) as listener:
        address = web_server.address_of(settings, listener)

        def greet() -> None:
            with database.writing() as session:
                is_new = not people.has_admin(session)
                link = is_new and people.create_link(session, address, None)
            if link:
                typer.echo(f"Headland is running. Make the first account at this link:\n{link}")
            else:
                typer.echo(f"Headland is running at {address}")
            if not settings.database_url:
                say(f"It keeps its data in {settings.data_dir.resolve()}")

        with nullcontext() if no_worker else running.running_worker(database, effort):
            web_server.serve_pages(settings, database, listener, greet)


def worker() -> None:
    """Run a worker alone, beside servers that share its Postgres database."""
    from app.cli import running
    from app.cli.database import opened_database
    from app.core.settings import Settings

    effort = running.prepare_process()
    if hasattr(os, "nice"):
        os.nice(5)  # searches take every core, and a web process on this host must not wait
    with opened_database(Settings()) as database, running.running_worker(database, effort) as alone:
        while alone.is_alive():
            time.sleep(0.5)
        fail("the worker has stopped.")


def demo(
    port: Port = 8000,
    open_browser: Annotated[bool, typer.Option("--open", help="Open it in the browser.")] = False,
    trackers: Annotated[
        bool, typer.Option("--trackers", help="Play the harvest on simulated trackers.")
    ] = False,
) -> None:
    """Serve an example farm in mid-harvest. Its database is thrown away afterwards."""
    from app.accounts import callers, people
    from app.cli import running, web_server
    from app.cli.database import opened_database
    from app.cli.demo.harvest import stage_harvest
    from app.cli.demo.trackers import simulated_trackers
    from app.core.settings import Settings

    effort = running.prepare_process(log_level="warning")
    with web_server.claim_port(LOOPBACK, port) as listener, TemporaryDirectory() as folder:
        settings = Settings(data_dir=Path(folder), database_url="")
        with (
            opened_database(settings) as database,
            running.running_worker(database, effort) as staff,
        ):
            say("Laying out the example farm and planning its harvest.")
            campaign_id = stage_harvest(database, staff.is_alive)
            board = f"/campaigns/{campaign_id}"
            with database.writing() as session:
                address = web_server.address_of(settings, listener)
                guest = people.add_person(session, people.NameAndRole(name="Demo", role="admin"))
                link = people.create_link(session, address, guest, opens=board)
                key = callers.create_key(session, "Demo", "admin")

            def greet() -> None:
                typer.echo(f"The demo is ready:\n{link}\nAPI key: {key}")
                say("Ctrl+C stops it. Nothing that you enter in the demo is kept.")
                if open_browser:
                    threading.Thread(target=webbrowser.open, args=(link,), daemon=True).start()

            with simulated_trackers(database, campaign_id) if trackers else nullcontext():
                web_server.serve_pages(settings, database, listener, greet)

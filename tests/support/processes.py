"""Real `headland` processes on loopback."""

import json
import os
import re
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import ClassVar
from uuid import uuid4

import httpx
import psutil

from app.accounts import people
from app.accounts.callers import create_key
from app.cli.database import opened_database
from app.core.settings import Settings
from tests.support.forks import Fork

ROOT = Path(__file__).resolve().parents[2]
HEADLAND = Path(sys.executable).with_name("headland")
PATIENCE_S = 240  # enough for a first compilation on a busy machine
ON_THE_CLOCK = {"HEADLAND_SEARCH_GENERATIONS": ""}  # Searches take their time, as in use.
# Loading the certificates takes longer than most requests, so all clients share them.
PLAIN = {"trust_env": False, "verify": httpx.create_ssl_context()}
_HTTP = httpx.Client(headers={"Connection": "close"}, **PLAIN)


def wait_until(condition, what, pause_s=0.05):
    deadline = time.monotonic() + PATIENCE_S
    while not (result := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(pause_s)
    return result


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Installation:
    """A data folder and a database, and the processes that run on them."""

    # The tests change these two. The benchmarks measure real starts and searches.
    forks = False
    usual_settings: ClassVar[dict[str, str]] = {}

    def __init__(self, folder, database_url="", command=HEADLAND, **settings):
        self.folder, self.command, self._processes = Path(folder), command, []
        inherited = {k: v for k, v in os.environ.items() if not k.startswith("HEADLAND_")}
        self.env = inherited | {
            "HEADLAND_DATA_DIR": str(self.folder / "data"),
            "HEADLAND_DATABASE_URL": database_url,
            "HEADLAND_TILE_URL": "",
            **self.usual_settings,
            **settings,
        }

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for process in self._processes:
            process.stop()

    def run(self, *arguments):
        with NamedTemporaryFile("w+") as stdout, NamedTemporaryFile("w+") as stderr:
            status = self._launch([self.command, *arguments], stdout, stderr).wait()
            printed = (Path(file.name).read_text() for file in (stdout, stderr))
            return subprocess.CompletedProcess(arguments, status, *printed)

    def _launch(self, command, stdout, stderr):
        is_script = command[0] == HEADLAND or str(command[0]).endswith(".py")
        start = Fork if self.forks and is_script else subprocess.Popen
        arguments = list(map(str, command))
        return start(arguments, env=self.env, cwd=self.folder, stdout=stdout, stderr=stderr)

    @property
    def settings(self):
        url = self.env["HEADLAND_DATABASE_URL"]
        return Settings(data_dir=self.env["HEADLAND_DATA_DIR"], database_url=url)

    @contextmanager
    def session(self):
        """Straight into the database, which is quicker than starting a command."""
        with opened_database(self.settings) as database, database.writing() as session:
            yield session

    def key(self, role="dispatcher"):
        with self.session() as session:
            return create_key(session, "tests", role)

    def link(self, server, role="admin", name=None):
        """For a new account."""
        new = people.NameAndRole(name=name or f"{role} {uuid4().hex[:6]}", role=role)
        with self.session() as session:
            return people.create_link(session, server.url, people.add_person(session, new))

    def start(self, *arguments, launcher=None):
        log = self.folder / f"process-{uuid4().hex[:8]}.log"
        with log.open("w") as stream:
            popen = self._launch([*(launcher or [self.command]), *arguments], stream, stream)
        self._processes.append(Process(popen, log))
        return self._processes[-1]

    def serve(self, *options, command="serve", port=None, launcher=None):
        port = port or free_port()
        server = self.start(command, "--port", port, *options, launcher=launcher)
        server.url = f"http://127.0.0.1:{port}"
        wait_until(lambda: server.answers("/healthz"), "the server")
        return server


class Process:
    url = None

    def __init__(self, popen, log):
        self.popen, self._log = popen, log

    @property
    def output(self):
        return self._log.read_text()

    @property
    def first_link(self):
        return re.search(r"^https?://\S+", self.output, re.MULTILINE)[0]

    @property
    def is_frozen(self):
        return psutil.Process(self.popen.pid).status() == psutil.STATUS_STOPPED

    @property
    def log_lines(self):
        return [json.loads(line) for line in self.output.splitlines() if line.startswith("{")]

    def answers(self, path):
        assert self.popen.poll() is None, self.output
        try:
            return _HTTP.get(self.url + path).status_code == 200
        except httpx.TransportError:
            return False

    def stop(self):
        self.popen.terminate()
        try:
            return self.popen.wait(30)
        finally:
            self.popen.kill()

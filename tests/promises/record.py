"""Stores what a release promises, for every later one to be tested against.

    python -m tests.promises.record

It needs Postgres and OSRM. The folder is named after the version, and is never changed afterwards.
"""

import json
import re
import sqlite3
import subprocess
import sys
from contextlib import closing
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.promises.season import answers, play_season
from tests.promises.surface import public_names
from tests.support.client import Api, hour
from tests.support.osrm import RoadServer
from tests.support.postgres import Postgres, find_programs
from tests.support.processes import Installation

RELEASES = Path(__file__).with_name("releases")


def _store(path, value):
    path.write_text(json.dumps(value, ensure_ascii=False, separators=(",", ":")) + "\n", "utf-8")


def _record_farm(folder, farm):
    """It ends with a breakdown that no worker has answered yet."""
    server = farm.serve()
    key = farm.key()
    known = play_season(Api(server.url, key), server.first_link)
    server.stop()
    server = farm.serve("--no-worker")
    api = Api(server.url, key)
    event = {"id": "last", "type": "breakdown", "machine_id": known["machine_id"], "at": hour(9)}
    receipt = api.call("POST", f"/campaigns/{known['campaign_id']}/events", 202, event)
    known |= {"key": key, "event": event, "job_id": receipt["job_id"], "answers": answers(api)}
    _store(folder / "known.json", known)
    _store(folder.parent / "openapi.json", api.get(f"{api.url}/openapi.json"))
    if farm.env["HEADLAND_DATABASE_URL"]:  # both kinds give the same format
        assert farm.run("backup", folder / "farm.backup").returncode == 0
    server.stop()


def _sqlite_dump(farm):
    with closing(sqlite3.connect(farm.folder / "data" / "headland.db")) as connection:
        return "\n".join(connection.iterdump())


def _postgres_dump(postgres, url):
    command = [postgres.programs / "pg_dump", "--inserts", "--no-owner", url]
    dump = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    return re.sub(r"(?m)^\\(un)?restrict .*\n", "", dump)  # these are for psql alone


def main():
    release = RELEASES / version("headland")
    if release.exists():
        sys.exit(f"{release.name} is recorded already. Raise the version in pyproject.toml first.")
    postgres = Postgres(find_programs())
    postgres.start()
    with TemporaryDirectory() as scratch:
        roads = RoadServer(Path(scratch))
        roads.start()
        try:
            for kind, url in (("sqlite", ""), ("postgres", postgres.new_database())):
                (release / kind).mkdir(parents=True)
                Path(scratch, kind).mkdir()
                with Installation(Path(scratch, kind), url, HEADLAND_OSRM_URL=roads.url) as farm:
                    _record_farm(release / kind, farm)
                dump = _postgres_dump(postgres, url) if url else _sqlite_dump(farm)
                (release / kind / "dump.sql").write_text(dump, "utf-8")
        finally:
            roads.stop()
            postgres.remove()
    (release / "names.txt").write_text("\n".join(public_names()) + "\n", "utf-8")


if __name__ == "__main__":
    main()

"""Stores what a release promises, for every later one to be tested against.

    python -m tests.promises.record [FOLDER]

It needs Postgres and OSRM. The folder is named after the version, and is never changed afterwards.
It fails if a column holds no data, so a new table needs a part in the recorded season.
"""

import json
import re
import shutil
import sqlite3
import subprocess
import sys
from contextlib import ExitStack, closing
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import urlsplit

from sqlalchemy import MetaData, func, select

from tests.promises.chain import leave_work_waiting, play_chain
from tests.promises.season import answers, play_season
from tests.promises.surface import public_names
from tests.support.client import Api, hour, signed_in
from tests.support.osrm import RoadServer
from tests.support.postgres import Postgres, find_programs
from tests.support.processes import Installation
from tests.support.receivers import PushBrowser, Receiver

RELEASES = Path(__file__).with_name("releases")
# These hold something only in passing, after a failure, or in the demo.
_MAY_BE_EMPTY = {"heartbeats.worker_id", "heartbeats.seen_at", "jobs.error", "sign_in_links.opens"}
_MAY_BE_EMPTY |= {"campaigns.roads_due_at", "road_tables.unused_since"}


def _store(path, value):
    path.write_text(json.dumps(value, ensure_ascii=False, separators=(",", ":")) + "\n", "utf-8")


def _record_farm(folder, farm, receiver):
    """It ends with a breakdown, positions and deliveries that no worker has dealt with yet."""
    server, key = farm.serve(), farm.key("admin")
    api, office = Api(server.url, key), signed_in(server.first_link)
    known = play_season(api, office)
    known |= _subscribe(api, office, known["phone"], receiver)
    harvest, customer_link = play_chain(api, office)
    farm.link(server, "viewer")
    server.stop()

    server = farm.serve("--no-worker", port=urlsplit(server.url).port)
    tracker, field_id = leave_work_waiting(api, harvest)
    event = {"id": "last", "type": "breakdown", "machine_id": known["machine_id"], "at": hour(9)}
    receipt = api.call("POST", f"/campaigns/{known['campaign_id']}/events", 202, event)
    known |= {"key": key, "event": event, "job_id": receipt["job_id"], "answers": answers(api)}
    known["chain"] = {"campaign_id": harvest.id, "unread_field_id": field_id}
    known["chain"] |= {"tracker": urlsplit(tracker).path, "customer": urlsplit(customer_link).path}
    _store(folder / "known.json", known)
    _store(folder.parent / "openapi.json", api.get(f"{api.url}/openapi.json"))
    if farm.env["HEADLAND_DATABASE_URL"]:  # both kinds give the same format
        assert farm.run("backup", folder / "farm.backup").returncode == 0
    server.stop()
    assert (unused := _empty_columns(farm)) <= _MAY_BE_EMPTY, f"no data in {unused - _MAY_BE_EMPTY}"


def _subscribe(api, office, phone, receiver):
    """The first delivery is put off for a day, so it still waits in the recording."""
    receiver.answers.append((503, {"Retry-After": "86400"}))
    webhook = api.create("/webhooks", {"url": f"{receiver.url}/hook"})
    api.create("/customers", {"name": "Parish"})
    receiver.wait_for(1)
    for address, path in ((f"{phone}/push", "/phone"), ("/push", "/desk")):
        office.put(address, json=PushBrowser(receiver, path).subscription).raise_for_status()
    return {"webhook_secret": webhook["secret"], "push_key": office.get("/push").json()["key"]}


def _empty_columns(farm):
    with farm.session() as session:
        schema = MetaData()
        schema.reflect(session.connection())
        return {
            str(column)
            for table in schema.tables.values()
            for column in table.columns
            if not session.scalar(select(func.count(column)))
        }


def _sqlite_dump(farm):
    with closing(sqlite3.connect(farm.folder / "data" / "headland.db")) as connection:
        return "\n".join(connection.iterdump())


def _postgres_dump(postgres, url):
    command = [postgres.programs / "pg_dump", "--inserts", "--no-owner", url]
    dump = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    return re.sub(r"(?m)^\\(un)?restrict .*\n", "", dump)  # these are for psql alone


def main(releases=RELEASES):
    release = Path(releases, version("headland"))
    if release.exists():
        sys.exit(f"{release.name} is recorded already. Raise the version in pyproject.toml first.")
    with TemporaryDirectory() as scratch, ExitStack() as servers:
        postgres, roads = Postgres(find_programs()), RoadServer(Path(scratch))
        for server, stop in ((postgres, postgres.remove), (roads, roads.stop)):
            server.start()
            servers.callback(stop)
        settings = {"HEADLAND_OSRM_URL": roads.url, "HEADLAND_SEARCH_GENERATIONS": "12"}
        settings |= dict.fromkeys(("HEADLAND_WEBHOOK_HOSTS", "HEADLAND_PUSH_HOSTS"), "127.0.0.1")
        unfinished = Path(scratch, "release")
        for kind, url in (("sqlite", ""), ("postgres", postgres.new_database())):
            (unfinished / kind).mkdir(parents=True)
            Path(scratch, kind).mkdir()
            with Installation(Path(scratch, kind), url, **settings) as farm, Receiver() as receiver:
                _record_farm(unfinished / kind, farm, receiver)
            dump = _postgres_dump(postgres, url) if url else _sqlite_dump(farm)
            (unfinished / kind / "dump.sql").write_text(dump, "utf-8")
        (unfinished / "names.txt").write_text("\n".join(public_names()) + "\n", "utf-8")
        shutil.copytree(unfinished, release)


if __name__ == "__main__":
    main(*sys.argv[1:])

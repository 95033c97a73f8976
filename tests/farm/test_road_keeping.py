"""The road server's odd answers, and the life of stored tables."""

import json
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer

import numpy as np
import pytest
from sqlalchemy import select, text, update

from app.core.db.base import utc_now
from app.core.db.database import Database, database_url
from app.core.db.migrate import migrate
from app.core.settings import Settings
from app.farm.roads import paths, tables
from app.farm.roads.models import RoadPath, StoredTable
from app.farm.roads.osrm import Osrm, RoadsUnavailable
from app.timeline.grid import RoadTable
from tests.support.processes import wait_until

HERE = (52.0, 11.0)
SNAPPED = [{"distance": 0}]
TABLE = {"code": "Ok", "sources": SNAPPED, "destinations": SNAPPED, "distances": [[1500]]}
HANG_UP = None


@pytest.fixture
def answering():
    """Gives a client of a server that sends these pairs of status and body in turn."""
    answers = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            if answer := answers.pop(0):
                self.send_response_only(answer[0])
                self.end_headers()
                self.wfile.write(json.dumps(answer[1]).encode())

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        with closing(Osrm(f"http://127.0.0.1:{server.server_port}")) as osrm:
            yield lambda *given: answers.extend(given) or osrm
        server.shutdown()


def test_a_dropped_connection_is_tried_again(answering):
    assert answering(HANG_UP, (200, TABLE)).km([HERE], [HERE]).tolist() == [[1.5]]


@pytest.mark.parametrize(
    ("answers", "cause"),
    [
        ([HANG_UP, HANG_UP], "does not answer"),
        ([(502, "Bad gateway")], "HTTP 502"),
        ([(400, {"code": "TooBig", "message": "Too many"})], "says Too many"),
        ([(200, "Welcome")], "not OSRM"),
        ([(200, TABLE | {"sources": [{}]})], "too old"),
        ([(200, TABLE | {"distances": [[]]})], "not OSRM"),
    ],
)
def test_an_odd_answer_is_named(answering, answers, cause):
    with pytest.raises(RoadsUnavailable, match=cause):
        answering(*answers).km([HERE], [HERE])


@pytest.fixture
def database(tmp_path, new_database):
    url = database_url(Settings(data_dir=tmp_path, database_url=new_database()))
    with closing(Database(url)) as opened:
        migrate(opened)
        yield opened


def store(database):
    with database.writing() as session:
        paths.store(session, {(HERE, HERE): []})
        return tables.store(session, RoadTable([HERE], np.zeros((1, 1), np.float32)))


def test_a_table_is_deleted_only_after_a_whole_day_without_use(database):
    def remains(unused):
        """After a sweep, which is a day and more ago by the next one."""
        with database.writing() as session:
            tables.delete_unused(session, unused)
            noted = update(StoredTable).where(StoredTable.unused_since.is_not(None))
            session.execute(noted.values(unused_since=utc_now() - timedelta(hours=25)))
            return [bool(session.scalar(select(table.key))) for table in (StoredTable, RoadPath)]

    key = store(database)
    assert remains([key]) == remains([]) == remains([key]) == [True, True]
    store(database)
    assert remains([key]) == [True, True]
    assert remains([key]) == [False, False]


def test_two_workers_can_store_the_same_table_at_once(tmp_path, postgres):
    url = database_url(Settings(data_dir=tmp_path, database_url=postgres.new_database()))
    waiting = text("SELECT 1 FROM pg_locks WHERE NOT granted AND locktype = 'transactionid'")
    with closing(Database(url)) as database, ThreadPoolExecutor() as pool:
        migrate(database)
        with database.writing() as session:
            key = tables.store(session, RoadTable([HERE], np.zeros((1, 1), np.float32)))
            session.flush()
            other = pool.submit(store, database)
            wait_until(lambda: database.query(waiting, {}), "the other to wait for this one")
        assert other.result() == key

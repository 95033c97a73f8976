import gc
import os
from types import SimpleNamespace

import pytest
from hypothesis import settings

pytest.register_assert_rewrite("tests.timeline.rules", "tests.support", "tests.faults.ordeals")

from tests.support import osrm  # noqa: E402
from tests.support.client import Api, signed_in  # noqa: E402
from tests.support.postgres import Postgres, find_programs  # noqa: E402
from tests.support.processes import Installation  # noqa: E402
from tests.support.receivers import Receiver  # noqa: E402
from tests.support.samples import sample  # noqa: E402

gc.set_threshold(50_000, 20, 20)  # as in the product
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
pytest_plugins = ["tests.support.sharing_out"]
Installation.forks = True
# One thread leaves the other cores to the tests that run meanwhile. With a count in place of a
# time, plans do not depend on how busy the computer is.
Installation.usual_settings = {"HEADLAND_WORKER_THREADS": "1", "HEADLAND_SEARCH_GENERATIONS": "4"}

TO_LOOPBACK = {"HEADLAND_WEBHOOK_HOSTS": "127.0.0.1", "HEADLAND_PUSH_HOSTS": "127.0.0.1"}


def pytest_collection_finish():
    gc.freeze()  # or every collection, and the exit, would look through all the imported modules


@pytest.fixture(scope="session")
def postgres():
    programs = find_programs()
    if not programs:
        pytest.skip("Postgres is not installed")
    server = Postgres(programs)
    server.start()
    yield server
    server.remove()


@pytest.fixture(scope="module", params=os.environ.get("DATABASES", "sqlite").split())
def database_kind(request):
    return request.param


@pytest.fixture(scope="module")
def new_database(request, database_kind):
    """A function that gives the URL of an empty database, of each kind in turn."""
    if database_kind == "sqlite":
        return lambda: ""
    return request.getfixturevalue("postgres").new_database


@pytest.fixture
def installation(tmp_path):
    with Installation(tmp_path) as empty:
        yield empty


@pytest.fixture
def either_installation(tmp_path, new_database):
    with Installation(tmp_path, new_database()) as empty:
        yield empty


@pytest.fixture(scope="session")
def shared_servers():
    """By kind of database. They are started on first use."""
    started = {}
    yield started
    stop_all(started)


def stop_all(shared_servers):
    while shared_servers:
        shared_servers.popitem()[1].server.stop()


@pytest.fixture(autouse=True)
def no_idle_servers(request, shared_servers):
    """Each would take a twentieth of a core to watch its queues."""
    turn, _ = request.node.group
    if turn > 0:
        stop_all(shared_servers)


@pytest.fixture(scope="module")
def shared(shared_servers, database_kind, new_database, tmp_path_factory):
    if database_kind not in shared_servers:
        folder = tmp_path_factory.mktemp("shared")
        farm = Installation(folder, new_database(), **TO_LOOPBACK)
        server = farm.serve()
        api, office = Api(server.url, farm.key()), signed_in(server.first_link)
        shared_servers[database_kind] = SimpleNamespace(
            installation=farm, server=server, api=api, office=office
        )
    server = shared_servers[database_kind].server
    logged_before = len(server.output)
    yield shared_servers[database_kind]
    assert "Traceback" not in server.output[logged_before:]
    # Each campaign that is left would make every later edit and every round of the worker dearer.
    if running := shared_servers.get(database_kind):
        for campaign in reversed(running.api.every("/campaigns")):
            running.api.http.delete(f"/campaigns/{campaign['id']}")


@pytest.fixture(scope="module")
def shared_installation(shared):
    return shared.installation


@pytest.fixture(scope="module")
def api(shared):
    """One server for many tests, so each test adds a small farm of its own."""
    return shared.api


@pytest.fixture(scope="module")
def office(shared):
    return shared.office


@pytest.fixture
def receiver():
    with Receiver() as listening:
        yield listening


@pytest.fixture
def road_server(tmp_path):
    if not osrm.is_installed():
        pytest.skip("OSRM is not installed: make .venv/osrm")
    server = osrm.RoadServer(tmp_path)
    server.start()
    yield server
    server.stop()


@pytest.fixture
def public_fields():
    return sample("fields")

import pytest
from hypothesis import settings

pytest.register_assert_rewrite("tests.timeline.rules", "tests.support", "tests.faults.ordeals")

from tests.support.client import Api, signed_in  # noqa: E402
from tests.support.postgres import Postgres, find_programs  # noqa: E402
from tests.support.processes import ROOT, Installation  # noqa: E402

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def postgres():
    programs = find_programs()
    if not programs:
        pytest.skip("Postgres is not installed")
    server = Postgres(programs)
    server.start()
    yield server
    server.remove()


@pytest.fixture(scope="session", params=["sqlite", "postgres"])
def new_database(request):
    """A function that gives the URL of an empty database, of each kind in turn."""
    if request.param == "sqlite":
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
def shared_installation(tmp_path_factory, new_database):
    with Installation(tmp_path_factory.mktemp("shared"), new_database()) as shared:
        yield shared


@pytest.fixture(scope="session")
def api(shared_installation):
    """One server for many tests, so each test adds a small farm of its own."""
    server = shared_installation.serve()
    yield Api(server.url, shared_installation.key())
    assert "Traceback" not in server.output, server.output


@pytest.fixture(scope="session")
def office(api, shared_installation):
    return signed_in(shared_installation.link(api))


@pytest.fixture
def public_fields():
    folder = ROOT.parent / "shared" / "fields"
    if not folder.is_dir():
        pytest.skip("the public field files are not beside the checkout")
    return folder

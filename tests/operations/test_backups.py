import shutil
import sqlite3
import threading
from contextlib import closing

import pytest
from sqlalchemy import inspect, select, text

from app.db import migrate
from app.db.base import Base
from tests.faults.ordeals import assert_all_answered
from tests.support.client import Api, driver_link, hour, plain_browser, signed_in
from tests.support.processes import Installation

SQUARE = {"type": "Polygon", "coordinates": [[[11, 52], [11.01, 52], [11.01, 52.01], [11, 52]]]}


def succeeds(installation, *arguments):
    done = installation.run(*arguments)
    assert done.returncode == 0, done.stderr


def refusal(installation, *arguments):
    done = installation.run(*arguments)
    assert done.returncode == 1 and "Traceback" not in done.stderr, done.stderr
    return done.stderr


def contents(installation):
    """Every stored value, but for those that a restore renews."""
    renewed = {"revision", "workflow_id", "claim"}
    with installation.session() as session:
        return {
            table.name: session.execute(
                select(*(c for c in table.c if c.name not in renewed)).order_by(*table.primary_key)
            ).all()
            for table in Base.metadata.sorted_tables
            if table.name not in ("heartbeats", "tallies")
        }


def test_a_farm_moves_from_sqlite_to_postgres_and_back_whole(tmp_path, installation, postgres):
    server, key = installation.serve(), installation.key()
    api, office = Api(server.url, key), signed_in(server.first_link)
    api.create("/fields", {"name": "Łąka 田", "geometry": SQUARE, "ready_on": "2027-07-01"})
    campaign = api.campaign()
    campaign.make_districts(2)
    campaign.planned().report("breakdown", campaign.machines[0], at=hour(1), note="Belt")
    phone = driver_link(office, campaign.machines[1]).removeprefix(server.url)
    last = api.create("/fields", {"name": "Sold", "lat": 52, "lon": 11, "area_ha": 1})["id"]
    api.call("DELETE", f"/fields/{last}", 204)
    plan = campaign.plan
    server.stop()

    (tmp_path / "again").mkdir()
    with (
        Installation(tmp_path, postgres.new_database()) as moved,
        Installation(tmp_path / "again") as again,
    ):
        for number, (source, target) in enumerate([(installation, moved), (moved, again)]):
            succeeds(source, "backup", tmp_path / f"{number}.db")
            succeeds(target, "restore", tmp_path / f"{number}.db")
            assert contents(target) == contents(installation)
        for target in (moved, again):
            there = Api(target.serve("--no-worker").url, key)
            assert there.get(f"{campaign.path}/plan") == plan
            assert plain_browser(there.url).get(f"{phone}/list").json()["list"]["fields"]
            new = there.create("/fields", {"name": "New", "lat": 52, "lon": 11, "area_ha": 1})
            assert new["id"] > last


def test_backup_and_restore_work_while_serving(either_installation):
    farm = either_installation
    server = farm.serve("--no-worker")
    api, office, worker = (
        Api(server.url, farm.key()),
        signed_in(server.first_link),
        farm.start("worker"),
    )
    campaign = api.campaign().planned()
    worker.stop()
    campaign.post("breakdown", campaign.machines[0], at=hour(1), id="kept")
    done = threading.Event()

    def keep_writing():
        while not done.is_set():
            api.add_farm(fields=1, machines=1, depots=1)

    writer = threading.Thread(target=keep_writing)
    writer.start()
    try:
        succeeds(farm, "backup", "farm.db")
    finally:
        done.set()
        writer.join()
    campaign.post("breakdown", campaign.machines[1], at=hour(2), id="later")
    assert "Combine 2 broke" in office.get(f"{campaign.path}/board.json").text
    assert "--replace" in refusal(farm, "restore", "farm.db")
    assert len(campaign.events) == 2

    farm.start("worker")
    succeeds(farm, "restore", "farm.db", "--replace")
    assert "Combine 2 broke" not in office.get(f"{campaign.path}/board.json").text
    assert assert_all_answered(campaign, ["kept"], campaign.machines[:1])["version"] == 2


def test_wrong_files_are_refused_and_nothing_is_overwritten(installation, tmp_path):
    assert "no database" in refusal(installation, "backup", "farm.db")
    installation.key()
    before = contents(installation)
    succeeds(installation, "backup", "farm.db")
    assert "exists already" in refusal(installation, "backup", "farm.db")
    assert "cannot write" in refusal(installation, "backup", "nowhere/farm.db")
    assert "cannot read" in refusal(installation, "restore", "nothing.db")
    whole = (tmp_path / "farm.db").read_bytes()
    for content in (b"", b"name,lat,lon\n" * 99, whole[: len(whole) // 2]):
        (tmp_path / "bad.db").write_bytes(content)
        assert "not a backup" in refusal(installation, "restore", "bad.db", "--replace")
    with closing(sqlite3.connect(tmp_path / "farm.db")) as backup, backup:
        backup.execute("UPDATE alembic_version SET version_num = '9999'")
    assert "newer release" in refusal(installation, "restore", "farm.db", "--replace")
    assert contents(installation) == before


def test_a_database_from_a_newer_release_is_refused_untouched(either_installation):
    farm = either_installation
    with farm.session() as session:
        engine = session.get_bind()
        session.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    files = {file: file.read_bytes() for file in farm.folder.glob("data/*")}
    for command in (["serve", "--port", 0], ["key", "create", "erp"], ["backup", "farm.db"]):
        assert "newer release" in refusal(farm, *command)
    assert {file: file.read_bytes() for file in farm.folder.glob("data/*")} == files
    with engine.connect() as connection:
        assert connection.scalar(text("SELECT count(*) FROM api_keys")) == 0
        assert connection.scalar(text("SELECT version_num FROM alembic_version")) == "9999"
    engine.dispose()


@pytest.fixture
def next_release(tmp_path, monkeypatch):
    """Returns a function that adds a migration, as the next release will."""
    scripts = shutil.copytree(migrate.MIGRATIONS, tmp_path / "migrations")
    newest = max(scripts.glob("versions/*.py")).name[:4]

    def install():
        (scripts / "versions" / "next.py").write_text(
            f"from alembic import op\nrevision, down_revision = 'next', '{newest}'\n"
            "def upgrade():\n    op.execute('ALTER TABLE api_keys ADD COLUMN note TEXT')\n"
        )
        monkeypatch.setattr(migrate, "MIGRATIONS", scripts)

    return install


def test_an_upgrade_first_backs_sqlite_up_and_that_backup_restores(
    installation, tmp_path, next_release
):
    installation.key()
    before = contents(installation)
    next_release()
    with installation.session() as session:
        assert inspect(session.connection()).get_columns("api_keys")[-1]["name"] == "note"
    (kept,) = installation.folder.glob("data/headland-before-upgrade-*.db")

    (tmp_path / "old").mkdir()
    old_release = Installation(tmp_path / "old")
    succeeds(old_release, "restore", kept)
    assert contents(old_release) == before

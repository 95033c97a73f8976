import shutil
import sqlite3
import threading
from contextlib import chdir, closing

import psycopg
import pytest
from sqlalchemy import select, text
from typer.testing import CliRunner

from app.campaigns import service as campaigns
from app.campaigns.schemas import NewCampaign
from app.cli.main import cli
from app.core.changes import RESTORED
from app.core.db import migrate
from app.core.db.base import Base
from app.farm import service as farm_service
from app.farm.models import Depot, Field, Machine
from app.farm.schemas import NewMachine
from tests.faults.ordeals import assert_all_answered
from tests.support.client import Api, driver_link, hour, plain_browser, signed_in
from tests.support.phone import Phone
from tests.support.processes import Installation

SQUARE = {"type": "Polygon", "coordinates": [[[11, 52], [11.01, 52], [11.01, 52.01], [11, 52]]]}


def run(installation, *arguments):
    """In this process, which saves two seconds of starting for each command."""
    installation.folder.mkdir(exist_ok=True)
    with chdir(installation.folder):
        return CliRunner().invoke(
            cli, [*map(str, arguments)], env=installation.env, catch_exceptions=False
        )


def succeeds(installation, *arguments):
    done = run(installation, *arguments)
    assert done.exit_code == 0, done.stderr


def refusal(installation, *arguments):
    done = run(installation, *arguments)
    assert done.exit_code == 1, done.stderr
    return done.stderr


def contents(installation):
    """Return every stored value, but for the note of a restore in the change log."""
    with installation.session() as session:
        return {
            table.name: [
                row
                for row in session.execute(select(table).order_by(*table.primary_key))
                if RESTORED not in row
            ]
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
    api, office = Api(server.url, farm.key()), signed_in(server.first_link)
    campaign = api.campaign()
    job_id = api.call("POST", f"{campaign.path}/plans", 202, {})["job_id"]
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
    farm.start("worker")
    api.wait_for(job_id)
    campaign.report("breakdown", campaign.machines[1], at=hour(2))
    assert "Combine 2 broke" in office.get(f"{campaign.path}/board.json").text
    assert "--replace" in refusal(farm, "restore", "farm.db")
    assert len(campaign.events) == 1

    succeeds(farm, "restore", "farm.db", "--replace")
    api.wait_for(job_id)  # it was unfinished in the backup, so it runs again
    assert "Combine 2 broke" not in office.get(f"{campaign.path}/board.json").text
    assert assert_all_answered(campaign, [], [])["version"] == 1


def test_a_restore_raises_the_revision_of_a_list_that_was_seen_since(either_installation):
    """Open phones ignore a list with a lower revision than their own."""
    farm = either_installation
    farm.env["HEADLAND_SEARCH_GENERATIONS"] = "1"
    server = farm.serve()
    campaign = Api(server.url, farm.key()).campaign().planned()
    phone = Phone(signed_in(server.first_link), campaign, campaign.machines[0])
    succeeds(farm, "backup", "farm.db")
    unseen, seen = phone.list, phone.acknowledge().list
    succeeds(farm, "restore", "farm.db", "--replace")
    assert phone.notice and unseen["revision"] < seen["revision"] < phone.list["revision"]


def test_wrong_files_are_refused_and_nothing_is_overwritten(installation, tmp_path):
    assert "no database" in refusal(installation, "backup", "farm.db")
    installation.key()
    before = contents(installation)
    succeeds(installation, "backup", "farm.db")
    assert "exists already" in refusal(installation, "backup", "farm.db")
    assert "cannot write" in refusal(installation, "backup", "nowhere/farm.db")
    assert "No such file" in refusal(installation, "restore", "nothing.db")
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
    served = farm.run("serve", "--port", 0)
    assert served.returncode == 1 and "newer release" in served.stderr
    for command in (["key", "create", "erp"], ["backup", "farm.db"]):
        assert "newer release" in refusal(farm, *command)
    assert {file: file.read_bytes() for file in farm.folder.glob("data/*")} == files
    with engine.connect() as connection:
        assert connection.scalar(text("SELECT count(*) FROM api_keys")) == 0
        assert connection.scalar(text("SELECT version_num FROM alembic_version")) == "9999"
    engine.dispose()


def test_a_postgres_database_in_another_encoding_is_refused(tmp_path, postgres):
    url = postgres.new_database()
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute("CREATE DATABASE bytes ENCODING SQL_ASCII LOCALE 'C' TEMPLATE template0")
    farm = Installation(tmp_path, url.rpartition("/")[0] + "/bytes")
    assert "encoding SQL_ASCII" in refusal(farm, "key", "create", "erp")


NEXT_MIGRATION = """
import sqlalchemy as sa
from alembic import op

revision, down_revision = "next", "{newest}"

def upgrade():
    with op.batch_alter_table("fields", table_kwargs={options}) as fields:
        fields.add_column(sa.Column("soil", sa.Text(), nullable=False, server_default="loam"))
        fields.alter_column("name", nullable=True)  # SQLite has to make the table anew for this
"""


@pytest.fixture
def next_release(tmp_path, monkeypatch):
    """Returns a function that adds a migration, as the next release will, in this process."""
    scripts = shutil.copytree(migrate.MIGRATIONS, tmp_path / "migrations")
    newest = max(scripts.glob("versions/*.py")).name[:4]

    def install(**options):
        script = NEXT_MIGRATION.format(newest=newest, options=options)
        (scripts / "versions" / "next.py").write_text(script)
        monkeypatch.setattr(migrate, "MIGRATIONS", scripts)

    return install


def add_field(session):
    return farm_service.save_field(session, Field(), {"name": "A", "geometry": SQUARE})


def add_campaign(installation):
    """With one field. Another, the newest, has been deleted."""
    with installation.session() as session:
        depot = farm_service.save_depot(session, Depot(), {"name": "Yard", "lat": 52, "lon": 11})
        machine = NewMachine(name="Combine", depot_id=depot.id, rate_ha_h=2, speed_kmh=20)
        farm_service.save_machine(session, Machine(), dict(machine))
        add_field(session)
        campaigns.create(session, NewCampaign(name="Wheat", starts_at=hour(0), timezone="UTC"))
        session.delete(add_field(session))


def assert_upgraded_whole(installation, before):
    assert before["tasks"] and contents(installation) == before
    with installation.session() as session:
        assert session.scalar(text("SELECT soil FROM fields")) == "loam"
        assert add_field(session).id == 3


def test_the_next_release_upgrades_the_database_and_restores_a_backup_of_this_one(
    either_installation, tmp_path, next_release, new_database
):
    add_campaign(either_installation)
    before = contents(either_installation)
    succeeds(either_installation, "backup", "farm.db")
    next_release(sqlite_autoincrement=True)
    assert_upgraded_whole(either_installation, before)

    new = Installation(tmp_path / "new", new_database())
    succeeds(new, "restore", tmp_path / "farm.db")
    assert_upgraded_whole(new, before)


def test_an_upgrade_first_backs_sqlite_up_and_that_backup_restores(
    installation, tmp_path, next_release, monkeypatch
):
    add_campaign(installation)
    before = contents(installation)
    next_release(sqlite_autoincrement=True)
    assert_upgraded_whole(installation, before)
    (kept,) = installation.folder.glob("data/headland-before-upgrade-*.db")

    monkeypatch.undo()
    old_release = Installation(tmp_path / "old")
    succeeds(old_release, "restore", kept)
    assert contents(old_release) == before


def test_a_migration_that_would_let_ids_be_used_again_is_stopped(installation, next_release):
    add_campaign(installation)
    next_release()
    with pytest.raises(RuntimeError, match="fields without sqlite_autoincrement"):
        contents(installation)

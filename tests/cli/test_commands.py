import json
import socket
import subprocess

import pytest

from tests.support.client import Api
from tests.support.processes import HEADLAND, ROOT, Installation

FIELDS = "name;lat;lon;ha\nÖdland;52,1;11,2;3,5\n"


def assert_refused(result, told):
    assert result.returncode == 1
    assert told in result.stderr
    assert "Traceback" not in result.stderr
    assert result.stdout == ""


def test_a_key_is_all_that_is_printed_and_only_its_hash_is_stored(installation):
    key = installation.run("key", "create", "erp").stdout
    assert key == key.strip() + "\n" and " " not in key
    for stored in (installation.folder / "data").iterdir():
        assert key.strip().encode() not in stored.read_bytes()
    server = installation.serve("--no-worker")
    assert Api(server.url, key.strip()).every("/fields") == []
    assert f"keeps its data in {installation.settings.data_dir.resolve()}" in server.output


def test_import_stores_fields_unless_it_is_a_dry_run(installation, tmp_path):
    (tmp_path / "fields.csv").write_text(FIELDS, "utf-8")
    report = json.loads(installation.run("import", "fields.csv", "--dry-run", "--json").stdout)
    assert [(field["name"], field["area_ha"]) for field in report["fields"]] == [("Ödland", 3.5)]
    assert "1 new" in installation.run("import", "fields.csv").stdout
    assert "0 new" in installation.run("import", "fields.csv").stdout


def test_a_missing_or_unreadable_file_is_refused(installation, tmp_path):
    assert_refused(installation.run("import", "nowhere.csv"), "cannot read nowhere.csv")
    (tmp_path / "broken.geojson").write_text('{"type": "FeatureCollection", "features": [')
    assert_refused(installation.run("import", "broken.geojson", "--json"), "JSON")


def test_a_bad_setting_is_named_by_the_server_and_stops_no_other_command(installation):
    installation.env["HEADLAND_POSITION_DAYS"] = "forever"
    assert_refused(installation.run("serve", "--port", "0"), "HEADLAND_POSITION_DAYS")
    assert installation.run("key", "create", "Accounts").returncode == 0


def test_a_port_in_use_is_named(installation):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert_refused(installation.run("serve", "--port", port), f"127.0.0.1:{port}")


def test_a_wrong_database_url_is_explained(tmp_path):
    refused = Installation(tmp_path, "mysql://farm").run("key", "create", "erp")
    assert_refused(refused, "HEADLAND_DATABASE_URL must be")


def test_an_unreachable_database_is_named_without_its_password(tmp_path):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        url = f"postgresql://farm:hush@127.0.0.1:{closed.getsockname()[1]}/farm"
        refused = Installation(tmp_path, url).run("key", "create", "erp")
    assert_refused(refused, "cannot use the database")
    assert "hush" not in refused.stderr


@pytest.mark.parametrize(
    "command", ["demo", "serve", "worker", "import", "solve", "key", "person", "backup", "restore"]
)
def test_every_command_has_help(installation, command):
    assert "Usage" in installation.run(command, "--help").stdout


def test_the_migrations_give_the_schema_of_the_models(either_installation):
    either_installation.key()
    command = [HEADLAND.with_name("alembic"), "check"]
    checked = subprocess.run(command, env=either_installation.env, cwd=ROOT, capture_output=True)
    assert checked.returncode == 0, checked.stderr

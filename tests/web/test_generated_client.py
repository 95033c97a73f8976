import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.checks import csv_rows
from tests.support.client import Api
from tests.support.processes import PATIENCE_S

GENERATOR = Path(sys.prefix) / "client-generator"  # by `make .venv/client-generator`


@pytest.mark.skipif(not GENERATOR.is_dir(), reason="make .venv/client-generator")
def test_a_generated_client_runs_the_harvest_of_the_docs(installation):
    def run(*arguments):
        env = installation.env | {"PYTHONPATH": f"{GENERATOR}{os.pathsep}.", "no_proxy": "*"}
        options = {"cwd": installation.folder, "capture_output": True, "text": True}
        done = subprocess.run([sys.executable, *arguments], env=env, timeout=PATIENCE_S, **options)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    url, key = installation.serve().url, installation.key()
    (installation.folder / "config.yml").write_text("post_hooks: []")
    generate = ("-m", "openapi_python_client", "generate", "--url", f"{url}/openapi.json")
    run(*generate, "--meta=none", "--config=config.yml", "--fail-on-warning")
    rows = csv_rows(run(Path(__file__).with_name("generated_harvest.py"), url, key).encode())
    assert sum(float(row["area_ha"]) for row in rows) == pytest.approx(112, abs=1e-2)
    assert {row["status"] for row in rows} == {"done"}
    assert [plan["cause"] for plan in Api(url, key).every("/campaigns/1/plans")] == [
        "First plan",
        "Red broke down",
        "Another option, after: Red broke down",
        "Blue broke down",
        "Blue broke down (undone)",
        "Red was repaired",
    ]

"""The examples in the docs run as they are printed."""

import json
import os
import re
import shutil
import subprocess

import pytest

from tests.support.checks import assert_sound, csv_rows
from tests.support.client import Api, Campaign
from tests.support.processes import HEADLAND, PATIENCE_S, ROOT, Installation


def examples(page, language):
    text = (ROOT / "docs" / page).read_text("utf-8")
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def run(farm, script, **variables):
    path = f"{HEADLAND.parent}{os.pathsep}{os.environ['PATH']}"
    env = farm.env | {"PATH": path, "no_proxy": "*"} | variables
    command = ["bash", "-e", "-o", "pipefail", "-c", script]
    subprocess.run(command, env=env, cwd=farm.folder, check=True, timeout=PATIENCE_S)


@pytest.mark.skipif(not all(map(shutil.which, ["curl", "jq"])), reason="it needs curl and jq")
def test_the_rest_examples_run_on_postgres_with_a_worker_apart(tmp_path, postgres):
    with Installation(tmp_path, postgres.new_database()) as farm:
        farm.start("worker")
        url, key = farm.serve("--no-worker").url, farm.key()
        script = "\n".join(examples("api.md", "sh") + examples("exports.md", "sh"))
        run(farm, script.replace("http://127.0.0.1:8000", url), URL=url, KEY=key)

        api = Api(url, key)
        campaign = Campaign(api, api.get("/campaigns/1"))
        assert {stop["status"] for stop in assert_sound(campaign)["stops"]} == {"done"}
        assert [plan["cause"] for plan in api.every("/campaigns/1/plans")] == [
            "First plan",
            "Red broke down",
            "Another option, after: Red broke down",
            "Blue broke down",
            "Blue broke down (undone)",
            "Red was repaired",
        ]
    for name in ("schedule.csv", "work.csv"):
        rows = csv_rows((tmp_path / name).read_bytes())
        assert sum(float(row["area_ha"]) for row in rows) == pytest.approx(112, abs=1e-2)
        assert {row["customer"] for row in rows} == {"Estate", "Parish"}
        described = (ROOT / "docs" / "exports.md").read_text("utf-8")
        assert [column for column in rows[0] if f"`{column}`" not in described] == []


def test_the_problem_file_is_solved_by_the_command_and_from_python(installation):
    (installation.folder / "harvest.json").write_text(examples("problem-files.md", "json")[0])
    run(installation, "\n".join(examples("problem-files.md", "sh")))
    assert json.loads((installation.folder / "result.json").read_text())["front"]
    (program,) = examples("problem-files.md", "python")
    run(installation, 'python -c "$PROGRAM"', PROGRAM=program)


def test_the_table_of_fields_imports(installation):
    (installation.folder / "fields.csv").write_text(examples("field-files.md", "csv")[0])
    report = json.loads(installation.run("import", "fields.csv", "--dry-run", "--json").stdout)
    assert [field["area_ha"] for field in report["fields"]] == [12.5]


def _anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text("utf-8"))
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_links_between_the_docs_lead_somewhere():
    links = [
        (page.parent / to if to else page, anchor)
        for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
        for to, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", page.read_text("utf-8"))
    ]
    assert links
    assert [to for to, _ in links if not to.exists()] == []
    assert [
        (to.name, anchor) for to, anchor in links if anchor and anchor not in _anchors(to)
    ] == []

import re
import shutil
import subprocess

import pytest

from tests.support.checks import csv_rows
from tests.support.processes import PATIENCE_S, ROOT


@pytest.mark.skipif(not shutil.which("curl"), reason="curl is not on the PATH")
def test_the_rest_example_runs(installation):
    script = re.search(r"```sh\n(.*?)```", (ROOT / "docs/api.md").read_text("utf-8"), re.DOTALL)[1]
    env = installation.env | {
        "URL": installation.serve().url,
        "KEY": installation.key(),
        "no_proxy": "*",
    }
    subprocess.run(
        ["bash", "-ec", script], env=env, cwd=installation.folder, check=True, timeout=PATIENCE_S
    )
    rows = csv_rows((installation.folder / "schedule.csv").read_bytes())
    assert [row["status"] for row in rows if row["machine"] == "Combine 1"] == ["done"]
    assert sum(float(row["area_ha"]) for row in rows) == pytest.approx(23, abs=1e-3)


def test_links_between_the_docs_lead_somewhere():
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    links = [
        (page, to)
        for page in pages
        for to in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text("utf-8"))
    ]
    assert links
    assert [(page.name, to) for page, to in links if not (page.parent / to).exists()] == []

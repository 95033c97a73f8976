"""The wheel carries everything: the demo runs from it, far from the checkout."""

import subprocess
import sys
import sysconfig
import venv

from tests.support.client import signed_in
from tests.support.processes import ROOT, Installation


def test_the_demo_runs_from_a_wheel(tmp_path):
    def run(*command):
        return subprocess.run(
            command, check=True, capture_output=True, text=True, cwd=tmp_path
        ).stdout

    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT)
    venv.create(tmp_path / "venv")
    python, wheel = tmp_path / "venv/bin/python", next(tmp_path.glob("*.whl"))
    run(
        sys.executable, "-m", "pip", "--python", python, "install", "--no-index", "--no-deps", wheel
    )
    # Borrow the dependencies, so that nothing is downloaded. The checkout does not come with them.
    (packages,) = tmp_path.glob("venv/lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    assert run(python, "-c", "import app.assets as a; print(a.STATIC)").startswith(str(packages))

    with Installation(tmp_path, command=python.with_name("headland")) as installation:
        browser = signed_in(installation.serve(command="demo").first_link)
        assert len(browser.get("/campaigns/1/board.json").json()["scene"]["fields"]) == 120
        for path in ("/campaigns/1", "/static/headland.css", "/static/phone/driver.js", "/docs"):
            assert browser.get(path).status_code == 200

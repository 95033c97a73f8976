"""Headland runs from a wheel, and by the image's steps, far from the checkout.

Nothing is downloaded: a new virtual environment borrows the dependencies of this one.
"""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import venv

import pytest

from tests.support.client import Api, signed_in
from tests.support.processes import ROOT, Installation, free_port, wait_until

OFFLINE = {
    "PIP_NO_INDEX": "1",
    "PIP_NO_BUILD_ISOLATION": "0",
    "PIP_NO_DEPS": "1",
}  # 0 is pip's "no isolation"


@pytest.fixture
def programs(tmp_path):
    venv.create(tmp_path / "venv", with_pip=True)
    (packages,) = tmp_path.glob("venv/lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    return tmp_path / "venv/bin"


def run(command, folder, env):
    done = subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_the_demo_runs_from_a_wheel(tmp_path, programs):
    env = os.environ | OFFLINE | {"PYTHONPATH": ""}
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", ".", ROOT]
    run(build, tmp_path, env)
    run([programs / "pip", "install", "--ignore-installed", *tmp_path.glob("*.whl")], tmp_path, env)
    where = run(
        [programs / "python", "-c", "import app.assets as a; print(a.STATIC)"], tmp_path, env
    )
    assert where.startswith(str(tmp_path))

    with Installation(tmp_path, command=programs / "headland", PYTHONPATH="") as installation:
        browser = signed_in(installation.serve(command="demo").first_link)
        assert len(browser.get("/campaigns/1/board.json").json()["scene"]["fields"]) == 120
        for path in ("/campaigns/1", "/static/headland.css", "/static/phone/driver.js", "/docs"):
            assert browser.get(path).status_code == 200


def left_out_of_the_image(folder, names):
    let_in = (ROOT / ".dockerignore").read_text().split()
    return [name for name in names if folder == str(ROOT) and f"!{name}" not in let_in]


def test_the_steps_of_the_image_give_a_healthy_server_with_compiled_kernels(tmp_path, programs):
    """All but the base image and the new user, with the folders moved and loopback for the host."""
    port, text = str(free_port()), (ROOT / "Dockerfile").read_text()
    moved = {"/source": f"{tmp_path}/source", "/data": f"{tmp_path}/data", "0.0.0.0": "127.0.0.1"}
    for there, here in (moved | {"8000": port}).items():
        text = text.replace(there, here)
    steps = [line.split(" ", 1) for line in text.splitlines() if line]
    last = dict(steps)
    assert last["USER"] != "root" and last["ENV"] == f"HEADLAND_DATA_DIR={last['VOLUME']}"

    path = f"{programs}{os.pathsep}{os.environ['PATH']}"
    cache = {"XDG_CACHE_HOME": str(tmp_path / "cache"), "HOME": str(tmp_path)}
    with Installation(tmp_path, PATH=path, PYTHONPATH="", **OFFLINE, **cache) as container:
        for instruction, argument in steps:
            if instruction == "COPY":
                shutil.copytree(ROOT, argument.split()[1], ignore=left_out_of_the_image)
            elif instruction == "RUN" and not argument.startswith("useradd"):
                run(["sh", "-c", argument], tmp_path, container.env)
        health_check = json.loads(last["HEALTHCHECK"].partition("CMD")[2])
        assert subprocess.run(health_check, env=container.env, capture_output=True).returncode

        server = container.start(launcher=json.loads(last["CMD"]))
        server.url = f"http://127.0.0.1:{port}"
        wait_until(lambda: server.answers("/readyz"), "the server")
        run(health_check, tmp_path, container.env)
        assert Api(server.url, container.key()).campaign().planned().plan["stops"]
        assert "Compiling" not in server.output

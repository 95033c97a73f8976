"""Headland runs from a wheel, installed by the image's steps far from the checkout.

Nothing is downloaded: a new virtual environment borrows the dependencies of this one.
"""

import json
import os
import shutil
import subprocess
import venv
from pathlib import Path
from types import SimpleNamespace

import pytest
from numba.core.caching import UserProvidedCacheLocator

import optimizer
from optimizer.kernels import geometry
from tests.support.client import Api, signed_in
from tests.support.processes import ON_THE_CLOCK, ROOT, Installation, free_port, wait_until

# To pip, 0 here means "no isolation".
OFFLINE = {"PIP_NO_INDEX": "1", "PIP_NO_BUILD_ISOLATION": "0", "PIP_NO_DEPS": "1"}


def run(command, container):
    done = subprocess.run(
        command, cwd=container.folder, env=container.env, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def left_out_of_the_image(folder, names):
    let_in = (ROOT / ".dockerignore").read_text().split()
    return [name for name in names if folder == str(ROOT) and f"!{name}" not in let_in]


def lend_compiled_kernels(packages, cache):
    """This saves a minute. One module's are left out, so the image still has to compile."""
    optimizer.warm_up()
    ours = Path(geometry.fill_distances.stats.cache_path)
    name = UserProvidedCacheLocator.get_suitable_cache_subpath(packages / "optimizer/kernels/x.py")
    theirs = cache / "headland/kernels" / ours.parent.name / name
    shutil.copytree(ours, theirs, ignore=shutil.ignore_patterns("geometry.*"))


@pytest.fixture(scope="module")
def image(tmp_path_factory):
    """All but the base image and the new user, with the folders moved and loopback for the host."""
    root, port = tmp_path_factory.mktemp("image"), str(free_port())
    venv.create(root / "venv", with_pip=True)
    (packages,) = root.glob("venv/lib/*/site-packages")
    (packages / "borrowed.pth").write_text(str(Path(pytest.__file__).parents[1]))
    lend_compiled_kernels(packages, root / "cache")

    text = (ROOT / "Dockerfile").read_text()
    moved = {"/source": f"{root}/source", "/data": f"{root}/data", "0.0.0.0": "127.0.0.1"}
    for there, here in (moved | {"8000": port}).items():
        text = text.replace(there, here)
    steps = [line.split(" ", 1) for line in text.splitlines() if line]
    env = OFFLINE | {
        **ON_THE_CLOCK,
        "HEADLAND_WORKER_THREADS": "",
        "PATH": f"{root / 'venv/bin'}{os.pathsep}{os.environ['PATH']}",
        "PYTHONPATH": "",
        "XDG_CACHE_HOME": str(root / "cache"),
        "HOME": str(root),
    }
    with Installation(root, **env) as container:
        for instruction, argument in steps:
            if instruction == "COPY":
                shutil.copytree(ROOT, argument.split()[1], ignore=left_out_of_the_image)
            elif instruction == "RUN" and not argument.startswith("useradd"):
                run(["sh", "-c", argument], container)
        yield SimpleNamespace(container=container, last=dict(steps), port=port, env=env)


def test_the_image_gives_a_healthy_server_with_compiled_kernels(image):
    container, last = image.container, image.last
    assert last["USER"] != "root" and last["ENV"] == f"HEADLAND_DATA_DIR={last['VOLUME']}"
    health_check = json.loads(last["HEALTHCHECK"].partition("CMD")[2])
    assert subprocess.run(health_check, env=container.env, capture_output=True).returncode

    server = container.start(launcher=json.loads(last["CMD"]))
    server.url = f"http://127.0.0.1:{image.port}"
    wait_until(lambda: server.answers("/readyz"), "the server")
    run(health_check, container)
    assert Api(server.url, container.key()).campaign().planned().plan["stops"]
    assert "Compiling" not in server.output
    server.stop()


def test_the_demo_runs_from_the_installed_wheel(image, tmp_path):
    where = run(["python", "-c", "import app.core.assets as a; print(a.STATIC)"], image.container)
    assert where.startswith(str(image.container.folder / "venv"))

    with Installation(tmp_path, command="headland", **image.env) as installation:
        browser = signed_in(installation.serve(command="demo").first_link)
        assert len(browser.get("/campaigns/1/board.json").json()["scene"]["fields"]) == 120
        for path in ("/campaigns/1", "/static/headland.css", "/static/phone/driver.js", "/docs"):
            assert browser.get(path).status_code == 200

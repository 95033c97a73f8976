"""nginx runs with the example of the docs, on loopback."""

import re
import shutil

import pytest

from tests.support.processes import ROOT, wait_until

NGINX = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
EXAMPLE = re.search(r"```nginx\n(.*?)```", (ROOT / "docs/deployment.md").read_text(), re.DOTALL)[1]
needs_nginx = pytest.mark.skipif(not NGINX, reason="nginx is not installed")


def start_nginx(installation, server, port):
    """Only the ports and folders differ from the example."""
    folder, example = installation.folder, EXAMPLE
    moved = {"443": f"127.0.0.1:{port}", "http://127.0.0.1:8000": server.url}
    for there, here in (moved | dict.fromkeys(("/etc/ssl", "/var/log/nginx"), folder)).items():
        example = example.replace(f" {there}", f" {here}")
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    spools = "".join(f"{kind}_temp_path {folder / kind};" for kind in kinds)
    alone = f"daemon off; master_process off; pid {folder / 'nginx.pid'}; events {{}}"
    (folder / "nginx.conf").write_text(f"{alone} http {{ {spools} {example} }}")
    nginx = installation.start("-e", "stderr", "-c", folder / "nginx.conf", launcher=[NGINX])
    wait_until(lambda: nginx.popen.poll() or (folder / "nginx.pid").exists(), "nginx")
    assert nginx.popen.poll() is None, nginx.output
    return nginx

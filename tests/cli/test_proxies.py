"""Headland runs behind the proxy of the docs, and `compose.yaml` hands its settings on."""

import re
import ssl
from ipaddress import ip_address, ip_network

import httpx
import yaml

from app.core.settings import ProcessSettings, Settings
from app.exchange.imports.sandbox import MAX_SECONDS
from tests.support.certificates import self_signed
from tests.support.client import PASSWORD, Api, driver_link
from tests.support.nginx import EXAMPLE, needs_nginx, start_nginx
from tests.support.processes import ROOT, free_port
from tests.support.streams import listening

POINT = """{"type": "Feature", "properties": {"name": "Brook", "area_ha": 2},
"geometry": {"type": "Point", "coordinates": [11, 52]}}"""
COMPOSE = yaml.safe_load((ROOT / "compose.yaml").read_text())


@needs_nginx
def test_the_nginx_example_serves_pages_and_streams_over_https(installation):
    certificate, _ = self_signed(installation.folder, "harvest.example")
    trusting, port = ssl.create_default_context(cafile=certificate), free_port()
    trusting.check_hostname = False
    url, server = f"https://127.0.0.1:{port}", installation.serve()
    start_nginx(installation, server, port)

    def visitor(address):
        transport = httpx.HTTPTransport(verify=trusting, local_address=address, retries=5)
        return httpx.Client(base_url=url, transport=transport, follow_redirects=True, timeout=60)

    office, account = visitor("127.0.0.1"), {"name": "Office", "password": PASSWORD}
    office.post(server.first_link.replace(server.url, url), data=account)
    assert [cookie.secure for cookie in office.cookies.jar] == [True]

    key = installation.key()
    upload = {"file": ("fields.geojson", POINT + " " * 2**21)}  # nginx's own limit is 1 MB
    with_key = {"Authorization": f"Bearer {key}"}
    assert (
        office.post("/api/v1/imports/fields", files=upload, headers=with_key).json()["added"] == 1
    )
    campaign = Api(server.url, key).campaign().planned()
    link = driver_link(office, campaign.machines[0])
    assert link.startswith(f"{url}/d/")

    guesser = visitor("127.0.0.2")
    guesses = [guesser.post("/sign-in", data=account | {"password": "wrong"}) for _ in range(11)]
    assert guesses[-1].status_code == 429
    assert visitor("127.0.0.3").post("/sign-in", data=account).url.path == "/"

    with listening(office, f"{link}/list") as told:
        assert not next(told)["list"]["brokenSince"]
        campaign.report("breakdown", campaign.machines[0])
        assert next(told)["list"]["brokenSince"]
        server.stop()
        assert len(list(told)) < 5 and "Traceback" not in server.output


def test_the_proxy_waits_longer_than_an_import_may_take():
    assert int(re.search(r"proxy_read_timeout (\d+)s;", EXAMPLE)[1]) >= 2 * MAX_SECONDS


def test_compose_hands_on_every_setting_and_trusts_a_proxy_on_its_host():
    environment = COMPOSE["x-headland"]["environment"]
    names = {*Settings.model_fields, *ProcessSettings.model_fields} - {"data_dir"}
    assert {f"HEADLAND_{name.upper()}" for name in names} <= environment.keys()
    (network,) = COMPOSE["networks"]["default"]["ipam"]["config"]
    assert ip_address(network["gateway"]) in ip_network(network["subnet"])
    assert environment["FORWARDED_ALLOW_IPS"] == f"${{FORWARDED_ALLOW_IPS:-{network['gateway']}}}"

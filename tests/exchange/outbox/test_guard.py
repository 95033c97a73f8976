"""The resolver is a stand-in, and so is the transport, except towards a receiver on loopback."""

import asyncio
import socket
import ssl

import httpx
import pytest

from app.core.errors import InvalidInput
from app.exchange.outbox import guard as guarding
from app.exchange.outbox.guard import Guard, Unreachable
from tests.support.certificates import self_signed
from tests.support.receivers import Receiver

URL, PUBLIC, PUBLIC_6 = "https://erp.test:8443/in?a=1", "93.184.216.34", "2606:2800:220:1::1"
INTERNAL = """
127.0.0.1 0.0.0.0 10.1.2.3 172.17.0.1 192.168.1.1 169.254.169.254 100.64.0.1 224.0.0.1
255.255.255.255 :: ::1 fe80::1%eth0 fd00::1 fec0::1 ff0e::1 ::ffff:10.0.0.1 ::10.0.0.1
64:ff9b::10.0.0.1 64:ff9b:1::1 2002:a00:1::1 2001:0:a00:1::1
"""


def guard_with(*lookups, hosts="", answer=lambda request: httpx.Response(204)):
    """Each lookup gives the next list of addresses. It also returns the requests that went out."""
    sent, answers = [], iter(lookups)

    def handle(request):
        sent.append(request)
        return answer(request)

    def look_up(host):
        return next(answers) or fail(socket.gaierror())

    return Guard("THE_SETTING", hosts, look_up, httpx.MockTransport(handle)), sent


def fail(error):
    raise error


@pytest.mark.parametrize("address", INTERNAL.split())
def test_an_internal_address_is_refused_when_saved_and_when_connected_to(address):
    guard, sent = guard_with([PUBLIC, address], [PUBLIC], [address])
    with pytest.raises(InvalidInput, match=r"put erp\.test in THE_SETTING"):
        guard.vet(URL)
    guard.vet(URL)
    with pytest.raises(Unreachable, match="internal address"):
        guard.post(URL, {}, b"")
    assert sent == []


def test_it_connects_to_the_addresses_that_it_checked_and_follows_no_redirect():
    def answer(request):
        if request.url.host == PUBLIC_6:
            raise httpx.ConnectError("no route")
        return httpx.Response(307, headers={"Location": "http://elsewhere.test/"})

    guard, sent = guard_with([PUBLIC_6, PUBLIC], answer=answer)
    assert guard.post(URL, {}, b"news").status_code == 307
    assert [str(request.url) for request in sent] == [
        f"https://{host}:8443/in?a=1" for host in (f"[{PUBLIC_6}]", PUBLIC)
    ]
    assert sent[1].headers["host"] == "erp.test:8443"


def test_only_a_listed_host_may_be_internal_or_take_push_without_https():
    guard, _ = guard_with(*[["10.0.0.5"]] * 3, hosts="other.test, ERP.test")
    guard.vet("http://erp.test/in", https_only=True)
    assert guard.post(URL, {}, b"").is_success
    with pytest.raises(InvalidInput, match="internal"):
        guard.vet("http://erp.test.example/")
    with pytest.raises(InvalidInput, match="https://"):
        guard.vet("http://push.test/", https_only=True)


@pytest.mark.parametrize(
    "url",
    [
        "erp.test",
        "ftp://erp.test",
        "http://",
        "http://a:b@erp.test",
        "http://a:99999",
        "http://a\0",
    ],
)
def test_what_is_no_web_address_is_refused(url):
    with pytest.raises(InvalidInput, match="url must"):
        guard_with()[0].vet(url)


def test_an_unknown_name_and_a_silent_receiver_are_only_failed_attempts(monkeypatch):
    monkeypatch.setattr(guarding, "TIMEOUT_S", 0.01)
    guard, _ = guard_with([], [], [PUBLIC], answer=lambda request: asyncio.sleep(60))
    guard.vet(URL)
    for cause in ("was not found", "in time"):
        with pytest.raises(Unreachable, match=cause):
            guard.post(URL, {}, b"")


def test_the_certificate_must_be_for_the_name(tmp_path, monkeypatch):
    certificate, key = self_signed(tmp_path, "erp.test")
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(certificate, key)
    trusting = ssl.create_default_context(cafile=certificate)
    monkeypatch.setattr(guarding, "_certificates", lambda: trusting)
    guard = Guard("", "erp.test,other.test", lambda host: ["127.0.0.1"])
    with Receiver(tls) as receiver:
        assert guard.post(f"https://erp.test:{receiver.port}/", {}, b"news").is_success
        with pytest.raises(Unreachable, match="certificate"):
            guard.post(f"https://other.test:{receiver.port}/", {}, b"news")
    assert [post.body for post in receiver.posts] == [b"news"]

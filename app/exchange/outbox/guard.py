"""Users name the addresses of deliveries, so none may lead into the server's own network."""

import asyncio
import socket
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cache
from ipaddress import IPv4Address, IPv6Address, IPv6Network, ip_address

import httpx

from app.core.errors import InvalidInput

TIMEOUT_S = 15
_CONNECT_TIMEOUT_S = 5  # This leaves time for a host's other addresses.
_GLOBAL_UNICAST, _NAT64 = IPv6Network("2000::/3"), IPv6Network("64:ff9b::/96")
_certificates = cache(httpx.create_ssl_context)


class Unreachable(Exception):
    """The message says why no answer came."""


def is_public(address: IPv4Address | IPv6Address) -> bool:
    if isinstance(address, IPv6Address):
        if address in _NAT64:
            return is_public(IPv4Address(address.packed[-4:]))
        if address not in _GLOBAL_UNICAST or address.sixtofour or address.teredo:
            return False
    return address.is_global and not address.is_multicast


def _look_up(host: str) -> list[str]:
    return [str(found[4][0]) for found in socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)]


class Guard:
    """The `hosts` may be internal. `setting` is the name under which they are listed."""

    def __init__(
        self,
        setting: str,
        hosts: str,
        look_up: Callable[[str], list[str]] = _look_up,
        transport: httpx.AsyncBaseTransport | None = None,
    ) -> None:
        self._setting, self._look_up, self._transport = setting, look_up, transport
        self._hosts = {host.strip(" []").lower() for host in hosts.split(",")}

    def vet(self, url: str, https_only: bool = False) -> None:
        """A name that cannot be found just now passes, since `post` checks again."""
        parsed = _parsed(url)
        if https_only and parsed.scheme != "https" and parsed.host not in self._hosts:
            raise InvalidInput("url must begin with https://.", "url")
        with suppress(Unreachable):
            self._addresses(parsed)

    def post(self, url: str, headers: Mapping[str, str], body: bytes) -> httpx.Response:
        """Return the answer, without its body. A redirect is an answer, and is not followed."""
        try:
            parsed = _parsed(url)
            return asyncio.run(self._post(parsed, self._addresses(parsed), headers, body))
        except InvalidInput as refusal:
            raise Unreachable(refusal.message) from None
        except (TimeoutError, httpx.TimeoutException):
            raise Unreachable("No answer came in time.") from None
        except (httpx.TransportError, OSError) as error:
            raise Unreachable(f"The connection failed: {str(error)[:200] or 'it broke'}") from None

    def _addresses(self, url: httpx.URL) -> list[str]:
        try:
            addresses = list(dict.fromkeys(self._look_up(url.raw_host.decode())))
        except (OSError, UnicodeError):
            raise Unreachable(f"The name {url.host} was not found.") from None
        if url.host not in self._hosts and not all(is_public(ip_address(a)) for a in addresses):
            advice = f"To allow it, put {url.host} in {self._setting}."
            raise InvalidInput(f"url leads to an internal address. {advice}", "url")
        return addresses

    async def _post(
        self, url: httpx.URL, addresses: list[str], headers: Mapping[str, str], body: bytes
    ) -> httpx.Response:
        """It connects to the very addresses that were checked, so a second lookup cannot differ."""
        headers = {**headers, "Host": url.netloc.decode(), "User-Agent": "Headland"}
        options = {
            "sni_hostname": url.raw_host.decode(),
            "timeout": {"connect": _CONNECT_TIMEOUT_S},
        }
        transport = self._transport or httpx.AsyncHTTPTransport(verify=_certificates())

        async def post_to(address: str) -> httpx.Response:
            target = url.copy_with(host=address)
            request = httpx.Request(
                "POST", target, headers=headers, content=body, extensions=options
            )
            answer = await transport.handle_async_request(request)
            await answer.aclose()
            return answer

        # One limit holds for the whole exchange, however slowly the other side drips its bytes.
        async with asyncio.timeout(TIMEOUT_S), transport:
            for address in addresses[:-1]:
                with suppress(httpx.ConnectError, httpx.ConnectTimeout):
                    return await post_to(address)
            return await post_to(addresses[-1])


def _parsed(url: str) -> httpx.URL:
    try:
        parsed = httpx.URL(url)
        is_sound = (
            parsed.scheme in ("http", "https")
            and parsed.host
            and (parsed.port or 1) in range(2**16)
        )
    except (httpx.InvalidURL, UnicodeError):
        is_sound = False
    if not is_sound:
        raise InvalidInput("url must be an address such as https://erp.example/headland.", "url")
    if parsed.userinfo:
        raise InvalidInput("url must not hold a name or a password.", "url")
    return parsed

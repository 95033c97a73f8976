"""This module finds the address at which others reach this server."""

from ipaddress import ip_address
from urllib.parse import urlsplit

from fastapi import Request


def base_url(request: Request) -> str:
    return str(request.app.state.settings.public_url or request.base_url).rstrip("/")


def is_loopback(url: str) -> bool:
    host = urlsplit(url).hostname or ""
    try:
        return ip_address(host).is_loopback or ip_address(host).is_unspecified
    except ValueError:
        return host == "localhost"

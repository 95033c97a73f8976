"""What tracker apps and Traccar servers send is read here. Nonsense gives no fix, and no error."""

import json
import math
from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any, NamedTuple
from urllib.parse import parse_qsl

from app.timeline.calendar import Instant
from app.tracking.positions.schemas import Fix

_MILLISECONDS_FROM = 2**31 - 1


class Message(NamedTuple):
    fixes: list[Fix]
    device: str | None = None  # only a server, which speaks for many devices, names one


def read_message(query: str, body: bytes, now: Instant) -> Message:
    """Senders often give a wrong content type, so the body speaks for itself."""
    text = body.decode(errors="replace").lstrip("\ufeff \r\n\t")
    if not text.startswith("{"):
        return Message(_from_form(dict(parse_qsl(query) + parse_qsl(text)), now))
    try:
        document = json.loads(text)
    except (ValueError, RecursionError):
        return Message([])
    if "position" in document:
        device = _object(document.get("device")).get("uniqueId")
        return Message(_from_server(_object(document["position"])), str(device or ""))
    locations = document.get("location")
    listed = locations if isinstance(locations, list) else [locations]
    return Message([fix for location in listed for fix in _from_app(_object(location))])


def _from_form(values: Mapping[str, str], now: Instant) -> list[Fix]:
    if values.get("valid", "").lower() in ("false", "0"):
        return []
    lat, _, lon = values.get("location", "").partition(",")
    place = values.get("lat", lat), values.get("lon", lon)
    return _fix(values.get("timestamp", now), *place, values.get("accuracy"))


def _from_app(location: Mapping[str, Any]) -> list[Fix]:
    coords = _object(location.get("coords"))
    return _fix(location.get("timestamp"), *map(coords.get, ("latitude", "longitude", "accuracy")))


def _from_server(position: Mapping[str, Any]) -> list[Fix]:
    if position.get("valid") is False or position.get("outdated") is True:
        return []
    return _fix(*map(position.get, ("fixTime", "latitude", "longitude", "accuracy")))


def _fix(time: object, lat: object, lon: object, accuracy: object) -> list[Fix]:
    at, north, east = instant_of(time), number_of(lat), number_of(lon)
    if at is None or north is None or east is None:
        return []
    return [Fix(at, north, east, number_of(accuracy))]


def _object(value: object) -> Mapping[str, Any]:
    return value if isinstance(value, dict) else {}


def number_of(value: object) -> float | None:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        return None
    try:
        number = float(value)
    except (ValueError, OverflowError):
        return None
    return number if math.isfinite(number) else None


def instant_of(value: object) -> Instant | None:
    """A time with no offset is in UTC."""
    if (number := number_of(value)) is not None:
        return number / 1000 if number >= _MILLISECONDS_FROM else number
    if not isinstance(value, str):
        return None
    text = value.strip()
    if "T" in text:  # an offset's plus sign that was not escaped arrives as a space
        text = text.replace(" ", "+")
    try:
        time = datetime.fromisoformat(text)
        return time.replace(tzinfo=time.tzinfo or UTC).timestamp()
    except (ValueError, OverflowError):
        return None

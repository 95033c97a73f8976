"""This client queries an OSRM server within that server's default limits."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

import httpx
import numpy as np
from numpy.typing import NDArray

Place = tuple[float, float]  # Latitude comes before longitude.

# A table holds up to 10,000 cells, and the server hangs up on a URL of over about 25 KB.
BLOCK = 100
FARTHEST_SNAP_M = 500


class RoadsUnavailable(Exception):
    """The message completes "Roads could not be fetched: "."""


class Osrm:
    def __init__(self, url: str) -> None:
        self._url = url.rstrip("/")
        self._http = httpx.Client(timeout=httpx.Timeout(60, connect=3), trust_env=False)

    def close(self) -> None:
        self._http.close()

    def km(self, origins: Sequence[Place], goals: Sequence[Place]) -> NDArray[np.float64]:
        """Distances run from gate to gate, and are NaN where no road leads.

        There may be at most `BLOCK` origins and as many goals.
        """
        count = len(origins)
        sources = ";".join(map(str, range(count)))
        destinations = ";".join(map(str, range(count, count + len(goals))))
        query = f"sources={sources}&destinations={destinations}&annotations=distance"
        with _expecting_osrm():
            answer = self._request("table", [*origins, *goals], query)
            out, into = (
                np.array([place["distance"] for place in answer[end]], float)
                for end in ("sources", "destinations")
            )
            out[out > FARTHEST_SNAP_M] = into[into > FARTHEST_SNAP_M] = np.nan
            metres = np.maximum(0, np.array(answer["distances"], float))  # JSON's null becomes NaN.
            km: NDArray[np.float64] = (out[:, None] + metres + into) / 1000
            return km.reshape(count, len(goals))

    def path(self, origin: Place, goal: Place) -> list[list[float]]:
        with _expecting_osrm():
            answer = self._request("route", [origin, goal], "geometries=geojson&overview=full")
            routes = answer.get("routes")
            return list(routes[0]["geometry"]["coordinates"]) if routes else []

    def _request(self, service: str, places: Sequence[Place], query: str) -> Any:
        if not self._url:
            raise RoadsUnavailable("HEADLAND_OSRM_URL is not set for the worker")
        coordinates = ";".join(f"{lon:.6f},{lat:.6f}" for lat, lon in places)
        # With any radius, even the server's default, one far place would fail a whole block.
        radiuses = ";".join(["unlimited"] * len(places))
        query += f"&radiuses={radiuses}&generate_hints=false"
        response = self._get(f"{self._url}/{service}/v1/driving/{coordinates}?{query}")
        if response.status_code not in (200, 400):  # OSRM's own refusals are all 400.
            raise RoadsUnavailable(f"the road server answers with HTTP {response.status_code}")
        answer = response.json()
        if answer["code"] not in ("Ok", "NoRoute"):
            raise RoadsUnavailable(f"the road server says {answer.get('message', answer['code'])}")
        return answer

    def _get(self, address: str) -> httpx.Response:
        try:
            # OSRM closes a connection after 512 requests, and the next may already be on its way.
            with suppress(httpx.RemoteProtocolError, httpx.ReadError, httpx.WriteError):
                return self._http.get(address)
            return self._http.get(address)
        except (httpx.HTTPError, httpx.InvalidURL):
            raise RoadsUnavailable("the road server does not answer") from None


@contextmanager
def _expecting_osrm() -> Iterator[None]:
    try:
        yield
    except (LookupError, TypeError, ValueError):
        raise RoadsUnavailable("the server at HEADLAND_OSRM_URL is not OSRM, or too old") from None

"""A simulated machine, whose tracker sends noisy fixes. Places are metres east and north."""

import math
from datetime import UTC, datetime

import numpy as np
import shapely

ORIGIN = np.array([10.0, 50.0])
_SCALE = 111_200 * np.array([math.cos(math.radians(50)), 1])


def degrees(points):
    return np.asarray(points) / _SCALE + ORIGIN


def boundary(west, south, east, north):
    return shapely.transform(shapely.box(west, south, east, north), degrees)


def lanes(west, south, east, north, width=6, part=(0, 1), every=1):
    """Up and down from the west, turning a little beyond the ends."""
    xs = np.arange(west + width / 2, east, width)
    xs = xs[round(part[0] * len(xs)) : round(part[1] * len(xs)) : every]
    ends = south - 3, north + 3
    return [(x, y) for n, x in enumerate(xs) for y in (ends[::-1] if n % 2 else ends)]


def rounds(west, south, east, north, width=6):
    """Round and round, from the edge inwards."""
    way = []
    for d in np.arange(width / 2, min(east - west, north - south) / 2 + 1, width):
        w, s, e, n = west + d, south + d, east - d, north - d
        way += [(w, s), (w, n), (e, n), (e, s), (w + width, s)]
    return way


class Drive:
    def __init__(self, at, place=(-500, -500), every_s=10, noise_m=3, seed=0):
        self.at, self.every_s, self.noise_m = at, every_s, noise_m
        self._way, self._silences, self._seed = [(at, *place)], [], seed

    def go(self, *points, kmh=25):
        for point in points:
            self.at += math.dist(self._way[-1][1:], point) / kmh * 3.6
            self._way.append((self.at, *point))
        return self

    def work(self, points, kmh=5, setup_minutes=0):
        """Return when it arrived, and when it ended."""
        arrived = self.go(points[0]).at
        return arrived, self.stand(setup_minutes).go(*points[1:], kmh=kmh).at

    def stand(self, minutes, silent=False):
        if silent:
            self.silence(self.at + 30, minutes - 1)
        self.at += minutes * 60
        self._way.append((self.at, *self._way[-1][1:]))
        return self

    def silence(self, since, minutes):
        self._silences.append((since, since + minutes * 60))

    def fixes(self, wild_share=0.0):
        """Return rows of a time, a longitude and a latitude."""
        rng, way = np.random.default_rng(self._seed), np.array(self._way)
        at = np.arange(math.ceil(way[0, 0]), self.at, self.every_s)
        places = np.column_stack([np.interp(at, way[:, 0], way[:, axis]) for axis in (1, 2)])
        error_m = np.where(rng.random(len(at)) < wild_share, 400, self.noise_m)
        rows = np.column_stack(
            [at, degrees(places + rng.normal(size=places.shape) * error_m[:, None])]
        )
        for since, until in self._silences:
            rows = rows[(rows[:, 0] < since) | (rows[:, 0] > until)]
        return rows

    def positions(self, machine_id):
        """Return the fixes as the REST API takes them."""
        return [
            {
                "machine_id": machine_id,
                "at": datetime.fromtimestamp(at, UTC).isoformat(),
                "lat": lat,
                "lon": lon,
            }
            for at, lon, lat in self.fixes().tolist()
        ]

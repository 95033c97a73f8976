"""Maps draw a timeline's legs along the roads."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import shapely
from shapely.ops import substring
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.core.db.database import insert_into
from app.farm.roads.models import RoadPath
from app.farm.roads.osrm import Osrm, Place
from app.timeline.grid import Spot
from app.timeline.legs import Leg
from app.timeline.timeline import Timeline

Way = tuple[Place, Place]
Courses = Mapping[Way, list[list[float]]]
Point = tuple[float, float]  # longitude and latitude

_UNSEEN_DEGREES = 5e-5
_AT_ONCE = 500


def _key(way: Way) -> str:
    return " ".join(f"{lat:.6f},{lon:.6f}" for lat, lon in way)


def _way_of(leg: Leg) -> Way:
    """A leg that begins or ends out on a road gets the whole of that road."""
    if exits := leg.goal.exits:
        return exits[0][:2], exits[1][:2]
    return _place_to_leave(leg), leg.goal[:2]


def _place_to_leave(leg: Leg) -> Place:
    exits = leg.origin.exits
    if exits and exits[1][:2] == leg.goal[:2]:
        return exits[0][:2]
    return min(exits, key=lambda exit: exit[2])[:2] if exits else leg.origin[:2]


def ways_in(timeline: Timeline) -> set[Way]:
    """Return the ways that the timeline's table of roads has an answer for."""
    roads = timeline.snapshot.grid.roads
    legs = (
        leg
        for schedule in timeline.schedules.values()
        for leg in schedule.driven + schedule.to_drive
    )
    ways = {_way_of(leg) for leg in legs} if roads else set()
    return {(a, b) for a, b in ways if roads and roads.km(Spot(*a), Spot(*b))}


def courses_of(session: Session, timeline: Timeline, only_current: bool = False) -> Courses:
    """Return the courses that have been fetched."""
    ways = {_key(way): way for way in ways_in(timeline)}
    found: dict[Way, list[list[float]]] = {}
    keys = list(ways)
    for start in range(0, len(keys), _AT_ONCE):
        query = select(RoadPath.key, RoadPath.points)
        query = query.where(~RoadPath.outdated) if only_current else query
        rows = session.execute(query.where(RoadPath.key.in_(keys[start : start + _AT_ONCE])))
        found |= {ways[key]: points for key, points in rows}
    return found


def fetched(osrm: Osrm, way: Way) -> list[list[float]]:
    (from_lat, from_lon), (to_lat, to_lon) = way
    line = shapely.LineString([(from_lon, from_lat), *osrm.path(*way), (to_lon, to_lat)])
    return list(shapely.get_coordinates(line.simplify(_UNSEEN_DEGREES)).round(6).tolist())


def store(session: Session, courses: Courses) -> None:
    """Another worker may be storing some of them too. The same order spares the two a deadlock."""
    rows = [{"key": _key(way), "points": courses[way]} for way in sorted(courses)]
    new = insert_into(session, RoadPath)
    renewed = {"points": new.excluded.points, "outdated": False}
    session.execute(new.on_conflict_do_update(index_elements=[RoadPath.key], set_=renewed), rows)


def line_of(leg: Leg, courses: Courses) -> list[Point]:
    """The line is straight where the course of the road is not known."""
    ends = [(round(spot.lon, 6), round(spot.lat, 6)) for spot in (leg.origin, leg.goal)]
    way = _way_of(leg) if courses else None
    if not way or not (course := courses.get(way)):
        return ends
    begins, ends_at = _share_along(leg.origin, way, 0.0), _share_along(leg.goal, way, 1.0)
    if (begins, ends_at) == (0, 1):
        return [(lon, lat) for lon, lat in course]
    piece = substring(shapely.LineString(course), begins, ends_at, normalized=True)
    return [(lon, lat) for lon, lat in shapely.get_coordinates(piece).round(6).tolist()]


def _share_along(spot: Spot, way: Way, otherwise: float) -> float:
    if tuple(exit[:2] for exit in spot.exits) != way:
        return otherwise
    behind, ahead = (exit[2] for exit in spot.exits)
    return behind / (behind + ahead) if behind + ahead else otherwise


def joined(lines: Sequence[list[Point]]) -> list[Point]:
    points = [point for line in lines for point in line]
    return points[:1] + [point for last, point in pairwise(points) if point != last]

"""The executed route follows a machine's track, and the timeline's legs where there is none."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.farm.roads.paths import Courses, Point, line_of
from app.timeline.calendar import Instant
from app.timeline.stays import SILENT_S
from app.timeline.timeline import MachineSchedule
from app.tracking.detection.runs import period_of
from app.tracking.positions.models import TrackPeriod

# A map shows so many of the fleet's latest half hours in full, and so many more in outline.
_IN_FULL, _IN_OUTLINE = 150, 600


class Piece(NamedTuple):
    start: Instant
    end: Instant
    points: list[Point]


TrackLines = Mapping[int, list[Piece]]  # by machine id, in the order of time


def track_lines(
    session: Session, campaign_id: int, now: Instant, whole: bool = False
) -> TrackLines:
    """Unless the `whole` is asked for, the cost does not grow with the positions."""
    ours = TrackPeriod.campaign_id == campaign_id, TrackPeriod.period <= period_of(now)
    newest = TrackPeriod.period.desc(), TrackPeriod.machine_id.desc()
    full, outlines = (
        select(TrackPeriod.machine_id, column).where(*ours).order_by(*newest)
        for column in (TrackPeriod.line, TrackPeriod.outline)
    )
    queries = (
        [full] if whole else [outlines.offset(_IN_FULL).limit(_IN_OUTLINE), full.limit(_IN_FULL)]
    )
    lines = defaultdict(list)
    for query in queries:
        for machine_id, line in reversed(session.execute(query).all()):
            if points := [(lon, lat) for at, lon, lat in line if at <= now]:
                lines[machine_id].append(Piece(line[0][0], min(now, line[-1][0]), points))
    return lines


def executed(schedule: MachineSchedule, lines: TrackLines, courses: Courses) -> list[list[Point]]:
    """Return the pieces of the route so far, in order."""
    tracked = lines.get(schedule.machine.id, [])
    starts = [piece.start - SILENT_S for piece in tracked]

    def is_tracked(instant: Instant) -> bool:
        index = bisect_right(starts, instant)
        return index > 0 and instant <= tracked[index - 1].end + SILENT_S

    legs = [leg for leg in schedule.driven if not is_tracked(leg.end)]
    pieces = tracked + [Piece(leg.start, leg.end, line_of(leg, courses)) for leg in legs]
    return [piece.points for piece in sorted(pieces, key=lambda piece: piece.end)]

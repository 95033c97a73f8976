"""New positions are read here into their machine's runs, signal spans and lines."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import shapely
from sqlalchemy import Select, delete, func, insert, select, update
from sqlalchemy.orm import Session

from app.planning.stays import StoredSignalSpan
from app.timeline.calendar import Instant
from app.tracking.detection import runs
from app.tracking.detection.fields import FieldIndex, MachineProfile
from app.tracking.detection.fixes import Fixes, Floats, metres
from app.tracking.detection.runs import PERIOD_S, Run
from app.tracking.positions.models import Position, StoredRun, TrackPeriod

_LINE_M, _OUTLINE_M = 5.0, 200.0  # a drawn line strays from the fixes by no more
_PERIODS_AT_ONCE = 48
_RUN_COLUMNS = ("field_id", "arrived", "start", "end", "is_blind", "inner_s")


class Track:
    """A track is one machine's positions in one campaign. The caller holds the campaign's lock."""

    def __init__(
        self,
        session: Session,
        campaign_id: int,
        machine_id: int,
        field_index: FieldIndex,
        profile: MachineProfile,
    ) -> None:
        self._session, self._field_index, self._profile = session, field_index, profile
        self._keys = {"campaign_id": campaign_id, "machine_id": machine_id}

    def read(self, unread_from: Sequence[int]) -> set[int]:
        """Take in the periods with these unread positions. Return the fields whose runs changed."""
        touched = {
            period
            for at in unread_from
            for period in runs.periods_touched(at, (runs.period_of(at) + 1) * PERIOD_S)
        }
        known = select(TrackPeriod.period).filter_by(**self._keys)
        known = known.where(TrackPeriod.period.between(min(touched), max(touched)))
        field_ids: set[int] = set()
        for periods in _consecutive(sorted(touched.intersection(self._session.scalars(known)))):
            since, until = periods[0] * PERIOD_S, (periods[-1] + 1) * PERIOD_S
            fixes = self._fixes(since - runs.LOOKS_BACK_S, until + runs.LOOKS_AHEAD_S)
            field_ids |= self._replace_runs(periods, fixes)
            self._replace_signal_spans(fixes)
            for period in periods:
                self._draw(period, fixes)
        return field_ids

    def _fixes(self, since: float, until: float) -> Fixes:
        """Return the exact fixes of that time, with the last before it and the first after it."""

        def exact(query: Select[*tuple[Any, ...]]) -> Select[*tuple[Any, ...]]:
            return query.select_from(Position).filter_by(**self._keys, is_vague=False)

        times = exact(select(Position.at)).limit(1).correlate(None)
        before = (
            times.where(Position.at < int(since)).order_by(Position.at.desc()).scalar_subquery()
        )
        after = times.where(Position.at >= int(until)).order_by(Position.at).scalar_subquery()
        span = Position.at.between(
            func.coalesce(before, int(since)), func.coalesce(after, int(until))
        )
        query = exact(select(Position.at, Position.lon, Position.lat)).where(span)
        return Fixes.of(self._session.connection().execute(query))

    def _replace_runs(self, periods: list[int], fixes: Fixes) -> set[int]:
        ends = StoredRun.end >= periods[0] * PERIOD_S, StoredRun.end < (periods[-1] + 1) * PERIOD_S
        old = delete(StoredRun).filter_by(**self._keys).where(*ends)
        connection, machine_id = self._session.connection(), self._keys["machine_id"]
        field_ids = set(connection.scalars(old.returning(StoredRun.field_id)))
        found = [
            run
            for period in periods
            for run in runs.runs_in(period, fixes, self._field_index, machine_id, self._profile)
        ]
        rows = [
            {name: getattr(run, name) for name in _RUN_COLUMNS}
            | self._keys
            | {"line": run.line.astype("<f8").tobytes()}
            for run in found
        ]
        if rows:
            connection.execute(insert(StoredRun), rows)
        return field_ids | {run.field_id for run in found}

    def _replace_signal_spans(self, fixes: Fixes) -> None:
        """Store when the tracker was heard. A span that reaches past these fixes keeps that end."""
        if not (spans := fixes.heard_spans()):
            return
        touches = StoredSignalSpan.start <= spans[-1][1], StoredSignalSpan.end >= spans[0][0]
        query = delete(StoredSignalSpan).filter_by(**self._keys).where(*touches)
        old = self._session.connection().execute(query.returning(StoredSignalSpan.__table__)).all()
        rows = [
            self._keys | {"start": start, "end": end, "field_ids": self._fields_at(fixes, end)}
            for start, end in spans
        ]
        rows[0]["start"] = min([spans[0][0], *(signal.start for signal in old)])
        for signal in (signal for signal in old if signal.end > spans[-1][1]):
            rows[-1] |= {"end": signal.end, "field_ids": signal.field_ids}
        self._session.connection().execute(insert(StoredSignalSpan), rows)

    def _fields_at(self, fixes: Fixes, end: Instant) -> list[int]:
        """Return the fields around the last few fixes, so that one wild fix changes nothing."""
        return self._field_index.fields_near(
            np.median(fixes.between(end - 65, end + 1).lon_lat[-3:], axis=0)
        )

    def _draw(self, period: int, fixes: Fixes) -> None:
        opens, closes = period * PERIOD_S, (period + 1) * PERIOD_S
        around = fixes.between(opens - runs.LOOKS_AHEAD_S, closes + runs.LOOKS_AHEAD_S).cleaned()
        values: dict[str, object] = {"unread_from": None}
        if (is_ours := (opens <= around.at) & (around.at < closes)).any():
            moving = around.moving()
            has_moved, is_shown = (
                np.r_[False, moving] & is_ours,
                np.r_[False, moving] | np.r_[moving, False],
            )
            is_shown[np.flatnonzero(is_ours)[[0, -1]]] = True
            points = np.column_stack([around.at, around.lon_lat.round(6)])[is_shown & is_ours]
            values["line"], values["outline"] = (_thinned(points, m) for m in (_LINE_M, _OUTLINE_M))
            values["moved_at"] = float(around.at[has_moved][-1]) if has_moved.any() else None
        row = update(TrackPeriod).filter_by(**self._keys, period=period)
        self._session.connection().execute(row.values(values))


def runs_of(session: Session, campaign_id: int, field_id: int) -> list[Run]:
    query = select(StoredRun.__table__).filter_by(campaign_id=campaign_id, field_id=field_id)
    return [
        Run(
            machine_id=row.machine_id,
            line=np.frombuffer(row.line, "<f8").reshape(-1, 2),
            **{name: getattr(row, name) for name in _RUN_COLUMNS},
        )
        for row in session.execute(query)
    ]


def _consecutive(periods: list[int]) -> Iterator[list[int]]:
    group: list[int] = []
    for period in periods:
        if group and (period > group[-1] + 1 or len(group) == _PERIODS_AT_ONCE):
            yield group
            group = []
        group.append(period)
    yield group


def _thinned(points: Floats, tolerance_m: float) -> list[list[float]]:
    if len(points) > 2:
        numbered = np.column_stack([metres(points[:, 1:], points[0, 1:]), range(len(points))])
        line = shapely.LineString(numbered).simplify(tolerance_m, preserve_topology=False)
        points = points[shapely.get_coordinates(line, include_z=True)[:, 2].astype(int)]
    return list(points.tolist())

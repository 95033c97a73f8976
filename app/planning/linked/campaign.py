"""This is one campaign as those that are linked to it see it. Each part is read when first used."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.cache import cached
from app.planning.history import load_history
from app.planning.linked.kept import Kept, kept_by
from app.timeline.calendar import Instant, Span
from app.timeline.grid import Spot
from app.timeline.lulls import lulls_of
from app.timeline.sharing import Engagement, engagements_of
from app.timeline.stays import SILENT_S
from app.timeline.succession import FieldProgress, progress_of
from app.timeline.surroundings import Surroundings
from app.timeline.timeline import MachineSchedule

if TYPE_CHECKING:
    from app.planning.situation import Situation

Loader = Callable[[Session, Campaign], "Situation"]
_STEADY_S = 15.0  # so old the places of machines that follow their lists may be


class Place(NamedTuple):
    spot: Spot
    busy_until: Instant  # in a field that it has begun


class Summary(NamedTuple):
    """This is all that other campaigns need of a timeline."""

    progress: FieldProgress
    engagements: dict[int, list[Engagement]]  # by machine id, like the next two
    lulls: dict[int, list[Span]]
    places: dict[int, Place]
    is_stalled: bool  # some of its work waits for a pause with no end
    holds: Span  # in this time, the clock alone does not change it


class LinkedCampaign:
    def __init__(
        self,
        session: Session,
        row: Campaign,
        load_alone: Loader,
        surround: Callable[["LinkedCampaign"], Surroundings],
    ) -> None:
        self._session, self._load_alone, self._surround = session, load_alone, surround
        self.row, self.id, self.name = row, row.id, row.name
        self.ended_at = row.ended_at.timestamp() if row.ended_at else None
        self._kept: Kept | None = None
        self._alone: Situation | None = None
        self._situation: Situation | None = None
        self._summary: Summary | None = None

    @property
    def has_history(self) -> bool:
        """Next season's campaigns have none, and this spares reading all their fields."""
        stored = self._alone.history if self._alone else load_history(self._session, self.row)
        return bool(stored.plans or stored.events)

    @property
    def kept(self) -> Kept:
        self._kept = self._kept or kept_by(self.row)
        return self._kept

    @property
    def alone(self) -> "Situation":
        """Return its situation without what other campaigns mean for it."""
        self._alone = self._alone or self._load_alone(self._session, self.row)
        return self._alone

    @property
    def situation(self) -> "Situation":
        self._situation = self._situation or self.alone.within(self._surround(self))
        return self._situation

    @property
    def is_planned(self) -> bool:
        return bool(self.alone.history.plans)

    @property
    def planned_at(self) -> Instant:
        return self.alone.history.plans[0].at if self.is_planned else self.alone.now.timestamp()

    @property
    def begins_at(self) -> Instant:
        return max(self.planned_at, self.row.starts_at.timestamp())

    @property
    def is_stalled(self) -> bool:
        return self.is_planned and self.summary.is_stalled

    @property
    def version(self) -> object:
        """Return the version of the history that was read, whatever has been committed since."""
        history, row = self.alone.history, self.row
        counts = len(history.plans), len(history.edits), len(history.events), row.tracks_version
        # Each history that is read afresh, as after a restore, has checkpoints of its own.
        return counts, self.alone.checkpoints, row.ended_at, row.earlier_hours

    @property
    def summary(self) -> Summary:
        """Return what others need of it. It is cached, since each follower would replay it."""
        if self._summary is None:
            situation = self.situation
            version = self.version, situation.history.surroundings
            now = min(situation.now.timestamp(), self.ended_at or math.inf)

            def make(known: tuple[object, Summary] | None) -> tuple[object, Summary]:
                if known and known[0] == version and self.row.clock == "live":
                    since, until = known[1].holds
                    if since <= now < until:
                        return known
                return version, _summary_of(situation)

            self._summary = cached(self._session, ("summary", self.id), (version, now), make)[1]
        return self._summary


def _summary_of(situation: "Situation") -> Summary:
    timeline = situation.timeline
    schedules = timeline.schedules.items()
    return Summary(
        progress_of(situation.history, timeline),
        {key: engagements_of(schedule) for key, schedule in schedules},
        {key: lulls_of(timeline, schedule) for key, schedule in schedules},
        {key: _place_of(schedule) for key, schedule in schedules},
        is_stalled=timeline.has_stalled_work,
        holds=(timeline.now, _steady_until(situation)),
    )


def _steady_until(situation: "Situation") -> Instant:
    """Return until when the timeline stays the same. One that awaits a report slips at once."""
    history, timeline = situation.history, situation.timeline
    now, schedules = timeline.now, timeline.schedules.values()
    if not timeline.left_ha and not any(schedule.to_drive for schedule in schedules):
        return math.inf
    if (
        not history.assumes_work_at(now)
        or timeline.waiting
        or any(stop.overrun for stop in timeline.stops)
        or any(pause.end == math.inf for pause in timeline.pauses)
        or any(now - heard.end <= SILENT_S for kind in history.tracks for heard in kind)
    ):
        return now
    turns = [stop.end for stop in timeline.stops] + [s.position.free_at for s in schedules]
    return min([now + _STEADY_S, *(at for at in turns if at > now)])


def _place_of(schedule: MachineSchedule) -> Place:
    begun = (s.end for s in schedule.stops if s.status == "working" and (s.done_ha or s.witnessed))
    return Place(Spot(schedule.position.spot.lat, schedule.position.spot.lon), next(begun, 0.0))

"""A campaign's surroundings are derived here, from the campaigns that it is linked to."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign, Loan
from app.campaigns.order import Order
from app.core.cache import cached
from app.planning.kept import Kept, kept_by
from app.timeline import sharing, whereabouts
from app.timeline.calendar import Instant
from app.timeline.grid import Spot
from app.timeline.history import History
from app.timeline.sharing import Engagement, layered, without
from app.timeline.succession import Gaps, Progress, progress_of, releases_after
from app.timeline.surroundings import Absence, Onward, Release, Surroundings
from app.timeline.timeline import MachineSchedule
from app.timeline.whereabouts import MOMENT_S

if TYPE_CHECKING:
    from app.planning.situation import Situation

_Layer = dict[int, list[Absence]]  # by machine id


class _Place(NamedTuple):
    spot: Spot
    busy_until: Instant  # in a field that it has begun


class _Bearing(NamedTuple):
    """This is all that other campaigns need of a timeline."""

    progress: Progress
    engagements: dict[int, list[Engagement]]  # by machine id, like the places
    places: dict[int, _Place]
    is_over: bool  # time alone will not change it


class Neighbours:
    """It reads each campaign once, so it serves one moment of one transaction."""

    def __init__(
        self, session: Session, load_alone: Callable[[Session, Campaign], "Situation"]
    ) -> None:
        self._session, self.order = session, Order.read(session)
        self._load_alone = load_alone
        self._rows: dict[int, Campaign] = {}
        self._lone: dict[int, Situation] = {}
        self._situations: dict[int, Situation] = {}
        self._bearings: dict[int, _Bearing] = {}

    def situation(self, campaign: Campaign) -> "Situation":
        self._rows[campaign.id] = campaign
        return self._situation(campaign.id)

    def situation_as_shown(self, campaign: Campaign) -> "Situation":
        """Its timeline has each machine where it really is, also with a later campaign."""
        situation = self.situation(campaign)
        for away, place in self._elsewhere(campaign.id, self._sharers(campaign.id)):
            own = situation.timeline.schedules[away.machine_id].position
            own.spot = place.spot
            own.away = away if away.end > situation.timeline.now else own.away
        return situation

    def situation_with_recalls(self, campaign: Campaign) -> "Situation":
        """A machine that a later campaign has taken over is free once it has done its field."""
        situation, recalls = self.situation(campaign), []
        now, surroundings = situation.now.timestamp(), situation.history.surroundings
        later = [key for key in self._sharers(campaign.id) if self._comes_first(campaign.id, key)]
        for away, (spot, busy_until) in self._elsewhere(campaign.id, later):
            recalls.append(away._replace(start=now - MOMENT_S, end=max(now, busy_until), spot=spot))
        if not recalls:
            return situation
        ids = {away.machine_id for away in (*recalls, *surroundings.absences)}
        absences = [
            away
            for key in sorted(ids)
            for away in layered(
                surroundings.absences_of(key), [r for r in recalls if r.machine_id == key]
            )
        ]
        surrounded = situation.within(replace(surroundings, absences=absences))
        return replace(surrounded, recalls=tuple(recalls))

    def _elsewhere(self, own_id: int, others: Sequence[int]) -> list[tuple[Absence, _Place]]:
        """Return the machines that one of the others has had since this campaign last did."""
        others = [key for key in others if self._alone(key).history.plans]
        if not others or not self._alone(own_id).history.plans:
            return []
        timeline, found = self._situation(own_id).timeline, []
        for machine_id, schedule in timeline.schedules.items():
            if schedule.position.status in ("working", "driving"):
                continue
            begun = [
                (engagement.start, key, engagement)
                for key in (own_id, *others)
                if machine_id in self.order.members[key].served_by
                for engagement in self._bearing(key).engagements.get(machine_id, ())
                if engagement.start <= timeline.now
            ]
            if begun and (key := max(begun)[1]) != own_id:
                start, end, spot, _ = max(begun)[2]
                away = Absence(start, end, machine_id, key, self._row(key).name, spot)
                found.append((away, self._bearing(key).places[machine_id]))
        return found

    def _row(self, campaign_id: int) -> Campaign:
        if campaign_id not in self._rows:
            self._rows[campaign_id] = self._session.get_one(Campaign, campaign_id)
        return self._rows[campaign_id]

    def _alone(self, campaign_id: int) -> "Situation":
        if campaign_id not in self._lone:
            self._lone[campaign_id] = self._load_alone(self._session, self._row(campaign_id))
        return self._lone[campaign_id]

    def _situation(self, campaign_id: int) -> "Situation":
        if campaign_id not in self._situations:
            alone = self._alone(campaign_id)
            self._situations[campaign_id] = alone.within(self._surroundings(campaign_id))
        return self._situations[campaign_id]

    def _bearing(self, campaign_id: int) -> _Bearing:
        """It is worked out again unless the campaign's clock stands still, or its work is over."""
        if campaign_id not in self._bearings:
            situation, row = self._situation(campaign_id), self._row(campaign_id)
            version = self._version(campaign_id), situation.history.surroundings
            now = min(situation.now, row.ended_at or situation.now)

            def make(known: tuple[object, _Bearing] | None) -> tuple[object, _Bearing]:
                if known and known[0] == version and known[1].is_over and row.clock == "live":
                    return known
                return version, _bearing_of(situation)

            key = "bearing", campaign_id
            self._bearings[campaign_id] = cached(self._session, key, (version, now), make)[1]
        return self._bearings[campaign_id]

    def _comes_first(self, campaign_id: int, other_id: int) -> bool:
        return self.order.rank(campaign_id) < self.order.rank(other_id)

    def _sharers(self, campaign_id: int) -> list[int]:
        """One that had ended before this one had a plan, or began, means nothing for it."""
        if self._row(campaign_id).ended_at:
            return []
        since = min(self._planned_at(campaign_id), self._row(campaign_id).starts_at.timestamp())
        return [
            key
            for key in self.order.sharing_machines(campaign_id)
            if not (ended_at := self.order.members[key].ended_at) or ended_at.timestamp() > since
        ]

    def _planned_at(self, campaign_id: int) -> Instant:
        alone = self._alone(campaign_id)
        return alone.history.plans[0].at if alone.history.plans else alone.now.timestamp()

    def _begins_at(self, campaign_id: int) -> Instant:
        return max(self._planned_at(campaign_id), self._row(campaign_id).starts_at.timestamp())

    def _surroundings(self, own_id: int) -> Surroundings:
        row, kept, sharers = self._row(own_id), kept_by(self._row(own_id)), self._sharers(own_id)
        histories = {key: self._alone(key).history for key in (own_id, *sharers)}
        told = whereabouts.machine_events(histories, own_id, kept.typed_events) if sharers else []
        events = {
            event.id: event
            for event in (*told, *kept.typed_events)
            if event.at >= kept.shares_from and getattr(event, "machine_id", 0) in row.served_by
        }
        return Surroundings(
            predecessor=self._row(row.after_id).name if row.after_id else None,
            releases=self._releases(row, kept),
            absences=self._absences(own_id, histories, kept),
            events=list(events.values()),
            onward=[*kept.onward, *self._onward(own_id, sharers, kept)],
        )

    def _releases(self, row: Campaign, kept: Kept) -> dict[int, Release]:
        if row.after_id is None or row.ended_at:
            return kept.releases
        before, situation = self._row(row.after_id), self._alone(row.after_id)
        if situation.history.plans:
            progress = self._bearing(before.id).progress
            why = f"It waits for {before.name}, which has no time for it yet."
        else:
            progress = Progress({}, {}, situation.snapshot.field_ids)
            why = f"It waits for {before.name}, which has no plan yet."
        if before.ended_at:
            why = f"It waits for {before.name}, which ended before it was done there."
        gaps, now = Gaps(row.min_gap_h, row.max_gap_h), self._alone(row.id).now.timestamp()
        releases = releases_after(progress, gaps, kept.gaps, now, why)
        for field_id, earliest in kept.releases.items():
            release = releases.get(field_id, earliest)
            releases[field_id] = release._replace(ready_at=max(release.ready_at, earliest.ready_at))
        return releases

    def _onward(self, own_id: int, sharers: Sequence[int], kept: Kept) -> list[Onward]:
        return [
            Onward(machine_id, key, since, ended_at.timestamp() if ended_at else None)
            for key in sharers
            if self._comes_first(own_id, key) and self._alone(key).history.plans
            for since, ended_at in [
                (max(self._begins_at(key), kept.shares_from), self._row(key).ended_at)
            ]
            for machine_id in self._alone(key).snapshot.machines
            if machine_id in self._row(own_id).served_by
        ]

    def _absences(self, own_id: int, histories: dict[int, History], kept: Kept) -> list[Absence]:
        """Reports count most, then the work of earlier campaigns, and then loans."""
        sharers = [key for key in histories if key != own_id]
        shared = {m for key in sharers for m in self.order.members[key].served_by}
        shared |= {away.machine_id for away in kept.absences}
        shared &= set(self._row(own_id).served_by)
        if not shared:
            return []
        earlier = [key for key in sharers if self._comes_first(key, own_id)]
        stays = self._stays(histories) if sharers else {}
        engaged, lent = self._engaged(own_id, earlier), self._lent(sharers)
        found = []
        for machine_id in sorted(shared):
            seen = stays.get(machine_id, [])
            here = [stay for stay in seen if stay.campaign_id == own_id]
            later = [s for s in seen if s.campaign_id not in (own_id, *earlier)]
            stored = [away for away in kept.absences if away.machine_id == machine_id]
            absences = without(layered(later, engaged[machine_id], lent[machine_id], stored), here)
            found += [
                away._replace(start=max(away.start, kept.shares_from))
                for away in absences
                if away.end > kept.shares_from
            ]
        return found

    def _stays(self, histories: dict[int, History]) -> _Layer:
        """A season has thousands of reports, so this is done once for each new one."""
        names = {key: self._row(key).name for key in sorted(histories, key=self.order.rank)}
        version = names, [self._version(key) for key in names]
        key = "stays", *names
        return cached(self._session, key, version, lambda _: whereabouts.stays(histories, names))

    def _version(self, campaign_id: int) -> object:
        """It is that of the history which was read, whatever has been committed since."""
        history, row = self._alone(campaign_id).history, self._row(campaign_id)
        counts = len(history.plans), len(history.edits), len(history.events), row.tracks_version
        # Each history that is read afresh, as after a restore, has checkpoints of its own.
        return counts, self._alone(campaign_id).checkpoints, row.ended_at, row.earlier_hours

    def _engaged(self, own_id: int, earlier: Sequence[int]) -> _Layer:
        """A machine does not drive home first, if this campaign is under way by then."""
        found: _Layer = defaultdict(list)
        begins_at = self._begins_at(own_id)
        for key in (key for key in earlier if self._alone(key).history.plans):
            name = self._row(key).name
            for machine_id, engagements in self._bearing(key).engagements.items():
                found[machine_id] += [
                    Absence(start, end, machine_id, key, name, spot)
                    for start, end, spot, is_way_home in engagements
                    if not is_way_home or start < begins_at
                ]
        return found

    def _lent(self, borrowers: Sequence[int]) -> _Layer:
        found = defaultdict(list)
        for loan in self._session.scalars(select(Loan).where(Loan.campaign_id.in_(borrowers))):
            row = self._row(loan.campaign_id)
            start, end = loan.starts_at, min(loan.until, row.ended_at or loan.until)
            if start < end:
                span = start.timestamp(), end.timestamp()
                found[loan.machine_id].append(Absence(*span, loan.machine_id, row.id, row.name))
        return found


def _bearing_of(situation: "Situation") -> _Bearing:
    timeline = situation.timeline
    schedules = timeline.schedules.items()
    return _Bearing(
        progress_of(situation.history, timeline),
        {key: sharing.engagements_of(schedule) for key, schedule in schedules},
        {key: _place_of(schedule) for key, schedule in schedules},
        is_over=not timeline.left_ha and not any(s.to_drive for _, s in schedules),
    )


def _place_of(schedule: MachineSchedule) -> _Place:
    begun = (s.end for s in schedule.stops if s.status == "working" and (s.done_ha or s.witnessed))
    return _Place(Spot(schedule.position.spot.lat, schedule.position.spot.lon), next(begun, 0.0))

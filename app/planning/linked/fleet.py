"""Campaigns share one fleet. This says what the others do with one campaign's machines."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from sqlalchemy.orm import Session

from app.core.cache import cached
from app.planning.linked.campaign import LinkedCampaign, Place
from app.timeline import whereabouts
from app.timeline.events import Event
from app.timeline.sharing import layered, without
from app.timeline.surroundings import Absence, Onward

_Layer = dict[int, list[Absence]]  # by machine id


class SharedFleet(NamedTuple):
    """The others are in the order in which a machine serves them."""

    own: LinkedCampaign
    earlier: Sequence[LinkedCampaign] = ()
    later: Sequence[LinkedCampaign] = ()

    @property
    def others(self) -> list[LinkedCampaign]:
        return [*self.earlier, *self.later]

    def events(self) -> list[Event]:
        """Return the breakdowns, repairs and services that were reported elsewhere."""
        own, kept = self.own, self.own.kept.typed_events
        histories = {linked.id: linked.alone.history for linked in (own, *self.others)}
        told = whereabouts.machine_events(histories, own.id, kept) if self.others else []
        found = {
            event.id: event
            for event in (*told, *kept)
            if event.at >= own.kept.shares_from
            if getattr(event, "machine_id", None) in own.row.served_by
        }
        return list(found.values())

    def onward(self) -> list[Onward]:
        own = self.own
        return own.kept.onward + [
            Onward(machine_id, other.id, max(other.begins_at, own.kept.shares_from), other.ended_at)
            for other in self.later
            if other.is_planned
            for machine_id in other.alone.snapshot.machines
            if machine_id in own.row.served_by
        ]

    def lulls(self) -> list[Absence]:
        return [
            Absence(*span, machine_id, other.id, other.name)
            for other in self.earlier
            if other.is_planned
            for machine_id, spans in other.summary.lulls.items()
            for span in spans
        ]

    def absences(self, session: Session, loans: Iterable[Absence]) -> list[Absence]:
        """Reports count most, then the work of earlier campaigns, then loans, and what is kept."""
        own, since, later = self.own, self.own.kept.shares_from, {o.id for o in self.later}
        presences = self._presences(session) if self.others else {}
        engaged, lent = _by_machine(self._engaged()), _by_machine(loans)
        kept, found = _by_machine(self._kept()), []
        for key in own.row.served_by:
            seen = presences.get(key, [])
            layers = (
                [there for there in seen if there.campaign_id in later],
                engaged[key],
                [loan for loan in lent[key] if loan.campaign_id != own.id],
                without(kept[key], (loan for loan in lent[key] if loan.campaign_id == own.id)),
            )
            if any(layers):
                found += without(layered(*layers), (s for s in seen if s.campaign_id == own.id))
        return [away._replace(start=max(away.start, since)) for away in found if away.end > since]

    def _presences(self, session: Session) -> _Layer:
        """A season has thousands of reports, so this is done once for each new one."""
        line = [*self.earlier, self.own, *self.later]
        names = {linked.id: linked.name for linked in line}
        histories = {linked.id: linked.alone.history for linked in line}
        version = names, [linked.version for linked in line]
        return cached(
            session,
            ("presences", *names),
            version,
            lambda _: whereabouts.presences(histories, names),
        )

    def _engaged(self) -> Iterator[Absence]:
        """A machine does not drive home first, if this campaign is under way by then."""
        return (
            Absence(start, end, machine_id, other.id, other.name, spot)
            for other in self.earlier
            if other.is_planned
            for machine_id, engagements in other.summary.engagements.items()
            for start, end, spot, is_way_home in engagements
            if not is_way_home or start < self.own.begins_at
        )

    def _kept(self) -> Iterator[Absence]:
        """No campaign has a machine after its own end."""
        ends = {other.id: other.ended_at for other in self.others}
        for away in self.own.kept.absences:
            yield away._replace(end=min(away.end, ends.get(away.campaign_id) or math.inf))

    def taken_over(self, others: Iterable[LinkedCampaign]) -> list[tuple[Absence, Place]]:
        """Return the machines that one of these has had since this campaign last did."""
        own, found = self.own, []
        if not (others := [other for other in others if other.is_planned]):
            return []
        timeline = own.situation.timeline
        for machine_id, schedule in timeline.schedules.items():
            begun = [
                (engagement, linked)
                for linked in [own] * own.is_planned + others
                if schedule.position.status not in ("working", "driving")
                for engagement in linked.summary.engagements.get(machine_id, ())
                if engagement.start <= timeline.now
            ]
            if begun:
                (start, end, spot, _), last = max(begun, key=lambda b: (b[0].start, b[1].id))
                if last is not own:
                    away = Absence(start, end, machine_id, last.id, last.name, spot)
                    found.append((away, last.summary.places[machine_id]))
        return found


def _by_machine(absences: Iterable[Absence]) -> _Layer:
    found = defaultdict(list)
    for absence in absences:
        found[absence.machine_id].append(absence)
    return found

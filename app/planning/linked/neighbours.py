"""A campaign's surroundings are derived here, from the campaigns that it is linked to."""

import math
from dataclasses import replace
from datetime import date
from functools import cache
from typing import TYPE_CHECKING

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import IS_LISTED, Campaign, Loan, Task
from app.campaigns.order import Order
from app.campaigns.service import calendar_of
from app.planning.linked.campaign import LinkedCampaign, Loader
from app.planning.linked.fleet import SharedFleet
from app.timeline.calendar import HOUR, day_span
from app.timeline.sharing import layered
from app.timeline.succession import FieldProgress, Gaps, releases_after
from app.timeline.surroundings import Absence, Need, Release, Surroundings
from app.timeline.whereabouts import MOMENT_S

if TYPE_CHECKING:
    from app.planning.situation import Situation

_TO_BEGIN_H = 1.0  # A start at the very end of a promised day would not survive the least delay.


class Neighbours:
    """It reads each campaign once, so it serves one moment of one transaction."""

    def __init__(self, session: Session, load_alone: Loader) -> None:
        self._session, self._load_alone, self.order = session, load_alone, Order.read(session)
        self._known: dict[int, LinkedCampaign] = {}

    def situation(self, campaign: Campaign) -> "Situation":
        return self._linked(campaign.id).situation

    def situation_as_shown(self, campaign: Campaign) -> "Situation":
        """Its timeline has each machine where it really is, also with a later campaign."""
        fleet = self._fleet(self._linked(campaign.id))
        situation = fleet.own.situation
        for away, place in fleet.taken_over(fleet.others):
            position = situation.timeline.schedules[away.machine_id].position
            position.spot = place.spot
            # A loan lasts longer than the work that the borrower has for the machine.
            if away.end > (position.away.end if position.away else situation.timeline.now):
                position.away = away
        return situation

    def situation_with_recalls(self, campaign: Campaign) -> "Situation":
        """A machine that a later campaign has taken over is free once it has done its field."""
        fleet = self._fleet(self._linked(campaign.id))
        situation = fleet.own.situation
        now, surroundings = situation.now.timestamp(), situation.history.surroundings
        recalls = {
            away.machine_id: away._replace(
                start=now - MOMENT_S, end=max(now, until), spot=spot, is_recall=True
            )
            for away, (spot, until) in fleet.taken_over(fleet.later)
        }
        if not recalls:
            return situation
        absences = [away for away in surroundings.absences if away.machine_id not in recalls]
        for machine_id, recall in recalls.items():
            absences += layered(surroundings.absences_of(machine_id), [recall])
        surrounded = situation.within(replace(surroundings, absences=absences))
        return replace(surrounded, recalls=tuple(recalls.values()))

    def _linked(self, campaign_id: int) -> LinkedCampaign:
        if campaign_id not in self._known:
            row = self._session.get_one(Campaign, campaign_id)
            self._known[campaign_id] = LinkedCampaign(
                self._session, row, self._load_alone, self._surround
            )
        return self._known[campaign_id]

    def _fleet(self, own: LinkedCampaign) -> SharedFleet:
        """One that had ended before this one had a plan, or began, means nothing for it."""
        order, since = self.order, min(own.planned_at, own.row.starts_at.timestamp())
        ids = [] if own.ended_at else sorted(order.sharing_machines(own.id), key=order.rank)
        ids = [k for k in ids if not (end := order.members[k].ended_at) or end.timestamp() > since]
        others = [other for other in map(self._linked, ids) if other.has_history]
        count = sum(order.rank(other.id) < order.rank(own.id) for other in others)
        return SharedFleet(own, others[:count], others[count:])

    def _surround(self, own: LinkedCampaign) -> Surroundings:
        fleet, after_id = self._fleet(own), own.row.after_id
        before = self._linked(after_id) if after_id else None
        return Surroundings(
            predecessor=before.name if before else None,
            releases=_releases(own, before) if before and not own.ended_at else own.kept.releases,
            needs=self._needs(own),
            absences=fleet.absences(self._session, self._loans(own)),
            events=fleet.events(),
            onward=fleet.onward(),
            lulls=fleet.lulls(),
            is_stalled=bool(before and not own.ended_at and before.is_stalled),
            stalled_ids=frozenset(other.id for other in fleet.earlier if other.is_stalled),
        )

    def _needs(self, own: LinkedCampaign) -> dict[int, Need]:
        """Promises are no part of a timeline, so this makes no cycle. Past ones ask for nothing."""
        gaps_h = {} if own.ended_at else self.order.waiting_h(own.id)
        is_promised = Task.campaign_id.in_(gaps_h), IS_LISTED, Task.promised_on.is_not(None)
        query = select(Task.campaign_id, Task.promised_on, Task.field_id).where(*is_promised)

        @cache
        def need(campaign_id: int, day: date) -> Need:
            calendar = calendar_of(row := self._linked(campaign_id).row)
            begins_by = calendar.before(day_span(day, calendar.zone)[1], _TO_BEGIN_H)
            return Need(begins_by - gaps_h[campaign_id] * HOUR, row.name)

        rows = self._session.execute(query).all() if gaps_h else []
        found = sorted(((need(key, day), field_id) for key, day, field_id in rows), reverse=True)
        return {key: first for first, key in found if first.due_at > own.alone.now.timestamp()}

    def _loans(self, own: LinkedCampaign) -> list[Absence]:
        """Return those to this campaign too. Each ends with its borrower, at the latest."""
        ids = [] if own.ended_at else self.order.sharing_machines(own.id)
        if not ids and not own.kept.absences:
            return []
        found = []
        for loan in self._session.scalars(select(Loan).where(Loan.campaign_id.in_([own.id, *ids]))):
            borrower = self._linked(loan.campaign_id)
            start, end = loan.starts_at.timestamp(), loan.until.timestamp()
            end = min(end, borrower.ended_at or math.inf)
            found.append(Absence(start, end, loan.machine_id, borrower.id, borrower.name))
        return found


def _releases(own: LinkedCampaign, before: LinkedCampaign) -> dict[int, Release]:
    if before.is_planned:
        progress, why = before.summary.progress, "has no time for it yet"
    else:
        unknown = dict.fromkeys(before.alone.snapshot.field_ids)
        progress, why = FieldProgress({}, {}, unknown), "has no plan yet"
    why = "ended before it was done there" if before.ended_at else why
    gaps, now = Gaps(own.row.min_gap_h, own.row.max_gap_h), own.alone.now.timestamp()
    held = f"It waits for {before.name}, which {why}."
    releases = releases_after(progress, gaps, own.kept.gaps, now, held)
    for field_id, earliest in own.kept.releases.items():
        release = releases.get(field_id, earliest)
        releases[field_id] = release._replace(ready_at=max(release.ready_at, earliest.ready_at))
    return releases

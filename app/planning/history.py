"""From the stored plans and events to the timeline."""

from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property

from pydantic import TypeAdapter
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.campaigns.service import calendar_of
from app.errors import NotFound
from app.planning.models import Event, Plan, StoredRoster
from app.timeline.facts import EventFacts, History, PlanFacts, Roster, Routes
from app.timeline.replay import timeline
from app.timeline.view import Timeline

_ROSTER = TypeAdapter(Roster)


@dataclass(frozen=True)
class Situation:
    """A campaign's history at one moment. It holds no database rows."""

    history: History
    now: datetime

    @cached_property
    def view(self) -> Timeline:
        return timeline(self.history, self.now.timestamp())

    def with_plan(
        self, roster: Roster, routes: Routes | None = None, leaves: dict[int, int] | None = None
    ) -> "Situation":
        """As if a plan were published now. Without routes, it only brings in the roster."""
        at = self.now.timestamp()
        follows = frozenset(event.id for event in self.history.events if event.at == at)
        plans = [*self.history.plans, PlanFacts(at, roster, routes or {}, leaves or {}, follows)]
        return Situation(replace(self.history, plans=plans), self.now)


def load(session: Session, campaign: Campaign) -> Situation:
    plans = session.scalars(
        select(Plan).where(Plan.campaign_id == campaign.id).order_by(Plan.version)
    ).all()
    rosters = {one: load_roster(session, one) for one in {plan.roster_id for plan in plans}}
    events = session.scalars(select(Event).where(Event.campaign_id == campaign.id)).all()
    history = History(
        plans=[_plan_facts(plan, rosters[plan.roster_id]) for plan in plans],
        events=[_event_facts(event) for event in events],
        calendar=calendar_of(campaign),
        tracking=campaign.tracking,
        ended_at=campaign.ended_at.timestamp() if campaign.ended_at else None,
        assumed_from=campaign.copied_at.timestamp() if campaign.copied_at else None,
    )
    # Another host's clock may run a little ahead of this one's.
    stamps = [plan.at for plan in plans[-1:]] + [event.at for event in events]
    return Situation(history, max([campaign.now, *stamps]))


def latest_plan(session: Session, campaign: Campaign) -> Plan | None:
    query = select(Plan).where(Plan.campaign_id == campaign.id).order_by(Plan.version.desc())
    return session.scalar(query.limit(1))


def plan_in_force(session: Session, campaign: Campaign) -> Plan:
    plan = latest_plan(session, campaign)
    if plan is None:
        raise NotFound(f"Campaign {campaign.name} has no plan yet.")
    return plan


def plan_version(session: Session, campaign: Campaign, version: int) -> Plan:
    plan = session.scalar(select(Plan).filter_by(campaign_id=campaign.id, version=version))
    if plan is None:
        raise NotFound(f"Campaign {campaign.name} has no plan with version {version}.")
    return plan


def load_roster(session: Session, roster_id: int) -> Roster:
    return _ROSTER.validate_python(session.get_one(StoredRoster, roster_id).facts)


def store_roster(session: Session, campaign: Campaign, roster: Roster) -> int:
    facts = _ROSTER.dump_python(roster, mode="json")
    query = select(StoredRoster).where(StoredRoster.campaign_id == campaign.id)
    stored = session.scalar(query.order_by(StoredRoster.id.desc()).limit(1))
    if stored is None or stored.facts != facts:
        stored = StoredRoster(campaign_id=campaign.id, facts=facts)
        session.add(stored)
        session.flush()
    return stored.id


def _plan_facts(plan: Plan, roster: Roster) -> PlanFacts:
    return PlanFacts(
        at=plan.at.timestamp(),
        roster=roster,
        routes={int(machine): route for machine, route in plan.routes.items()},
        leaves={int(machine): field for machine, field in plan.leaves.items()},
        follows=frozenset(plan.follows),
    )


def _event_facts(event: Event) -> EventFacts:
    return EventFacts(
        id=event.public_id,
        type=event.type,
        at=event.at.timestamp(),
        machine_id=event.machine_id,
        field_id=event.field_id,
        done_share=event.done_share,
        expected_back=event.expected_back.timestamp() if event.expected_back else None,
        note=event.note,
        target_id=event.target_id,
    )

"""Changes of list that drivers have not acknowledged yet."""

from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.planning.models import Plan
from app.timeline.timeline import MachineSchedule, Timeline
from app.tracking.models import DriverLink, SeenList


@dataclass
class Change:
    version: int
    is_first: bool
    added: list[str]
    removed: list[str]


class Announcements:
    def __init__(self, session: Session, campaign: Campaign) -> None:
        plans = select(Plan.version, Plan.changed_machines).filter_by(campaign_id=campaign.id)
        rows = session.execute(plans.order_by(Plan.version))
        last_change = {one: version for version, machine_ids in rows for one in machine_ids}
        lists = select(SeenList.machine_id, SeenList.version, SeenList.field_ids)
        seen = session.execute(lists.filter_by(campaign_id=campaign.id))
        self._seen = {row.machine_id: row for row in seen}
        # By machine id, the version of the last plan that changed its list.
        self.unseen = {
            one: version
            for one, version in last_change.items()
            if one not in self._seen or self._seen[one].version < version
        }

    def unseen_change(self, timeline: Timeline, schedule: MachineSchedule) -> Change | None:
        if schedule.machine.id not in self.unseen:
            return None
        seen = self._seen.get(schedule.machine.id)
        had, has = seen.field_ids if seen else [], schedule.position.field_ids
        worked_there = {stop.field.id for stop in schedule.stops}
        removed = [one for one in had if one in timeline.fields and one not in has]
        return Change(
            self.unseen[schedule.machine.id],
            is_first=seen is None,
            added=[timeline.fields[one].label for one in has if seen and one not in had],
            removed=[
                timeline.fields[one].label
                for one in removed
                if one in timeline.left_ha or one not in worked_there
            ],
        )


def unaware_machines(session: Session, campaign: Campaign) -> set[int]:
    """Those with a link whose driver has not acknowledged the last change of list."""
    if campaign.copied_at or campaign.ended_at:
        return set()
    linked = set(session.scalars(select(DriverLink.machine_id)))
    return linked & Announcements(session, campaign).unseen.keys()

"""Changes of list that drivers have not acknowledged yet."""

from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.planning.models import Plan
from app.timeline.timeline import MachineSchedule, Timeline
from app.tracking.models import DriverLink, SeenList
from app.tracking.phone_reports import phone_key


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
        last_change = {key: version for version, machine_ids in rows for key in machine_ids}
        lists = select(SeenList.machine_id, SeenList.version, SeenList.field_ids)
        seen = session.execute(lists.filter_by(campaign_id=campaign.id))
        self._seen = {row.machine_id: row for row in seen}
        # By machine id, the version of the last plan that changed its list.
        self.unseen = {
            key: version
            for key, version in last_change.items()
            if key not in self._seen or self._seen[key].version < version
        }

    def unseen_change(self, timeline: Timeline, schedule: MachineSchedule) -> Change | None:
        if schedule.machine.id not in self.unseen:
            return None
        seen = self._seen.get(schedule.machine.id)
        tasks = {phone_key(task): task for task in timeline.tasks.values()}
        had = [tasks[key].id for key in seen.field_ids if key in tasks] if seen else []
        has, worked_there = schedule.position.task_ids, {stop.task.id for stop in schedule.stops}
        return Change(
            self.unseen[schedule.machine.id],
            is_first=seen is None,
            added=[timeline.tasks[key].label for key in has if seen and key not in had],
            removed=[
                timeline.tasks[key].label
                for key in had
                if key not in has and (key in timeline.left_ha or key not in worked_there)
            ],
        )


def unaware_machines(session: Session, campaign: Campaign) -> set[int]:
    """Those with a link whose driver has not acknowledged the last change of list."""
    if campaign.copied_at or campaign.ended_at:
        return set()
    linked = set(session.scalars(select(DriverLink.machine_id)))
    return linked & Announcements(session, campaign).unseen.keys()

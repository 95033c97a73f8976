"""A printable work sheet for each driver."""

from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.contacts import Contact, contacts
from app.campaigns.models import Campaign, CampaignMachine
from app.core.errors import NotFound
from app.exchange.exports.geography import campaign_fields
from app.exchange.exports.sketch import Sketch, sketch_of
from app.planning.situation import load_situation
from app.timeline.timeline import MachineSchedule, Stop
from app.tracking.links import link_to, qr_svg


@dataclass(frozen=True)
class Sheet:
    schedule: MachineSchedule
    stops: list[Stop]  # those still to do
    sketch: Sketch
    link: str
    contacts: dict[int, Contact]  # by task id
    waits: dict[int, str | None]  # by task id, the campaign that must be done there first

    @property
    def first_number(self) -> int:
        """Stops are numbered as in the schedule's `sequence`."""
        return len(self.schedule.stops) - len(self.stops) + 1

    @property
    def qr_svg(self) -> str:
        return qr_svg(self.link)


def driver_links(session: Session, campaign: Campaign, base_url: str) -> dict[int, str]:
    """Return them by machine id. This writes, so it stands apart from the slow part."""
    query = select(CampaignMachine.machine_id).filter_by(campaign_id=campaign.id)
    return {id: link_to(session, id, base_url) for id in session.scalars(query).all()}


def work_sheets(
    session: Session, campaign: Campaign, links: dict[int, str], machine_id: int | None
) -> list[Sheet]:
    fields, known = campaign_fields(session, campaign), contacts(session, campaign)
    timeline = load_situation(session, campaign).timeline

    def sheet(schedule: MachineSchedule) -> Sheet:
        stops = [stop for stop in schedule.stops if stop.status != "done"]
        listed = (fields.get(stop.task.field_id) for stop in stops)
        boundaries = [field.geometry for field in listed if field and field.geometry]
        sketch = sketch_of(
            schedule.machine.depot.spot, [stop.task.spot for stop in stops], boundaries
        )
        waits = {stop.task.id: timeline.waits_for(stop) for stop in stops}
        return Sheet(schedule, stops, sketch, links[schedule.machine.id], known, waits)

    fleet = [t for t in timeline.fleet if t.machine.id in links]
    wanted = [schedule for schedule in fleet if machine_id in (None, schedule.machine.id)]
    if machine_id and not wanted:
        raise NotFound(f"The plan has no machine with id {machine_id}.")
    return [sheet(schedule) for schedule in wanted]

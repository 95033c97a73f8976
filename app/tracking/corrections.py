"""The office corrects a visit's hectares, hours and customer here, and takes corrections back."""

from typing import Annotated

from pydantic import Field
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.core import units
from app.core.changes import log_change
from app.core.db.locks import lock_farm
from app.core.errors import Conflict, InvalidInput, NotFound
from app.core.inputs import Input, Name, Note
from app.farm.customers import customer_id_for
from app.planning.models import Correction
from app.planning.situation import load_situation
from app.timeline.calendar import moment
from app.timeline.timeline import Timeline
from app.tracking.visits import Visit, load_books

Figure = Annotated[float, Field(ge=0, le=100_000)]


class NewCorrection(Input):
    area_ha: Figure | None = None
    hours: Figure | None = None
    customer: Name | None = None
    note: Note | None = None


def find_visit(session: Session, campaign: Campaign, key: str) -> Visit:
    timeline = load_situation(session, campaign).timeline
    for visit in load_books(session, campaign, timeline).visits:
        if visit.key == key:
            return visit
    raise NotFound("There is no such visit. If a report has just changed it, open it again.")


def correct(session: Session, campaign_id: int, key: str, new: NewCorrection) -> None:
    """This replaces any earlier correction. It takes the locks, since the customer may be new."""
    if new.area_ha is None and new.hours is None and new.customer is None:
        raise InvalidInput(f"Give the {units.unit('ha').name}, the hours or the customer to bill.")
    if new.customer:
        lock_farm(session)
    visit = find_visit(session, campaigns.lock(session, campaign_id), key)
    if visit.is_under_way:
        raise Conflict(f"{visit.machine.name} is still in {visit.task.label}. Correct it later.")
    if visit.correction:
        session.delete(visit.correction)
    correction = Correction(
        campaign_id=campaign_id,
        task_id=visit.task.id,
        machine_id=visit.machine.id,
        start=moment(visit.start),
        end=moment(visit.end),
        logged_area_ha=visit.logged.area_ha,
        logged_hours=visit.logged.hours,
        customer_id=customer_id_for(session, new.customer),
        **new.model_dump(exclude={"customer"}),
    )
    session.add(correction)
    names = {"machine": visit.machine.name, "field": visit.task.label}
    logged = {name: getattr(visit.logged, name) for name in ("area_ha", "hours", "customer")}
    log_change(session, campaign_id, "visit.corrected", **names, old=logged, new=new.model_dump())


def take_back(session: Session, campaign: Campaign, correction_id: int) -> None:
    """The caller holds the campaign's lock."""
    correction = session.get(Correction, correction_id)
    if correction is None or correction.campaign_id != campaign.id:
        raise NotFound("There is no such correction. It may have been replaced or taken back.")
    session.delete(correction)
    names = names_of(correction, load_situation(session, campaign).timeline)
    log_change(session, campaign.id, "visit.restored", **names)


def names_of(correction: Correction, timeline: Timeline) -> dict[str, str]:
    """Return the names of its machine and field. The visit itself may be gone."""
    known = {stop.task.id: stop.task for stop in timeline.stops} | timeline.tasks
    task, schedule = known.get(correction.task_id), timeline.schedules[correction.machine_id]
    return {"machine": schedule.machine.name, "field": task.label if task else "a withdrawn field"}

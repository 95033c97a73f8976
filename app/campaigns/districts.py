"""The districts in force are read and changed here."""

import re
from collections.abc import Sequence

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from app.campaigns.models import IS_LISTED, Campaign, CampaignMachine, District, Task
from app.campaigns.schemas import DistrictChanges, DistrictOut, FieldMove
from app.campaigns.snapshot import read_snapshot, require_members
from app.core.changes import log_change
from app.core.errors import Conflict, InvalidInput, NotFound
from app.core.inputs import Output
from app.farm.models import Depot
from app.timeline.facts import FieldFacts, MachineFacts, Snapshot
from app.timeline.pace import Pace

_NUMBERED = re.compile(r"District \d+")


class DistrictDraft(Output):
    name: str
    depot_id: int
    machine_ids: list[int]
    field_ids: list[int]
    area_ha: float
    hours: float | None


def hours_of_work(
    fields: Sequence[FieldFacts], machines: Sequence[MachineFacts], snapshot: Snapshot
) -> float | None:
    """Return how long the machines need if all end at once. A set-up idles one of them."""
    if not (on_duty := sum(machine.duty_share for machine in machines)):
        return None
    rate = Pace(snapshot).rate
    harvesting = sum(f.area_ha / sum(m.duty_share * rate(m, f) for m in machines) for f in fields)
    return harvesting + len(fields) * snapshot.setup_h / on_duty


def gap_h(districts: Sequence[DistrictDraft | DistrictOut]) -> float:
    """Return how many more hours the longest district has than the shortest with a machine."""
    hours = [district.hours for district in districts if district.hours is not None]
    return max(hours) - min(hours) if hours else 0.0


def _of(session: Session, campaign: Campaign) -> Sequence[District]:
    query = select(District).where(District.campaign_id == campaign.id).order_by(District.id)
    return session.scalars(query).all()


def has_districts(session: Session, campaign: Campaign) -> bool:
    return bool(_of(session, campaign))


def list_districts(session: Session, campaign: Campaign) -> list[DistrictOut]:
    snapshot = read_snapshot(session, campaign)
    all_fields = snapshot.fields

    def describe(district: District) -> DistrictOut:
        fields = [field for field in all_fields if field.district == district.name]
        machines = [machine for machine in snapshot.fleet if machine.district == district.name]
        return DistrictOut(
            id=district.id,
            name=district.name,
            depot_id=district.depot_id,
            machine_ids=[machine.id for machine in machines],
            field_ids=[field.id for field in fields],
            area_ha=sum(field.area_ha for field in fields),
            hours=hours_of_work(fields, machines, snapshot),
        )

    return [describe(district) for district in _of(session, campaign)]


def replace_districts(
    session: Session, campaign: Campaign, drafts: Sequence[DistrictDraft]
) -> None:
    """A district keeps the name that was given to one with the same machines."""
    given = {
        frozenset(district.machine_ids): district.name
        for district in list_districts(session, campaign)
        if not _NUMBERED.fullmatch(district.name)
    }
    session.execute(delete(District).where(District.campaign_id == campaign.id))
    for draft in drafts:
        depot_id = session.scalar(select(Depot.id).where(Depot.id == draft.depot_id))
        name = given.get(frozenset(draft.machine_ids), draft.name)
        district = District(campaign_id=campaign.id, name=name, depot_id=depot_id)
        session.add(district)
        session.flush()
        for table, is_member in (
            (Task, Task.field_id.in_(draft.field_ids)),
            (CampaignMachine, CampaignMachine.machine_id.in_(draft.machine_ids)),
        ):
            ours = update(table).filter_by(campaign_id=campaign.id)
            session.execute(ours.where(is_member).values(district_id=district.id))
    log_change(session, campaign.id, "districts.adopted", count=len(drafts))


def change_district(
    session: Session, campaign: Campaign, district_id: int, changes: DistrictChanges
) -> None:
    districts = {district.id: district for district in _of(session, campaign)}
    if (district := districts.pop(district_id, None)) is None:
        raise NotFound(f"Campaign {campaign.name} has no district {district_id}.")
    if changes.name and changes.name != district.name:
        if changes.name.casefold() in (other.name.casefold() for other in districts.values()):
            raise Conflict(f"name: there is already a district {changes.name}.", "name")
        log_change(session, campaign.id, "district.renamed", old=district.name, new=changes.name)
        district.name = changes.name
    if changes.machine_ids is not None:
        ids, fleet = changes.machine_ids, update(CampaignMachine).filter_by(campaign_id=campaign.id)
        require_members(campaign, read_snapshot(session, campaign).machines, "machine_ids", ids)
        session.execute(fleet.filter_by(district_id=district.id).values(district_id=None))
        joining = fleet.where(CampaignMachine.machine_id.in_(ids))
        session.execute(joining.values(district_id=district.id))


def move_field(session: Session, campaign: Campaign, move: FieldMove) -> None:
    its_tasks = (Task.campaign_id == campaign.id, Task.field_id == move.field_id)
    task = session.scalar(select(Task).where(*its_tasks, IS_LISTED).limit(1))
    if task is None:
        raise InvalidInput(f"field_id: field {move.field_id} is not in the campaign.", "field_id")
    districts = {district.id: district for district in list_districts(session, campaign)}
    if move.district_id not in districts:
        message = f"district_id: the campaign has no district {move.district_id}."
        raise InvalidInput(message, "district_id")
    source = districts.get(task.district_id or 0)
    if source and source.id != move.district_id and len(source.field_ids) == 1:
        raise Conflict(f"That is the last field of {source.name}, which cannot be left empty.")
    session.execute(update(Task).where(*its_tasks).values(district_id=move.district_id))

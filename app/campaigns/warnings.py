"""A campaign says what looks wrong with its machines and crops, and goes on with the rest."""

from collections import Counter

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign, CampaignMachine
from app.core.errors import some_of
from app.farm.hours import own_hours
from app.farm.models import Field, Machine
from app.timeline.calendar import share_of_shifts
from app.timeline.pace import crop_key


def campaign_warnings(session: Session, campaign: Campaign) -> list[str]:
    if campaign.ended_at:
        return []
    query = select(Machine).join(CampaignMachine).where(CampaignMachine.campaign_id == campaign.id)
    machines, warnings = session.scalars(query.order_by(Machine.id)).all(), []
    kinds = Counter(machine.kind.lower() for machine in machines)
    if len(kinds) > 1:
        counts = ", ".join(f"{kind} ({count})" for kind, count in kinds.most_common())
        warnings.append(
            f"This campaign mixes kinds of machine: {counts}. Any of them may be sent to any "
            "field, so take out those that cannot do this work."
        )
    if idle := [m.name for m in machines if not share_of_shifts(campaign.shifts, own_hours(m))]:
        warnings.append(
            f"The working hours of {some_of(idle)} never meet the campaign's, or for under an "
            f"hour a week. So {'they get' if idle[1:] else 'it gets'} no fields."
        )
    return warnings + _crop_warnings(session, campaign)


def _crop_warnings(session: Session, campaign: Campaign) -> list[str]:
    if not campaign.crop_rates:
        return []
    grown = set(map(crop_key, session.scalars(select(Field.crop).distinct())))
    unknown = [crop for crop in campaign.crop_rates if crop_key(crop) not in grown]
    return [f"No field has the crop {crop}, so its rate has no effect." for crop in unknown]

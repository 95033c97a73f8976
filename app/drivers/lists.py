"""What a driver's phone shows, and which drivers have not seen a change."""

from dataclasses import dataclass
from zoneinfo import ZoneInfo

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign, CampaignMachine
from app.charts.words import hectares, soon
from app.drivers.models import DriverLink, SeenList
from app.planning.current import Situations
from app.planning.models import Plan
from app.timeline.view import Stop, Timeline, Track

EARLIER_SHOWN = 3


@dataclass
class ListedField:
    id: int
    name: str
    about: str
    lat: float
    lon: float
    started: bool


@dataclass
class Change:
    version: int
    is_first: bool
    added: list[str]
    removed: list[str]


def campaigns_of(session: Session, machine_id: int) -> list[Campaign]:
    """Those that its phone may show, earliest first. Rehearsals never stand in for live work."""
    running = session.scalars(
        select(Campaign)
        .join(CampaignMachine)
        .where(CampaignMachine.member_id == machine_id)
        .where(Campaign.ended_at.is_(None), Campaign.copied_at.is_(None))
        .where(select(Plan.id).where(Plan.campaign_id == Campaign.id).exists())
        .order_by(Campaign.starts_at, Campaign.id)
    ).all()
    live = [campaign for campaign in running if campaign.clock == "live"]
    return live or sorted(running, key=lambda campaign: campaign.id)[-1:]


def present_campaign(
    session: Session, situations: Situations, campaigns: list[Campaign]
) -> Campaign:
    """The first with work left, or else the last."""
    unfinished = (one for one in campaigns[:-1] if situations.of(session, one)[1].view.left_ha)
    return next(unfinished, campaigns[-1])


def field_list(
    view: Timeline, track: Track, zone: ZoneInfo
) -> tuple[list[ListedField], list[ListedField]]:
    """The fields to go, and the last few that are only assumed to be done.

    A driver who has said "started" and not yet "finished" is still there, whatever is assumed.
    """
    assumed: list[Stop] = []
    for stop in reversed([stop for stop in track.stops if stop.status == "done"]):
        if not stop.assumed_complete:
            break
        assumed.insert(0, stop)
    to_go = [stop for stop in track.stops if stop.status != "done"]
    if not any(stop.witnessed for stop in to_go):
        last_seen = max(
            (i for i, stop in enumerate(assumed) if stop.witnessed), default=len(assumed)
        )
        assumed, to_go = assumed[:last_seen], assumed[last_seen:] + to_go

    def listed(stop: Stop) -> ListedField:
        field = stop.field
        timing = {
            "done": "",
            "working": f", until about {soon(stop.end, view.now, zone)}",
            "planned": f", from about {soon(stop.start, view.now, zone)}",
        }[stop.status]
        share = "" if stop.area_ha > 0.999 * field.area_ha else f" of {hectares(field.area_ha)}"
        about = hectares(stop.area_ha) + share + timing
        return ListedField(field.id, field.name, about, field.lat, field.lon, stop.witnessed)

    return [listed(stop) for stop in to_go], [listed(stop) for stop in assumed[-EARLIER_SHOWN:]]


def last_changes(session: Session, campaign: Campaign) -> dict[int, int]:
    """By machine id, the version of the last plan that changed its list."""
    plans = select(Plan.version, Plan.changed_machines).filter_by(campaign_id=campaign.id)
    rows = session.execute(plans.order_by(Plan.version))
    return {machine_id: version for version, machine_ids in rows for machine_id in machine_ids}


def unseen_change(
    session: Session, campaign: Campaign, view: Timeline, track: Track
) -> Change | None:
    version = last_changes(session, campaign).get(track.machine.id, 0)
    seen = session.get(SeenList, (campaign.id, track.machine.id))
    if version <= (seen.version if seen else 0):
        return None
    had, has = seen.field_ids if seen else [], track.position.field_ids
    worked_there = {stop.field.id for stop in track.stops}
    removed = [one for one in had if one in view.fields and one not in has]
    return Change(
        version,
        is_first=seen is None,
        added=[view.fields[one].name for one in has if seen and one not in had],
        removed=[
            view.fields[one].name
            for one in removed
            if one in view.left_ha or one not in worked_there
        ],
    )


def unaware_machines(session: Session, campaign: Campaign) -> set[int]:
    """Those with a link whose driver has not acknowledged the last change of list."""
    if campaign.copied_at or campaign.ended_at:
        return set()
    linked = set(session.scalars(select(DriverLink.machine_id)))
    acknowledged = select(SeenList.machine_id, SeenList.version).filter_by(campaign_id=campaign.id)
    seen = {row.machine_id: row.version for row in session.execute(acknowledged)}
    changes = last_changes(session, campaign)
    return {one for one, version in changes.items() if one in linked and version > seen.get(one, 0)}

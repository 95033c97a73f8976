"""Stored positions become stays here, which users know as tracked visits.

Callers hold the campaign's lock.
"""

from collections import defaultdict
from collections.abc import Iterable
from datetime import timedelta

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.core.changes import log_change
from app.core.errors import NotFound
from app.farm.models import Field, Machine
from app.planning.situation import Situation, load_neighbours, load_situation
from app.planning.stays import StoredStay
from app.timeline.calendar import Instant, moment
from app.timeline.stays import Stay
from app.tracking.detection.stays import stays_in
from app.tracking.follow_up import follow_up_stays
from app.tracking.positions.inputs import field_index_of, profiles_of
from app.tracking.positions.models import TrackPeriod
from app.tracking.positions.periods import Track, runs_of
from app.tracking.positions.schemas import TrackedVisitOut


def unread_machines(session: Session) -> dict[int, list[int]]:
    """Return by campaign id the machines that have positions which nobody has searched yet."""
    query = select(TrackPeriod.campaign_id, TrackPeriod.machine_id).where(
        TrackPeriod.unread_from > 0
    )
    found = defaultdict(list)
    for campaign_id, machine_id in sorted(set(session.execute(query))):
        found[campaign_id].append(machine_id)
    return found


def update_stays(session: Session, campaign: Campaign, machine_ids: Iterable[int]) -> None:
    """Read these machines' new positions into runs, and find the stays of the fields concerned."""
    query = select(TrackPeriod.machine_id, TrackPeriod.campaign_id, TrackPeriod.unread_from)
    unread, wanted = defaultdict(list), set(machine_ids)
    for row in session.execute(query.where(TrackPeriod.unread_from > 0)):
        if row.campaign_id == campaign.id and row.machine_id in wanted:
            unread[row.machine_id].append(row.unread_from)
    if not unread:
        return
    field_index, profiles = field_index_of(session, campaign), profiles_of(session)
    field_ids: set[int] = set()
    for machine_id, times in unread.items():
        track = Track(session, campaign.id, machine_id, field_index, profiles[machine_id])
        field_ids |= track.read(times)
    _find_stays(session, campaign, field_ids)


def set_undone(session: Session, campaign: Campaign, stay_id: int, is_undone: bool) -> StoredStay:
    """Undo a tracked visit, or count it again. Later positions of that visit go with it."""
    row = session.get(StoredStay, stay_id)
    if row is None or row.campaign_id != campaign.id:
        raise NotFound("There is no such tracked visit. If late positions changed it, look again.")
    if row.is_undone != is_undone:
        before, row.is_undone = load_situation(session, campaign), is_undone
        code = "stay.undone" if is_undone else "stay.restored"
        change = log_change(session, campaign.id, code, **_names(session, row))
        _find_stays(session, campaign, {row.field_id})
        follow_up_stays(session, campaign, before, change)
    return row


def describe(row: StoredStay) -> TrackedVisitOut:
    times = {"start": moment(row.start), "end": moment(row.end)}
    ids = {"id": row.id, "machine_id": row.machine_id, "field_id": row.field_id}
    return TrackedVisitOut(**ids, **times, share=row.stay.share, undone=row.is_undone)


def _find_stays(session: Session, campaign: Campaign, field_ids: set[int]) -> None:
    field_index, profiles = field_index_of(session, campaign), profiles_of(session)
    earlier = _earlier_campaigns(session, campaign) if field_ids else []
    for field_id in sorted(field_ids & field_index.plots.keys()):
        query = select(StoredStay).filter_by(campaign_id=campaign.id, field_id=field_id)
        rows = session.scalars(query.order_by(StoredStay.start)).all()
        runs = runs_of(session, campaign.id, field_id)
        free_at = {key: _busy_until(earlier, key, field_id) for key in {r.machine_id for r in runs}}
        runs = [run for run in runs if run.start >= free_at[run.machine_id]]
        undone = [row.stay for row in rows if row.is_undone]
        stays = stays_in(field_index.plots[field_id], runs, profiles, undone)
        _replace(session, campaign, [row for row in rows if row.machine_id in profiles], stays)
    campaign.tracks_version += 1


def _replace(
    session: Session, campaign: Campaign, rows: list[StoredStay], stays: list[Stay]
) -> None:
    """Store a field's stays. One keeps its row as it grows, so that pages can refer to it."""
    final = [row.stay for row in rows if row.is_final]
    rows = [row for row in rows if not row.is_final]
    for stay in (stay for stay in stays if not any(map(stay.overlaps, final))):
        row = next((row for row in rows if row.stay.overlaps(stay)), None)
        if row is None:
            session.add(row := StoredStay(campaign_id=campaign.id, **stay._asdict()))
            log_change(session, campaign.id, "stay.found", **_names(session, row))
            continue
        rows.remove(row)
        for name, value in stay._asdict().items():
            setattr(row, name, value)
    for row in rows:
        if not row.is_undone:  # Still later positions may bring its stay back.
            session.delete(row)


def _names(session: Session, row: StoredStay) -> dict[str, object]:
    machine, field = session.get(Machine, row.machine_id), session.get(Field, row.field_id)
    names = {"machine": machine.name if machine else "a removed machine"}
    names["field"] = field.name if field else "a removed field"
    return {"machine_id": row.machine_id, "field_id": row.field_id, **names}


def _earlier_campaigns(session: Session, campaign: Campaign) -> list[Situation]:
    """Return the live campaigns that its machines serve before this one.

    One that has ended counts too, if this campaign may have kept positions from its time.
    """
    neighbours, since = load_neighbours(session), campaign.starts_at - timedelta(days=1)
    order = neighbours.order
    return [
        neighbours.situation(session.get_one(Campaign, key))
        for key in (order.sharing_machines(campaign.id) if campaign.clock == "live" else ())
        if order.rank(key) < order.rank(campaign.id)
        if (order.members[key].ended_at or since) >= since
    ]


def _busy_until(earlier: list[Situation], machine_id: int, field_id: int) -> Instant:
    """A machine that mows a field and later rakes it is mowing until the mowing is done.

    Once it has been withdrawn from the mowing, only its own work there counts.
    """
    ends = [0.0]
    for timeline in (situation.timeline for situation in earlier):
        if own := timeline.schedules.get(machine_id):
            stops = timeline.stops if own.in_campaign else own.stops
            ends += [stop.end for stop in stops if stop.task.field_id == field_id]
    return max(ends)

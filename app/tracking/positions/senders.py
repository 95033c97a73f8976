"""Messages from trackers are matched to machines and campaigns here, many at a time."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from contextlib import suppress
from typing import Literal, NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign, CampaignMachine
from app.core.authors import acting_as
from app.core.db.database import Database
from app.core.errors import NotFound
from app.farm.models import Machine
from app.tracking.models import DriverLink
from app.tracking.positions.intake import store
from app.tracking.positions.messages import Message
from app.tracking.positions.schemas import Fix

_KEYS = {
    "tracker": DriverLink.tracker_secret,
    "driver": DriverLink.secret,
    "forwarded": Machine.tracker_id,
}


class Sender(NamedTuple):
    kind: Literal["tracker", "driver", "forwarded"]
    key: str  # the secret in its address, or its id on a Traccar server


class _Machine(NamedTuple):
    id: int
    tracker_id: str | None


def take_messages(database: Database, sent: Sequence[tuple[Sender, Message]]) -> list[int | None]:
    """Return for each how many fixes are kept, or None if its sender is unknown.

    A worker searches them for visits a little later.
    """
    with database.reading() as session:
        machines = _machines(session, {sender for sender, _ in sent})
        fleets = _fleets(session, {machine.id for machine in machines.values()})
    fixes: dict[int, list[Fix]] = defaultdict(list)
    for sender, message in sent:
        # A server that forwards to one machine's address sends its other devices there too.
        machine = machines.get(sender)
        if machine and (not machine.tracker_id or message.device in (None, machine.tracker_id)):
            fixes[machine.id] += message.fixes
    kept: set[tuple[Fix, int]] = set()
    for campaign_id, machine_ids in fleets.items():
        if theirs := {key: fixes[key] for key in machine_ids if fixes[key]}:
            kept.update(_store(database, campaign_id, theirs))
    return [
        sum((fix, machines[sender].id) in kept for fix in message.fixes)
        if sender in machines
        else None
        for sender, message in sent
    ]


def _machines(session: Session, senders: Collection[Sender]) -> dict[Sender, _Machine]:
    found: dict[Sender, _Machine] = {}
    for kind in {sender.kind for sender in senders}:
        keys = [key for its_kind, key in senders if its_kind == kind and key and key.isprintable()]
        query = select(_KEYS[kind], Machine.id, Machine.tracker_id).select_from(Machine)
        query = query.outerjoin(DriverLink).where(_KEYS[kind].in_(keys))
        for key, machine_id, tracker_id in session.execute(query):
            found[Sender(kind, str(key))] = _Machine(machine_id, tracker_id)
    return found


def _fleets(session: Session, machine_ids: Collection[int]) -> dict[int, list[int]]:
    """Return the machines by campaign id. Only one with no live campaign feeds a rehearsal."""
    query = (
        select(CampaignMachine.machine_id, Campaign.id, Campaign.clock)
        .join_from(CampaignMachine, Campaign)
        .where(CampaignMachine.machine_id.in_(machine_ids))
        .where(Campaign.ended_at.is_(None), Campaign.copied_at.is_(None))
        .order_by(Campaign.clock != "live", Campaign.id.desc())
    )
    fleets, served = defaultdict(list), set()
    for machine_id, campaign_id, clock in session.execute(query):
        if clock == "live" or machine_id not in served:
            fleets[campaign_id].append(machine_id)
            served.add(machine_id)
    return fleets


def _store(
    database: Database, campaign_id: int, fixes: dict[int, list[Fix]]
) -> list[tuple[Fix, int]]:
    """The campaign may have been deleted since it was looked up, or have lost a machine."""
    with suppress(NotFound), acting_as("Trackers"), database.writing() as session:
        campaign = campaigns.lock(session, campaign_id)
        members = fixes.keys() & campaigns.machine_ids(session, campaign)
        return store(session, campaign, {key: fixes[key] for key in members})
    return []

"""Storing and loading the rosters that fronts and plans were made from."""

import hashlib
import threading
from dataclasses import replace

from cachetools import LRUCache
from pydantic import TypeAdapter
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.farm.roads import tables
from app.planning.models import StoredRoster
from app.timeline.facts import Roster

_ROSTER = TypeAdapter(Roster)
_STORED_APART = {"grid": {"roads"}}
_FIELDS_KEPT = 100_000
# By digest, since a rollback or a restore can give an id to another roster.
_parsed: LRUCache[str, Roster] = LRUCache(_FIELDS_KEPT, lambda roster: len(roster.fields) + 100)
_lock = threading.Lock()


def load_roster(session: Session, roster_id: int) -> Roster:
    stored = session.get_one(StoredRoster, roster_id)
    with _lock:
        roster = _parsed.get(stored.digest)
    if roster is None:
        roster = _ROSTER.validate_python(stored.facts)
        if roster.road_table:
            grid = replace(roster.grid, roads=tables.load(session, roster.road_table))
            roster = replace(roster, grid=grid)
        with _lock:
            _parsed[stored.digest] = roster
    return roster


def store_roster(session: Session, campaign: Campaign, roster: Roster) -> int:
    key = {
        "campaign_id": campaign.id,
        "digest": hashlib.sha256(_ROSTER.dump_json(roster, exclude=_STORED_APART)).hexdigest(),
    }
    stored = session.scalar(select(StoredRoster).filter_by(**key).limit(1))
    if stored is None:
        stored = StoredRoster(
            **key, facts=_ROSTER.dump_python(roster, mode="json", exclude=_STORED_APART)
        )
        session.add(stored)
        session.flush()
    return stored.id

"""Storing and loading the snapshots that fronts and plans were made from."""

import hashlib
import threading
from dataclasses import replace

from cachetools import LRUCache
from pydantic import TypeAdapter
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.campaigns.models import Campaign
from app.farm.roads import tables
from app.planning.models import StoredSnapshot
from app.timeline.facts import Snapshot

_SNAPSHOT = TypeAdapter(Snapshot)
_STORED_APART = {"grid": {"roads"}}
_FIELDS_KEPT = 100_000
# By digest, since a rollback or a restore can give an id to another snapshot.
_parsed: LRUCache[str, Snapshot] = LRUCache(
    _FIELDS_KEPT, lambda snapshot: len(snapshot.fields) + 100
)
_lock = threading.Lock()


def load_snapshot(session: Session, roster_id: int) -> Snapshot:
    stored = session.get_one(StoredSnapshot, roster_id)
    with _lock:
        snapshot = _parsed.get(stored.digest)
    if snapshot is None:
        snapshot = _SNAPSHOT.validate_python(stored.facts)
        if snapshot.road_table:
            grid = replace(snapshot.grid, roads=tables.load(session, snapshot.road_table))
            snapshot = replace(snapshot, grid=grid)
        with _lock:
            _parsed[stored.digest] = snapshot
    return snapshot


def store_snapshot(session: Session, campaign: Campaign, snapshot: Snapshot) -> int:
    key = {
        "campaign_id": campaign.id,
        "digest": hashlib.sha256(_SNAPSHOT.dump_json(snapshot, exclude=_STORED_APART)).hexdigest(),
    }
    stored = session.scalar(select(StoredSnapshot).filter_by(**key).limit(1))
    if stored is None:
        stored = StoredSnapshot(
            **key, facts=_SNAPSHOT.dump_python(snapshot, mode="json", exclude=_STORED_APART)
        )
        session.add(stored)
        session.flush()
    return stored.id

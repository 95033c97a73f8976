"""Tables of road distances are completed, stored, loaded and deleted here."""

import hashlib
import io
from collections.abc import Callable, Collection, Mapping
from datetime import timedelta
from itertools import pairwise, product

import numpy as np
from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from app.core.cache import cached
from app.core.db.base import utc_now
from app.core.db.database import insert_into
from app.farm.roads.models import RoadPath, StoredTable
from app.farm.roads.osrm import BLOCK, FARTHEST_SNAP_M, Osrm, Place
from app.timeline.grid import RoadTable

_NAMED = 5
_NOTICE = timedelta(days=1)


def load(session: Session, key: str) -> RoadTable:
    def read(_: object) -> RoadTable:
        arrays = np.load(io.BytesIO(session.get_one(StoredTable, key).contents))
        return RoadTable([(lat, lon) for lat, lon in arrays["places"].tolist()], arrays["km"])

    return cached(session, ("roads", key), key, read)


def newest_key(session: Session) -> str | None:
    return session.scalar(select(StoredTable.key).order_by(StoredTable.created_at.desc()).limit(1))


def completed(
    osrm: Osrm, known: RoadTable | None, wanted: set[Place], go_on: Callable[[], None]
) -> RoadTable:
    """Return a table of the wanted places. Only what `known` lacks is asked for."""
    old = sorted(wanted & known.index.keys()) if known else []
    places = old + sorted(wanted - set(old))
    km = np.empty((len(places), len(places)), np.float32)
    if known:
        there = [known.index[place] for place in old]
        km[: len(old), : len(old)] = known.matrix[np.ix_(there, there)]
    edges = [*range(0, len(old), BLOCK), *range(len(old), len(places), BLOCK), len(places)]
    blocks = [slice(start, end) for start, end in pairwise(edges)]
    for rows, columns in product(blocks, repeat=2):
        if max(rows.start, columns.start) >= len(old):
            go_on()
            km[rows, columns] = osrm.km(places[rows], places[columns])
    np.fill_diagonal(km, 0)
    return RoadTable(places, km)


def store(session: Session, table: RoadTable) -> str:
    places, contents = np.array(list(table.index)), io.BytesIO()
    key = hashlib.sha256(places.tobytes() + table.matrix.tobytes()).hexdigest()
    np.savez(contents, places=places, km=table.matrix)
    # Campaigns with the same places get the same table, and may do so at the same moment.
    new = insert_into(session, StoredTable).values(key=key, contents=contents.getvalue())
    session.execute(
        new.on_conflict_do_update(index_elements=[StoredTable.key], set_={"unused_since": None})
    )
    return key


def delete_unused(session: Session, unused: Collection[str]) -> None:
    """Each gets a day's notice, since a search under way may yet store a plan made with it."""
    now, is_unused = utc_now(), StoredTable.key.in_(unused)
    has_notice = StoredTable.unused_since.is_not(None)
    session.execute(update(StoredTable).where(~is_unused, has_notice).values(unused_since=None))
    session.execute(update(StoredTable).where(is_unused, ~has_notice).values(unused_since=now))
    session.execute(delete(StoredTable).where(StoredTable.unused_since < now - _NOTICE))
    if newest_key(session) is None:
        session.execute(delete(RoadPath))


def gaps(table: RoadTable, names: Mapping[Place, str]) -> str | None:
    """Name those of the places that most of the others cannot reach, or be reached from."""
    rows = [table.index[place] for place in names]
    unknown = np.isnan(table.matrix[np.ix_(rows, rows)])
    if not unknown.any():
        return None
    missed = np.maximum(unknown.sum(axis=0), unknown.sum(axis=1))
    counted = zip(names.values(), missed, strict=True)
    cut_off = sorted(name for name, count in counted if 2 * count >= len(rows))
    places = ", ".join(cut_off[:_NAMED]) or "some places"
    more = f" and {len(cut_off) - _NAMED} more" if cut_off[_NAMED:] else ""
    return (
        f"No road leads to within {FARTHEST_SNAP_M} m of {places}{more}, "
        "so those distances are estimated. Moving a field's gate may help."
    )

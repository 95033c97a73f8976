"""Tables of road distances are completed, stored, loaded and deleted here."""

import hashlib
import io
from collections.abc import Callable, Collection, Mapping
from datetime import timedelta
from itertools import pairwise, product

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from app.core.cache import cached
from app.core.db.base import utc_now
from app.core.db.database import insert_into
from app.farm.roads.models import RoadPath, StoredTable
from app.farm.roads.osrm import BLOCK, Osrm, Place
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


def mark_outdated(session: Session) -> None:
    """All that was fetched stays in use until it has been fetched again."""
    session.execute(update(StoredTable).values(outdated=True))
    session.execute(update(RoadPath).values(outdated=True))


def is_outdated(session: Session, key: str | None) -> bool:
    return bool(session.scalar(select(StoredTable.outdated).filter_by(key=key)))


def without_gaps(table: RoadTable) -> RoadTable | None:
    """Return the part that another campaign may take over. "No road" is worth asking again."""
    places = sorted(table.index.keys() - _cut_off(table, table.index))
    km = _among(table, places)
    return None if np.isnan(km).any() else RoadTable(places, km)


def _among(table: RoadTable, places: Collection[Place]) -> NDArray[np.float32]:
    rows = np.array([table.index[place] for place in places], int)
    return np.asarray(table.matrix[np.ix_(rows, rows)], np.float32)


def _cut_off(table: RoadTable, places: Collection[Place]) -> list[Place]:
    """Return those of the places that most of the others cannot reach, or be reached from."""
    unknown = np.isnan(_among(table, places))
    missed = np.maximum(unknown.sum(axis=0), unknown.sum(axis=1))
    return [place for place, count in zip(places, missed, strict=True) if 2 * count >= len(places)]


def completed(
    osrm: Osrm, known: RoadTable | None, wanted: set[Place], go_on: Callable[[], None]
) -> RoadTable:
    """Return a table of the wanted places. Only what `known` lacks is asked for."""
    old = sorted(wanted & known.index.keys()) if known else []
    places = old + sorted(wanted - set(old))
    km = np.empty((len(places), len(places)), np.float32)
    if known:
        km[: len(old), : len(old)] = _among(known, old)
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
    as_new = {"unused_since": None, "outdated": False, "created_at": utc_now()}
    session.execute(new.on_conflict_do_update(index_elements=[StoredTable.key], set_=as_new))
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
    """Return the warning about places that no road reaches, if there are any."""
    if not np.isnan(_among(table, names)).any():
        return None
    cut_off = sorted(names[place] for place in _cut_off(table, names))
    places = ", ".join(cut_off[:_NAMED]) or "some places"
    more = f" and {len(cut_off) - _NAMED} more" if cut_off[_NAMED:] else ""
    return (
        f"No road leads near enough to {places}{more}, "
        "so those distances are estimated. "
        "Move a field's gate, or mend the map and fetch the roads again."
    )

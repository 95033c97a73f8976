"""A snapshot is stored as what it changes in the one before, so an edit takes little room."""

from collections.abc import Mapping
from typing import TypeVar

from pydantic import BaseModel
from sqlalchemy.orm import Session

from app.farm.roads import tables
from app.planning.models import StoredSnapshot
from app.timeline.facts import MachineFacts, Snapshot, TaskFacts
from app.timeline.grid import Grid

Facts = TypeVar("Facts", TaskFacts, MachineFacts)
EMPTY = Snapshot({}, {}, 0.0, Grid(0, 0))


class _Delta(BaseModel):
    """This is a stored format. A new key, here or in the facts, needs a default."""

    tasks: list[TaskFacts] = []
    machines: list[MachineFacts] = []
    tasks_gone: list[int] = []
    machines_gone: list[int] = []
    setup_h: float
    lat: float
    lon: float
    detour: float | None
    crop_change_h: float = 0.0
    crop_rates: Mapping[str, float] = {}
    keeps_customers_together: bool = False
    learn_rates: bool = False


def as_row(snapshot: Snapshot, previous: Snapshot) -> StoredSnapshot:
    delta = _Delta(
        tasks=_changed(snapshot.tasks, previous.tasks),
        machines=_changed(snapshot.machines, previous.machines),
        tasks_gone=sorted(previous.tasks.keys() - snapshot.tasks.keys()),
        machines_gone=sorted(previous.machines.keys() - snapshot.machines.keys()),
        setup_h=snapshot.setup_h,
        lat=snapshot.grid.lat,
        lon=snapshot.grid.lon,
        detour=snapshot.grid.detour,
        crop_change_h=snapshot.crop_change_h,
        crop_rates=snapshot.crop_rates,
        keeps_customers_together=snapshot.keeps_customers_together,
        learn_rates=snapshot.learn_rates,
    )
    stored = delta.model_dump(mode="json", exclude_defaults=True)
    return StoredSnapshot(delta=stored, road_table=snapshot.road_table)


def from_row(session: Session, row: StoredSnapshot, previous: Snapshot) -> Snapshot:
    """Apply a stored difference. Unchanged facts stay the same objects, which the replay uses."""
    delta = _Delta.model_validate(row.delta)
    roads = tables.load(session, row.road_table) if row.road_table else None
    return Snapshot(
        _applied(previous.tasks, delta.tasks, delta.tasks_gone),
        _applied(previous.machines, delta.machines, delta.machines_gone),
        delta.setup_h,
        Grid(delta.lat, delta.lon, delta.detour, roads),
        row.road_table,
        delta.crop_change_h,
        delta.crop_rates,
        delta.keeps_customers_together,
        learn_rates=delta.learn_rates,
    )


def _changed(present: Mapping[int, Facts], previous: Mapping[int, Facts]) -> list[Facts]:
    return [facts for key, facts in present.items() if facts != previous.get(key)]


def _applied(
    previous: Mapping[int, Facts], changed: list[Facts], gone: list[int]
) -> dict[int, Facts]:
    present = {**previous, **{facts.id: facts for facts in changed}}
    for key in gone:
        del present[key]
    return present

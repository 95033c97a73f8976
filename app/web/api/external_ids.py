"""These routes create or update records by the ids of other software, singly or in bulk."""

from collections import Counter
from collections.abc import Callable
from typing import Annotated, Any

from fastapi import APIRouter, Path, Response
from pydantic import Field, create_model
from sqlalchemy.orm import Session

from app.core.errors import Conflict, InvalidInput
from app.core.inputs import Input, Name, Output
from app.exchange.external_ids import Outcome, Sync
from app.farm.records import Stored
from app.farm.service import Values
from app.planning.farm_edits import editing_farm
from app.web.dependencies import Db

MAX_ITEMS = 5000


class SyncedItem(Output):
    id: int
    external_id: str
    change: Outcome


class Synced(Output):
    items: list[SyncedItem] = Field(description="In the order in which they were sent.")


def add_external_routes(
    router: APIRouter,
    table: type[Stored],
    new: type[Input],
    out: type[Output],
    save: Callable[[Session, Stored, Values], Stored],
) -> None:
    name, noun = table.__name__, table.__name__.lower()
    item = create_model(f"External{name}", __base__=new, external_id=(Name, ...))
    items = Annotated[list[item], Field(max_length=MAX_ITEMS)]
    batch = create_model(f"External{name}s", __base__=Input, items=(items, ...))

    @router.put(f"/{noun}s/external", name=f"sync_{noun}s")
    def put_all(db: Db, body: batch) -> Synced:
        """Create or update each item by its `external_id`: all of them, or none.

        A stored field without an id takes that of a new item with the same name and place.
        """
        sent: list[Any] = dict(body)["items"]
        keys = [entry.external_id for entry in sent]
        for key, times in Counter(keys).most_common(1):
            if times > 1:
                raise InvalidInput(f"items: {times} of them have the external_id {key}.", "items")
        with db.writing() as session, editing_farm(session):
            sync = Sync(session, table, save, keys, matches_fields=True)
            return Synced(items=[_put_item(sync, *numbered) for numbered in enumerate(sent)])

    @router.put(
        f"/{noun}s/external/{{external_id:path}}",
        name=f"sync_{noun}",
        response_model=out,
        responses={201: {"model": out, "description": "It is new."}},
    )
    def put_one(
        db: Db,
        external_id: Annotated[Name, Path()],
        body: new,  # type: ignore[valid-type]
        response: Response,
    ) -> Output:
        """Create or update it. In an update, inputs that are left out stay as they are."""
        sent: dict[str, Any] = dict(body)
        if sent["external_id"] not in (None, external_id):
            message = f"external_id differs from the one in the address, {external_id}."
            raise InvalidInput(message, "external_id")
        with db.writing() as session, editing_farm(session):
            row, outcome = Sync(session, table, save, [external_id]).put(external_id, body)
            response.status_code = 201 if outcome == "added" else 200
            return out.model_validate(row)


def _put_item(sync: Sync[Any], index: int, item: Any) -> SyncedItem:
    try:
        row, outcome = sync.put(item.external_id, item)
    except (InvalidInput, Conflict) as refusal:
        where = ".".join(filter(None, ("items", str(index), refusal.input_name)))
        message = f"items.{index} ({item.external_id}): {refusal.message}"
        raise type(refusal)(message, where) from None
    return SyncedItem(id=row.id, external_id=item.external_id, change=outcome)

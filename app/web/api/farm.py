"""Depots, machines, fields and customers all have the same routes."""

from collections.abc import Callable
from typing import Annotated, Any

from fastapi import Depends
from sqlalchemy.orm import Session

from app.core.db.base import find
from app.core.inputs import Input, Output, given, patch_schema
from app.farm import customers, schemas, service
from app.farm.models import Customer, Depot, Field, Machine
from app.farm.records import Stored
from app.planning.farm_edits import editing_farm
from app.web.api import filters
from app.web.api.external_ids import add_external_routes
from app.web.api.routing import Page, Paging, api_router
from app.web.dependencies import Db, PathId

router = api_router("Farm")
# A program that was written for release 0.1.0 cannot send these, so its PUT must not clear them.
_ADDED_SINCE: dict[type, set[str]] = {
    Depot: {"external_id"},
    Machine: {
        *("external_id", "hours", "weekdays", "days_off", "returns_at_night"),
        *("width_m", "tracker_id"),
    },
    Field: {"note"},
}


def _add_routes(
    table: type[Stored],
    new: type[Input],
    out: type[Output],
    save: Callable[[Session, Stored, service.Values], Stored],
    remove: Callable[[Session, Stored], None],
    save_by_hand: Callable[[Session, Stored, service.Values], Stored] | None = None,
) -> None:
    noun = table.__name__.lower()
    every, one = f"/{noun}s", f"/{noun}s/{{id}}"
    changes = patch_schema(new, f"{table.__name__}Changes")
    add_external_routes(router, table, new, out, save)  # first, or "external" would be an id
    save = save_by_hand or save

    def saved(db: Db, row_id: int | None, values: service.Values) -> Output:
        with db.writing() as session, editing_farm(session):
            row = table() if row_id is None else find(session, table, row_id)
            return out.model_validate(save(session, row, values))

    @router.get(every, name=f"list_{noun}s", response_model=Page[out])  # type: ignore[valid-type]
    def list_all(
        db: Db, paging: Paging, wanted: Annotated[filters.Conditions, Depends(filters.OF[table])]
    ) -> Any:
        with db.reading() as session:
            return paging.page(session, table, out.model_validate, *wanted)

    @router.post(every, name=f"create_{noun}", response_model=out, status_code=201)
    def create(db: Db, body: new) -> Output:  # type: ignore[valid-type]
        return saved(db, None, dict(body))

    @router.get(one, name=f"read_{noun}", response_model=out)
    def read(db: Db, id: PathId) -> Output:
        with db.reading() as session:
            return out.model_validate(find(session, table, id))

    @router.put(one, name=f"replace_{noun}", response_model=out)
    def replace(db: Db, id: PathId, body: new) -> Output:  # type: ignore[valid-type]
        values: dict[str, Any] = dict(body)
        kept = _ADDED_SINCE.get(table, set()) - given(body).keys()
        return saved(db, id, {name: values[name] for name in values if name not in kept})

    @router.patch(one, name=f"change_{noun}", response_model=out)
    def change(db: Db, id: PathId, body: changes) -> Output:  # type: ignore[valid-type]
        """Inputs that are left out stay as they are. A change that matters to a plan re-plans."""
        return saved(db, id, given(body))

    @router.delete(one, name=f"delete_{noun}", status_code=204)
    def delete(db: Db, id: PathId) -> None:
        with db.writing() as session, editing_farm(session):
            remove(session, find(session, table, id))


_add_routes(Depot, schemas.NewDepot, schemas.DepotOut, service.save_depot, service.remove_depot)
_add_routes(Machine, schemas.NewMachine, schemas.MachineOut, service.save_machine, service.remove)
_add_routes(
    Field,
    schemas.NewField,
    schemas.FieldOut,
    service.save_field,
    service.remove,
    service.correct_field,
)
_add_routes(
    Customer,
    schemas.NewCustomer,
    schemas.CustomerOut,
    customers.save_customer,
    customers.remove_customer,
)


@router.post("/customers/{id}/merge")
def merge_customer(db: Db, id: PathId, body: schemas.Merge) -> schemas.CustomerOut:
    """Its fields and its work go to the other customer, and its name now finds that one."""
    with db.writing() as session, editing_farm(session):
        customer, into = find(session, Customer, id), find(session, Customer, body.into, "into")
        return schemas.CustomerOut.model_validate(
            customers.merge_customers(session, customer, into)
        )

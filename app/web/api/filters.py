"""The filters of the REST lists turn query parameters into conditions."""

from collections.abc import Callable
from typing import Annotated, Any

from fastapi import Depends, Query
from sqlalchemy import ColumnElement, func, select

from app.core.inputs import Id, Moment, Name
from app.farm.customers import name_key
from app.farm.models import Customer, CustomerName, Depot, FarmRecord, Field, Machine
from app.planning.models import Event
from app.timeline.events import EventType

Conditions = list[ColumnElement[bool]]
_AnyCase = Annotated[Name | None, Query(description="In upper or lower case.")]


def _equal(*pairs: tuple[Any, object]) -> Conditions:
    return [column == value for column, value in pairs if value is not None]


def _record_filters(table: type[FarmRecord]) -> Callable[..., Conditions]:
    def filters(
        external_id: Name | None = None,
        updated_since: Annotated[
            Moment | None, Query(description="Only those added or changed at this time or later.")
        ] = None,
    ) -> Conditions:
        recent = [table.updated_at >= updated_since] if updated_since else []
        return _equal((table.external_id, external_id)) + recent

    return filters


def _field_filters(
    usual: Annotated[Conditions, Depends(_record_filters(Field))],
    customer: Annotated[Name | None, Query(description="Any name that it goes by.")] = None,
    crop: _AnyCase = None,
    retired: bool | None = None,
) -> Conditions:
    conditions = _equal(
        (func.lower(Field.crop), crop and func.lower(crop)), (Field.retired, retired)
    )
    return usual + conditions + ([_is_called(Field.customer_id, customer)] if customer else [])


def _machine_filters(
    usual: Annotated[Conditions, Depends(_record_filters(Machine))],
    kind: _AnyCase = None,
    depot_id: Id | None = None,
) -> Conditions:
    of_kind = func.lower(Machine.kind), kind and func.lower(kind)
    return usual + _equal(of_kind, (Machine.depot_id, depot_id))


def _customer_filters(
    usual: Annotated[Conditions, Depends(_record_filters(Customer))],
    name: Annotated[Name | None, Query(description="Any name that it goes by.")] = None,
) -> Conditions:
    return usual + ([_is_called(Customer.id, name)] if name else [])


def _is_called(customer_id: Any, name: str) -> ColumnElement[bool]:
    named = select(CustomerName.customer_id).filter_by(key=name_key(name))
    condition: ColumnElement[bool] = customer_id.in_(named)
    return condition


def event_filters(
    type: EventType | None = None, machine_id: Id | None = None, field_id: Id | None = None
) -> Conditions:
    return _equal((Event.type, type), (Event.machine_id, machine_id), (Event.field_id, field_id))


OF: dict[type[FarmRecord], Callable[..., Conditions]] = {
    Depot: _record_filters(Depot),
    Machine: _machine_filters,
    Field: _field_filters,
    Customer: _customer_filters,
}

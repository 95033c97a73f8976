"""All REST routes share the API key, error responses, paging and job ids."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Generic, TypeVar
from urllib.parse import urlencode

from fastapi import APIRouter, Depends, Query, Request, Security
from fastapi.security import HTTPBearer
from pydantic import BaseModel, Field
from sqlalchemy import ColumnElement, select
from sqlalchemy.orm import Session

from app.core.db.base import Row
from app.core.inputs import MAX_ID, Output
from app.web.addresses import base_url
from app.web.api.problem_details import PROBLEMS

PREFIX = "/api/v1"
Item = TypeVar("Item")
_bearer = HTTPBearer(
    auto_error=False, scheme_name="API key", description="From `headland key create NAME`."
)


def api_router(tag: str) -> APIRouter:
    return APIRouter(
        prefix=PREFIX,
        tags=[tag],
        # This only documents the key. The authorization middleware checks it.
        dependencies=[Security(_bearer)],
        responses=PROBLEMS,
        generate_unique_id_function=lambda route: route.name,
    )


class Page(BaseModel, Generic[Item]):
    items: list[Item]
    next: str | None = Field(description="The address of the next page, if there is one.")


@dataclass
class _Paging:
    request: Request
    limit: Annotated[int, Query(ge=1, le=1000, description="Items on a page.")] = 500
    after: Annotated[int, Query(ge=0, le=MAX_ID, description="Set by `next`.")] = 0

    def page(
        self,
        session: Session,
        table: type[Row],
        show: Callable[[Row], Item],
        *conditions: ColumnElement[bool],
    ) -> Page[Item]:
        query = select(table).where(table.id > self.after, *conditions).order_by(table.id)
        rows = session.scalars(query.limit(self.limit + 1)).all()
        shown, following = rows[: self.limit], None
        if len(rows) > self.limit:
            address = base_url(self.request) + self.request.url.path
            kept = {**self.request.query_params, "limit": self.limit, "after": shown[-1].id}
            following = f"{address}?{urlencode(kept)}"
        return Page(items=[show(row) for row in shown], next=following)


Paging = Annotated[_Paging, Depends()]


class Queued(Output):
    job_id: int = Field(description="Follow it at `/jobs/{id}`.")


class Replanned(Output):
    job_id: int | None = Field(description="The re-plan, if the change calls for one.")

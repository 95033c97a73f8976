"""What every REST route has in common: the key check, error answers and paging."""

from collections.abc import Callable, Coroutine
from dataclasses import dataclass
from typing import Annotated, Any, Generic, TypeVar

from fastapi import APIRouter, Depends, HTTPException, Query, Request, Response, Security
from fastapi.concurrency import run_in_threadpool
from fastapi.routing import APIRoute
from fastapi.security import HTTPBearer
from pydantic import BaseModel, Field
from sqlalchemy import ColumnElement, select
from sqlalchemy.orm import Session

from app.access.service import role_of_key
from app.api.problems import PROBLEMS
from app.db.base import Row
from app.inputs import MAX_ID
from app.web.addresses import base_url
from app.web.dependencies import database_of

PREFIX = "/api/v1"
Item = TypeVar("Item")
_bearer = HTTPBearer(
    auto_error=False, scheme_name="API key", description="From `headland key create NAME`."
)


async def _require_key(request: Request) -> None:
    database, credentials = await database_of(request), await _bearer(request)

    def role() -> str | None:
        with database.reading() as session:
            return role_of_key(session, credentials.credentials) if credentials else None

    match await run_in_threadpool(role):
        case None:
            problem = "The API key is not known." if credentials else "An API key is required."
            detail = f"{problem} Send the header Authorization: Bearer KEY."
            raise HTTPException(401, detail, {"WWW-Authenticate": "Bearer"})
        case "viewer" if request.method != "GET":
            raise HTTPException(403, "This key has the role viewer, which may only read.")


class _KeyedRoute(APIRoute):
    """Checks the key before the body is read; FastAPI runs a dependency only after that."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def handle_with_key(request: Request) -> Response:
            await _require_key(request)
            return await handle(request)

        return handle_with_key


def api_router(tag: str) -> APIRouter:
    return APIRouter(
        prefix=PREFIX,
        tags=[tag],
        route_class=_KeyedRoute,
        dependencies=[Security(_bearer)],  # for the schema's sake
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
            following = f"{address}?limit={self.limit}&after={shown[-1].id}"
        return Page(items=[show(row) for row in shown], next=following)


Paging = Annotated[_Paging, Depends()]

from typing import Annotated

from fastapi import Depends, Path, Request

from app.db.database import Database
from app.inputs import MAX_ID
from app.planning.current import Situations


async def database_of(request: Request) -> Database:
    database: Database = request.app.state.database
    return database


async def situations_of(request: Request) -> Situations:
    situations: Situations = request.app.state.situations
    return situations


Current = Annotated[Situations, Depends(situations_of)]
Db = Annotated[Database, Depends(database_of)]
PathId = Annotated[int, Path(ge=1, le=MAX_ID)]

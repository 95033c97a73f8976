from typing import Annotated

from fastapi import Depends, Path, Request

from app.core.db.database import Database
from app.core.inputs import MAX_ID


async def database_of(request: Request) -> Database:
    database: Database = request.app.state.database
    return database


Db = Annotated[Database, Depends(database_of)]
PathId = Annotated[int, Path(ge=1, le=MAX_ID)]

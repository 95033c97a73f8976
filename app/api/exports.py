from fastapi import Response

from app.api.routing import api_router
from app.web.dependencies import Db, PathId
from app.web.transfers import schedule_download

router = api_router("Exports")


@router.get(
    "/campaigns/{id}/schedule.csv",
    response_class=Response,
    responses={200: {"content": {"text/csv": {"schema": {"type": "string"}}}}},
)
def download_schedule(db: Db, id: PathId) -> Response:
    return schedule_download(db, id)

from fastapi import Response

from app.pages.signing_in import page_router
from app.web.dependencies import Db, PathId
from app.web.transfers import schedule_download

router = page_router()


@router.get("/campaigns/{id}/schedule.csv")
def download(db: Db, id: PathId) -> Response:
    return schedule_download(db, id)

from app.core.db.base import find
from app.core.jobs import service as jobs
from app.core.jobs.models import Job
from app.core.jobs.service import JobOut
from app.web.api.routing import api_router
from app.web.dependencies import Db, PathId

router = api_router("Jobs")


@router.get("/jobs/{id}")
def read_job(db: Db, id: PathId) -> JobOut:
    """An event's job is `done` only once a result takes that event into account."""
    with db.reading() as session:
        return JobOut.model_validate(find(session, Job, id))


@router.post("/jobs/{id}/cancel")
def cancel_job(db: Db, id: PathId) -> JobOut:
    with db.writing() as session:
        return JobOut.model_validate(jobs.cancel(session, id))

from app.api.routing import api_router
from app.db.base import find
from app.jobs import service as jobs
from app.jobs.models import Job
from app.jobs.service import JobOut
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

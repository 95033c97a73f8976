from datetime import datetime
from typing import Annotated

from pydantic import BeforeValidator, Field

from app.core.db.base import find
from app.core.inputs import Output
from app.core.jobs.models import Job, JobKind, JobStatus
from app.planning import requests
from app.web.api.routing import api_router
from app.web.dependencies import Db, PathId

router = api_router("Jobs")


class JobOut(Output):
    """`progress` runs from 0 to 1. `front_id` names the options that a finished search found."""

    id: int
    campaign_id: Annotated[int, BeforeValidator(lambda given: given or 0)] = Field(
        description="0 for a job that belongs to no campaign."
    )
    kind: JobKind
    status: JobStatus
    progress: float
    error: str | None
    front_id: int | None
    created_at: datetime
    finished_at: datetime | None


@router.get("/jobs/{id}")
def read_job(db: Db, id: PathId) -> JobOut:
    """An event's job is `done` only once a result takes that event into account."""
    with db.reading() as session:
        return JobOut.model_validate(find(session, Job, id))


@router.post("/jobs/{id}/cancel")
def cancel_job(db: Db, id: PathId) -> JobOut:
    with db.writing() as session:
        return JobOut.model_validate(requests.cancel(session, id))

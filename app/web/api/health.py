"""Operators monitor the server through these routes."""

from fastapi import APIRouter, HTTPException, Response
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest
from sqlalchemy import text

from app.core.jobs import heartbeats
from app.web.api.metrics import Metrics
from app.web.api.problem_details import PROBLEMS
from app.web.dependencies import Db

router = APIRouter(tags=["Health"], responses={503: PROBLEMS[503]})


@router.get("/healthz", operation_id="health")
def health(db: Db) -> dict[str, str]:
    """The status is 200 while the server reaches its database."""
    db.query(text("SELECT 1"), {})
    return {"status": "ok"}


@router.get("/readyz", operation_id="readiness")
def readiness(db: Db) -> dict[str, str]:
    """The status is 200 while a worker with compiled kernels is running too, and 503 otherwise."""
    with db.reading() as session:
        if not heartbeats.alive(session):
            raise HTTPException(503, "No worker is ready yet.", {"Retry-After": "2"})
    return {"status": "ok"}


@router.get("/metrics", include_in_schema=False)
def metrics(db: Db) -> Response:
    return Response(generate_latest(Metrics(db)), media_type=CONTENT_TYPE_LATEST)

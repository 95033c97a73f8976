"""Puts jobs on DBOS's queues, in the caller's own transaction."""

import logging
from functools import lru_cache
from uuid import uuid4

from dbos import DBOSClient, DBOSPortableJSONSerializer, EnqueueOptions
from sqlalchemy import Engine
from sqlalchemy.orm import Session

from app.core.jobs.models import Job

log = logging.getLogger(__name__)

# These names are stored with every queued job. Changing one strands the jobs of an older release.
APPLICATION = "headland"
APPLICATION_VERSION = "1"
WORKFLOW = "run_job"
REPLANS = "replans"
STUDIES = "studies"


@lru_cache(maxsize=4)
def _client(engine: Engine) -> DBOSClient:
    return DBOSClient(
        system_database_engine=engine,
        system_database_url=engine.url.render_as_string(),
        serializer=DBOSPortableJSONSerializer(),
        application_name=APPLICATION,
        lazy=True,
    )


def enqueue(session: Session, job: Job, queue: str) -> Job:
    job.status, job.claim, job.workflow_id = "queued", None, str(uuid4())
    session.add(job)
    session.flush()
    options: EnqueueOptions = {
        "workflow_name": WORKFLOW,
        "workflow_id": job.workflow_id,
        "app_version": APPLICATION_VERSION,
        "queue_name": queue,
        "queue_partition_key": str(job.campaign_id),
    }
    _client(session.connection().engine).enqueue_in_transaction(session, options, job.id)
    log.info("A job is queued", extra={"job_id": job.id, "campaign_id": job.campaign_id})
    return job

"""Prometheus metrics are read from the database, so every web process gives the same."""

from collections.abc import Iterator
from typing import get_args

from prometheus_client.core import GaugeMetricFamily, HistogramMetricFamily, Metric
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.core.db.base import utc_now
from app.core.db.database import Database
from app.core.jobs import heartbeats
from app.core.jobs.models import Job, JobStatus
from app.planning.models import Event

_BUCKETS_S = (0.5, 1, 2, 3, 5, 10, 20, 30, 60, 300)


class Metrics:
    def __init__(self, database: Database) -> None:
        self._database = database

    def collect(self) -> Iterator[Metric]:
        with self._database.reading() as session:
            workers = len(heartbeats.alive(session))
            yield GaugeMetricFamily("headland_workers", "Workers that are alive.", workers)
            yield from _jobs(session)
            yield _report_to_plan(session)


def _jobs(session: Session) -> Iterator[Metric]:
    counts = dict(session.execute(select(Job.status, func.count()).group_by(Job.status)).all())
    jobs = GaugeMetricFamily("headland_jobs", "Jobs on record, by status.", labels=["status"])
    for status in get_args(JobStatus):
        jobs.add_metric([status], counts.get(status, 0))
    yield jobs
    oldest = session.scalar(select(func.min(Job.created_at)).filter_by(status="queued"))
    waited_s = (utc_now() - oldest).total_seconds() if oldest else 0
    yield GaugeMetricFamily("headland_queue_age_seconds", "Of the oldest queued job.", waited_s)


def _report_to_plan(session: Session) -> Metric:
    its_job = (Job.id == Event.job_id) & (Job.campaign_id == Event.campaign_id)
    answered = (
        select(Event.received_at, Job.finished_at).join(Job, its_job).filter_by(status="done")
    )
    took_s = [(end - start).total_seconds() for start, end in session.execute(answered) if end]
    buckets = [(str(bound), sum(took <= bound for took in took_s)) for bound in _BUCKETS_S]
    return HistogramMetricFamily(
        "headland_report_to_plan_seconds",
        "From the arrival of a report to the result that answers it.",
        buckets=[*buckets, ("+Inf", len(took_s))],
        sum_value=sum(took_s),
    )

"""This page asks for a stress test, and shows what it found."""

from collections import defaultdict
from datetime import timedelta
from typing import Any
from zoneinfo import ZoneInfo

from fastapi import Request, Response

from app.campaigns import service as campaigns
from app.campaigns.models import Campaign
from app.campaigns.snapshot import read_snapshot
from app.core.db.base import find
from app.core.errors import Conflict, InvalidInput
from app.core.formatting import when
from app.core.inputs import validated
from app.core.jobs import queue
from app.planning import requests
from app.planning.plans import latest_plan
from app.planning.stress_tests import StressRequest, StressResult
from app.web.dependencies import Db, PathId
from app.web.pages.forms import Control, Form, Posted, parse_local_time
from app.web.pages.rendering import go_to, page, page_router

router = page_router()
_CONTROLS = [
    Control("times.0", "Machines fail at", "datetime-local"),
    Control("times.1", "And, as a second case, at", "datetime-local", required=False),
    Control("most_broken", "Up to how many together", "number"),
]


def _series(result: StressResult, names: dict[int, str], zone: ZoneInfo) -> list[dict[str, Any]]:
    """Return for each time the cases in which the work could be finished."""
    by_time = defaultdict(list)
    for failure in result.failures:
        if failure.delay_h is not None and failure.robustness is not None:
            by_time[when(failure.at, zone)].append(
                {
                    "broken": len(failure.machine_ids),
                    "who": [names.get(key, "A removed machine") for key in failure.machine_ids],
                    "fuel": 100 * failure.robustness,
                    "delay": failure.delay_h,
                }
            )
    return [{"name": name, "cases": cases} for name, cases in by_time.items()]


def _show(request: Request, db: Db, id: int, form: Form | None) -> Response:
    with db.reading() as session:
        campaign = find(session, Campaign, id)
        zone, job = ZoneInfo(campaign.timezone), queue.latest_job(session, id, "stress_test")
        names = {machine.id: machine.name for machine in read_snapshot(session, campaign).fleet}
        result = StressResult.model_validate(job.result) if job and job.result else None
        soon = (max(campaign.now, campaign.starts_at) + timedelta(hours=3)).astimezone(zone)
        form = form or Form(_CONTROLS, {"times.0": f"{soon:%Y-%m-%dT%H:00}", "most_broken": 3})
        return page(
            request,
            "planning/stress_test.html",
            form.status,
            campaign=campaign,
            form=form,
            plan=latest_plan(session, campaign),
            job=job,
            names=names,
            result=result,
            series=_series(result, names, zone) if result else [],
        )


@router.get("/campaigns/{id}/what-if/stress")
def stress_page(request: Request, db: Db, id: PathId) -> Response:
    return _show(request, db, id, None)


@router.post("/campaigns/{id}/what-if/stress")
def start(request: Request, db: Db, id: PathId, posted: Posted) -> Response:
    form = Form(_CONTROLS)
    try:
        typed = form.read(posted)
        with db.writing() as session:
            campaign = campaigns.lock(session, id)
            zone, texts = ZoneInfo(campaign.timezone), (typed["times.0"], typed["times.1"])
            times = [parse_local_time(text, zone, "times") for text in texts if text]
            wanted = validated(StressRequest, {"times": times, "most_broken": typed["most_broken"]})
            requests.request_stress_test(session, campaign, wanted)
    except (InvalidInput, Conflict) as refusal:
        form.refuse(refusal)
        return _show(request, db, id, form)
    return go_to(f"/campaigns/{id}/what-if/stress")

"""Bringing faults about, and checking what is left after them."""

import os
import time
from collections import Counter
from pathlib import Path

import httpx
from sqlalchemy import delete

from app.core.jobs.models import Heartbeat
from tests.support.checks import assert_sound
from tests.support.processes import PATIENCE_S

SEED = os.environ.get("KILL_SEED", "1")


def doomed(pattern, steps=0, signal="SIGKILL"):
    return [Path(__file__).with_name("doomed.py"), signal, pattern, str(steps)]


def await_death(installation, process):
    assert process.popen.wait(PATIENCE_S) == -9, process.output
    with installation.session() as session:
        session.execute(delete(Heartbeat))  # as if the ten seconds of silence had passed


def attempt(campaign, event):
    """The answer, or None if the connection broke."""
    try:
        return campaign.api.http.post(f"{campaign.path}/events", json=event)
    except httpx.TransportError:
        return None


def deliver(campaign, event, refusals=None):
    """As a careful sender does: again and again until it is accepted. Returns the receipt."""
    deadline = time.monotonic() + PATIENCE_S
    while (answer := attempt(campaign, event)) is None or answer.status_code >= 500:
        assert time.monotonic() < deadline
        if refusals is not None:
            refusals.append(answer)
        time.sleep(0.1)
    assert answer.status_code in (200, 202), answer.text
    return answer.json()


def assert_all_answered(campaign, event_ids, broken):
    """Each event is there once and has its plan, and no field is left with a broken machine."""
    events = campaign.events
    assert Counter(event["id"] for event in events) == Counter(set(event_ids))
    for job_id in {event["job_id"] for event in events} - {None}:
        campaign.api.wait_for(job_id)
    plan = assert_sound(campaign)
    assert {one["machine_id"] for one in plan["machines"] if one["status"] == "broken"} == {*broken}
    assert not plan["waiting"]
    assert not [s for s in plan["stops"] if s["machine_id"] in broken and s["status"] != "done"]
    return plan

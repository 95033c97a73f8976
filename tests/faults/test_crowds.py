"""Many at the same moment."""

import threading
from concurrent.futures import ThreadPoolExecutor

from tests.faults.ordeals import assert_all_answered, attempt
from tests.support.client import hour


def together(tasks):
    gate = threading.Barrier(len(tasks))
    with ThreadPoolExecutor(len(tasks)) as pool:
        return list(pool.map(lambda task: (gate.wait(), task())[1], tasks))


def test_fifty_reports_at_once_are_stored_once_and_share_few_searches(api):
    campaign = api.campaign(api.add_farm(fields=60, machines=24)).planned()
    broken, back = campaign.machines[:20], campaign.machines[:10]
    events = [
        {"id": f"{kind}-{machine}", "type": kind, "machine_id": machine, "at": hour(at)}
        for kind, machines, at in (("breakdown", broken, 1), ("repaired", back, 2))
        for machine in machines
    ]
    sent = events + events[5:25]
    answers = together([lambda event=event: attempt(campaign, event) for event in sent])

    assert sorted(answer.status_code for answer in answers) == [200] * 20 + [202] * 30
    plan = assert_all_answered(campaign, [event["id"] for event in events], broken[10:])
    assert plan["version"] <= 8
    other_body = events[0] | {"note": "Another story"}
    assert "already posted" in api.refusal("POST", f"{campaign.path}/events", 409, other_body)


def test_of_two_dispatchers_who_publish_at_once_one_wins_and_the_other_is_told(api):
    campaign = api.campaign().planned()
    path, choice = f"/fronts/{campaign.plan['front_id']}/choice", {"option": 0, "replaces": 1}
    answers = together([lambda: api.http.post(path, json=choice)] * 2)
    winner, loser = sorted(answers, key=lambda answer: answer.status_code)
    assert (winner.status_code, loser.status_code) == (200, 409)
    assert "Plan 2 was published meanwhile (tests (API key))" in loser.json()["detail"]
    assert campaign.plan["version"] == 2

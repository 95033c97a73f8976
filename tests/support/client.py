"""The REST API as farm software uses it."""

import random
import re
from datetime import UTC, datetime, timedelta

import httpx

from tests.support.processes import PLAIN, wait_until

START = datetime(2027, 7, 14, 6, tzinfo=UTC)
PASSWORD = "winter wheat in july"


def hour(hours):
    return (START + timedelta(hours=hours)).isoformat()


def fields_csv(count):
    rows = (f"Plot {n},{52 + n // 50 / 300},{11 + n % 50 / 200},{3 + n % 7}" for n in range(count))
    return "\n".join(["name,lat,lon,area_ha", *rows]).encode()


class Api:
    def __init__(self, url, key):
        # So times can be worked out from the entered rates, and only a test asks for plans.
        self.campaign_settings = {"learn_rates": False, "rebalance": False}
        self.url = url
        headers = {"Authorization": f"Bearer {key}"}
        self.http = httpx.Client(base_url=f"{url}/api/v1", headers=headers, timeout=60, **PLAIN)

    def call(self, method, path, status, body=None, **options):
        answer = self.http.request(method, path, json=body, **options)
        assert answer.status_code == status, answer.text
        return answer.json() if answer.content else None

    def get(self, path):
        return self.call("GET", path, 200)

    def create(self, path, body):
        return self.call("POST", path, 201, body)

    def refusal(self, method, path, status, body=None, **options):
        """The detail of the problem that a request must be refused with."""
        answer = self.http.request(method, path, json=body, **options)
        assert answer.status_code == status, answer.text
        assert answer.headers["content-type"] == "application/problem+json"
        assert answer.json()["status"] == status
        return answer.json()["detail"]

    def every(self, path):
        items = []
        while path:
            page = self.get(path)
            items, path = items + page["items"], page["next"]
        return items

    def changes(self, after=0, limit=1000):
        """Return the feed's items after a cursor, and the next cursor."""
        items, path = [], f"/changes?after={after}&limit={limit}"
        while path:
            page = self.get(path)
            items, path = items + page["items"], page["next"]
        return items, page["cursor"]

    def wait_for(self, job_id, status="done", pause_s=0.15):
        def ended():
            job = self.get(f"/jobs/{job_id}")
            return job["status"] not in ("queued", "running") and job

        job = wait_until(ended, f"job {job_id}", pause_s)
        assert job["status"] == status, job
        return job

    def add_farm(self, fields=12, machines=3, depots=2):
        """A small farm of its own, as the inputs that make a campaign of it."""
        rng = random.Random(fields)

        def place():
            return {"lat": 52 + rng.uniform(0, 0.04), "lon": 11 + rng.uniform(0, 0.06)}

        yards = [self.create("/depots", {"name": f"Yard {n}", **place()}) for n in range(depots)]
        fleet = [
            {"name": f"Combine {n + 1}", "depot_id": yards[n % depots]["id"]}
            | {"rate_ha_h": 2 + n % 3 / 2, "speed_kmh": 18}
            for n in range(machines)
        ]
        land = [
            {"name": f"Field {n}", "area_ha": rng.uniform(4, 9), **place()} for n in range(fields)
        ]
        return {
            "machine_ids": [self.create("/machines", machine)["id"] for machine in fleet],
            "field_ids": [self.create("/fields", field)["id"] for field in land],
        }

    def import_fields(self, count):
        """Many at once, a few hundred metres apart. Returns their ids."""
        known = {field["id"] for field in self.every("/fields")}
        self.call("POST", "/imports/fields", 200, files={"file": ("f.csv", fields_csv(count))})
        return [field["id"] for field in self.every("/fields") if field["id"] not in known]

    def campaign(self, farm=None, **settings):
        body = {
            "name": "Wheat",
            "starts_at": hour(0),
            "timezone": "Europe/Berlin",
            "clock": "manual",
            **self.campaign_settings,
        }
        return Campaign(
            self, self.create("/campaigns", body | (farm or self.add_farm()) | settings)
        )


def plain_browser(url, **options):
    """A browser without scripts: it keeps cookies and follows redirects."""
    usual = {"headers": {"Accept": "text/html"}, "follow_redirects": True, "timeout": 60}
    return httpx.Client(base_url=url, **PLAIN, **usual | options)


def signed_in(link):
    client = plain_browser(link.partition("/sign-in")[0])
    client.post(link, data={"name": "Office", "password": PASSWORD}).raise_for_status()
    return client


def driver_link(office, machine_id):
    page = office.post(f"/drivers/{machine_id}").text
    return re.search(rf'id="machine-{machine_id}".*?href="(\S+/d/\S+)"', page, re.DOTALL)[1]


class Campaign:
    def __init__(self, api, created):
        self.api, self.path = api, f"/campaigns/{created['id']}"
        self.id = created["id"]
        self.machines, self.fields = created["machine_ids"], created["field_ids"]

    def _search(self, path, body):
        self._last_job = self.api.call("POST", self.path + path, 202, body)["job_id"]
        return self.api.wait_for(self._last_job)

    def make_districts(self, count):
        return self._search("/districts", {"count": count})

    def make_plan(self):
        return self._search("/plans", {})

    def planned(self):
        self.make_plan()
        return self

    def post(self, kind, machine=None, **details):
        body = {"type": kind, "machine_id": machine, **details}
        return self.api.call("POST", f"{self.path}/events", 202, body)

    def report(self, kind, machine=None, **details):
        """Post an event, and wait for the plan that it leads to."""
        receipt = self.post(kind, machine, **details)
        if receipt["job_id"]:
            self.api.wait_for(receipt["job_id"])
        return receipt

    def set_rules(self, field_ids, **rules):
        answer = self.api.call(
            "PATCH", f"{self.path}/fields", 200, {"field_ids": field_ids} | rules
        )
        return answer["job_id"] and self.api.wait_for(answer["job_id"])

    def settle(self):
        """Wait for whatever a change has set going."""
        while (job := self.api.http.get(f"/jobs/{self._last_job + 1}")).status_code != 404:
            self._last_job += 1
            if job.json()["campaign_id"] == self.id:
                self.api.wait_for(self._last_job)
        return self.plan

    def to_go(self, machine):
        return [stop["field_id"] for stop in self.stops(machine, "working", "planned")]

    def set_clock(self, hours):
        return self.api.call("PUT", f"{self.path}/clock", 200, {"now": hour(hours)})

    @property
    def plan(self):
        return self.api.get(f"{self.path}/plan")

    @property
    def events(self):
        return self.api.every(f"{self.path}/events")

    def stops(self, machine, *statuses):
        mine = [stop for stop in self.plan["stops"] if stop["machine_id"] == machine]
        return [stop for stop in mine if not statuses or stop["status"] in statuses]

    def settled(self):
        """Wait until it has heard of all changes upstream, and answered them."""
        return wait_until(lambda: (plan := self.plan)["is_settled"] and plan, "a settled plan", 0.1)

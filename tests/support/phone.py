"""A driver's phone, without the browser."""

import httpx

from tests.support.client import driver_link, hour
from tests.support.processes import PLAIN


class Phone:
    def __init__(self, office, campaign, machine):
        self.link, self._campaign_id = driver_link(office, machine), campaign.id

    def send(self, report_id, kind, **details):
        report = {"id": report_id * 8, "campaign_id": self._campaign_id, "type": kind}
        body = report | {"at": hour(0)} | details
        return httpx.post(f"{self.link}/reports", json=body, **PLAIN).status_code

    @property
    def answer(self):
        return httpx.get(f"{self.link}/list", **PLAIN).json()

    @property
    def list(self):
        return self.answer["list"]

    def ids(self, section="fields"):
        return [field["id"] for field in self.list[section]]

    @property
    def notice(self):
        """What the yellow box says, or None if there is none."""
        change = self.list["change"]
        return change and {key: told for key, told in change.items() if told and key != "version"}

    def acknowledge(self):
        assert self.send("0", "seen", version=self.list["change"]["version"]) == 202
        return self

"""A worker's round of the campaigns outlasts a fault in one of them."""

import sqlite3

import pytest
from sqlalchemy.exc import OperationalError

from app.core.errors import NotFound
from app.worker.rounds import for_each_campaign


def test_a_faulty_or_deleted_campaign_holds_up_no_other_but_an_outage_ends_the_round(caplog):
    outage = OperationalError("", {}, sqlite3.OperationalError("database is locked"))
    faults, served = {1: ZeroDivisionError(), 2: NotFound("It is gone."), 4: outage}, []

    def chore(campaign_id):
        if campaign_id in faults:
            raise faults[campaign_id]
        served.append(campaign_id)

    with pytest.raises(OperationalError):
        for_each_campaign([1, 2, 3, 4, 5], chore)
    assert served == [3]
    assert [record.campaign_id for record in caplog.records] == [1]

"""This is the harvest of docs/api.md, through a generated client. It prints the schedule."""

import io
import sys
import time
from datetime import datetime

from headland_client import AuthenticatedClient, models
from headland_client.api.campaigns import create_campaign, end_campaign, set_clock
from headland_client.api.changes import list_changes
from headland_client.api.districts_and_plans import (
    choose_option,
    read_front,
    read_plan_in_force,
    request_districts,
    request_plan,
)
from headland_client.api.events import post_event
from headland_client.api.exports import download_schedule, download_task_data
from headland_client.api.farm import create_depot, list_fields, sync_machine
from headland_client.api.imports import import_fields
from headland_client.api.jobs import read_job
from headland_client.types import File

FIELDS = b"""name,customer,lat,lon,area_ha
Long Acre,Estate,52.04,11.43,22
Mill Field,Estate,52.02,11.40,21
Brook,Estate,52.03,11.41,14
Old Pasture,Parish,52.06,11.49,24
Hill Top,Parish,52.07,11.51,19
Corner,Parish,52.05,11.50,12
"""
client = AuthenticatedClient(*sys.argv[1:2], token=sys.argv[2], raise_on_unexpected_status=True)


def call(operation, *path, **inputs):
    answer = operation.sync_detailed(*path, client=client, **inputs)
    assert answer.status_code < 300, answer.content
    return answer.parsed


def wait(answer):
    while answer.job_id and not (job := call(read_job, answer.job_id)).finished_at:
        time.sleep(0.1)
    assert not answer.job_id or job.status == "done"


def at(clock, day=14):
    return datetime.fromisoformat(f"2027-07-{day}T{clock}+02:00")


def combine(name, depot, rate):
    body = models.NewMachine(name=name, depot_id=depot.id, rate_ha_h=rate, speed_kmh=18)
    return call(sync_machine, name.upper(), body=body).id


def report(kind, clock, **details):
    event = models.NewEvent(type_=models.NewEventType(kind), at=at(clock), **details)
    wait(call(post_event, wheat, body=event))


upload = File(io.BytesIO(FIELDS), "fields.csv")
assert call(import_fields, body=models.ImportFieldsBody(file=upload)).added == 6
assert len(call(list_fields, customer="Parish").items) == 3
west = call(create_depot, body=models.NewDepot(name="West", lat=52.03, lon=11.42))
east = call(create_depot, body=models.NewDepot(name="East", lat=52.06, lon=11.50))
red, green = combine("Red", west, 2.5), combine("Green", west, 3)
blue, yellow = combine("Blue", east, 2), combine("Yellow", east, 3.5)

campaign = models.NewCampaign(
    name="Wheat",
    starts_at=at("08:00"),
    timezone="Europe/Berlin",
    hours=models.Hours(from_="08:00", to="20:00"),
    clock=models.NewCampaignClock.MANUAL,
)
wheat = call(create_campaign, body=campaign).id
wait(call(request_districts, wheat, body=models.DistrictsRequest(count=2)))
wait(call(request_plan, wheat, body=models.PlanRequest()))
assert call(download_task_data, wheat, machine_id=red).payload.read(2) == b"PK"

report("started", "08:20", machine_id=green)
report("breakdown", "10:00", machine_id=red, done_share=0.2)
plan = call(read_plan_in_force, wheat)
finishes = [option.finish for option in call(read_front, plan.front_id).options]
choice = models.Choice(option=finishes.index(min(finishes)), replaces=plan.version)
call(choose_option, plan.front_id, body=choice)

report("breakdown", "11:00", machine_id=blue, id="call-17")
report("void", "11:05", target_id="call-17")
report("paused", "12:00")
report("resumed", "14:00")
report("repaired", "14:30", machine_id=red)
report("finished", "15:00", machine_id=green)

call(set_clock, wheat, body=models.NewTime(now=at("20:00", day=16)))
call(end_campaign, wheat)
assert (
    len({item.data["field_id"] for item in call(list_changes).items if item.type_ == "field.done"})
    == 6
)
print(call(download_schedule, wheat))

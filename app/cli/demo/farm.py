"""The demo's farm is a cooperative: its members' fields, three yards, combines and balers."""

import math
import random
from itertools import product

from shapely import Polygon
from sqlalchemy.orm import Session

from app.cli.demo import landscape
from app.farm import service as farm
from app.farm.customers import save_customer
from app.farm.models import Customer, Depot, Field, Machine
from app.farm.schemas import NewMachine

FIELDS = 120
# A field belongs to the nearest of these farms. They are in metres east and north.
_CUSTOMERS = {
    "West End Farm": (-3500, 1200),
    "Manor Farm": (-2300, 1900),
    "Lodge Farm": (-2800, -300),
    "Heath Farm": (-1200, 700),
    "Grange Farm": (1300, 1500),
    "North Hill Farm": (2900, 2100),
    "East End Farm": (3300, 500),
    "Bridge Farm": (1700, -500),
    "Valley Farm": (1100, -2000),
    "Moor Farm": (-900, -1700),
}
_CROP_SHARES = {"Wheat": 2, "Barley": 1, "Rape": 1}
_NOTES = (
    "Use the gate on the north side.",
    "A low cable crosses the track.",
    "The ditch end is soft.",
)
_NOTE_EVERY = 8
# Each yard's four combines: hectares an hour, km/h, litres a kilometre.
_COMBINES = [(3.4, 22, 1.2), (2.8, 20, 1.0), (2.5, 18, 1.0), (1.9, 18, 0.8)]
_BALERS_A_YARD = 2
_EVENING_DRIVER = {"Combine 12": {"from": "16:00", "to": "21:00"}}


def lay_out_farm(session: Session) -> None:
    # Britain keeps the numbers from 01632 960000 to 960999 for fiction.
    for number, name in enumerate(_CUSTOMERS, 1):
        save_customer(session, Customer(), {"name": name, "phone": f"+44 1632 960{number:03}"})
    rng = random.Random(7)
    for number, (name, strip) in enumerate(landscape.fields(FIELDS, rng)):
        details = {
            "name": name,
            "geometry": landscape.boundary(strip),
            "customer": _owner(strip),
            "crop": rng.choices(list(_CROP_SHARES), list(_CROP_SHARES.values()))[0],
            "note": None if number % _NOTE_EVERY else rng.choice(_NOTES),
        }
        farm.save_field(session, Field(), details)
    depots = [
        farm.save_depot(session, Depot(), {"name": name, "lat": lat, "lon": lon})
        for name, place in landscape.YARDS_M.items()
        for lat, lon in [landscape.lat_lon(*place)]
    ]
    for number, (depot, (rate, speed, fuel)) in enumerate(product(depots, _COMBINES), 1):
        name = f"Combine {number}"
        figures = {"rate_ha_h": rate, "speed_kmh": speed, "fuel_l_km": fuel}
        _add_machine(session, name, depot, **figures, hours=_EVENING_DRIVER.get(name))
    for number, (depot, _) in enumerate(product(depots, range(_BALERS_A_YARD)), 1):
        _add_machine(session, f"Baler {number}", depot, kind="baler", rate_ha_h=4, speed_kmh=25)


def _owner(strip: Polygon) -> str:
    return min(_CUSTOMERS, key=lambda name: math.dist(_CUSTOMERS[name], strip.centroid.coords[0]))


def _add_machine(session: Session, name: str, depot: Depot, **details: object) -> None:
    machine = NewMachine.model_validate({"name": name, "depot_id": depot.id, **details})
    farm.save_machine(session, Machine(), dict(machine))

import re
from uuid import uuid4

from app.core.languages import LANGUAGES

_NAMES = " ".join([*LANGUAGES.values(), "Headland HTTPS JavaScript Europe/Berlin"])


def english_in(chinese):
    return set(re.findall("[A-Za-z]+", chinese)) - set(re.findall("[A-Za-z]+", _NAMES))


def farm_without_english(api, fields=8, **settings):
    """Return a planned campaign with a big field and two crops, and its customer's link."""
    farm = api.add_farm(fields=fields, machines=2, depots=1)
    customer = api.create("/customers", {"name": f"王家{uuid4().int % 10**6}", "phone": "0123 456"})
    for number, key in enumerate(farm["field_ids"]):
        crop, size = "稻麦"[number % 2], {} if number else {"area_ha": 60}
        details = {"name": f"<东{number}>", "crop": crop, "customer": customer["name"]}
        api.call("PATCH", f"/fields/{key}", 200, details | size)
    for number, key in enumerate(farm["machine_ids"], 1):
        machine = api.call("PATCH", f"/machines/{key}", 200, {"name": f"收割机{number}"})
    api.call("PATCH", f"/depots/{machine['depot_id']}", 200, {"name": "大院"})
    usual = {"name": "秋收", "split_big_fields": True, "crop_change_minutes": 30}
    campaign = api.campaign(farm, **usual | settings).planned()
    return campaign, api.call("POST", f"/customers/{customer['id']}/link", 200)["url"]

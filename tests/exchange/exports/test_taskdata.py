import io
import re
from uuid import uuid4
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest
import xmlschema

from tests.support.client import hour
from tests.support.samples import sample

LONG = 'Große Breite <hinter> dem "alten" Forsthaus & Teich'


def square(lon, lat, side):
    corners = [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]
    return [[lon + side * x, lat + side * y] for x, y in corners]


@pytest.fixture(scope="module")
def campaign(api):
    tag, west = uuid4().hex[:6], 10.9 + 1 / 3000
    holed = [square(west, 52, 0.004), square(west + 0.001, 52.001, 0.001)]
    land = [
        {
            "name": LONG,
            "geometry": {
                "type": "MultiPolygon",
                "coordinates": [holed, [square(west, 52.005, 0.001)]],
            },
            **{"lat": 52 + 1 / 7000, "lon": west, "external_id": f"{tag}-{'9' * 40}"},
            **{"customer": f"Agrargenossenschaft {tag} Oberes Saaletal eG", "crop": LONG},
        },
        {
            "name": "Brook",
            "geometry": {"type": "Polygon", "coordinates": [square(west, 52.02, 0.003)]},
            **{"area_ha": 6.5, "customer": f"Meier {tag}", "external_id": tag, "crop": "Rye"},
        },
        {"name": "Point\x0bonly", "lat": 52.03 + 1 / 9000, "lon": west, "area_ha": 10 / 3},
    ]
    farm = api.add_farm(fields=0, machines=2)
    return api.campaign(
        farm | {"field_ids": [api.create("/fields", f)["id"] for f in land]}
    ).planned()


def download(campaign, **query):
    answer = campaign.api.http.get(f"{campaign.path}/taskdata.zip", params=query)
    assert answer.headers["content-type"] == "application/zip"
    return answer.content


def document(campaign, **query):
    return ElementTree.fromstring(
        ZipFile(io.BytesIO(download(campaign, **query))).read("TASKDATA/TASKDATA.XML")
    )


def field_ids(root):
    return [int(task.get("E").removeprefix("PFD")) for task in root.iter("TSK")]


@pytest.mark.parametrize(("query", "version", "gate"), [({}, "4", "3"), ({"isoxml": 3}, "3", "2")])
def test_fields_have_their_holes_gates_and_customers_within_the_limits(
    campaign, query, version, gate
):
    root = document(campaign, **query)
    by_id = {element.get("A"): element for element in root}
    assert root.get("VersionMajor") == version and len(by_id) == len(root)
    for element in root.iter():
        for text in element.attrib.values():
            assert len(text) <= 32 and not re.search(r"\.\d{10}", text)
            assert text in by_id or not re.fullmatch(r"(CTR|FRM|CTP|PFD)\d+", text)
    first, second, point = (by_id[f"PFD{key}"] for key in campaign.fields)
    assert [[line.get("A") for line in polygon] for polygon in first.iter("PLN")] == [
        ["1", "2"],
        ["1"],
    ]
    assert (first.get("C"), first.get("B")) == (LONG[:32], None)
    assert (first.find("PNT").get("A"), first.find("PNT").get("C")) == (gate, "52.000142857")
    assert by_id[second.get("E")].get("B") == f"Meier {second.get('B')}"
    assert (point.get("D"), point.find("PLN")) == ("33333", None)


@pytest.mark.parametrize("version", [3, 4])
def test_the_official_schema_accepts_it(campaign, version):
    schema = sample(f"isoxml/ISO11783_TaskFile_V{version}-3.xsd")
    xmlschema.XMLSchema(schema, allow="local").validate(document(campaign, isoxml=version))


@pytest.mark.parametrize("version", [3, 4])
def test_it_imports_back_unchanged(api, campaign, version):
    before = [api.get(f"/fields/{key}") for key in campaign.fields]
    upload = {"file": ("tasks.zip", download(campaign, isoxml=version))}
    report = api.call("POST", "/imports/fields", 200, files=upload)
    assert [field["differences"] or None for field in report["fields"]] == [None] * 3
    assert report["unchanged"] == 3
    assert [api.get(f"/fields/{key}") for key in campaign.fields] == before


@pytest.mark.parametrize("version", [3, 4])
def test_points_that_are_alike_import_back_as_they_were(api, version):
    alike = [
        {"name": "Wet  meadow", "lat": 52 + version / 10 + north, "lon": 11 + east, "area_ha": 5}
        for north, east in ((0, 0), (0.003, 0), (0.003, 0.003))
    ]
    alike[0]["external_id"] = f"M  {version}"
    ids = [api.create("/fields", field)["id"] for field in alike]
    meadows = api.campaign(api.add_farm(fields=0, machines=1) | {"field_ids": ids}).planned()
    upload = {"file": ("tasks.zip", download(meadows, isoxml=version))}
    report = api.call("POST", "/imports/fields?dry_run=true", 200, files=upload)
    differences = {field["id"]: field["differences"] for field in report["fields"]}
    assert differences == {key: {} for key in ids}


def test_tasks_are_what_is_left_in_the_order_of_work(api):
    campaign = api.campaign(api.add_farm(fields=6, machines=2)).planned()
    machine = campaign.machines[0]
    done, *left = campaign.to_go(machine)
    campaign.report("finished", machine, field_id=done, at=hour(1))
    root = document(campaign, machine_id=machine)
    assert field_ids(root) == left
    assert [task.get("B")[:8] for task in root.iter("TSK")] == [
        f"0{number} Field" for number in range(1, len(left) + 1)
    ]
    for broken in campaign.machines:
        campaign.report("breakdown", broken)
    assert sorted(field_ids(document(campaign))) == sorted(set(campaign.fields) - {done})
    assert "no machine" in api.refusal("GET", f"{campaign.path}/taskdata.zip?machine_id=99999", 404)
    assert "isoxml" in api.refusal("GET", f"{campaign.path}/taskdata.zip?isoxml=2", 422)

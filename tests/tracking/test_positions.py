"""Positions come in by every way, and show in the plan, the books and the routes."""

import csv
import io
import json
import random
import re
import struct
import zipfile
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import httpx
import pytest
from shapely.geometry import mapping

from app.web.trackers import MOST_AN_HOUR
from tests.support.client import START, hour
from tests.support.driving import Drive, boundary, degrees, lanes
from tests.support.processes import PLAIN, wait_until

BOXES = [(0, 0, 120, 250), (600, 0, 720, 250), (1200, 0, 1320, 250)]  # each has 3 ha


def new_campaign(api, machines=1, **settings):
    lon, lat = degrees((-500, -500))
    depot = api.create("/depots", {"name": "Yard", "lat": lat, "lon": lon})
    machine = {"depot_id": depot["id"], "rate_ha_h": 2.5, "speed_kmh": 20, "width_m": 6}
    fields = [{"name": f"Plot {box[0]}", "geometry": mapping(boundary(*box))} for box in BOXES]
    farm = {
        "field_ids": [api.create("/fields", field)["id"] for field in fields],
        "machine_ids": [
            api.create("/machines", machine | {"name": f"Combine {n + 1}"})["id"]
            for n in range(machines)
        ],
    }
    return api.campaign(farm, learn_rates=True, **settings).planned()


def a_field_and_a_half(start=START):
    drive = Drive(start.timestamp() + 60)
    first = drive.work(lanes(*BOXES[0]), setup_minutes=10)
    drive.work(lanes(*BOXES[1], part=(0, 0.5)))
    return drive.go((660, -300), (-500, -500)), first


def post(campaign, positions):
    return campaign.api.call("POST", f"{campaign.path}/positions", 202, {"positions": positions})


def tracked(campaign):
    """Return the tracked hectares of each field, to the nearest half."""
    stops = campaign.plan["stops"]
    return [
        round(2 * sum(stop["tracked_ha"] for stop in stops if stop["field_id"] == field)) / 2
        for field in campaign.fields
    ]


def visits(campaign):
    found = campaign.api.every(f"{campaign.path}/tracked-visits")
    return sorted(
        (campaign.fields.index(v["field_id"]), v["start"], v["end"], v["share"]) for v in found
    )


def latest_fixes(office, campaign_id):
    return office.get(f"/campaigns/{campaign_id}/status.json?board=true").json()["fixes"]


def driven(campaign):
    features = campaign.api.get(f"{campaign.path}/routes.geojson")["features"]
    return [f["geometry"]["coordinates"] for f in features if f["properties"]["status"] == "driven"]


def test_positions_become_visits_in_the_plan_the_books_and_the_route(api):
    campaign, (drive, (start, end)) = new_campaign(api), a_field_and_a_half()
    positions = drive.positions(campaign.machines[0])
    assert post(campaign, positions) == {"job_id": None, "kept": len(positions), "discarded": 0}

    plan = campaign.plan
    assert datetime.fromisoformat(plan["now"]) == datetime.fromisoformat(positions[-1]["at"])
    first = plan["stops"][0]
    times = [datetime.fromisoformat(first[key]).timestamp() for key in ("start", "end")]
    assert times == pytest.approx([start, end], abs=60, rel=0)
    assert (first["status"], first["reported_ha"], tracked(campaign)) == ("done", 0, [3, 1.5, 0])
    assert campaign.fields[1] in campaign.to_go(campaign.machines[0])
    assert len(driven(campaign)[0]) > 50

    def bases():
        table = api.http.get(f"{campaign.path}/visits.csv").content.decode("utf-8-sig")
        return [row["basis"] for row in csv.DictReader(io.StringIO(table))]

    assert bases() == ["tracked", "tracked"]
    campaign.report("finished", campaign.machines[0], field_id=campaign.fields[1])
    assert bases() == ["tracked", "reported"]


def test_a_customer_is_told_that_a_tracked_field_is_done_and_sees_no_position(api):
    campaign, (drive, _) = new_campaign(api), a_field_and_a_half()
    customer = api.create("/customers", {"name": f"Tracked Farm {campaign.id}"})
    api.call("PATCH", f"/fields/{campaign.fields[0]}", 200, {"customer": customer["name"]})
    post(campaign, drive.positions(campaign.machines[0]))
    ((field,),) = (work["fields"] for work in api.every(f"/customers/{customer['id']}/work"))
    assert (field["status"], field["is_assumed"]) == ("done", False)
    page = httpx.get(api.call("POST", f"/customers/{customer['id']}/link", 200)["url"], **PLAIN)
    assert "Plot 0" in page.text and not re.search(r"\b(49|50)\.\d{3}", page.text)


def test_late_repeated_and_unordered_positions_give_the_same(api):
    at_once, piecemeal = new_campaign(api), new_campaign(api)
    drive, _ = a_field_and_a_half()
    drive.stand(100, silent=True).work(lanes(*BOXES[1], part=(0.5, 1)))
    post(at_once, drive.positions(at_once.machines[0]))
    positions, rng = drive.positions(piecemeal.machines[0]), random.Random(3)
    batches = [positions[n : n + 60] for n in range(0, len(positions), 45)]
    for batch in rng.sample(batches, len(batches)):
        post(piecemeal, rng.sample(batch, len(batch)))

    def stops(campaign):
        return [
            (s["start"], s["end"], s["done_ha"])
            for s in campaign.stops(campaign.machines[0], "done")
        ]

    assert tracked(at_once) == [3, 3, 0]
    assert (visits(piecemeal), stops(piecemeal)) == (visits(at_once), stops(at_once))
    assert driven(piecemeal) == driven(at_once)


def test_a_wrong_visit_is_undone_and_stays_so_as_it_goes_on(api, office):
    campaign, (drive, _) = new_campaign(api), a_field_and_a_half()
    positions = drive.positions(campaign.machines[0])
    post(campaign, positions[:250])
    (visit,) = api.every(f"{campaign.path}/tracked-visits")
    address = f"{campaign.path}/tracked-visits/{visit['id']}"
    api.call("PATCH", address, 200, {"undone": True})
    board = office.get(f"{campaign.path}/board.json").json()
    assert "Its visit there was undone" in board["panels"]["notices"]
    post(campaign, positions[250:])
    assert tracked(campaign) == [0, 1.5, 0]
    api.call("PATCH", address, 200, {"undone": False})
    assert tracked(campaign) == [3, 1.5, 0]


def test_undoing_a_visit_asks_for_a_plan_if_its_field_would_wait(api):
    campaign = new_campaign(api, machines=2, tracking="reported")
    first, second = campaign.machines
    field, drive = campaign.to_go(second)[0], Drive(START.timestamp())
    drive.work(lanes(*BOXES[campaign.fields.index(field)]))
    post(campaign, drive.go((-500, -500)).positions(first))
    campaign.report("breakdown", second)
    (visit,) = api.every(f"{campaign.path}/tracked-visits")
    api.call("PATCH", f"{campaign.path}/tracked-visits/{visit['id']}", 200, {"undone": True})
    wait_until(lambda: field in campaign.to_go(first), "a new plan")
    assert "was undone" in campaign.plan["cause"]


def test_mowing_is_never_taken_for_the_raking_that_comes_after_it(api):
    start = datetime.now(UTC) - timedelta(hours=3)
    live = {"clock": "live", "tracking": "reported"}
    mowing = new_campaign(api, starts_at=start.isoformat(), **live)
    raking = api.campaign(
        {"field_ids": mowing.fields, "machine_ids": mowing.machines},
        starts_at=(start - timedelta(hours=1)).isoformat(),  # The link decides the order.
        after={"campaign_id": mowing.id},
        **live,
    ).planned()
    positions = a_field_and_a_half(start)[0].positions(mowing.machines[0])
    for campaign in (mowing, raking):
        post(campaign, positions)
    assert (tracked(mowing), tracked(raking)) == ([3, 1.5, 0], [0, 0, 0])
    api.call("POST", f"{mowing.path}/end", 200, {})
    post(raking, positions)  # A repeat has the fields searched again.
    assert visits(raking) == []
    for campaign in (raking, mowing):
        api.call("DELETE", campaign.path, 204)


def test_only_possible_positions_on_the_campaigns_days_are_kept(api):
    campaign = new_campaign(api, weekdays=[1, 2, 3])  # It starts on a Wednesday.
    (lon, lat), machine = degrees((50, 50)), campaign.machines[0]
    in_field, at_home = {"lon": lon, "lat": lat}, {"lon": 10.5, "lat": 50.5}
    kept = [(1, at_home), (26, in_field)]
    discarded = [(-24, in_field), (25, at_home), (2, {"lon": 0, "lat": 0}), (24 * 3650, in_field)]
    batch = [{"machine_id": machine, "at": hour(at), **place} for at, place in kept + discarded]
    assert post(campaign, batch) == {"job_id": None, "kept": 2, "discarded": 4}
    assert datetime.fromisoformat(campaign.plan["now"]) == START + timedelta(hours=26)
    stranger = {"positions": [batch[0] | {"machine_id": 999_999}]}
    assert "not in campaign" in api.refusal("POST", f"{campaign.path}/positions", 422, stranger)


def test_a_rehearsal_has_the_visits_but_not_the_positions(api, office):
    campaign, (drive, _) = new_campaign(api), a_field_and_a_half()
    post(campaign, drive.positions(campaign.machines[0]))
    copy = api.call("POST", f"{campaign.path}/rehearsals", 201, {})
    stops = api.get(f"/campaigns/{copy['id']}/plan")["stops"]
    assert sum(stop["tracked_ha"] for stop in stops) == pytest.approx(4.5, abs=0.2)
    assert latest_fixes(office, copy["id"]) == {}


def test_the_board_points_out_what_trackers_show_and_reports_nothing(api, office):
    campaign = new_campaign(api, machines=2)
    first, second = campaign.machines
    drive = Drive(START.timestamp())
    drive.work(lanes(*BOXES[campaign.fields.index(campaign.to_go(second)[0])], part=(0, 0.5)))

    def notices():
        post(campaign, drive.positions(first))
        return office.get(f"{campaign.path}/board.json").json()["panels"]["notices"]

    assert "which was planned for Combine 2" in notices()
    drive.stand(60)
    assert "has not moved since" in notices()
    campaign.set_clock(2)
    assert "No positions from <b>Combine 1</b>" in notices()
    assert campaign.events == []


def test_the_board_points_out_work_outside_the_campaign(api, office):
    campaign, drive = new_campaign(api), Drive(START.timestamp(), every_s=30)
    drive.work(lanes(0, 1000, 200, 1300))
    post(campaign, drive.positions(campaign.machines[0]))
    board = office.get(f"{campaign.path}/board.json").json()
    assert "has worked in none of this campaign" in board["panels"]["notices"]


def test_repaired_then_is_dated_to_the_first_work_after_the_breakdown(api, office):
    campaign, (drive, (start, _)) = new_campaign(api), a_field_and_a_half()
    campaign.report("breakdown", campaign.machines[0])
    post(campaign, drive.positions(campaign.machines[0]))
    notices = office.get(f"{campaign.path}/board.json").json()["panels"]["notices"]
    at = float(re.search(r'name="at" value="([\d.]+)"', notices)[1])
    assert at == pytest.approx(start, abs=60, rel=0)


def test_the_replay_reaches_work_from_before_the_first_plan(api, office):
    start = datetime.now(UTC) - timedelta(hours=3)
    campaign = new_campaign(api, clock="live", starts_at=start.isoformat(), tracking="reported")
    drive, (arrival, _) = a_field_and_a_half(start)
    post(campaign, drive.positions(campaign.machines[0]))
    board = office.get(f"{campaign.path}/board.json", params={"at": arrival + 1800}).json()
    assert board["past"][0] == pytest.approx(arrival, abs=60, rel=0)
    assert "Plot 0" in board["panels"]["machines"]
    api.call("DELETE", campaign.path, 204)


def app_forms(at, lat, lon):
    """Return the requests of Traccar Client before 9, of 9 and 10, of OsmAnd and of a server."""
    iso = datetime.fromtimestamp(at, UTC).isoformat()
    place = {"latitude": lat, "longitude": lon}
    return [
        {"method": "POST", "params": {"id": 1, "lat": lat, "lon": lon, "timestamp": int(at)}},
        {
            "method": "POST",
            "json": {"location": {"timestamp": iso, "coords": place | {"speed": -1}}},
        },
        {"method": "POST", "data": {"id": 1, "location": f"{lat},{lon}", "timestamp": iso}},
        {"method": "GET", "params": {"lat": lat, "lon": lon, "timestamp": int(at * 1000)}},
        {
            "method": "POST",
            "json": {"position": place | {"fixTime": iso}, "device": {"uniqueId": "7"}},
        },
    ]


def test_a_trackers_address_takes_every_form_until_it_is_revoked(api):
    start = datetime.now(UTC) - timedelta(hours=1.5)
    campaign = new_campaign(api, clock="live", starts_at=start.isoformat(), tracking="reported")
    address = f"/machines/{campaign.machines[0]}/link"
    links = api.call("POST", address, 200)
    assert api.call("POST", address, 200) == links
    drive = Drive(start.timestamp(), every_s=30)
    drive.work(lanes(*BOXES[0]))
    with httpx.Client(**PLAIN) as tracker:
        for n, (at, lon, lat) in enumerate(drive.go((-500, -500)).fixes().tolist()):
            answer = tracker.request(url=links["tracker_url"], **app_forms(at, lat, lon)[n % 5])
            assert answer.json() == {"kept": 1}
        wait_until(lambda: tracked(campaign) == [3, 0, 0], "the visit")

        nonsense = [b"", b"{" * 9999, b"lat=nan&lon=1", b"lat=91&lon=0", b"\xff" * 500_000]
        nonsense += [f"lat=50&lon=10&timestamp={at}".encode() for at in (1, 4e12, "1e400", "soon")]
        for body in nonsense:
            answer = tracker.post(links["tracker_url"], content=body)
            assert (answer.status_code, answer.json()) == (200, {"kept": 0})
        assert tracker.get(links["tracker_url"].replace("/t/", "/d/")).status_code == 404
        api.call("DELETE", address, 204)
        assert [tracker.get(url).status_code for url in links.values()] == [404, 404]
    api.call("DELETE", campaign.path, 204)


def test_a_flood_is_discarded_and_other_trackers_go_on(api, office):
    campaign = new_campaign(api, machines=3)
    urls = [api.call("POST", f"/machines/{m}/link", 200)["tracker_url"] for m in campaign.machines]
    nonsense = {"location": [{"timestamp": 1, "coords": {"latitude": 91, "longitude": 0}}] * 1500}
    with httpx.Client(**PLAIN) as tracker, ThreadPoolExecutor(8) as pool:
        for _ in range(MOST_AN_HOUR // 1500):
            tracker.post(urls[0], json=nonsense)

        def send(url, second):
            fix = {"lat": 50.5, "lon": 10.5, "timestamp": START.timestamp() + second}
            answer = tracker.post(url, data=fix)
            return answer.status_code, answer.json().get("kept")

        answers = list(pool.map(send, [*urls, urls[1] + "x"] * 5, range(20)))
    assert answers == [(200, 0), (200, 1), (200, 1), (404, None)] * 5
    assert sorted(map(int, latest_fixes(office, campaign.id))) == campaign.machines[1:]


def test_a_traccar_server_forwards_all_its_devices(api, office):
    campaign = new_campaign(api)
    device = f"device {campaign.id}"
    api.call("PATCH", f"/machines/{campaign.machines[0]}", 200, {"tracker_id": device})
    message = app_forms(START.timestamp() + 60, 50.5, 10.5)[-1]["json"]
    for name, kept in (("unknown", 0), ("\0\ud800", 0), (device, 1)):
        body = json.dumps(message | {"device": {"uniqueId": name}})
        assert api.call("POST", "/positions/traccar", 200, content=body) == {"kept": kept}
    latest = latest_fixes(office, campaign.id)
    assert latest == {str(campaign.machines[0]): [10.5, 50.5, 0]}
    api.call("POST", f"/machines/{campaign.machines[0]}/link", 200)
    assert "latest position is from" in office.get(f"/drivers/{campaign.machines[0]}/tracker").text
    other = f"/machines/{new_campaign(api).machines[0]}"
    assert "that of Combine 1" in api.refusal("PATCH", other, 422, {"tracker_id": device})


def gpx(rows):
    points = "".join(
        f'<trkpt lat="{lat}" lon="{lon}">'
        f"<time>{datetime.fromtimestamp(at, UTC):%FT%TZ}</time></trkpt>"
        for at, lon, lat in rows
    )
    track = f'<trk><trkseg><trkpt lat="1" lon="1"/>{points}</trkseg></trk>'
    return f'<gpx xmlns="http://www.topografix.com/GPX/1/1">{track}</gpx>'.encode()


def task_data(rows):
    """The terminal's clock is on Berlin's summer time, and its last record is cut short."""
    records = b""
    for at, lon, lat in rows:
        days, seconds = divmod(int(at + 7200 - datetime(1980, 1, 1, tzinfo=UTC).timestamp()), 86400)
        place = round(lat * 1e7), round(lon * 1e7)
        records += struct.pack("<IHiiBBBi", seconds * 1000, days, *place, 15, 1, 0, 42)
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as folder:
        folder.writestr(
            "TASKDATA/TLG00001.XML", '<TIM A="" D="4"><PTN A="" B="" D=""/><DLV/></TIM>'
        )
        folder.writestr("TASKDATA/TLG00001.bin", records + records[:9])
    return archive.getvalue()


@pytest.mark.parametrize(("write", "warning"), [(gpx, "without a time"), (task_data, "cut short")])
def test_files_of_positions_are_read(api, write, warning):
    campaign, (drive, (start, _)) = new_campaign(api), a_field_and_a_half()
    address = f"/imports/positions?campaign_id={campaign.id}&machine_id={campaign.machines[0]}"
    receipt = api.call("POST", address, 200, files={"file": ("f", write(drive.fixes().tolist()))})
    assert warning in receipt["warnings"][0]
    assert tracked(campaign) == [3, 1.5, 0]
    assert abs(datetime.fromisoformat(visits(campaign)[0][1]).timestamp() - start) < 60
    assert "No position" in api.refusal("POST", address, 422, files={"file": ("f.csv", b"a,b")})


def test_old_positions_are_deleted_and_their_visits_remain(api, office):
    start = datetime.now(UTC) - timedelta(days=91)
    campaign = new_campaign(api, clock="live", starts_at=start.isoformat(), tracking="reported")
    positions = a_field_and_a_half(start)[0].positions(campaign.machines[0])
    post(campaign, positions)
    found = visits(campaign)
    wait_until(lambda: not latest_fixes(office, campaign.id), "the deletion")
    assert len(driven(campaign)[0]) < 10
    post(campaign, positions[:200])
    assert (visits(campaign), tracked(campaign)) == (found, [3, 1.5, 0])
    api.call("DELETE", campaign.path, 204)

"""These tests cover forged forms, rate limits, and secrets that must not leak."""

from datetime import timedelta

from sqlalchemy import update

from app.accounts.models import Tally
from app.core.db.base import utc_now
from tests.support.client import PASSWORD, Api, driver_link, hour, plain_browser, signed_in


def test_a_form_from_another_site_is_refused(api, office):
    depot = {"name": "Planted", "lat": 1, "lon": 1}
    for headers in (
        {"Origin": "http://elsewhere.test"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "same-site"},
    ):
        assert office.post("/depots/new", data=depot, headers=headers).status_code == 403
        assert office.post("/sign-in", headers=headers).status_code == 403
    assert "Planted" not in {depot["name"] for depot in api.every("/depots")}


def test_every_answer_carries_the_protective_headers(api, office):
    for answer in (office.get("/"), office.get("/nothing"), plain_browser(api.url).get("/d/x")):
        policy = answer.headers["content-security-policy"]
        assert "default-src 'self';" in policy and "script-src" not in policy
        assert "frame-ancestors 'none'" in policy
        assert answer.headers["referrer-policy"] == "strict-origin"
        assert answer.headers["cache-control"] == "no-store"


def test_limits_hold_across_web_processes_and_pass_with_time(either_installation):
    farm = either_installation
    servers = [farm.serve("--no-worker") for _ in range(2)]
    office, browsers = signed_in(servers[0].first_link), [plain_browser(s.url) for s in servers]

    def sign_in(turn, password):
        return browsers[turn % 2].post("/sign-in", data={"name": "Office", "password": password})

    assert [sign_in(turn, "a guess").status_code for turn in range(11)] == [401] * 10 + [429]
    refused = sign_in(1, PASSWORD)
    assert "Too many attempts" in refused.text and int(refused.headers["retry-after"]) > 600

    campaign = Api(servers[0].url, farm.key()).campaign()
    noisy, quiet = (
        driver_link(office, m).removeprefix(servers[0].url) for m in campaign.machines[:2]
    )
    report = {"id": "a" * 8, "campaign_id": campaign.id, "type": "started", "at": hour(0)}

    def send(turn, link):
        return browsers[turn % 2].post(f"{link}/reports", json=report).status_code

    assert [send(turn, noisy) for turn in range(301)] == [202] * 300 + [429]
    assert send(0, quiet) == 202

    with farm.session() as session:
        session.execute(update(Tally).values(expires_at=utc_now() - timedelta(seconds=1)))
    assert (sign_in(0, PASSWORD).status_code, send(0, noisy)) == (200, 202)


def test_the_log_ties_a_request_to_its_job_and_holds_no_secret(installation):
    installation.env["HEADLAND_LOG_LEVEL"] = "debug"
    server, key = installation.serve(), installation.key()
    link = installation.link(server)
    api, office = Api(server.url, key), signed_in(link)
    campaign = api.campaign().planned()
    phone = driver_link(office, campaign.machines[0])
    for address in (phone, f"{phone}/list", f"{phone}/nothing", f"{phone}/list/", link):
        office.get(address)
    office.post("/sign-in", data={"name": PASSWORD, "password": PASSWORD})
    event = {"type": "breakdown", "machine_id": campaign.machines[0]}
    answer = api.http.post(f"{campaign.path}/events", json=event)
    job_id = api.wait_for(answer.json()["job_id"])["id"]
    server.stop()

    request_id = answer.headers["x-request-id"]
    queued, request = (line for line in server.log_lines if line.get("request_id") == request_id)
    assert (request["route"], request["status"]) == ("/api/v1/campaigns/{id}/events", 202)
    assert queued["job_id"] == job_id
    assert [line["event"] for line in server.log_lines if line.get("job_id") == job_id] == [
        "A job is queued",
        "The job has ended",
    ]
    secrets = [
        key,
        PASSWORD,
        *office.cookies.values(),
        *(url.split("/")[-1] for url in (link, phone)),
    ]
    assert [secret for secret in secrets if secret in server.output] == []

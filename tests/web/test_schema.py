import re
import subprocess
from pathlib import Path

import httpx

from tests.support.chains import follow
from tests.support.client import Api, hour
from tests.support.processes import HEADLAND, PATIENCE_S, ROOT


def operations(api):
    schema = httpx.get(f"{api.url}/openapi.json", trust_env=False).json()
    return [
        (method.upper(), re.sub(r"\{\w+\}", "1", path.removeprefix("/api/v1")), operation)
        for path, methods in schema["paths"].items()
        for method, operation in methods.items()
        if path.startswith("/api/")
    ]


def test_the_schema_describes_every_answer(api):
    for _, path, operation in operations(api):
        assert operation["security"], path
        for status, response in operation["responses"].items():
            if int(status) >= 400:
                assert list(response["content"]) == ["application/problem+json"], path
            elif status != "204":
                assert all(media["schema"] for media in response["content"].values()), path


def test_unknown_addresses_and_broken_json_are_problems_too(api):
    assert api.refusal("GET", "/nothing", 404)
    assert "id" in api.refusal("GET", f"/fields/{10**30}", 422)
    headers = {"Content-Type": "application/json"}
    assert "not valid JSON" in api.refusal("POST", "/depots", 422, content="{", headers=headers)


def test_bodies_past_the_limits_are_refused_by_name(api):
    def refusal(status, content):
        headers = {"Content-Type": "application/json"}
        return api.refusal("POST", "/fields", status, content=content, headers=headers)

    assert "5,120 KB" in refusal(413, b" " * (5 * 2**20 + 1))
    assert "5,120 KB" in refusal(413, (b" " * 2**20 for _ in range(6)))  # with no stated length
    assert "32 deep" in refusal(422, '{"name": "a", "geometry": ' + "[" * 100_000)
    assert "not valid JSON" in refusal(422, '"' + '\\"' * 1_000_000)
    assert api.create("/depots", {"name": '\\"' + "[" * 99, "lat": 1, "lon": 1})
    assert "200 characters" in api.refusal("POST", "/depots", 422, {"name": "x" * 201})
    many = {"name": "All", "starts_at": hour(0), "timezone": "UTC", "field_ids": [1] * 5001}
    assert "5000 items" in api.refusal("POST", "/campaigns", 422, many)
    never = many | {"field_ids": [1], "weekdays": []}
    assert "weekdays: must not be empty" in api.refusal("POST", "/campaigns", 422, never)


def test_schemathesis_finds_no_crash_and_no_answer_outside_the_schema(either_installation):
    server = either_installation.serve(launcher=[Path(__file__).with_name("unsandboxed.py")])
    key = either_installation.key()
    campaign = Api(server.url, key).campaign()
    campaign.make_districts(2)
    campaign.planned().report("breakdown", campaign.machines[0], at=hour(1))
    add_follower_and_customers(campaign)
    checks = "not_a_server_error,status_code_conformance,content_type_conformance,"
    command = [
        *(HEADLAND.with_name("schemathesis"), "run", f"{server.url}/openapi.json"),
        *("--header", f"Authorization: Bearer {key}", "--seed=1", "--max-examples=12"),
        *(f"--checks={checks}response_schema_conformance", "--phases=fuzzing"),
        *("--suppress-health-check=all", f"--request-timeout={PATIENCE_S}"),
    ]
    env = either_installation.env | {"no_proxy": "*"}
    env["SCHEMATHESIS_HOOKS"] = str(ROOT / "tests" / "web" / "known_ids.py")
    run = subprocess.run(
        command, env=env, cwd=either_installation.folder, capture_output=True, text=True
    )
    assert run.returncode == 0, run.stdout + run.stderr
    assert sum(line.get("status") == 422 for line in server.log_lines) > 10
    accepted = {line["route"] for line in server.log_lines if line.get("status", 400) < 300}
    assert "/api/v1/campaigns/{id}/positions" in accepted


def add_follower_and_customers(campaign):
    for field, customer in zip(campaign.fields, ("Estate", "Parish"), strict=False):
        campaign.api.call("PATCH", f"/fields/{field}", 200, {"customer": customer})
    follow(campaign, campaign.machines[1:]).planned()

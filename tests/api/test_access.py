import re

import httpx

from tests.support.client import Api


def operations(api):
    schema = httpx.get(f"{api.url}/openapi.json", trust_env=False).json()
    return [
        (method.upper(), re.sub(r"\{\w+\}", "1", path.removeprefix("/api/v1")), operation)
        for path, methods in schema["paths"].items()
        for method, operation in methods.items()
        if path.startswith("/api/")
    ]


def test_every_route_wants_a_key_before_it_reads_the_body(api, shared_installation):
    stranger, viewer = Api(api.url, "wrong"), Api(api.url, shared_installation.key("viewer"))
    garbage = {"content": "{", "headers": {"Content-Type": "application/json"}}
    assert len(operations(api)) > 30
    for method, path, _ in operations(api):
        assert "not known" in stranger.refusal(method, path, 401, **garbage)
        if method == "GET":
            assert viewer.http.get(path).status_code in (200, 404)
        else:
            assert "viewer" in viewer.refusal(method, path, 403, **garbage)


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

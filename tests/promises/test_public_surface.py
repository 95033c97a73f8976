"""A program that was written against a released version keeps working."""

import copy
import json
from functools import reduce

import pytest

from app.core.db.database import Database, database_url
from app.core.settings import Settings
from app.web.server import create_app
from tests.promises.openapi import breaking_changes
from tests.promises.record import RELEASES
from tests.promises.surface import public_names

releases = pytest.mark.parametrize("release", sorted(RELEASES.iterdir()), ids=lambda r: r.name)
GONE = object()


@pytest.fixture(scope="module")
def schema(tmp_path_factory):
    settings = Settings(data_dir=tmp_path_factory.mktemp("data"), database_url="")
    return create_app(settings, Database(database_url(settings))).openapi()


@releases
def test_the_api_breaks_no_client(schema, release):
    assert breaking_changes(json.loads((release / "openapi.json").read_text("utf-8")), schema) == []


@releases
def test_commands_settings_and_python_names_stay(release):
    assert set((release / "names.txt").read_text("utf-8").splitlines()) <= set(public_names())


def changed(schema, where, value):
    new = copy.deepcopy(schema)
    *way, last = where.replace("#", "components schemas ").split()
    parent = reduce(
        lambda node, key: node[int(key) if key.isdigit() and key < "1" else key], way, new
    )
    if value is GONE:
        del parent[last]
    else:
        parent[last] = value
    return new


@pytest.mark.parametrize(
    ("where", "value", "told"),
    [
        ("paths /api/v1/depots post", GONE, "POST /api/v1/depots is gone"),
        ("paths /api/v1/depots post responses 201", GONE, "other statuses"),
        ("paths /api/v1/depots get parameters", [], "query limit is gone"),
        ("paths /api/v1/depots get parameters 0 schema maximum", 10, "another maximum"),
        ("#NewDepot properties lat", GONE, "body.lat is gone"),
        ("#NewEvent required", ["type", "note"], "note is now required"),
        ("#NewEvent properties type enum", ["void"], "type has other values"),
        ("#NewEvent properties note anyOf 0 maxLength", 5, "note has another maxLength"),
        ("#NewEvent properties note", {"type": "string"}, "note has another type"),
        ("#NewCampaign properties clock default", "manual", "another default"),
        ("#StopOut properties area_ha", GONE, "stops[].area_ha is gone"),
        ("#StopOut properties area_ha type", "string", "area_ha has another type"),
        ("#StopOut required", [], "may be missing"),
        ("#StopOut properties status enum", ["done", "skipped"], "status has other values"),
        ("#JobOut properties id", {"anyOf": [{"type": "integer"}, {"type": "null"}]}, "id has"),
    ],
)
def test_the_comparison_notices_a_break(schema, where, value, told):
    assert told in " ".join(breaking_changes(schema, changed(schema, where, value)))


@pytest.mark.parametrize(
    ("where", "value"),
    [
        ("paths /api/v1/trailers", {"get": {}}),
        ("#NewDepot properties note", {"type": "string"}),
        ("#NewDepot properties name maxLength", 500),
        ("#NewDepot required", ["name"]),
        ("#StopOut properties yield_t", {"type": "number"}),
        ("#JobOut properties kind enum", ["districts", "schedule", "stress_test", "forecast"]),
    ],
)
def test_the_comparison_lets_additions_pass(schema, where, value):
    assert breaking_changes(schema, changed(schema, where, value)) == []

"""The reference problems are judged by their own referee."""

import json
import math
import runpy

import pytest

from optimizer import parse_problem, solve
from tests.optimizer.problems import objectives_of
from tests.support.samples import sample, samples

PROBLEMS = [path for path in samples("problems/*.json") if ".ref" not in path.suffixes]


@pytest.mark.parametrize("path", PROBLEMS, ids=lambda path: path.stem)
def test_the_referee_accepts_the_result(path):
    document = json.loads(path.read_bytes())
    result = solve(parse_problem(document), generations=3 if len(document["fields"]) > 500 else 15)
    front = [{"routes": option.routes, **option.measures} for option in result.front]
    check = runpy.run_path(str(sample("referee.py")))["check"]
    assert len(check(document, {"front": front, "recommended": result.recommended})) == len(front)


@pytest.mark.parametrize("name", ["districts", "paper", "breakdown", "windows", "season"])
def test_the_whole_exact_front_is_found(name):
    document = json.loads(sample(f"problems/tiny-{name}.json").read_bytes())
    exact = json.loads(sample(f"problems/tiny-{name}.ref.json").read_bytes())["exact"]
    front = solve(parse_problem(document), generations=100).front
    found = [[option.measures[key] for key in objectives_of(document)] for option in front]
    assert [point for point in exact if min(math.dist(point, ours) for ours in found) > 1e-4] == []

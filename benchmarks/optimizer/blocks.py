"""This benchmark shows what it costs to keep crops, and customers' fields, together.

Each farm has 340 fields, 6 machines, 3 crops mixed at random and about 40 customers. A change of
crop takes 45 minutes. Rows describe the recommended plan, beside the one with free changes.
"""

import argparse
from collections import Counter
from itertools import groupby
from typing import NamedTuple

from benchmarks.optimizer import tables, timed
from benchmarks.optimizer.cases import Farm, with_customers
from benchmarks.optimizer.checker import Document, Routes
from optimizer import Option, parse_problem

SECONDS = 2
HOURS = {"changeover_h": {"crop": 0.75}}
PRICED = {**HOURS, "changeover_km": {"crop": 30, "customer": 3}}


class Blocks(NamedTuple):
    crop_changes: int
    in_one_visit: float  # share of the pairs of customer and crop


def blocks(document: Document, routes: Routes) -> Blocks:
    crops = {field["id"]: field["crop"] for field in document["fields"]}
    pairs = {field["id"]: (field["customer"], field["crop"]) for field in document["fields"]}
    changes = sum(len(list(groupby(route, crops.get))) - 1 for route in routes.values() if route)
    visits = Counter(pair for route in routes.values() for pair, _ in groupby(route, pairs.get))
    return Blocks(changes, sum(count == 1 for count in visits.values()) / len(visits))


def recommended(document: Document, seed: int) -> Option:
    result = timed.solve(parse_problem(document), SECONDS, seed)
    return result.front[result.recommended]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=5)
    seeds = range(1, parser.parse_args().seeds + 1)
    titles = "crop changes", "blocks in one visit", "finish / free", "travel / free"
    print(tables.head("farm", "keys", *titles))
    for shape in ("clustered", "scattered"):
        farms = {
            seed: with_customers(Farm(340, 6, shape=shape, seed=seed).schedule_problem(), seed)
            for seed in seeds
        }
        free = {seed: recommended(farm, seed).measures for seed, farm in farms.items()}
        for name, keys in (("`changeover_h`", HOURS), ("with `changeover_km`", PRICED)):
            runs = []
            for seed, farm in farms.items():
                plan = recommended(farm | keys, seed)
                ratios = (plan.measures[key] / free[seed][key] for key in ("finish", "travel"))
                runs.append((*blocks(farm, plan.routes), *ratios))
            cells = map(tables.span, zip(*runs, strict=True), (0, 2, 3, 2))
            print(tables.row([shape, name, *cells]), flush=True)


if __name__ == "__main__":
    main()

"""1,000 fields with boundaries are sent by their own ids, and then again unchanged.

python -m benchmarks.service.sync
"""

import json
import time
from tempfile import TemporaryDirectory

from benchmarks.service.farms import generated_fields, show
from tests.support.client import Api
from tests.support.processes import Installation


def main() -> None:
    items = [
        {"external_id": f"F{number}", "customer": f"Farm {number % 40}", "crop": "Wheat"}
        | {"name": feature["properties"]["name"], "geometry": feature["geometry"]}
        for number, feature in enumerate(json.loads(generated_fields(1000))["features"])
    ]
    with TemporaryDirectory() as folder, Installation(folder) as farm:
        api = Api(farm.serve("--no-worker").url, farm.key())

        def sync(change: str) -> float:
            start = time.perf_counter()
            answer = api.call("PUT", "/fields/external", 200, {"items": items})
            assert {item["change"] for item in answer["items"]} == {change}
            return time.perf_counter() - start

        show("New", [sync("added")], "s")
        show("Unchanged", [sync("unchanged") for _ in range(3)], "s")


if __name__ == "__main__":
    main()

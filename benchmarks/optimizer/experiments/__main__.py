"""This command runs the experiments, and writes tables and figures under docs/experiments."""

import argparse
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from benchmarks.optimizer.experiments import ablation, comparison, figures, robustness
from optimizer import warm_up

PARTS = {"comparison": comparison, "robustness": robustness, "ablation": ablation}
ORIGIN = """Written by `make experiments`. [Experiments](../experiments.md) has the method and the
conclusions. A cell with brackets holds the median and the range over the seeds."""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=PARTS)
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--jobs", type=int, default=2, help="runs at once")
    arguments = parser.parse_args()
    warm_up(lambda: print("Compiling the search."))
    figures.PICTURES.mkdir(parents=True, exist_ok=True)
    with ProcessPoolExecutor(arguments.jobs, get_context("spawn"), initializer=warm_up) as pool:
        for name in [arguments.only] if arguments.only else PARTS:
            sections = []
            for section in PARTS[name].report(range(1, arguments.seeds + 1), pool):
                print(section, end="\n\n", flush=True)
                sections.append(section)
            text = "\n\n".join([sections[0], ORIGIN, *sections[1:]])
            (figures.PICTURES / f"{name}.md").write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()

"""Run all experiments, and write their tables and figures under docs/experiments."""

import argparse
from itertools import chain

from benchmarks.optimizer.experiments import ablation, comparison, figures, robustness
from optimizer import warm_up

TITLE = """# Results of the experiments

Written by `make experiments`, with {seeds} seeds. [Experiments](../experiments.md) has the method
and the conclusions. A cell with brackets holds the median and the range."""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=10)
    seeds = range(1, parser.parse_args().seeds + 1)
    warm_up(lambda: print("Compiling the search."))
    figures.PICTURES.mkdir(parents=True, exist_ok=True)
    sections = [TITLE.format(seeds=len(seeds))]
    for section in chain(*(part.report(seeds) for part in (comparison, robustness, ablation))):
        print(section, end="\n\n", flush=True)
        sections.append(section)
    (figures.PICTURES / "results.md").write_text("\n\n".join(sections) + "\n", encoding="utf-8")


main()

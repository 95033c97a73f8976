"""NSGA-II comes from pymoo, with the encoding, evaluation and variation of `nnia`."""

from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.crossover import Crossover
from pymoo.core.mutation import Mutation
from pymoo.core.problem import Problem as PymooProblem
from pymoo.core.termination import Termination
from pymoo.optimize import minimize

from benchmarks.optimizer.experiments.setting import Front
from benchmarks.optimizer.timed import ProcessorBudget
from optimizer import Problem
from optimizer.kernels.state import Array
from optimizer.model import Model
from optimizer.paper.encoding import Encoding
from optimizer.population import DOMINANT_SIZE
from optimizer.selection import non_dominated


class Labelling(PymooProblem):
    def __init__(self, encoding: Encoding) -> None:
        super().__init__(n_var=encoding.model.n, n_obj=len(encoding.model.objectives))
        self.encoding = encoding

    def _evaluate(self, labels: Array, out: dict[str, Array], *_: Any, **__: Any) -> None:
        scores = self.encoding.decode(np.ascontiguousarray(labels, np.int64))[1]
        out["F"] = scores[:, self.encoding.model.objectives]


class TwoPoint(Crossover):
    def __init__(self) -> None:
        super().__init__(n_parents=2, n_offsprings=1, prob=1.0)  # the encoding draws pc itself

    def _do(self, problem: Labelling, parents: Array, *_: Any, **__: Any) -> Array:
        return problem.encoding.cross(parents[0], parents[1])[None]


class Relabel(Mutation):
    def _do(self, problem: Labelling, labels: Array, *_: Any, **__: Any) -> Array:
        return problem.encoding.mutate(labels)


class ProcessorTime(Termination):
    def __init__(self, seconds: float) -> None:
        super().__init__()
        self._budget = ProcessorBudget(seconds)

    def _update(self, algorithm: NSGA2) -> float:
        return self._budget.share_spent()


def nsga2(problem: Problem, seconds: float | None, generations: int | None, seed: int) -> Front:
    encoding = Encoding(Model(problem), np.random.default_rng(seed))
    first = np.array([encoding.first(number) for number in range(DOMINANT_SIZE)])
    algorithm = NSGA2(DOMINANT_SIZE, sampling=first, crossover=TwoPoint(), mutation=Relabel())
    limit = ("n_gen", generations) if seconds is None else ProcessorTime(seconds)
    front: Front = minimize(Labelling(encoding), algorithm, limit, seed=seed).F
    return front[non_dominated(front)]

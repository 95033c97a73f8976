"""Districts and schedules by NNITSA: a problem in, a Pareto front out."""

from optimizer.budget import Cancelled
from optimizer.parsing import parse_problem
from optimizer.problem import Option, Problem, ProblemError, Result
from optimizer.solver import solve, warm_up

__all__ = [
    "Cancelled",
    "Option",
    "Problem",
    "ProblemError",
    "Result",
    "parse_problem",
    "solve",
    "warm_up",
]

"""The optimizer takes a districts or schedule problem and finds its Pareto front with NNITSA."""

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

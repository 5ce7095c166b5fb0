"""Compare metaheuristics on knapsack problems, or on an objective of your own.

>>> results = run({"instances": ["K20"], "algorithms": ["biqio", "ga"]})
>>> results.runs["best"], results.summary.to_pandas(), results.verdict

The numbers are those of the program `knaplab`. Bad input raises ValueError, and whatever is guessed or has no
effect gives a KnaplabWarning.
"""
from . import _core
from ._algorithm import Algorithm, Run, RunEnded
from ._compare import compare
from ._instances import Instance, Knapsack
from ._presets import Preset, presets
from ._problem import Problem
from ._reports import Comparison, Figure, Report, Results, Tuning
from ._solve import Solution, read_instances, solve
from ._studies import load, run, tune
from ._table import Table
from ._work import KnaplabWarning

__version__ = _core.version()
__all__ = [
    "Algorithm", "Comparison", "Figure", "Instance", "KnaplabWarning", "Knapsack", "Preset", "Problem",
    "Report", "Results", "Run", "RunEnded", "Solution", "Table", "Tuning", "compare", "load", "presets",
    "read_instances", "run", "solve", "tune",
]

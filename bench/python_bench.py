"""Usage: python_bench.py PROGRAM

What the Python module costs beside the program, and what it adds to a call of an objective or of evaluate().
"""
import ctypes
import itertools
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import knaplab
import numpy

ROUNDS = 5
BITS = 40


def seconds_of(action: Callable[[], Any]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def print_ratio(what: str, ratio: float, most: float | None = None) -> None:
    target = "" if most is None else f"  target at most  {most:<5} {'met' if ratio <= most else 'MISSED'}"
    print(f"{what:<62}{ratio:>8.2f}{target}", flush=True)


def against_the_program(program: str, scratch: Path) -> None:
    """Each is a process of its own, so the start of Python and the import of NumPy count."""
    folders = (str(scratch / str(number)) for number in itertools.count())
    script = "import knaplab, sys; knaplab.run('paper', progress=False, out=sys.argv[1] or None)"

    def timed(*command: str) -> float:
        return seconds_of(lambda: subprocess.run(command, check=True, capture_output=True))

    rounds = [(timed(program, "run", "paper", "--quiet", "--out", next(folders)),
               timed(sys.executable, "-c", script, ""),
               timed(sys.executable, "-c", script, next(folders))) for _ in range(ROUNDS)]
    for column, what in ((1, "in memory"), (2, "with the same files")):
        print_ratio(f"The paper's studies {what}, over the program's time",
                    statistics.median(times[column] / times[0] for times in rounds), 1.05)


def seconds_per_evaluation(objective: Any, evaluations: int) -> float:
    problem = knaplab.Problem("bench", objective, bits=BITS, minimize=False)
    config = {"instances": problem, "algorithms": "bqio", "evaluations": evaluations, "runs": 1}
    return float(knaplab.run(config, threads=1, progress=False).runs["seconds"][0]) / evaluations


def compiled_constant(scratch: Path) -> Any:
    """Runs with it are those of any constant, so their time is the algorithm's own."""
    source = 'extern "C" double constant(const double*, unsigned long) { return 1; }'
    subprocess.run(["c++", "-O2", "-shared", "-xc++", "-", "-o", scratch / "constant.so"],
                   input=source.encode(), check=True)
    function = ctypes.CDLL(str(scratch / "constant.so")).constant
    function.restype, function.argtypes = ctypes.c_double, (ctypes.POINTER(ctypes.c_double), ctypes.c_size_t)
    return function


def against_a_bare_loop(scratch: Path) -> None:
    evaluations, x, compiled = 1_000_000, numpy.zeros(BITS, dtype=int), compiled_constant(scratch)

    def bare_loop(objective: Callable[[Any], Any]) -> None:
        for _ in itertools.repeat(None, evaluations):
            objective(x)

    # All are constant, so that the search is the same.
    objectives: dict[str, Callable[[Any], Any]] = {
        "1.0": lambda x: 1.0, "x[0] * 0 + 1": lambda x: x[0] * 0 + 1,
        "x.sum() * 0 + 1": lambda x: x.sum() * 0 + 1}
    for text, objective in objectives.items():
        added, bare = [], []
        for _ in range(ROUNDS):
            added.append(seconds_per_evaluation(objective, evaluations)
                         - seconds_per_evaluation(compiled, evaluations))
            bare.append(seconds_of(lambda: bare_loop(objective)) / evaluations)
        print_ratio(f"`{text}` adds {1e9 * statistics.median(added):.0f} ns, over its bare call",
                    statistics.median(added) / statistics.median(bare), 3)


def an_algorithms_call() -> None:
    """On a knapsack of 100 items. The time of scoring it counts too."""
    evaluations = 1_000_000

    def nanoseconds(point: Any, evaluates: bool) -> float:
        def loop(run: knaplab.Run) -> None:
            for _ in itertools.repeat(None, evaluations - 1):
                if evaluates:
                    run.evaluate(point)
            run.evaluate(point)

        config = {"instances": {"generate": "uncorrelated", "items": 100}, "runs": 1,
                  "evaluations": evaluations if evaluates else 1,
                  "algorithms": knaplab.Algorithm("bench", loop)}
        return 1e9 * float(knaplab.run(config, progress=False).runs["seconds"][0]) / evaluations

    bits = numpy.random.default_rng(1).integers(0, 2, 100)
    points = {"integers": bits, "booleans": bits == 1, "floats": bits * 1.0, "a list": bits.tolist()}
    for kind, point in points.items():
        added = [nanoseconds(point, True) - nanoseconds(point, False) for _ in range(ROUNDS)]
        print_ratio(f"Microseconds that evaluate() adds on 100 bits, as {kind}",
                    statistics.median(added) / 1000, 1)


def with_processes() -> None:
    def slow(x: Any) -> float:
        return float(sum(k * k for k in range(20_000)) + x.sum())

    def timed(processes: bool) -> float:
        problem = knaplab.Problem("slow", slow, bits=BITS, minimize=False, processes=processes)
        config = {"instances": problem, "algorithms": "bqio", "evaluations": 200, "runs": 16}
        return seconds_of(lambda: knaplab.run(config, progress=False))

    print_ratio(f"Speed-up of a slow objective by processes, on {knaplab._core.available_cpus()} cores",
                statistics.median(timed(False) / timed(True) for _ in range(3)))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(dir=".") as folder:
        against_the_program(sys.argv[1], Path(folder))
        against_a_bare_loop(Path(folder).resolve())
        an_algorithms_call()
        with_processes()

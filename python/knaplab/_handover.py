"""Hands Python's instances, objectives and algorithms to the library for the length of one call."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import Any

import numpy

from . import _core
from ._algorithm import Algorithm, RunEnded
from ._config import Own
from ._instances import Instance
from ._problem import Problem, compiled_address
from ._work import Work, warn
from ._workers import Workers

_MOST_WORKERS = 4096


def problems_in(own: Own) -> list[Problem]:
    by_name: dict[str, Problem] = {}
    for problem in own.values():
        if isinstance(problem, Problem) and by_name.setdefault(problem.name, problem) != problem:
            raise ValueError(f"two different problems are named {problem.name!r}; give each its own name")
    return list(by_name.values())


def algorithms_in(own: Own) -> list[Algorithm]:
    return [one for one in own.values() if isinstance(one, Algorithm)]


def threads_for(own: Own, threads: int | None) -> int | None:
    locked: list[Problem | Algorithm] = [one for one in algorithms_in(own) if not one.processes]
    locked += [one for one in problems_in(own)
               if not one.processes and compiled_address(one.objective) is None]
    if not locked or threads == 1:
        return threads
    if threads is None and not any(one.processes for one in algorithms_in(own)):
        return 1
    warn(f"the threads take turns at the interpreter's lock in {locked[0].name!r}, and the runs' times "
         f"include the waiting; processes=True in its {type(locked[0]).__name__} uses every core")
    return threads


def warn_of_missing_revisions(own: Own) -> None:
    revised: list[Problem | Algorithm] = [*problems_in(own), *algorithms_in(own)]
    for one in revised:
        if one.revision is None:
            warn(f"{one.name!r} has no revision, so its stored runs are never reused")


@contextmanager
def native_instances(own: Own, threads: int | None, work: Work) -> Iterator[dict[str, _core.Instance]]:
    problems = problems_in(own)
    forked = [problem for problem in problems if problem.processes]
    functions = {problem.name: problem._function() for problem in problems}
    with ExitStack() as stack:
        if forked:
            tasks = [functools.partial(_call_on_bytes, functions[problem.name]) for problem in forked]
            workers = Workers(tasks, _worker_count(threads), "objective")
            stack.callback(workers.close)
            work.on_stop.append(workers.kill)
            functions |= {one.name: functools.partial(_send_array, workers, k)
                          for k, one in enumerate(forked)}
        made = {problem.name: problem._native(functions[problem.name], work.control) for problem in problems}
        yield {handle: one._native if isinstance(one, Instance) else made[one.name]
               for handle, one in own.items() if not isinstance(one, Algorithm)}


@contextmanager
def native_optimisers(own: Own, threads: int | None, work: Work) -> Iterator[list[_core.Optimiser]]:
    algorithms = algorithms_in(own)
    natives = [_core.Optimiser(one.name, "" if one.revision is None else "revision " + one.revision,
                               one.params, one._drive, RunEnded, work.control) for one in algorithms]
    workers = _AlgorithmWorkers([native for native, one in zip(natives, algorithms) if one.processes],
                                _worker_count(threads), work)
    try:
        yield natives
    finally:
        workers.close()


class _AlgorithmWorkers:
    """Each makes whole runs, evaluations included, so they are forked only once the instances are read."""

    def __init__(self, optimisers: Sequence[_core.Optimiser], count: int, work: Work) -> None:
        self._tasks = [functools.partial(_run_job, optimiser, work.control) for optimiser in optimisers]
        self._count = count
        self._workers: Workers | None = None
        problems = _core.WorkersProblems(functools.partial(work.on_calling_thread, self._fork))
        for task, optimiser in enumerate(optimisers):
            optimiser.use_workers(problems, functools.partial(self._send, task))
        work.on_stop.append(self._kill)

    def close(self) -> None:
        self._end_workers()
        self._tasks = []  # They and the optimisers refer to each other, out of the garbage collector's sight.

    def _fork(self) -> None:
        self._end_workers()
        self._workers = Workers(self._tasks, self._count, "algorithm")

    def _send(self, task: int, job: Any) -> Any:
        assert self._workers is not None
        return self._workers.call(task, job)

    def _kill(self) -> None:
        if self._workers is not None:
            self._workers.kill()

    def _end_workers(self) -> None:
        workers, self._workers = self._workers, None
        if workers is not None:
            workers.close()


def _worker_count(threads: int | None) -> int:
    return int(threads or 0) if threads in range(1, _MOST_WORKERS + 1) else _core.available_cpus()


def _run_job(optimiser: _core.Optimiser, control: _core.Control, job: Any) -> Any:
    result = optimiser.run_job(job)
    if result is None:
        raise control.failure or KeyboardInterrupt
    return result


def _send_array(workers: Workers, task: int, x: Any) -> Any:
    """Pickling an array would take longer than sending it."""
    return workers.call(task, (x.dtype.str, x.tobytes()))


def _call_on_bytes(function: Callable[[Any], Any], array: tuple[str, bytes]) -> Any:
    value = function(numpy.frombuffer(array[1], array[0]).copy())
    return float(value) if isinstance(value, numpy.number) else value

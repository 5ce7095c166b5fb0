from __future__ import annotations

import ctypes
import math
import numbers
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy

from . import _core
from ._instances import checked_name

_RANGE_RULE = "range= takes (low, high) for all coordinates"
_SIZE_TYPES = (ctypes.c_size_t, ctypes.c_ssize_t, ctypes.c_int, ctypes.c_uint)


@dataclass(frozen=True, init=False)
class Problem:
    """An objective of your own. It can stand in a config's `instances`, or be given to solve().

    Args:
        name: Names it in tables. Seeds derive from it, so two objectives need two names.
        objective: Takes a NumPy array of 0s and 1s (int64), or of floats, and returns a number. It may also
            be a compiled `double f(const double *x, size_t n)`, from ctypes or numba.cfunc.
        bits: The number of bits. For real vectors, give `dimension` and `range`, or `bounds`, instead.
        range: The least and the greatest value of every coordinate.
        bounds: (low, high) for each variable, in a list, or in a dict by their names.
        steps: A number for each variable. Above 0, it takes only `low` plus a whole number of steps.
        subject_to: Functions that take the same array, and return a number that is at most 0 where the
            constraint holds.
        minimize: Whether lower values are better.
        revision: Stored runs are reused only if they were made under the same one. Change it whenever the
            objective, a constraint or their data change.
        optimum: The best value, if it is known, for gaps and success rates.
        processes: Call the objective in forked worker processes, which use every core.
    """

    name: str
    objective: Callable[[Any], Any]
    size: int
    range: tuple[float, float] | None
    minimize: bool
    revision: str | None
    optimum: float | None
    processes: bool
    variables: tuple[tuple[str, float, float, float], ...]
    subject_to: tuple[Callable[[Any], Any], ...]

    def __init__(self, name: str, objective: Callable[[Any], Any], *, bits: int | None = None,
                 dimension: int | None = None, range: tuple[float, float] | None = None,
                 minimize: bool | None = None, revision: str | int | None = None,
                 optimum: float | None = None, processes: bool = False, bounds: Any = None,
                 steps: Sequence[float] | None = None,
                 subject_to: Sequence[Callable[[Any], Any]] | Callable[[Any], Any] = ()) -> None:
        checked_name(name)
        if not callable(objective):
            raise ValueError(f"the objective must be a function, not {objective!r:.60}")
        ways = sum(way is not None for way in (bits, dimension, bounds))
        if ways != 1 or (dimension is None) != (range is None):
            raise ValueError("an objective needs either bits=, or dimension= and range=, or bounds=")
        if steps is not None and bounds is None:
            raise ValueError("steps= goes with bounds=, which has (low, high) for each variable")
        variables = () if bounds is None else _checked_variables(bounds, steps)
        size = len(variables) or (dimension if bits is None else bits)
        if not isinstance(size, numbers.Integral) or not 1 <= size <= _core.MAX_DIMENSION:
            raise ValueError(f"{'dimension' if bits is None else 'bits'}= takes a whole number from 1 to "
                             f"{_core.MAX_DIMENSION}, not {size!r}")
        if minimize not in (True, False):
            raise ValueError("say which values are better: minimize=True for lower, or False for higher")
        if optimum is not None and not _is_finite(optimum):
            raise ValueError(f"optimum= takes a finite number, not {optimum!r}")
        if compiled_address(objective) is not None and processes:
            raise ValueError("a compiled objective uses every core as it is; leave out processes=")
        vars(self).update(name=name, objective=objective, size=int(size), minimize=bool(minimize),
                          range=None if range is None else _checked_range(range, _RANGE_RULE),
                          variables=variables, subject_to=_checked_constraints(subject_to, objective),
                          revision=None if revision is None else str(revision),
                          optimum=None if optimum is None else float(optimum), processes=bool(processes))

    def _function(self) -> Callable[[Any], Any]:
        """With constraints, it gives a tuple of the value and theirs."""
        return self._value_and_constraints if self.subject_to else self.objective

    def _value_and_constraints(self, x: Any) -> tuple[Any, ...]:
        # Each gets an array of its own, since it may write to it.
        constraints = [_constraint_value(k, function(x.copy())) for k, function in enumerate(self.subject_to)]
        return (self.objective(x), *constraints)

    def _native(self, function: Callable[[Any], Any], control: _core.Control) -> _core.Instance:
        """`function` stands for _function(), unless the objective is compiled."""
        objective = _core.Objective(self.name, self.size, self.range, self.minimize, self.revision,
                                    self.optimum, self.variables, len(self.subject_to))
        addresses = [compiled_address(one) for one in (self.objective, *self.subject_to)]
        if addresses[0] is None:
            return _core.python_instance(objective, function, control)
        return _core.compiled_instance(objective, [address or 0 for address in addresses])


def compiled_address(objective: Any) -> int | None:
    pointer = getattr(objective, "ctypes", objective)
    if not isinstance(pointer, ctypes._CFuncPtr):  # type: ignore[attr-defined]
        return None
    arguments = tuple(pointer.argtypes or ())
    if (pointer.restype is not ctypes.c_double or len(arguments) != 2
            or arguments[0] is not ctypes.POINTER(ctypes.c_double) or arguments[1] not in _SIZE_TYPES):
        raise ValueError("a compiled objective must be declared as double f(const double *x, size_t n)")
    return ctypes.cast(pointer, ctypes.c_void_p).value


def _is_finite(value: Any) -> bool:
    return isinstance(value, numbers.Real) and math.isfinite(value)


def _constraint_value(index: int, value: Any) -> float:
    if isinstance(value, numpy.ndarray) and value.size == 1:
        value = value.item()
    # True would count as 1, which is a constraint that fails.
    if isinstance(value, (bool, numpy.bool_)) or not isinstance(value, numbers.Real):
        raise TypeError(f"subject_to[{index}] must return one number, which is at most 0 where the "
                        f"constraint holds, but it returned {value!r:.60}")
    return float(value)


def _checked_constraints(given: Any, objective: Any) -> tuple[Callable[[Any], Any], ...]:
    constraints = tuple(given) if isinstance(given, (list, tuple)) else (given,)
    for constraint in constraints:
        if not callable(constraint):
            raise ValueError(f"subject_to= takes a list of functions, not {constraint!r:.60}")
        if (compiled_address(constraint) is None) != (compiled_address(objective) is None):
            raise ValueError("the objective and its constraints must be all compiled, or none")
    return constraints


def _checked_variables(bounds: Any, steps: Any) -> tuple[tuple[str, float, float, float], ...]:
    if not isinstance(bounds, Mapping):
        pairs = list(bounds) if hasattr(bounds, "__len__") else []
        bounds = {f"x[{index}]": pair for index, pair in enumerate(pairs)}
    rule = "bounds= takes (low, high) for each variable"
    if not bounds:
        raise ValueError(rule)
    if steps is None:
        steps = [0] * len(bounds)
    if (isinstance(steps, Mapping) or not hasattr(steps, "__len__") or len(steps) != len(bounds)
            or not all(map(_is_finite, steps))):
        raise ValueError(f"steps= takes a list of {len(bounds)} numbers, 0 for no step, not {steps!r:.60}")
    return tuple((checked_name(name), *_checked_range(pair, rule), float(step))
                 for (name, pair), step in zip(bounds.items(), steps))


def _checked_range(given: Any, rule: str) -> tuple[float, float]:
    ends = list(given) if hasattr(given, "__len__") else []
    if len(ends) != 2 or not all(map(_is_finite, ends)) or not -1e15 <= ends[0] < ends[1] <= 1e15:
        raise ValueError(f"{rule}, with low < high, not {given!r:.60}")
    return float(ends[0]), float(ends[1])

"""Writes a config's dict as the JSON that the library reads, and turns places in it back into keys."""
from __future__ import annotations

import json
import numbers
import os
import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any, Union

import numpy

from ._algorithm import Algorithm
from ._instances import Instance, Knapsack
from ._problem import Problem
from ._work import as_text

Own = dict[str, Union[Instance, Problem, Algorithm]]
"""Python objects by the names that a config's text has for them."""

_HANDLE_PREFIX = "python:"
_KNAPSACK_KEYS = {"profits", "weights", "capacity"}
_MOST_DEPTH = 64


def add_own(own: Own, instance: Instance | Problem) -> str:
    """Gives it a name that no file or built-in instance has."""
    handle, number = _HANDLE_PREFIX + instance.name, 1
    taken = {name.lower(): other for name, other in own.items()}
    while taken.get(handle.lower(), instance) != instance:
        number += 1
        handle = f"{_HANDLE_PREFIX}{instance.name} ({number})"
    own[handle] = instance
    return handle


def add_algorithm(own: Own, algorithm: Algorithm) -> str:
    """A config names it as it does a preset."""
    if own.setdefault("algorithm:" + algorithm.name.lower(), algorithm) != algorithm:
        raise ValueError(f"two different algorithms are named {algorithm.name!r}; give each its own name")
    return algorithm.name


class ConfigText:
    """Each value has a line of its own, so a line in a message stands for a path such as config['runs']."""

    def __init__(self, name: str, value: Any, own: Own) -> None:
        self.name = name
        self._own = own
        self._lines: list[str] = []
        self._paths: list[str] = []
        self._write(value, name, None, 0)
        self.text = "\n".join(self._lines) + "\n"

    def reword(self, message: str) -> str:
        def path(line: re.Match[str]) -> str:
            return self._paths[min(int(line[1]), len(self._paths)) - 1]

        if not self.name or not message.startswith(self.name + ":"):
            return message
        message = re.sub(rf"^{self.name}:(\d+)(?::\d+)?", path, message)
        names_a_file = re.search(r"\S:\d+:", message)
        return message if names_a_file else re.sub(r"on line (\d+)", lambda at: "at " + path(at), message)

    def _write(self, value: Any, path: str, key: str | None, depth: int) -> None:
        if depth > _MOST_DEPTH:
            raise ValueError(f"{path:.100}: the config is nested too deeply, or holds itself")
        value = self._plain(value, path, key)
        start = "  " * depth + ("" if key is None else _quoted(key) + ": ")
        self._paths.append(path)
        if not isinstance(value, (Mapping, list)):
            self._lines.append(start + _scalar(value, path))
            return
        brackets = "[]" if isinstance(value, list) else "{}"
        self._lines.append(start + brackets[0])
        for count, (name, item) in enumerate(enumerate(value) if isinstance(value, list) else value.items()):
            self._lines[-1] += "," if count else ""
            self._write(item, f"{path}[{name!r}]", None if isinstance(value, list) else str(name), depth + 1)
        self._lines[-1] += brackets[1]

    def _plain(self, value: Any, path: str, key: str | None) -> Any:
        if isinstance(value, Mapping) and _KNAPSACK_KEYS <= value.keys():
            try:
                value = Knapsack(**value)
            except (TypeError, ValueError) as error:
                raise ValueError(f"{path}: {error}") from None
        if isinstance(value, Algorithm):
            return add_algorithm(self._own, value)
        if isinstance(value, (Instance, Problem)):
            handle = add_own(self._own, value)
            return handle if key == "problem" else {"problem": handle}
        if isinstance(value, (tuple, range)) or (hasattr(value, "__array__") and numpy.ndim(value) > 0):
            return list(value)
        return os.fspath(value) if isinstance(value, os.PathLike) else value


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _scalar(value: Any, path: str) -> str:
    if value is None or isinstance(value, (bool, numpy.bool_)):
        return "null" if value is None else str(value).lower()
    if isinstance(value, str):
        return _quoted(value)
    if isinstance(value, (numbers.Real, Decimal)):
        return as_text(value)
    wrappers = "; an objective goes into a knaplab.Problem, and an algorithm into a knaplab.Algorithm"
    hint = wrappers if callable(value) else ""
    raise ValueError(f"{path}: a config holds dicts, lists, numbers and texts, not {value!r:.60}{hint}")

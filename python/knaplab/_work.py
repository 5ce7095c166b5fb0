"""Runs native work on a thread of its own, while the caller's passes on warnings, progress and Ctrl-C."""
from __future__ import annotations

import inspect
import os
import re
import threading
import warnings
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from typing import Any, TypeVar

from . import _core
from ._progress import progress_display

T = TypeVar("T")
_POLL_SECONDS = 0.1


class KnaplabWarning(UserWarning):
    """Something was guessed, left out or without effect."""


def warn(message: str) -> None:
    """Blames the first caller outside this package."""
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__name__", "").startswith(("knaplab._", "contextlib")):
        frame = frame.f_back
    # Without a registry, Python does not hide a warning that the same line gave before about other data.
    warnings.warn_explicit(message, KnaplabWarning, frame.f_code.co_filename if frame else __file__,
                           frame.f_lineno if frame else 0,
                           frame.f_globals.get("__name__", "") if frame else __name__)


def flags_of(**options: Any) -> dict[str, bytes]:
    """Keyword arguments as the program's flags. None leaves one out."""
    flags = {name.replace("_", "-"): os.fsencode(value if isinstance(value, os.PathLike) else as_text(value))
             for name, value in options.items() if value is not None}
    for name, value in flags.items():
        if not value:
            raise ValueError(f"{name.replace('-', '_')}= is given an empty value")
    return flags


def as_text(value: Any) -> str:
    """As one would type it: 1e4 is a float in Python, but is meant as a whole number."""
    return str(value).removesuffix(".0") if not isinstance(value, str) else value


def with_keywords(message: str) -> str:
    """Names keyword arguments where the program's message names flags."""
    return re.sub(r"(?<![^\s(])--([a-z]+(?:-[a-z]+)*)", lambda flag: flag[1].replace("-", "_") + "=", message)


class Work:
    """`reword` adapts the program's messages. `on_stop` ends what the control's stop() cannot reach."""

    def __init__(self, progress: bool = False) -> None:
        self.control = _core.Control()
        self.reword: Callable[[str], str] = with_keywords
        self.on_stop: list[Callable[[], None]] = []
        self.outcome: Any = None  # What the work returned, even if it was stopped.
        self._progress = progress
        self._error: BaseException | None = None
        self._requests: list[tuple[Callable[[], None], threading.Event]] = []

    def do(self, function: Callable[[], T]) -> T:
        finished = threading.Event()
        threading.Thread(target=self._run, args=(function, finished), name="knaplab").start()
        try:
            self._watch(finished)
        except BaseException:
            self.control.stop()
            self._stop_the_rest()
            finished.wait()
            raise
        if self.control.failure is not None:
            raise self.control.failure
        if isinstance(self._error, (ValueError, RuntimeError)) and not isinstance(self._error, UnicodeError):
            raise type(self._error)(self.reword(str(self._error))) from None
        if self._error is not None:
            raise self._error
        outcome: T = self.outcome
        return outcome

    def on_calling_thread(self, action: Callable[[], None]) -> None:
        """For the work's thread. A fork from there could copy a lock that the caller holds, as in print()."""
        done = threading.Event()
        self._requests.append((action, done))
        while not done.wait(_POLL_SECONDS):  # The control's stop() interrupts it between two waits.
            pass

    def _stop_the_rest(self) -> None:
        for stop in self.on_stop:
            stop()

    def _run(self, function: Callable[[], Any], finished: threading.Event) -> None:
        try:
            self.outcome = function()
        except BaseException as error:
            self._error = error
        finally:
            finished.set()

    def _watch(self, finished: threading.Event) -> None:
        display = progress_display(self.control)
        with ExitStack() as stack:
            stack.callback(display.close)
            while not finished.wait(_POLL_SECONDS):
                self._warn(self.control.take_warnings())
                while self._requests:
                    action, done = self._requests.pop()
                    action()
                    done.set()
                if self.control.failure is not None:
                    self._stop_the_rest()
                if self._progress:
                    display.show()
        self._warn(self.control.take_warnings())

    def _warn(self, messages: Iterable[bytes]) -> None:
        for message in messages:
            warn(self.reword(message.decode(errors="replace")))

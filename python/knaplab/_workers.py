"""Worker processes that evaluate objectives or run algorithms, each under an interpreter lock of its own.

A fork copies only the calling thread, so a pool that was started before it is dead in a worker. Those of
OpenMP and joblib are switched off there, and a worker that waits for any other is found out.

An objective may start processes itself. So the workers form a process group, which is ended as a whole: by
this process, or if this one is killed, by a keeper that only waits for that.
"""
from __future__ import annotations

import os
import pickle
import queue
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe
from typing import Any

from ._deadlock import hopeless_waits

_CHECK_SECONDS = 0.5
_ENDED = "a worker process ended while it evaluated the {0}"
_DEADLOCKED = ("the {0} waits for a thread that its worker process does not have, such as that of a "
               "pool, an executor or OpenMP that was started before this call; start it inside the "
               "{0}, or leave out processes=True")


class WorkerTraceback(Exception):
    """The cause of an exception from a worker process: its traceback there."""


class Workers:
    """They are forked, so a task may be a closure or come from a notebook, and data is not copied."""

    def __init__(self, tasks: Sequence[Callable[[Any], Any]], count: int, noun: str) -> None:
        self._tasks = tasks
        self._noun = noun  # What messages call a task.
        self._parent = os.getpid()
        self._connections: list[Connection] = []
        self._pids: list[int] = []  # The keeper's is the first, and names the group.
        self._idle: queue.SimpleQueue[Connection] = queue.SimpleQueue()
        self._failure = _ENDED
        self._closing = threading.Event()
        self._watcher = threading.Thread(target=self._watch, name="knaplab-workers", daemon=True)
        try:
            self._fork(_keep)
            for _ in range(count):
                self._idle.put(self._fork(lambda connection: _serve(connection, tasks)))
            self._watcher.start()
        except BaseException:
            self.close()
            raise

    def call(self, task: int, argument: Any) -> Any:
        if os.getpid() != self._parent:  # An algorithm's worker evaluates for itself.
            return self._tasks[task](argument)
        connection = self._idle.get()
        try:
            connection.send((task, argument))
            outcome, trace = connection.recv()
        except (EOFError, OSError):
            raise RuntimeError(self._failure.format(self._noun)) from None
        finally:
            self._idle.put(connection)
        if trace is not None:
            raise outcome from WorkerTraceback("\n" + trace)
        return outcome

    def kill(self) -> None:
        if self._pids:
            with suppress(ProcessLookupError):
                os.killpg(self._pids[0], signal.SIGKILL)
        for pid in self._pids:  # One may have left the group.
            os.kill(pid, signal.SIGKILL)

    def close(self) -> None:
        self._closing.set()
        self.kill()
        if self._watcher.is_alive():
            self._watcher.join()
        while self._pids:
            os.waitpid(self._pids.pop(), 0)
        for connection in self._connections:
            connection.close()

    def _watch(self) -> None:
        """Ends all once a reply can never come. A dead worker's children may keep its connection open."""
        waits: dict[int, list[str]] = {}
        while not self._closing.wait(_CHECK_SECONDS):
            earlier, waits = waits, {pid: hopeless_waits(pid) for pid in self._pids[1:]}
            if any(waits[pid] and waits[pid] == earlier.get(pid) for pid in waits):
                self._failure = _DEADLOCKED
                self.kill()
            elif any(os.waitid(os.P_PID, pid, os.WEXITED | os.WNOHANG | os.WNOWAIT) for pid in waits):
                self.kill()

    def _fork(self, work: Callable[[Connection], None]) -> Connection:
        ours, theirs = Pipe()
        self._connections.append(ours)
        _flush()
        pid = os.fork()
        if pid == 0:
            try:
                # Ctrl-C is the parent's to handle, and a terminal stops a background group that uses it.
                for number in (signal.SIGINT, signal.SIGTTIN, signal.SIGTTOU):
                    signal.signal(number, signal.SIG_IGN)
                for connection in self._connections:  # So that it sees the end of its parent.
                    connection.close()
                work(theirs)
            finally:
                os._exit(0)
        self._pids.append(pid)
        os.setpgid(pid, self._pids[0])
        theirs.close()
        return ours


def _keep(parent: Connection) -> None:
    parent.poll(None)
    os.killpg(os.getpid(), signal.SIGKILL)


def _serve(connection: Connection, tasks: Sequence[Callable[[Any], Any]]) -> None:
    _limit_thread_pools()
    _limit_joblib()
    while True:
        task, argument = connection.recv()
        reply = _reply(tasks[task], argument)
        _flush()
        connection.send_bytes(reply)


def _reply(task: Callable[[Any], Any], argument: Any) -> bytes:
    try:
        return pickle.dumps((task(argument), None))
    except BaseException as error:
        trace = traceback.format_exc()
        try:
            return pickle.dumps((pickle.loads(pickle.dumps(error)), trace))
        except Exception:
            return pickle.dumps((RuntimeError(f"{type(error).__name__}: {error}"), trace))


def _limit_thread_pools() -> None:
    """Every core has a worker already, and GNU OpenMP hangs if it uses threads after a fork."""
    os.environ["OMP_NUM_THREADS"] = "1"
    try:
        import threadpoolctl
    except ImportError:
        return
    threadpoolctl.threadpool_limits(1)


def _limit_joblib() -> None:
    """`n_jobs` then means one job. An objective that names the backend gets an executor of its own."""
    if "joblib" in sys.modules:
        sys.modules["joblib"].parallel_backend("sequential")
    for name in ("joblib.externals.loky.reusable_executor", "loky.reusable_executor"):
        if name in sys.modules:
            # The parent's stays referenced, since its finaliser would write to the parent's pipes.
            state = vars(sys.modules[name])
            state["_parents_executor"], state["_executor"] = state.get("_executor"), None


def _flush() -> None:
    for stream in (sys.__stdout__, sys.__stderr__):
        if stream is not None and not stream.closed:
            stream.flush()

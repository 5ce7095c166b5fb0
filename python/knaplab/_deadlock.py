"""Tells a process that can never go on from one that is only slow, from what Linux shows of its threads."""
from __future__ import annotations

import platform
from pathlib import Path

_FUTEX = {"x86_64": "202", "aarch64": "98"}.get(platform.machine())
_WAITS = (0, 9)  # FUTEX_WAIT and FUTEX_WAIT_BITSET.
_PRIVATE = 128
_REAL_TIME_CLOCK = 256


def hopeless_waits(pid: int) -> list[str]:
    """A line for each thread, if all wait without a time limit for another of the same process; else empty.

    The threads are not read at one instant, so only the same answer twice means that none has run.
    """
    try:
        threads = sorted(Path(f"/proc/{pid}/task").iterdir())
        calls = [(thread / "syscall").read_text() for thread in threads]
        if not all(map(_waits_for_own_thread, calls)):
            return []
        return [call + _switches(thread) for call, thread in zip(calls, threads)]
    except OSError:  # A thread has ended, or the system does not tell.
        return []


def _waits_for_own_thread(call: str) -> bool:
    number, *arguments = call.split()
    if number != _FUTEX:
        return False
    operation, time_limit = int(arguments[1], 16) & ~_REAL_TIME_CLOCK, int(arguments[3], 16)
    return time_limit == 0 and operation in [wait | _PRIVATE for wait in _WAITS]


def _switches(thread: Path) -> str:
    return " ".join(line for line in (thread / "status").read_text().splitlines() if "ctxt_switches" in line)

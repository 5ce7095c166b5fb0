"""Objectives that use processes or threads of their own in a worker. Each script ends and leaves none."""
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

OPENING = """
import concurrent.futures, knaplab, multiprocessing, os, signal, subprocess, threading, time
PARENT = os.getpid()

def study(objective, processes=True):
    problem = knaplab.Problem("p", objective, bits=6, minimize=True, processes=processes)
    config = {"instances": [problem], "algorithms": ["ga"], "population": 5, "evaluations": 8, "runs": 2}
    return list(knaplab.run(config, threads=2 if processes else 1).runs["solution"])

def check(objective):
    assert study(objective) == study(sum, processes=False)
"""


def processes_in(session):
    found = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        try:
            state, _, _, its_session = stat.read_text().rpartition(")")[2].split()[:4]
        except OSError:
            continue
        if int(its_session) == session and state != "Z":
            found.append(int(stat.parent.name))
    return found


def python(script):
    """Its exit status and messages, once every process that it started has ended."""
    with open("messages", "w") as messages:
        process = subprocess.Popen([sys.executable, "-c", OPENING + script], stderr=messages,
                                   start_new_session=True)
    try:
        status = process.wait(120)
        deadline = time.monotonic() + 30
        while processes_in(process.pid) and time.monotonic() < deadline:
            time.sleep(0.02)
        assert processes_in(process.pid) == []
    finally:
        for pid in processes_in(process.pid):
            os.kill(pid, signal.SIGKILL)
    return status, Path("messages").read_text()


@pytest.mark.parametrize("backend", [None, "loky"])
@pytest.mark.parametrize("is_tried_first", [True, False])
def test_joblib_works_in_a_worker(backend, is_tried_first):
    pytest.importorskip("joblib")
    status, messages = python(f"""
from joblib import Parallel, delayed

def objective(x):
    return sum(Parallel(n_jobs=2, backend={backend!r})(delayed(abs)(int(bit)) for bit in x))

if {is_tried_first}:
    objective([1, 0])
check(objective)
""")
    assert status == 0, messages


POOLS = ["multiprocessing.Pool", "concurrent.futures.ProcessPoolExecutor",
         "concurrent.futures.ThreadPoolExecutor"]


@pytest.mark.parametrize("pool", POOLS)
def test_a_pool_that_the_objective_starts_works_and_is_ended(pool):
    status, messages = python(f"""
pools = []

def objective(x):
    if not pools:
        pools.append({pool}(2))
    return sum(pools[0].map(abs, x.tolist()))

check(objective)
""")
    assert status == 0, messages


@pytest.mark.parametrize("pool", POOLS)
def test_a_pool_from_before_the_fork_is_an_error_that_says_so(pool):
    if not os.access("/proc/self/syscall", os.R_OK):
        pytest.skip("this system does not show what a thread waits for")
    status, messages = python(f"""
with {pool}(1) as pool:
    list(pool.map(abs, [1]))
    study(lambda x: sum(pool.map(abs, x.tolist())))
""")
    assert status == 1 and "RuntimeError: the objective waits for a thread" in messages


@pytest.mark.parametrize("wait", ["time.sleep(1.7)", "threading.Event().wait(1.7)",
                                  "concurrent.futures.ThreadPoolExecutor().submit(time.sleep, 1.7).result()"])
def test_an_objective_that_only_waits_long_is_left_alone(wait):
    status, messages = python(f"""
calls = []

def objective(x):
    if not calls:
        calls.append({wait})
    return sum(x)

check(objective)
""")
    assert status == 0, messages


@pytest.mark.parametrize("ending, status, message", [
    ("1 / 0", 1, "ZeroDivisionError"), ("os._exit(3)", 1, "a worker process ended"),
    ("os.killpg(PARENT, signal.SIGINT)", -signal.SIGINT, "KeyboardInterrupt"),
    ("os.kill(PARENT, signal.SIGKILL)", -signal.SIGKILL, "")])
def test_an_objectives_processes_end_however_the_study_does(ending, status, message):
    ended, messages = python(f"""
def objective(x):
    multiprocessing.Process(target=time.sleep, args=(10 ** 4,)).start()
    {ending}
    time.sleep(10 ** 4)

study(objective)
""")
    assert ended == status and message in messages, messages

"""Brest, Maučec and Bošković 2017, "Single Objective Real-Parameter Optimization: Algorithm jSO".
Checked against a copy of the authors' C++ program for CEC 2017. As there, the memory's last entry is written
in its turn but always read as 0.9, a terminal CR is averaged in as -1, and p changes only when the population
shrinks.
Departure, shared with the preset: the survivors of a shrinking are sorted, so the best are evaluated first.
"""
import math

from harness import FunctionRun

RUN = FunctionRun
LAST_POPULATION = 4
MEMORY_SIZE = 5
FIRST_P = 0.25
SPREAD = 0.1
TERMINAL = -1


def nearest(number):
    """Halves go up, which Python's round does not promise."""
    return int(number + 0.5)


def lehmer_mean(weights, values):
    total = sum(w * v for w, v in zip(weights, values))
    return sum(w * v * v for w, v in zip(weights, values)) / total if total else TERMINAL


def draw_f_and_cr(rng, memory, spent):
    slot = rng.randrange(MEMORY_SIZE)
    mean_f, mean_cr = (0.9, 0.9) if slot == MEMORY_SIZE - 1 else memory[slot]
    cr = 0 if mean_cr < 0 else min(1, max(0, rng.gauss(mean_cr, SPREAD)))
    if spent < 0.25:
        cr = max(cr, 0.7)
    if spent < 0.5:
        cr = max(cr, 0.6)
    f = 0
    while f <= 0:
        f = min(1, mean_f + SPREAD * math.tan(math.pi * (rng.random() - 0.5)))
    if spent < 0.6:
        f = min(f, 0.7)
    return f, cr


def guide_weight(spent):
    if spent < 0.2:
        return 0.7
    if spent < 0.4:
        return 0.8
    return 1.2


def make_trial(run, points, archive, i, elites, f, cr, spent):
    """Current-to-pbest-w/1/bin."""
    rng, pool = run.rng, points + archive
    guide = rng.choice(elites)
    while spent < 0.5 and guide == i:
        guide = rng.choice(elites)
    first = second = i
    while first == i:
        first = rng.randrange(len(points))
    while second in (i, first):
        second = rng.randrange(len(pool))
    trial, forced = points[i][:], rng.randrange(run.n)
    fw = guide_weight(spent) * f
    for j, x in enumerate(points[i]):
        if j == forced or rng.random() < cr:
            trial[j] += fw * (pool[guide][j] - x) + f * (pool[first][j] - pool[second][j])
        if trial[j] < run.low:
            trial[j] = (x + run.low) / 2
        elif trial[j] > run.high:
            trial[j] = (x + run.high) / 2
    return trial


def search(run):
    rng = run.rng
    first_population = nearest(25 * math.log(run.n) * math.sqrt(run.n))
    points = [run.random_point() for _ in range(first_population)]
    costs = [run.cost(point) for point in points]
    archive, memory, slot, p = [], [(0.3, 0.8)] * MEMORY_SIZE, 0, FIRST_P
    while True:
        size, spent = len(points), run.evaluations / run.budget
        elites = sorted(range(size), key=costs.__getitem__)[:max(2, nearest(p * size))]
        draws = [draw_f_and_cr(rng, memory, spent) for _ in range(size)]
        trials = [make_trial(run, points, archive, i, elites, *draws[i], spent) for i in range(size)]

        wins = []
        for i, trial in enumerate(trials):
            cost = run.cost(trial)
            if cost < costs[i]:
                wins.append((costs[i] - cost, *draws[i]))
                if len(archive) < size:
                    archive.append(points[i])
                else:
                    archive[rng.randrange(size)] = points[i]
            if cost <= costs[i]:
                points[i], costs[i] = trial, cost

        if wins:
            gains, fs, crs = zip(*wins)
            old_f, old_cr = memory[slot]
            memory[slot] = (old_f + lehmer_mean(gains, fs)) / 2, (old_cr + lehmer_mean(gains, crs)) / 2
            slot = (slot + 1) % MEMORY_SIZE

        spent = run.evaluations / run.budget
        planned = nearest(first_population - (first_population - LAST_POPULATION) * spent)
        if planned < size:
            survivors = sorted(range(size), key=costs.__getitem__)[:planned]
            points, costs = [points[i] for i in survivors], [costs[i] for i in survivors]
            del archive[planned:]
            p = FIRST_P * (1 - spent / 2)

"""Tanabe and Fukunaga 2014, "Improving the Search Performance of SHADE Using Linear Population Size
Reduction", with the paper's population and settings.
Checked against the authors' C++ program 1.0.0, their entry in the CEC 2014 competition. As there, and unlike
in the paper, the archive takes the winning trial, and a terminal CR lasts only until its entry is next
written.
Departure, shared with the preset: the survivors of a shrinking are sorted, so the best are evaluated first.
"""
from harness import FunctionRun
from moves import make_trial

RUN = FunctionRun
INDIVIDUALS_PER_DIMENSION, LAST_POPULATION = 18, 4
MEMORY_SIZE = 6
ARCHIVE_RATE = 2.6
P = 0.11


def nearest(number):
    """Halves go up, which Python's round does not promise."""
    return int(number + 0.5)


def lehmer_mean(weights, values):
    """None, the terminal value, if all the values are 0."""
    total = sum(w * v for w, v in zip(weights, values))
    return sum(w * v * v for w, v in zip(weights, values)) / total if total else None


def search(run):
    rng = run.rng
    first_population = INDIVIDUALS_PER_DIMENSION * run.n
    points = [run.random_point() for _ in range(first_population)]
    costs = [run.cost(point) for point in points]
    archive, capacity = [], nearest(ARCHIVE_RATE * first_population)
    memory, slot = [(0.5, 0.5)] * MEMORY_SIZE, 0
    while True:
        size, pool = len(points), points + archive
        elites = sorted(range(size), key=costs.__getitem__)[:max(2, nearest(P * size))]
        trials = [make_trial(run, pool, size, i, points[rng.choice(elites)], *rng.choice(memory))
                  for i in range(size)]

        wins = []
        for i, (trial, f, cr) in enumerate(trials):
            cost = run.cost(trial)
            if cost < costs[i]:
                wins.append((costs[i] - cost, f, cr))
                if len(archive) < capacity:
                    archive.append(trial)
                else:
                    archive[rng.randrange(capacity)] = trial
            if cost <= costs[i]:
                points[i], costs[i] = trial, cost

        if wins:
            gains, fs, crs = zip(*wins)
            memory[slot] = lehmer_mean(gains, fs), lehmer_mean(gains, crs)
            slot = (slot + 1) % MEMORY_SIZE

        spent = run.evaluations / run.budget
        planned = nearest(first_population - (first_population - LAST_POPULATION) * spent)
        if planned < size:
            survivors = sorted(range(size), key=costs.__getitem__)[:planned]
            points, costs = [points[i] for i in survivors], [costs[i] for i in survivors]
            capacity = int(ARCHIVE_RATE * planned)
            del archive[capacity:]

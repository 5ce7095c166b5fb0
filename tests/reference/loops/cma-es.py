"""Hansen 2016, "The CMA Evolution Strategy: A Tutorial", Figure 6 with the settings of its Table 1.

It decomposes the covariance into eigenvectors in every generation, as the tutorial does and the preset does
not. It shares the preset's way with bounds: a sample is mirrored into the box, and loses ranks by its
distance outside. It needs NumPy.
"""

import math

import numpy
from harness import FunctionRun

RUN = FunctionRun
SIGMA = 0.3


def into_box(x, low, high):
    margin = (high - low) / 20
    while not low - margin <= x <= high + margin:
        x = 2 * (low - margin) - x if x < low else 2 * (high + margin) - x
    if x < low + margin:
        return low + (x - (low - margin)) ** 2 / (4 * margin)
    if x > high - margin:
        return high - (x - (high + margin)) ** 2 / (4 * margin)
    return x


def search(run):
    n = run.n
    size = 4 + int(3 * math.log(n))
    mu = size // 2
    raw = math.log((size + 1) / 2) - numpy.log(numpy.arange(1, size + 1))
    mu_eff, mu_eff_minus = (part.sum() ** 2 / (part ** 2).sum() for part in (raw[:mu], raw[mu:]))
    c_s = (mu_eff + 2) / (n + mu_eff + 5)
    d_s = 1 + 2 * max(0, math.sqrt((mu_eff - 1) / (n + 1)) - 1) + c_s
    c_c = (4 + mu_eff / n) / (n + 4 + 2 * mu_eff / n)
    c_1 = 2 / ((n + 1.3) ** 2 + mu_eff)
    c_mu = min(1 - c_1, 2 * (0.25 + mu_eff + 1 / mu_eff - 2) / ((n + 2) ** 2 + mu_eff))
    alpha = min(1 + c_1 / c_mu, 1 + 2 * mu_eff_minus / (mu_eff + 2), (1 - c_1 - c_mu) / (n * c_mu))
    weights = numpy.where(raw >= 0, raw / raw[:mu].sum(), alpha * raw / -raw[mu:].sum())
    chi = math.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n))

    mean, sigma = numpy.array(run.random_point()), SIGMA * (run.high - run.low)
    covariance, p_s, p_c = numpy.eye(n), numpy.zeros(n), numpy.zeros(n)
    for generation in range(1, run.budget):
        values, axes = numpy.linalg.eigh(covariance)
        whiten = axes @ numpy.diag(values ** -0.5) @ axes.T
        steps = [axes @ (values ** 0.5 * [run.rng.gauss(0, 1) for _ in range(n)]) for _ in range(size)]
        costs = [run.cost([into_box(x, run.low, run.high) for x in mean + sigma * y]) for y in steps]
        points = mean + sigma * numpy.array(steps)
        outside = ((points - points.clip(run.low, run.high)) / (run.high - run.low)) ** 2
        ranks = numpy.array([sum(other < cost for other in costs) for cost in costs]) / size
        steps = numpy.array(steps)[numpy.argsort(ranks + 1000 * outside.mean(axis=1), kind="stable")]

        step = weights[:mu] @ steps[:mu]
        mean = mean + sigma * step
        p_s = (1 - c_s) * p_s + math.sqrt(c_s * (2 - c_s) * mu_eff) * whiten @ step
        length = numpy.linalg.norm(p_s)
        sigma *= math.exp(c_s / d_s * (length / chi - 1))
        h = length / math.sqrt(1 - (1 - c_s) ** (2 * generation)) < (1.4 + 2 / (n + 1)) * chi
        p_c = (1 - c_c) * p_c + h * math.sqrt(c_c * (2 - c_c) * mu_eff) * step
        active = weights * numpy.where(weights >= 0, 1, n / ((steps @ whiten) ** 2).sum(axis=1))
        covariance = ((1 + c_1 * (1 - h) * c_c * (2 - c_c) - c_1 - c_mu * weights.sum()) * covariance
                      + c_1 * numpy.outer(p_c, p_c) + c_mu * (steps.T * active) @ steps)

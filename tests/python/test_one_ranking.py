"""However a study's scores are read back, they give the study's ranks."""
import collections
import csv
import json
import math
import os
import random
import warnings
from pathlib import Path

import knaplab
import pytest

STUDIES = int(os.environ.get("KNAPLAB_ROUNDS", 30))
AWKWARD = ["(1,10)-ES", "=1+2", "@sum", "-x", "+", 'say "hi"', "a;b", "a|b", "mean", "Mean", "best", "rank",
           "total", "Average", "n", "opt", "goal", "better", "instance", "algorithm", "run", "1", "2.5",
           "inf", "NA", "GA_mean", "GA std", "min", "*a*", "_b_", "$c$", "a\\b", "<i>", "x & y",
           "50%", "{z}", "[k]", "# x", "été", "中文", "α", "f(x) ± 1", "+/=/−", "time",
           "a name that is long enough to be wrapped",
           "Supercalifragilisticexpialidocious_and_then_some_more_letters"]


def random_instance(rng, kind):
    seed = rng.randrange(1000)
    bits = rng.randrange(6, 40)
    box = {"dimension": rng.randrange(1, 4), "range": [-3, 3]}
    choices = {
        ("bits", "max"): [
            {"generate": "uncorrelated", "items": bits, "tightness": rng.choice([0.1, 0.5]), "seed": seed},
            {"maximise": f"sqrt(sum(x) - 0.7 * n) - {seed + 100}", "bits": bits},
            {"maximise": f"floor(sum(x) / 4) + {seed}", "bits": bits}],
        ("bits", "min"): [
            {"generate": "scp", "rows": 20, "columns": bits + 20, "seed": seed},
            {"minimise": f"sum(x) / 1e{rng.choice([0, 3, 12])} + {rng.choice([0, seed])}", "bits": bits},
            {"minimise": f"log(0.35 * n - sum(x)) - {seed}", "bits": bits}],
        ("real", "max"): [
            {"maximise": f"-sum(x^8) - {seed}", "optimum": -seed, **box},
            {"maximise": f"sum(sqrt(x - 2.5)) * 1e{rng.randrange(-30, 30)}", **box}],
        ("real", "min"): [
            {"function": "sphere", "dimension": rng.randrange(1, 3), "shift": seed},
            {"minimise": f"{seed + 1} * sum(x^12)", "optimum": 0, **box},
            {"minimise": f"sum(log(x - 2.5)) + {seed}", **box}]}
    return rng.choice(choices[kind])


def random_names(rng, count, plain):
    names = {}
    while len(names) < count:
        name = rng.choice(AWKWARD) if rng.random() < 0.6 else f"{plain}{len(names)}"
        names.setdefault(name.lower(), name)
    return list(names.values())


def random_study(rng):
    kind = rng.choice(["bits", "real"]), rng.choice(["max", "min"])
    bases = ["random", "ga", "bpso", "biqio", "chu-beasley"] if kind[0] == "bits" else ["random", "de", "gwo"]
    entries = [{"name": name, "base": rng.choice(bases), "population": 6}
               for name in random_names(rng, rng.choice([2, 3, 4, 14]), "entry")]
    if kind[0] == "bits" and rng.random() < 0.4:
        entries[0] |= {"base": "bpso", "transfer": ["TF1", "TF4"]}
    extras = rng.sample(["sd", "best", "median", "gap", "frk", "time", "success", "ci"], rng.randrange(5))
    return {"name": "s", "seed": rng.randrange(1000), "runs": rng.randrange(1, 5),
            "evaluations": rng.choice([12, 60, 300]), "algorithms": entries,
            "metrics": rng.sample(["mean", *extras], len(extras) + 1),
            "instances": [random_instance(rng, kind) | {"name": name}
                          for name in random_names(rng, rng.choice([1, 2, 3, 5, 25]), "case")]}


def ranks_from_runs(runs, labels):
    """The ranks by their definition, from nothing but the runs."""
    sign = 1 if runs["goal"][0] == "min" else -1
    costs = collections.defaultdict(lambda: collections.defaultdict(list))
    for row in range(runs.rows):
        best, optimum = runs["best"][row], runs["optimum"][row]
        tied = optimum if abs(best - optimum) <= runs["tolerance"][row] else best
        costs[runs["instance"][row]][runs["entry"][row]].append(sign * tied)
    sums = [0] * len(labels)
    for cells in costs.values():
        means = [math.fsum(values) / len(values) for values in cells.values()]
        for k, mean in enumerate(means):
            equal = [math.isclose(mean, other, rel_tol=4.5e-16) for other in means]
            better = sum(other < mean and not same for other, same in zip(means, equal))
            sums[k] += better + (sum(equal) + 1) / 2
    return {label: total / len(costs) for label, total in zip(labels, sums)}


def test_every_table_of_scores_gives_the_studys_ranks(program):
    pytest.importorskip("pandas")
    warnings.simplefilter("ignore", knaplab.KnaplabWarning)
    seen = collections.Counter()
    for number in range(STUDIES):
        config = random_study(random.Random(number))
        folder = Path(str(number))
        results = knaplab.run(config, out=folder)
        expected = results.mean_ranks

        def by_stats(file, *flags):
            return json.loads(program("stats", str(folder / file), "--json", *flags))["mean_ranks"]

        from_runs = by_stats("runs.csv", "--out", str(folder / "again"))
        assert from_runs == expected, config
        assert from_runs == pytest.approx(ranks_from_runs(results.runs, list(from_runs))), config
        files = ["s.csv", "again/stats.csv"]
        frames = [results, results.runs, results.summary, results.runs.to_pandas(),
                  results.summary.to_pandas(), knaplab.compare(results).tables["means"]]
        printed = [("s.md",), ("s.tex",), ("again/stats.md",), ("again/stats.tex",)]
        if config["runs"] > 1:
            files.append("tables/s/mean-sd.csv")
            frames.append(results.tables["mean-sd"])
            printed += [("s.md", "--sheet", "Mean ± standard deviation"),
                        ("s.tex", "--sheet", "s: Mean ± standard deviation")]
        for file in files:
            assert by_stats(file) == expected, (file, config)
            with open(folder / file, newline="") as text:
                assert len({len(row) for row in csv.reader(text)}) == 1, (file, config)
        for k, frame in enumerate(frames):
            assert knaplab.compare(frame).mean_ranks == expected, (k, config)
        # Print may spell a name otherwise, but keeps the columns' order.
        for file in printed:
            assert list(by_stats(*file).values()) == list(from_runs.values()), (file, config)

        runs, summary = results.runs, results.summary
        kinds = {runs["goal"][0]: True, "inf": math.inf in runs["best"], "-inf": -math.inf in runs["best"],
                 "empty packing": 0 in runs["best"][~runs["feasible"]],
                 "tied with the optimum": (summary["mean"] != summary["ranked_mean"]).any(),
                 "tied ranks": len(set(expected.values())) < len(expected),
                 "in parts": "Results (continued)" in (folder / "s.tex").read_text()}
        seen.update(kind for kind, is_there in kinds.items() if is_there)
    assert len(seen) == 8 and min(seen.values()) >= 2, seen

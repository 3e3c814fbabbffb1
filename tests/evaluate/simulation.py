"""BLEU statistics of imaginary tuning runs, with noise of known kinds.

Run this file for the table of false alarms in docs/statistics.md.
"""

import numpy as np

from reorderlab.evaluate import significance
from reorderlab.evaluate.bleu import bleu


def simulate(random, runs, sentences=200, tuning_noise=0.0, gain=0.0, by_system=0.0):
    """Two systems' runs on one test set. Noise and gain are in log odds of an n-gram matching.

    `tuning_noise` moves all sentences of a run together; `by_system` makes each system, in all its
    runs, better on some sentences and worse on others.
    """
    lengths = random.integers(8, 40, (sentences, 1))
    totals = lengths - np.arange(4)
    odds = np.array([0.4, -0.6, -1.3, -2.0]) + random.normal(0, 0.7, (sentences, 1))

    def run(system):
        noise = random.normal(0, 0.15, (sentences, 1)) + random.normal(0, tuning_noise)
        matches = np.rint(totals / (1 + np.exp(-system - noise)))
        return np.hstack([lengths, lengths, matches, totals]).astype(np.int32)

    systems = [odds + shift + random.normal(0, by_system, (sentences, 1)) for shift in (0, gain)]
    return [[run(system) for _ in range(runs)] for system in systems]


def print_false_alarms(experiments=2000):
    significance.RESAMPLES = 200
    print("runs", "run SD", "by system", "randomisation %", "whole test %", sep="\t")
    settings = [(1, 0, 0), (1, 0.02, 0), (2, 0.02, 0), (2, 0.02, 0.15), (3, 0, 0), (3, 0.02, 0)]
    settings += [(3, 0.05, 0), (3, 0.02, 0.15), (5, 0.02, 0.15)]
    for runs, tuning_noise, by_system in settings:
        random = np.random.default_rng(1)
        many, _ = simulate(random, 200, tuning_noise=tuning_noise)
        spread = bleu(np.sum(many, axis=1)).std()
        drawn = (
            simulate(random, runs, 200, tuning_noise, 0, by_system) for _ in range(experiments)
        )
        found = [significance.compare(*sides, trials=199) for sides in drawn]
        p_values = np.array([(c.p_randomisation, c.p_value) for c in found])
        shares = (100 * (p_values <= significance.LEVEL).mean(axis=0)).round(1)
        print(runs, f"{spread:.2f}", by_system, *shares, sep="\t", flush=True)


if __name__ == "__main__":
    print_false_alarms()

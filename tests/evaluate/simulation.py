"""BLEU statistics of imaginary tuning runs, with noise of known kinds."""

import numpy as np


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

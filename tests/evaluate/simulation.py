"""BLEU statistics of imaginary tuning runs, with noise of known kinds.

Run this file for the table of false alarms and coverage in docs/statistics.md.
"""

from dataclasses import dataclass, replace

import numpy as np

from reorderlab.evaluate import resampling
from reorderlab.evaluate.bleu import bleu
from reorderlab.evaluate.significance import LEVEL, Runs, contrast

GAIN = 0.05


@dataclass(frozen=True)
class World:
    """Noise is in log odds of an n-gram matching; 0.02 is about 0.4 BLEU."""

    runs: int = 3
    sentences: int = 200
    tuning: tuple = (0.02, 0.02)
    """For each system, the noise that moves all sentences of a run together."""
    draw: float = 0.0
    """The same, but shared by run k of all systems."""
    by_system: float = 0.0
    """Makes each system, in all its runs, better on some documents and worse on others."""
    documents: int | None = None
    uneven: float = 0.0
    """The standard deviation of the logarithm of a document's length."""
    told: bool = True
    """Whether the test knows of the documents and the draws."""

    def sample(self, random, gain=0.0):
        """Each system's runs, and each sentence's document. The second system has the gain."""
        size = self.sentences
        lengths = random.integers(8, 40, (size, 1))
        totals = lengths - np.arange(4)
        odds = np.array([0.4, -0.6, -1.3, -2.0]) + random.normal(0, 0.7, (size, 1))
        owners = np.arange(size)
        if self.documents:
            shares = np.cumsum(random.lognormal(0, self.uneven, self.documents))
            owners = np.searchsorted(shares / shares[-1], (owners + 0.5) / size)
        draws = random.normal(0, self.draw, (self.runs, 1, 1))

        def system(noise, shift):
            own = odds + shift + random.normal(0, self.by_system, (owners[-1] + 1, 1))[owners]
            own = own + draws + random.normal(0, noise, (self.runs, 1, 1))
            matches = totals / (1 + np.exp(-own - random.normal(0, 0.15, (self.runs, size, 1))))
            return [np.hstack([lengths, lengths, np.rint(m), totals]).astype("i4") for m in matches]

        return [system(noise, gain * (n == 1)) for n, noise in enumerate(self.tuning)], owners

    def experiment(self, random, gain=0.0, weights=(-1, 1)):
        systems, owners = self.sample(random, gain)
        draws = "dev" if self.draw and self.told else None
        pool = {str(n): Runs(runs, draws) for n, runs in enumerate(systems)}
        documents = owners if self.documents and self.told else None
        return contrast(dict(zip(pool, weights, strict=False)), pool, documents, trials=199)

    def true_gain(self):
        """The difference in BLEU that `GAIN` makes on an endless test set."""
        large = replace(self, runs=1, sentences=100_000, tuning=(0, 0), draw=0, documents=None)
        without, gained = (large.sample(np.random.default_rng(0), g)[0][1][0] for g in (0, GAIN))
        return float(bleu(gained.sum(0)) - bleu(without.sum(0)))


def simulate(random, runs, sentences=200, tuning_noise=0.0, gain=0.0, by_system=0.0):
    """Two systems' runs on one test set."""
    world = World(runs, sentences, (tuning_noise,) * 2, by_system=by_system)
    return world.sample(random, gain)[0]


EIGHT = (0.02,) * 8
CLUSTERED = World(tuning=(0.005, 0.005), by_system=0.05)
WORLDS = {
    "1 run, no tuning noise": World(1, tuning=(0, 0)),
    "1 run": World(1),
    "3 runs": World(),
    "3 runs, pool of 8": World(tuning=EIGHT),
    "6 runs, pool of 8": World(6, tuning=EIGHT),
    "3 runs, pool of 8, one compared system 3 times as noisy": World(tuning=(0.06, *EIGHT[1:])),
    "3 runs, pool of 8, both 3 times as noisy": World(tuning=(0.06, 0.06, *EIGHT[2:])),
    "3 runs on draws, not paired": World(draw=0.04, told=False),
    "3 runs on draws, paired": World(draw=0.04),
    "3 runs on draws, paired, pool of 8": World(tuning=EIGHT, draw=0.04),
    "6 runs on draws, paired, pool of 8": World(6, tuning=EIGHT, draw=0.04),
    "3 runs, 20 documents, taken as sentences": replace(CLUSTERED, documents=20, told=False),
    "3 runs, 20 documents": replace(CLUSTERED, documents=20),
    "3 runs, 40 documents of very unequal length": replace(CLUSTERED, documents=40, uneven=1.2),
    "3 runs, 5 documents": replace(CLUSTERED, documents=5),
    "3 runs, 2 documents": replace(CLUSTERED, documents=2),
    "1 run, 10 documents, no tuning noise": replace(CLUSTERED, runs=1, tuning=(0, 0), documents=10),
}


def print_table(experiments=1000):
    resampling.RESAMPLES = 200
    print("| experiment | randomisation alone | whole test | coverage | half width |")
    print("|---|---|---|---|---|")
    for name, world in WORLDS.items():
        random, truth = np.random.default_rng(1), world.true_gain()
        equal = [world.experiment(random) for _ in range(experiments)]
        alarms = np.mean([(c.p_randomisation <= LEVEL, c.p_value <= LEVEL) for c in equal], axis=0)
        low, high = np.transpose([world.experiment(random, GAIN).interval() for _ in equal])
        shares = [f"{share:.1%}" for share in (*alarms, np.mean((low <= truth) & (truth <= high)))]
        print("|", " | ".join([name, *shares, f"{np.mean(high - low) / 2:.2f}"]), "|", flush=True)


if __name__ == "__main__":
    print_table()

"""What the default beams lose, against searches that should do no better."""

from collections.abc import Iterator

import numpy as np

from benchmarks.bench import Bench
from benchmarks.measure import Row
from benchmarks.system import Search

_SCORE_MARGIN = 1e-4


def search(bench: Bench) -> Iterator[Row]:
    """BTG against ten times its pops, and lattices against their own search at limit 0."""
    for name, system in {"MEBTG": bench.mebtg, "LABTG": bench.labtg}.items():
        wide = 10 * system.beam
        yield _row(name, system.search(system.beam), f"{wide} pops", system.search(wide))
    lattices = bench.lattices
    monotone = lattices.with_search(distortion_limit=0).search(lattices.beam)
    yield _row("lattices", lattices.search(lattices.beam), "limit 0", monotone)


def _row(name: str, found: Search, against: str, other: Search) -> Row:
    return {
        "system": name,
        "against": against,
        "BLEU": found.bleu,
        "its BLEU": other.bleu,
        "model score": float(found.scores.mean()),
        "its model score": float(other.scores.mean()),
        "no worse %": 100 * float(np.mean(found.scores > other.scores - _SCORE_MARGIN)),
    }

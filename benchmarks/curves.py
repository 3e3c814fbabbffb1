"""How decoding responds to the beam, to sentence length and to threads."""

import time
from collections.abc import Iterator
from statistics import median
from typing import NamedTuple

import numpy as np

from benchmarks.bench import Bench
from benchmarks.measure import Row
from benchmarks.plot import plot_beams
from benchmarks.system import Search, System
from reorderlab.syntax.heads import HeadRules
from reorderlab.syntax.tree import Tree
from reorderlab.syntax.treebank import Treebank

_BEAMS = {"btg": [2, 5, 10, 20, 40, 80, 160], "phrase-based": [10, 20, 50, 100, 200, 400, 1000]}
_MOSES_POPS = [200, 400, 1000]
_SCORE_MARGIN = 1e-3
_LENGTHS = [10, 20, 40, 60, 80, 100]
_WORDS_FOR_EACH_LENGTH = 2000


def beams(bench: Bench) -> Iterator[Row]:
    """Model score, search errors and BLEU against speed; with moses2's if it is given."""
    rows: list[Row] = []
    for name, system in bench.systems.items():
        curves = {name: {beam: system.search(beam) for beam in _BEAMS[system.plan.system.decoder]}}
        started = time.process_time()
        system.model.prepare(system.dev)
        preparation = {name: time.process_time() - started, "moses2": 0}
        if bench.moses_build and system is bench.phrase_based:
            curves["moses2"] = {pops: _moses_search(bench, pops) for pops in _MOSES_POPS}
        # A search error is a score below the best that any of our beams found.
        best = np.max([found.scores for found in curves[name].values()], axis=0)
        for decoder, curve in curves.items():
            for beam, found in curve.items():
                rows.append(
                    {
                        "model": name,
                        "decoder": decoder,
                        "beam": beam,
                        "words/s": round(system.words / (preparation[decoder] + found.seconds)),
                        "search only": round(system.words / found.seconds),
                        "model score": float(found.scores.mean()),
                        "search errors %": 100
                        * float(np.mean(found.scores < best - _SCORE_MARGIN)),
                        "BLEU": found.bleu,
                    }
                )
                yield rows[-1]
    plot_beams(rows, bench.scratch / "beams.svg")


def _moses_search(bench: Bench, pops: int) -> Search:
    moses, system = bench.moses, bench.phrase_based
    ini = moses.configure(system.weights)
    loading = moses.decode(ini, moses.write_input(1), pops).cpu_seconds
    seconds = moses.decode(ini, moses.write_input(), pops).cpu_seconds - loading
    scores, translations = moses.output()
    return Search(translations, scores, system.bleu(translations), seconds)


def lengths(bench: Bench) -> Iterator[Row]:
    """CPU milliseconds to prepare and decode a sentence, by its length."""
    for length in _LENGTHS:
        times = {name: _milliseconds(system, length) for name, system in bench.systems.items()}
        yield {"words": length, **times}


def _milliseconds(system: System, length: int) -> float:
    heads = system.plan.corpus.pair.source.heads
    treebank = _sentences_of(system.dev, heads, length, _WORDS_FOR_EACH_LENGTH // length)
    system.model.prepare(treebank)  # The first call also indexes the vocabulary.
    started = time.process_time()
    batch = system.model.prepare(treebank)
    batch.decode(batch.vector(system.weights))
    return 1000 * (time.process_time() - started) / len(treebank)


def _sentences_of(dev: Treebank, heads: HeadRules, length: int, count: int) -> Treebank:
    """Few sentences are long, so dev sentences are joined under one root to make up the length."""
    random, sizes = np.random.default_rng(length), dev.words.ids.lengths
    draws = random.integers(len(dev), size=(100 * count, length))
    ends = np.cumsum(sizes[draws], axis=1)
    exact = np.flatnonzero((ends == length).any(axis=1))[:count]
    joined = (map(dev.tree, draws[draw][ends[draw] <= length]) for draw in exact)
    return Treebank.from_trees((Tree("IP", tuple(filter(None, each))) for each in joined), heads)


def threads(bench: Bench) -> Iterator[Row]:
    """Wall-clock time of search on one thread and on two. It needs two idle cores."""
    for name, system in bench.systems.items():
        rounds = [[_time_search(system, n) for n in (1, 2)] for _ in range(bench.repeats)]
        ratios = [one.wall / two.wall for one, two in rounds]
        yield {
            "decoder": name,
            "ratio": median(ratios),
            "least": min(ratios),
            "most": max(ratios),
            # On an idle machine these are near 1 and 2.
            "cores, one thread": median(one.cpu / one.wall for one, _ in rounds),
            "cores, two threads": median(two.cpu / two.wall for _, two in rounds),
            "CPU time, two to one": median(two.cpu / one.cpu for one, two in rounds),
        }


class _Seconds(NamedTuple):
    wall: float
    cpu: float


def _time_search(system: System, threads: int) -> _Seconds:
    batch, weights = system.batch, system.batch.vector(system.weights)
    wall, cpu = time.perf_counter(), time.process_time()
    batch.decode(weights, threads=threads)
    return _Seconds(time.perf_counter() - wall, time.process_time() - cpu)

"""Our decoders beside moses2, as whole processes on the same dev sentences."""

import sys
from collections.abc import Callable, Iterator
from functools import cache, partial

import numpy as np

from benchmarks.bench import Bench
from benchmarks.measure import Cost, Row, compare, run
from benchmarks.system import System
from reorderlab.arrays import Array

_STACK_BEAMS = [10, 20, *range(50, 200, 25), *range(200, 1001, 100), 1500, 2000]
_CHART_BEAMS = [10, 20, 40, 80, 160]
_BLEU_MARGIN = 0.1
# moses2 prints six digits of a score that it sums in single precision.
_SCORE_MARGIN = 1e-3


def decoding(bench: Bench) -> Iterator[Row]:
    """Phrase-based decoding at moses2's model score, and LABTG at a beam that loses no BLEU."""
    moses, phrase_based, labtg = bench.moses, bench.phrase_based, bench.labtg
    peer = partial(moses.decode, moses.configure(phrase_based.weights), moses.write_input())
    peer()
    scores, translations = moses.output()
    search, known = cache(System.search), phrase_based.known
    matching = next(
        (
            beam
            for beam in _STACK_BEAMS
            if search(phrase_based, beam).scores[known].mean() >= scores[known].mean()
        ),
        _STACK_BEAMS[-1],
    )
    enough = next(
        (
            beam
            for beam in _CHART_BEAMS
            if abs(search(labtg, beam).bleu - search(labtg, 4 * beam).bleu) <= _BLEU_MARGIN
        ),
        _CHART_BEAMS[-1],
    )
    ours = {
        f"{name}, beam {beam}": (name, beam)
        for name, chosen in [("phrase-based", matching), ("LABTG", enough)]
        for beam in (chosen, bench.systems[name].beam)
    }
    programs: dict[str, Callable[[], Cost]] = {"moses2": peer}
    qualities = [("moses2", scores[known].mean(), phrase_based.bleu(translations))]
    for label, (name, beam) in ours.items():
        found = search(bench.systems[name], beam)
        programs[label] = partial(bench.systems[name].run_decoder, beam)
        qualities.append((name, found.scores[known].mean(), found.bleu))
    loaders = _loaders(bench)
    rows = compare(
        programs | {f"load {name}": each for name, each in loaders.items()}, bench.repeats
    )
    seconds = {row["program"]: float(row["CPU s"]) for row in rows}
    # Loading has its own benchmark; on a small sample it would flatter us.
    peer_seconds = seconds["moses2"] - seconds["load moses2"]
    for row, (name, score, bleu) in zip(rows, qualities, strict=False):
        loaded = seconds[row["program"]] - seconds[f"load {name}"]
        yield row | {
            "s without loading": loaded,
            "ratio without loading": peer_seconds / loaded,
            "words/s": round(phrase_based.words / loaded),
            "model score": float(score),
            "BLEU": bleu,
        }

    found = search(phrase_based, matching)
    same = np.array([a == b for a, b in zip(found.translations, translations, strict=True)])
    _report_agreement((found.scores - scores)[same & known])


def _report_agreement(differences: Array) -> None:
    """This is the evidence that the two search under the same model."""
    close = np.count_nonzero(np.abs(differences) < _SCORE_MARGIN)
    print(
        f"Of {len(differences)} translations that moses2 shares with us, {close} have the same "
        f"score; ours is higher by {differences.mean():.5f} on average.",
        file=sys.stderr,
    )


def loading(bench: Bench) -> Iterator[Row]:
    """Opening the whole phrase table and language model, and translating one sentence."""
    imports = partial(run, sys.executable, "-c", "import reorderlab.model")
    yield from compare(_loaders(bench) | {"Python and imports alone": imports}, bench.repeats)


def _loaders(bench: Bench) -> dict[str, Callable[[], Cost]]:
    moses = bench.moses
    ini = moses.configure(bench.phrase_based.weights)
    return {
        "moses2": partial(moses.decode, ini, moses.write_input(1)),
        "phrase-based": System(bench.phrase_based.plan, sentences=1).run_decoder,
        "LABTG": System(bench.labtg.plan, sentences=1).run_decoder,
    }

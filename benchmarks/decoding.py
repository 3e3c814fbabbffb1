"""Our decoders beside moses2, as whole processes on the same dev sentences."""

import sys
from collections.abc import Iterator
from functools import cache, partial

import numpy as np

from benchmarks.bench import Bench
from benchmarks.measure import Row, compare, run
from benchmarks.system import System
from reorderlab.arrays import Array

_STACK_BEAMS = [10, 15, 20, 30, 40, 50, 70, 100, 150, 200, 300, 400, 500, 700, 1000, 2000]
_CHART_BEAMS = [5, 10, 20, 40, 80, 160]
_BLEU_MARGIN = 0.1
# moses2 prints six digits of a score that it sums in single precision.
_SCORE_MARGIN = 1e-3


def decoding(bench: Bench) -> Iterator[Row]:
    """Phrase-based decoding at moses2's model score, and LABTG at a beam that loses no BLEU."""
    moses, phrase_based, labtg = bench.moses, bench.phrase_based, bench.labtg
    peer = partial(moses.decode, moses.configure(phrase_based.weights), moses.write_input())
    peer()
    scores, translations = moses.output()
    search = cache(System.search)
    matching = next(
        (
            beam
            for beam in _STACK_BEAMS
            if search(phrase_based, beam).scores.mean() >= scores.mean()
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
        f"phrase-based, beam {matching}": (phrase_based, matching),
        "phrase-based, own beam": (phrase_based, None),
        f"LABTG, beam {enough}": (labtg, enough),
        "LABTG, own beam": (labtg, None),
    }
    programs = {name: partial(system.run_decoder, beam) for name, (system, beam) in ours.items()}
    qualities = [(scores.mean(), phrase_based.bleu(translations))]
    qualities += [(search(*each).scores.mean(), search(*each).bleu) for each in ours.values()]
    rows = compare({"moses2": peer, **programs}, bench.repeats)
    for row, (score, bleu) in zip(rows, qualities, strict=True):
        speed = round(phrase_based.words / float(row["CPU s"]))
        yield row | {"words/s": speed, "model score": float(score), "BLEU": bleu}

    found = search(phrase_based, matching)
    same = np.array([a == b for a, b in zip(found.translations, translations, strict=True)])
    _report_agreement(found.scores[same] - scores[same])


def _report_agreement(differences: Array) -> None:
    """The two trained their models apart, so this is the evidence that they are the same."""
    close = np.count_nonzero(np.abs(differences) < _SCORE_MARGIN)
    print(
        f"Of {len(differences)} translations that moses2 shares with us, {close} have the same "
        f"score; ours is higher by {differences.mean():.5f} on average.",
        file=sys.stderr,
    )


def loading(bench: Bench) -> Iterator[Row]:
    """Opening the whole phrase table and language model, and translating one sentence."""
    moses, system = bench.moses, bench.phrase_based
    programs = {
        "moses2": partial(moses.decode, moses.configure(system.weights), moses.write_input(1)),
        "reorderlab": partial(System(system.plan, sentences=1).run_decoder),
        "of which Python and imports": partial(
            run, sys.executable, "-c", "import reorderlab.model"
        ),
    }
    yield from compare(programs, bench.repeats)

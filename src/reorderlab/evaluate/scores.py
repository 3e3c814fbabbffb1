"""Every metric of one translation, each with the signature that names its variant."""

import string
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import numpy as np
import sacrebleu
from sacrebleu.metrics.bleu import BLEU
from sacrebleu.metrics.chrf import CHRF

from reorderlab.arrays import Array
from reorderlab.errors import UserError
from reorderlab.evaluate.bleu import bleu, bleu_statistics, sentence_bleu
from reorderlab.evaluate.chrf import chrf, chrf_statistics
from reorderlab.evaluate.meteor import meteor
from reorderlab.evaluate.nist import nist
from reorderlab.evaluate.order import ratio
from reorderlab.evaluate.ribes import ALPHA, BETA, ribes_statistics
from reorderlab.evaluate.settings import MetricSettings, OtherMetric
from reorderlab.evaluate.ter import LONGEST, ter, ter_statistics
from reorderlab.languages.language import Language
from reorderlab.languages.pair import PAPERS, language

T = TypeVar("T")

_OF_SUMS = {"chrf": chrf, "ter": ter, "ribes": ratio}
_ASCII_LOWER = str.maketrans(string.ascii_uppercase, string.ascii_lowercase)


@dataclass(frozen=True, eq=False)
class Scores:
    values: dict[str, float]
    """By metric; all but NIST and RIBES are on a scale of 100."""
    signatures: dict[str, str]
    cased: Array
    """BLEU's statistics, a row for each sentence."""
    lowercased: Array
    chrf: Array | None = None
    ter: Array | None = None
    ribes: Array | None = None

    def statistics(self, metric: str) -> Array:
        """A row for each sentence; none unless the metric was computed, and its counts add up."""
        known = {"bleu": self.cased, "bleu-lc": self.lowercased}
        found = (known | {"chrf": self.chrf, "ter": self.ter, "ribes": self.ribes}).get(metric)
        return np.empty((0, 2)) if found is None else found


def score_translation(
    hypotheses: Sequence[str],
    references: Sequence[Sequence[str]],
    settings: MetricSettings,
    code: str = PAPERS[1],
    *,
    lowercase: bool = False,
    files: Sequence[Path] = (),
) -> Scores:
    """Score detokenised text. `references[k][i]` is reference `k` of sentence `i`, or is empty.

    `code` is their language. `lowercase` makes NIST and chrF ignore case, as METEOR and TER do.
    `files` are those of the translation and of each reference, for messages.
    """
    if not hypotheses:
        raise UserError("there are no sentences to score", "Give at least one line.")
    if {"ter", "ribes"} & set(settings.metrics):
        _refuse_long_lines([hypotheses, *references], files)
    choices = by_sentence(references)
    counts = {len(lines) for lines in choices}
    nrefs = f"nrefs:{counts.pop() if len(counts) == 1 else 'var'}"

    target = language(code)
    cased, lowercased = (
        bleu_statistics(hypotheses, choices, settings.brevity, lower, target.bleu_tokenizer)
        for lower in (False, True)
    )
    variant = f"eff:no|tok:{target.bleu_tokenizer}|smooth:exp|version:{sacrebleu.__version__}"
    if settings.brevity == "shortest":
        variant += "|brevity:shortest"
    scored = {
        "bleu": (float(bleu(cased.sum(axis=0))), f"case:mixed|{variant}"),
        "bleu-lc": (float(bleu(lowercased.sum(axis=0))), f"case:lc|{variant}"),
    }
    statistics = {}
    for metric in settings.metrics:
        found, signature = _score(metric, hypotheses, choices, target, lowercase)
        if isinstance(found, np.ndarray):
            statistics[metric], found = found, float(_OF_SUMS[metric](found.sum(axis=0)))
        scored[metric] = found, signature
    values = {name: value for name, (value, _) in scored.items()}
    signatures = {name: f"{nrefs}|{signature}" for name, (_, signature) in scored.items()}
    return Scores(values, signatures, cased, lowercased, **statistics)


def score_sentences(
    hypotheses: Sequence[str], references: Sequence[Sequence[str]], whole: Scores
) -> dict[str, list[float]]:
    """Each sentence's scores, as sacrebleu's `--sentence-level` gives them."""
    _refuse_long_lines([hypotheses, *references], ())
    sentences = list(zip(hypotheses, by_sentence(references), strict=True))
    return {
        "bleu": list(map(sentence_bleu, whole.cased.tolist())),
        "bleu-lc": list(map(sentence_bleu, whole.lowercased.tolist())),
        "chrf": [CHRF().sentence_score(line, choices).score for line, choices in sentences],
        "ter": ter(ter_statistics(hypotheses, by_sentence(references))).tolist(),
    }


def _refuse_long_lines(texts: Sequence[Sequence[str]], files: Sequence[Path]) -> None:
    """`texts` are the translation and the references."""
    for place, lines in enumerate(texts):
        for number, line in enumerate(lines, 1):
            if (words := len(line.split())) > LONGEST:
                text = f"reference {place}" if place else "the translation"
                raise UserError(
                    f"{text} has a line of {words:,} words, over the limit of {LONGEST:,}",
                    "Put one sentence on each line, or leave `ter` and `ribes` out.",
                    # References that stood between tabs have no file each.
                    path=files[place] if len(files) == len(texts) else None,
                    line=number,
                )


def by_sentence(references: Sequence[Sequence[str]]) -> list[list[str]]:
    # A sentence with no reference at all is scored against the empty one, as sacrebleu does.
    return [[r for r in lines if r.strip()] or [""] for lines in zip(*references, strict=True)]


def _score(
    metric: OtherMetric,
    hypotheses: Sequence[str],
    references: Sequence[Sequence[str]],
    target: Language,
    lowercase: bool,
) -> tuple[float | Array, str]:
    """Its score or, if they add up, each sentence's statistics; and its signature."""
    tokenize: Callable[[str], str] = BLEU(tokenize=target.bleu_tokenizer).tokenizer
    tokens = f"tok:{target.bleu_tokenizer}"

    def prepared(prepare: Callable[[str], T]) -> tuple[list[T], list[list[T]]]:
        return list(map(prepare, hypotheses)), [list(map(prepare, lines)) for lines in references]

    def mteval_words(line: str) -> str:
        return tokenize(line.translate(_ASCII_LOWER) if lowercase else line)

    case = "case:lc" if lowercase else "case:mixed"
    match metric:
        case "nist":
            return nist(*prepared(mteval_words)), f"{case}|{tokens}|order:5|as:mteval-v13a"
        case "meteor":
            matchers = target.matchers()
            words = prepared(lambda line: list(map(sys.intern, tokenize(line.lower()).split())))
            variant = f"case:lc|{tokens}|match:{','.join(matchers)}|alpha:0.9|beta:3|gamma:0.5"
            return meteor(*words, list(matchers.values())), variant
        case "chrf":
            value = chrf_statistics(*prepared(str.lower if lowercase else str))
            return value, f"{case}|eff:yes|nc:6|nw:0|space:no"
        case "ter":
            variant = "case:lc|tok:tercom|norm:no|punct:yes|asian:no"
            return ter_statistics(hypotheses, references), variant
        case "ribes":
            variant = f"case:lc|{tokens}|alpha:{ALPHA}|beta:{BETA}"
            return ribes_of(hypotheses, references, target), variant


def ribes_of(
    hypotheses: Sequence[str], references: Sequence[Sequence[str]], target: Language
) -> Array:
    """The statistics of RIBES, on BLEU's tokens in lower case."""
    tokenize = BLEU(tokenize=target.bleu_tokenizer).tokenizer

    def words(line: str) -> list[str]:
        return str(tokenize(line.lower())).split()

    choices = [list(map(words, lines)) for lines in references]
    return ribes_statistics(list(map(words, hypotheses)), choices)

"""Every metric of one translation, each with the signature that names its variant."""

import string
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeVar

import sacrebleu
from sacrebleu.tokenizers.tokenizer_13a import Tokenizer13a

from reorderlab.arrays import Array
from reorderlab.errors import UserError
from reorderlab.evaluate.bleu import bleu, bleu_statistics, sentence_bleu
from reorderlab.evaluate.chrf import chrf
from reorderlab.evaluate.meteor import matching_stages, meteor
from reorderlab.evaluate.nist import nist
from reorderlab.evaluate.settings import BleuMetric, MetricSettings, OtherMetric
from reorderlab.evaluate.ter import ter
from reorderlab.evaluate.wordnet import WordNet, fetch_wordnet

T = TypeVar("T")

_ASCII_LOWER = str.maketrans(string.ascii_uppercase, string.ascii_lowercase)
_TOKENIZE: Callable[[str], str] = Tokenizer13a()  # type: ignore[no-untyped-call]


@dataclass(frozen=True, eq=False)
class Scores:
    values: dict[str, float]
    """By metric; all but NIST are on a scale of 100."""
    signatures: dict[str, str]
    cased: Array
    """BLEU's statistics, a row for each sentence."""
    lowercased: Array

    def statistics(self, metric: BleuMetric) -> Array:
        return self.cased if metric == "bleu" else self.lowercased


def score_translation(
    hypotheses: Sequence[str],
    references: Sequence[Sequence[str]],
    settings: MetricSettings,
    *,
    lowercase: bool = False,
) -> Scores:
    """Score detokenised text. `references[k][i]` is reference `k` of sentence `i`, or is empty.

    `lowercase` makes NIST and chrF ignore case, as METEOR and TER always do.
    """
    if not hypotheses:
        raise UserError("there are no sentences to score", "Give at least one line.")
    choices = _by_sentence(references)
    counts = {len(lines) for lines in choices}
    nrefs = f"nrefs:{counts.pop() if len(counts) == 1 else 'var'}"

    cased = bleu_statistics(hypotheses, choices, settings.brevity, lowercase=False)
    lowercased = bleu_statistics(hypotheses, choices, settings.brevity, lowercase=True)
    variant = f"eff:no|tok:13a|smooth:exp|version:{sacrebleu.__version__}"
    variant += "|brevity:shortest" * (settings.brevity == "shortest")
    scored = {
        "bleu": (float(bleu(cased.sum(axis=0))), f"case:mixed|{variant}"),
        "bleu-lc": (float(bleu(lowercased.sum(axis=0))), f"case:lc|{variant}"),
    }
    scored.update((name, _score(name, hypotheses, choices, lowercase)) for name in settings.metrics)
    values = {name: value for name, (value, _) in scored.items()}
    signatures = {name: f"{nrefs}|{signature}" for name, (_, signature) in scored.items()}
    return Scores(values, signatures, cased, lowercased)


def score_sentences(
    hypotheses: Sequence[str], references: Sequence[Sequence[str]], whole: Scores
) -> dict[str, list[float]]:
    """Each sentence's scores, as sacrebleu's `--sentence-level` gives them."""
    alone = [([h], [c]) for h, c in zip(hypotheses, _by_sentence(references), strict=True)]
    return {
        "bleu": list(map(sentence_bleu, whole.cased.tolist())),
        "bleu-lc": list(map(sentence_bleu, whole.lowercased.tolist())),
        "chrf": [chrf(*sentence) for sentence in alone],
        "ter": [ter(*sentence) for sentence in alone],
    }


def _by_sentence(references: Sequence[Sequence[str]]) -> list[list[str]]:
    # A sentence with no reference at all is scored against the empty one, as sacrebleu does.
    return [[r for r in lines if r.strip()] or [""] for lines in zip(*references, strict=True)]


def _score(
    metric: OtherMetric,
    hypotheses: Sequence[str],
    references: Sequence[Sequence[str]],
    lowercase: bool,
) -> tuple[float, str]:
    def prepared(prepare: Callable[[str], T]) -> tuple[list[T], list[list[T]]]:
        return list(map(prepare, hypotheses)), [list(map(prepare, lines)) for lines in references]

    def mteval_words(line: str) -> str:
        return _TOKENIZE(line.translate(_ASCII_LOWER) if lowercase else line)

    case = "case:lc" if lowercase else "case:mixed"
    match metric:
        case "nist":
            return nist(*prepared(mteval_words)), f"{case}|tok:13a|order:5|as:mteval-v13a"
        case "meteor":
            stages = matching_stages(WordNet(fetch_wordnet()))
            value = meteor(
                *prepared(lambda line: list(map(sys.intern, _TOKENIZE(line.lower()).split()))),
                stages,
            )
            return (
                value,
                "case:lc|tok:13a|match:exact,porter,wordnet-3.0|alpha:0.9|beta:3|gamma:0.5",
            )
        case "chrf":
            value = chrf(*prepared(str.lower if lowercase else str))
            return value, f"{case}|eff:yes|nc:6|nw:0|space:no"
        case "ter":
            return ter(hypotheses, references), "case:lc|tok:tercom|norm:no|punct:yes|asian:no"

"""Decoding a batch of sentences to k-best lists, under any number of weight vectors."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from reorderlab._native import search
from reorderlab.align.tags import SENTENCE_TAGS
from reorderlab.arrays import Array, Ragged, Text, offsets_of
from reorderlab.decode.features import Feature
from reorderlab.decode.language_model import LanguageModel
from reorderlab.decode.lattice import Lattice
from reorderlab.decode.options import Options
from reorderlab.decode.settings import SearchSettings
from reorderlab.phrases.glossary import LEFT_OUT
from reorderlab.scorers.scores import OrderScores


@dataclass(frozen=True, eq=False)
class KBest:
    """Every sentence's translations, best first."""

    offsets: Array
    """Where each sentence's hypotheses start; the other fields have a row for each hypothesis."""
    words: Text
    features: Array
    scores: Array
    steps: Ragged
    """If asked for, the derivation in post-order: (span, option), or (-1, -1) for a merge."""
    work: Array
    """For each sentence, the number of candidates that search scored."""

    def best(self) -> Text:
        return self.words.take(self.offsets[:-1])


@dataclass(frozen=True, eq=False)
class Batch:
    lattices: Sequence[Lattice]
    options: Options
    declared: Sequence[Feature]
    """The features, in the order of the weights."""
    settings: SearchSettings
    decoder: search.BtgDecoder | search.StackDecoder
    scores: Mapping[str, OrderScores]
    """By scorer."""

    @property
    def features(self) -> list[str]:
        return [feature.name for feature in self.declared]

    def decode(
        self,
        weights: Array,
        k: int = 1,
        *,
        threads: int = 1,
        distinct: bool = True,
        steps: bool = False,
    ) -> KBest:
        pruning = self.settings
        offsets, words, features, scores, derivations, work = self.decoder.decode(
            np.asarray(weights, np.float64),
            pruning.beam_size,
            pruning.pop_limit or pruning.beam_size,
            -math.log(pruning.threshold) if pruning.threshold else math.inf,
            pruning.table_limit,
            k,
            distinct,
            steps,
            threads,
        )
        text = _written(Text(words, self.options.targets.vocabulary))
        return KBest(offsets, text, features, scores, derivations, work)

    def vector(self, weights: Mapping[str, float]) -> Array:
        return np.array([weights[name] for name in self.features])


def bind_language_models(
    options: Options, language_models: Mapping[str, LanguageModel]
) -> list[tuple[search.KenLm, Array]]:
    vocabulary = options.targets.vocabulary
    return [(model.kenlm, model.index(vocabulary)) for model in language_models.values()]


def _written(text: Text) -> Text:
    hidden = {*SENTENCE_TAGS, LEFT_OUT}
    if hidden.isdisjoint(text.vocabulary):
        return text
    kept = text.recode([word not in hidden for word in text.vocabulary], bool).values
    return Text(Ragged(text.ids.values[kept], offsets_of(kept)[text.ids.offsets]), text.vocabulary)

"""Decoding with the model of a moses.ini, and Moses's n-best format."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

import numpy as np

from reorderlab.decode import features as ours
from reorderlab.decode.batch import Batch, KBest
from reorderlab.decode.derivation import Derivation, derivations
from reorderlab.decode.language_model import LanguageModel
from reorderlab.decode.lattice import Lattice
from reorderlab.decode.moses_ini import (
    LM,
    OPERATIONS,
    OPERATIONS_SCALE,
    REORDERING,
    TABLE,
    UNKNOWN,
    UNKNOWN_SCALE,
    Feature,
    MosesIni,
)
from reorderlab.decode.n_best import entry
from reorderlab.decode.phrase_based import prepare_phrase_based
from reorderlab.phrases.moses import read_tables

# The name of each feature's first column among ours.
_COLUMNS = {
    UNKNOWN: ours.UNKNOWN.name,
    "WordPenalty": ours.WORDS.name,
    "PhrasePenalty": ours.PHRASES.name,
    "Distortion": ours.DISTORTION.name,
    "InputFeature": ours.LATTICE.name,
    REORDERING: ours.ORIENTATIONS[0],
    OPERATIONS: ours.OPERATIONS[0].name,
}
_STATEFUL = (REORDERING, "Distortion", LM, OPERATIONS)


class MosesModel:
    def __init__(self, ini: MosesIni, vocabulary: set[str]) -> None:
        """Only the phrase pairs that input with this vocabulary can use are kept."""
        self._ini = ini
        files = {each.name: ini.file_of(each) for each in ini.features if "path" in each.arguments}
        self._language_models = {lm.name: LanguageModel(files[lm.name]) for lm in ini.of_kind(LM)}
        (table,) = ini.of_kind(TABLE)
        reordering = next((files[each.name] for each in ini.of_kind(REORDERING)), None)
        operations = (LanguageModel(files[each.name]) for each in ini.of_kind(OPERATIONS))
        self._operations = next(operations, None)
        self._table = read_tables(
            files[table.name],
            reordering,
            table.width,
            vocabulary,
            orientations=len(ini.search.orientations),
            with_links=self._operations is not None,
        )

    def decode(self, lattices: Sequence[Lattice], k: int, distinct: bool) -> tuple[Batch, KBest]:
        ini, longest = self._ini, self._ini.number("max-phrase-length")
        batch = prepare_phrase_based(
            lattices,
            self._table,
            self._language_models,
            ini.search,
            longest,
            operations=self._operations,
        )
        weights = np.zeros(len(batch.features))
        for feature in ini.features:
            weights[_columns(batch, feature)] = feature.weights
        weights *= _scales(batch)
        found = batch.decode(
            weights, k, threads=ini.threads, distinct=distinct, steps=ini.segmentation
        )
        return batch, found

    def n_best_lines(self, batch: Batch, found: KBest, first: int) -> Iterator[str]:
        """`first` is the number of the batch's first sentence."""
        # Moses lists the features that have a state first, and leaves out those not to be tuned.
        printed = [each for each in self._ini.features if each.tuneable]
        printed.sort(key=lambda feature: feature.kind not in _STATEFUL)
        columns = [(feature.name, _columns(batch, feature)) for feature in printed]
        followed, features = derivations(batch, found), found.features * _scales(batch)
        for sentence, (begin, end) in enumerate(pairwise(found.offsets.tolist()), first):
            for row in range(begin, end):
                values = [f"{value + 0:g}" for value in features[row].tolist()]
                fields = [
                    "".join(f"{word} " for word in found.words[row]),
                    " ".join(f"{name}= {' '.join(values[place])}" for name, place in columns),
                    f"{found.scores[row]:g}",
                ]
                if self._ini.segmentation:
                    fields.append(_segmentation(next(followed)))
                yield entry(sentence, *fields)


def _scales(batch: Batch) -> list[float]:
    """What turns each of our features into Moses's."""
    scales = {ours.UNKNOWN: UNKNOWN_SCALE, ours.OPERATIONS[0]: OPERATIONS_SCALE}
    return [scales.get(each, 1) for each in batch.declared]


def _columns(batch: Batch, feature: Feature) -> slice:
    name = _COLUMNS.get(feature.kind, ours.language_model(feature.name).name)
    first = 0 if feature.kind == TABLE else batch.features.index(name)
    return slice(first, first + feature.width)


def _segmentation(derivation: Derivation) -> str:
    phrases = derivation.phrases
    targets = pairwise(accumulate((len(phrase.target) for phrase in phrases), initial=0))
    return " ".join(
        f"{_range(phrase.source[0].begin, phrase.source[-1].end)}={_range(*target)}"
        for phrase, target in zip(phrases, targets, strict=True)
    )


def _range(begin: int, end: int) -> str:
    return f"{begin}-{end - 1}" if end - begin > 1 else str(begin)

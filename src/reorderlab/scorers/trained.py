"""A scorer in a folder of its own: training it, and running it with every result checked."""

import random
import reprlib
import textwrap
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from reorderlab import store
from reorderlab.arrays import Array, Ragged, offsets_of
from reorderlab.errors import UserError
from reorderlab.io.python_files import FAILURES, PythonFile, line_of
from reorderlab.scorers.controls import CONTROLS
from reorderlab.scorers.definition import Scorer, scorers_of
from reorderlab.scorers.pairs import AlignedPairs
from reorderlab.scorers.pairwise import scorer as pairwise
from reorderlab.scorers.pairwise.settings import PairwiseSettings
from reorderlab.scorers.scores import OrderScores, pack
from reorderlab.syntax.sentence import Sentence
from reorderlab.syntax.treebank import Treebank

LARGEST_SCORE = 1e9
MOST_WORDS_FOR_MERGES = 400
_LEARNT = "learnt"


@dataclass(frozen=True)
class StoredScorer:
    name: str
    pairwise: dict[str, Any] | None = None
    """The settings of the built-in scorer, which has no file."""
    code: str | None = "code/_scorers.py"
    """The copy of a user's file, which up to format 2 was always here. A control has none."""


def store_pairwise(settings: PairwiseSettings, pairs: AlignedPairs, seed: int, out: Path) -> None:
    seeded = settings.model_copy(update={"seed": seed})
    _train(pairwise.pairwise(seeded), pairs, seed, out)
    kept = seeded.model_dump()
    if settings.encoder_folder:  # The network now holds it, and its path is not to be exported.
        kept["encoder"] = settings.encoder_folder.resolve().name
    store.save(out, StoredScorer(pairwise.NAME, kept, code=None))


def store_scorer(file: Path, name: str, pairs: AlignedPairs | None, seed: int, out: Path) -> None:
    """Copy the user's file with all that it reads, so that it can be exported, and train it."""
    kept = PythonFile(file).keep(out / "code")
    store.save(out, StoredScorer(name, code=str(kept.relative_to(out))))
    _train(_find(out, file), pairs, seed, out)


def _train(scorer: Scorer, pairs: AlignedPairs | None, seed: int, out: Path) -> None:
    if scorer.train and pairs is not None:
        (out / _LEARNT).mkdir(parents=True)
        random.seed(seed)
        np.random.seed(seed % 2**32)
        learnt = (out / _LEARNT).absolute()
        with _blamed(scorer, "in training", learnt):
            scorer.train(pairs, learnt)
        if not any((out / _LEARNT).iterdir()):
            cause = f"the scorer {scorer.name!r} wrote nothing in training"
            remedy = "Save what it learns in the folder that `train` is given."
            raise UserError(cause, remedy, path=scorer.path)


def _find(folder: Path, shown: Path | None, for_search: bool = True) -> Scorer:
    stored = store.load(folder, StoredScorer)
    if stored.pairwise:
        settings = stored.pairwise if for_search else stored.pairwise | {"swap_bias": 0}
        return pairwise.pairwise(PairwiseSettings(**settings))
    if not stored.code:
        return CONTROLS[stored.name]
    for scorer in scorers_of(PythonFile(folder / stored.code, shown)):
        if scorer.name == stored.name:
            return scorer
    cause = f"SCORERS has no {stored.name!r}"
    raise UserError(cause, "Restore the file.", path=folder / stored.code)


@contextmanager
def _blamed(scorer: Scorer, when: str, learnt: Path) -> Iterator[None]:
    """Run a user's code, whose failure is the user's mistake."""
    with scorer.file.running(learnt) if scorer.file else nullcontext():
        try:
            yield
        except FAILURES as error:
            if isinstance(error, UserError) and not scorer.file:
                raise
            cause = f"the scorer {scorer.name!r} raised {error!r} {when}"
            raise UserError(cause, path=scorer.path, line=line_of(error, scorer.path)) from None


class TrainedScorer:
    def __init__(self, scorer: Scorer, learnt: Path) -> None:
        self._scorer, self.of_merges, self._folder = scorer, scorer.of_merges, learnt
        self._learnt: list[object] = []
        if scorer.train:
            with _blamed(scorer, "in loading", learnt):
                self._learnt = [scorer.load(learnt) if scorer.load else learnt]

    @classmethod
    def load(
        cls, folder: Path, shown: Path | None = None, *, for_search: bool = True
    ) -> "TrainedScorer":
        """`shown` is the user's file, which messages then name in place of its copy."""
        return cls(_find(folder, shown, for_search), (folder / _LEARNT).absolute())

    def score(self, treebank: Treebank, first: int = 1, source: str = "the input") -> OrderScores:
        """Messages number the sentences of `source` from `first`."""
        scorer, lengths = self._scorer, treebank.words.ids.lengths
        pairs = lengths * (lengths - 1) // 2
        sizes = pairs * (lengths + 1) // 3 if scorer.of_merges else pairs

        def name(row: int) -> str:
            words = textwrap.shorten(" ".join(treebank.words[row]), 30, placeholder=" …")
            return f"sentence {first + row} of {source} ({words})"

        if scorer.of_merges and lengths.max(initial=0) > MOST_WORDS_FOR_MERGES:
            cause = f"the scorer {scorer.name!r} scores merges, so {name(int(lengths.argmax()))} "
            cause += f"is over its limit of {MOST_WORDS_FOR_MERGES} words"
            raise UserError(cause, "Split the sentence, or score pairs.", path=scorer.path)
        values = Ragged(np.empty(sizes.sum(), np.float32), offsets_of(sizes))
        rows, size = np.flatnonzero(lengths).tolist(), scorer.batch or 1
        for batch in (rows[start : start + size] for start in range(0, len(rows), size)):
            names = list(map(name, batch))
            arrays = self._call([Sentence(treebank, row) for row in batch], names)
            for row, array, named in zip(batch, arrays, names, strict=True):
                values[row][:] = self._checked(array, int(lengths[row]), named)
        return OrderScores(scorer.of_merges, values, float(scorer.weight))

    def _call(self, sentences: list[Sentence], names: Sequence[str]) -> list[Any]:
        scorer = self._scorer
        where = names[0] if len(names) == 1 else f"the batch that starts with {names[0]}"
        try:
            with _blamed(scorer, f"on {where}", self._folder):
                if not scorer.batch:
                    return [scorer(sentences[0], *self._learnt)]
                arrays = list(scorer(list(sentences), *self._learnt))
        except UserError:
            # One at a time, they may show which sentence it was.
            for sentence, name in zip(sentences, names, strict=True) if len(names) > 1 else ():
                self._call([sentence], [name])
            raise
        if len(arrays) != len(sentences):
            cause = f"the scorer {scorer.name!r} gave {len(arrays)} arrays for {where}"
            remedy = f"Return one for each sentence, here {len(sentences)}."
            raise UserError(cause, remedy, path=scorer.path)
        return arrays

    def _checked(self, given: object, words: int, sentence: str) -> Array:
        scorer = self._scorer
        shape = (words + 1,) * 3 if scorer.of_merges else (words,) * 2

        def refusal(what: str, remedy: str) -> UserError:
            cause = f"the scorer {scorer.name!r} gave {what} for {sentence}"
            return UserError(cause, remedy, path=scorer.path)

        wanted = f"Return real numbers in the shape {shape}, since it has {words} words."
        try:
            scores = np.asarray(given)
        except (TypeError, ValueError, RuntimeError) as error:
            raise refusal(f"what NumPy cannot read ({error})", wanted) from None
        if scores.dtype.kind not in "biuf":
            raise refusal(reprlib.repr(given), wanted)
        if scores.shape != shape:
            raise refusal(f"the shape {scores.shape}", wanted)
        if np.isnan(scores).any():
            place = np.argwhere(np.isnan(scores))[0].tolist()
            raise refusal(f"NaN at {place}", "Give 0 where it has no opinion.")
        packed = pack(scores).astype(float)
        if (largest := np.abs(packed).max(initial=0)) > LARGEST_SCORE:
            raise refusal(f"a score of size {largest:g}", f"The limit is {LARGEST_SCORE:g}.")
        return packed

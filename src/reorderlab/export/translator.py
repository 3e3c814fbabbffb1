"""Translating new text with an exported system."""

import logging
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count
from pathlib import Path

import numpy as np

from reorderlab.decode import features
from reorderlab.decode.batch import Batch, KBest
from reorderlab.errors import UserError
from reorderlab.export.manifest import FILE, Manifest, python_files
from reorderlab.io.lines import one_line
from reorderlab.languages.pair import Pair
from reorderlab.model import Model
from reorderlab.parsing.parser import load_parser
from reorderlab.parsing.supplied import respell
from reorderlab.scorers.permutation import MOST_WORDS, best_permutation
from reorderlab.syntax.brackets import numbered_trees
from reorderlab.syntax.tree import Tree
from reorderlab.syntax.treebank import Treebank

log = logging.getLogger(__name__)

_BATCH_LINES, _BATCH_TRANSLATIONS = 256, 50_000
_MAX_CHARACTERS = 100_000
"""Segmenting a line takes long, so one that must have too many words is refused before that."""


class Translator:
    """A system that `reorderlab export` wrote into `folder`.

    With `trees`, each sentence is a bracketed tree and no parser is loaded; a system whose parser
    is `trees` always reads those. Loading runs any template or scorer (`*.py`) in the folder, and
    translating runs a parser's `command`.
    """

    def __init__(
        self, folder: str | os.PathLike[str], *, trees: bool = False, threads: int = 1
    ) -> None:
        if threads < 1:
            raise UserError(f"cannot translate with {threads} threads", "Give 1 or more.")
        self._root, self._threads = Path(folder).absolute(), threads
        self._system = Manifest.read(Path(folder))
        parser = self._system.parser
        for path in python_files(Path(folder)):
            log.warning("Running the system's Python file %s", path)
        if parser.command and not trees:
            log.warning("Running the system's parser command: %s", parser.command)
        self._model = Model(self._system.parts, self._root)
        if parser.model:
            parser = parser.model_copy(update={"model": self._root / parser.model})
        parses = not trees and parser.backend != "trees"
        self._source = Pair.of(self._system.parts.languages, self._system.simplify).source
        reading = self._source, self._system.segmented, self._root / "parser"
        self._parser = load_parser(parser, *reading) if parses else None

    def translate(self, sentence: str) -> str:
        """The translation of one sentence."""
        return self._translate([sentence], 1)[0]

    def translate_lines(self, lines: Iterable[str]) -> Iterator[str]:
        """One translation for each sentence. It reads ahead, and is faster than `translate`."""
        if isinstance(lines, str):
            raise TypeError("translate_lines takes several sentences; for one, use translate")
        return answer_stream(self._translate, lines, more_ready=lambda: True)

    def explain(self, lines: Sequence[str]) -> str:
        """An HTML page that shows how each sentence was ordered, and why."""
        from reorderlab.decode.derivation import derivations
        from reorderlab.explain import explain
        from reorderlab.report.explorer import explanation_page

        if isinstance(lines, str):
            raise TypeError("explain takes a list of sentences")
        if not lines:
            raise UserError("there is no sentence to explain", "Give one on each line.")
        treebank = self._parse(lines, 1)
        batch, found = self._decode(treebank, 1)
        sources = lines if self._parser else map(self._source.join, treebank.words)
        texts = list(zip(sources, self._model.write(treebank, found), strict=True))
        followed = list(derivations(batch, found))
        return explanation_page(explain(self._model, batch, treebank, followed, texts))

    def _translate(self, lines: Sequence[str], first: int) -> list[str]:
        """`first` is the number of the first line, for messages."""
        treebank = self._parse(lines, first)
        return self._model.write(treebank, self._decode(treebank, first)[1])

    def _n_best(self, lines: Sequence[str], first: int, size: int) -> list[str]:
        """For each line, the lines of its list."""
        treebank = self._parse(lines, first)
        lists = self._model.n_best(treebank, *self._decode(treebank, first, size), first - 1)
        return list(map("\n".join, lists))

    def _preorder(self, lines: Sequence[str], first: int, positions: bool) -> list[str]:
        """Each line's words, or their positions, in the order that the pair scores like best."""
        scorers = {name: each for name, each in self._model.scorers.items() if not each.of_merges}
        if not scorers:
            remedy = "Export a system that has one, such as `scorers: [pairwise]`."
            raise UserError("the system has no scorer of pairs", remedy, path=self._root)
        self._require_weights(features.scorer(name).name for name in scorers)
        treebank = self._parse(lines, first)
        for number, words in enumerate(treebank.words, first):
            if len(words) > MOST_WORDS:
                cause = f"a line has {len(words):,} words, more than the limit of {MOST_WORDS:,}"
                raise UserError(cause, "Put one sentence on each line.", line=number)
        weighted = [
            (self._system.weights[features.scorer(name).name], each.score(treebank, first))
            for name, each in scorers.items()
        ]
        ordered = []
        for row, words in enumerate(treebank.words):
            total = np.sum([w * scores.pairs(row, len(words)) for w, scores in weighted], axis=0)
            order = best_permutation(total)
            ordered.append(" ".join(str(n) if positions else words[n] for n in order))
        return ordered

    def _parse(self, lines: Sequence[str], first: int) -> Treebank:
        for number, line in enumerate(lines, first):
            if self._parser and len(line) > _MAX_CHARACTERS:
                cause = f"the line is longer than the limit of {_MAX_CHARACTERS:,} characters"
                raise UserError(cause, "Put one sentence on each line.", line=number)
        if self._parser is None:
            trees: Iterable[Tree | None] = map(self._tree, lines, count(first))
        else:
            trees = self._parser.parse(map(self._source.normalize, lines))
        return Treebank.from_trees(trees, self._source.heads)

    def _tree(self, line: str, number: int) -> Tree | None:
        try:
            trees = [tree for _, tree in numbered_trees([one_line(line)], None)]
            if len(trees) != 1:
                raise UserError(f"the line holds {len(trees)} trees")
        except UserError as error:
            remedy = "Give one bracketed tree on each line, such as (NP (NN 金融) (NN 工作))."
            raise UserError(error.cause, remedy, line=number) from None
        if trees[0] is None:
            if line.strip():
                log.warning("The tree of line %d has no words, so its translation is empty", number)
            return None
        text = (" ".join if self._system.segmented else self._source.join)(trees[0].words())
        characters = self._source.normalize(text).replace(" ", "")
        return next(iter(respell(trees[0], iter(characters), self._source)), None)

    def _decode(self, treebank: Treebank, first: int, k: int = 1) -> tuple[Batch, KBest]:
        batch = self._model.prepare(treebank, first=first)
        self._require_weights(batch.features)
        weights = batch.vector(self._system.weights)
        return batch, batch.decode(weights, k, threads=self._threads, steps=True)

    def _require_weights(self, names: Iterable[str]) -> None:
        if missing := set(names) - set(self._system.weights):
            cause = f"the feature {min(missing)!r} has no weight"
            raise UserError(cause, "Export the system again.", path=self._root / FILE)


def answer_stream(
    answer: Callable[[Sequence[str], int], list[str]],
    lines: Iterable[str],
    more_ready: Callable[[], bool],
    n_best: int = 1,
) -> Iterator[str]:
    """Answer in batches, which end early if asking for another line would mean waiting."""
    most = min(_BATCH_LINES, _BATCH_TRANSLATIONS // n_best + 1)

    def answered(batch: list[str], first: int) -> Iterator[str]:
        try:
            yield from answer(batch, first) if batch else []
        except UserError as error:
            if error.line and not error.path:  # The lines before a bad one are still answered.
                yield from answered(batch[: error.line - first], first)
            raise

    batch: list[str] = []
    first = 1
    try:
        for line in lines:
            batch.append(line)
            if len(batch) == most or not more_ready():
                full, batch, first = batch, [], first + len(batch)
                yield from answered(full, first - len(full))
    except UserError:
        yield from answered(batch, first)
        raise
    yield from answered(batch, first)

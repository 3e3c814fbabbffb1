"""An exported system, opened: parsing new text, translating it and explaining the result."""

import logging
from collections.abc import Iterable, Sequence
from itertools import count
from pathlib import Path

from reorderlab.decode.batch import Batch, KBest
from reorderlab.errors import UserError
from reorderlab.export.checksums import verify
from reorderlab.export.manifest import FILE, Manifest, python_files
from reorderlab.io.lines import one_line
from reorderlab.languages.pair import Pair
from reorderlab.model import Model
from reorderlab.parsing.parser import load_parser
from reorderlab.parsing.supplied import respell
from reorderlab.scorers.trained import TrainedScorer
from reorderlab.syntax.brackets import numbered_trees
from reorderlab.syntax.tree import Tree
from reorderlab.syntax.treebank import Treebank

log = logging.getLogger(__name__)

_MAX_CHARACTERS = 100_000
"""Segmenting a line takes long, so one that must have too many words is refused before that."""


def refuse_long_lines(lines: Sequence[str], first: int) -> None:
    for number, line in enumerate(lines, first):
        if len(line) > _MAX_CHARACTERS:
            cause = f"the line is longer than the limit of {_MAX_CHARACTERS:,} characters"
            raise UserError(cause, "Put one sentence on each line.", line=number)


class ExportedSystem:
    """Where a method takes `first`, that is the number of its first line, for messages."""

    def __init__(self, folder: Path, *, trees: bool = False, threads: int = 1) -> None:
        if threads < 1:
            raise UserError(f"cannot translate with {threads} threads", "Give 1 or more.")
        self.folder, self._threads = folder.absolute(), threads
        self.manifest = Manifest.read(folder)
        verify(folder, self.manifest.checksums)
        parser = self.manifest.parser
        for path in python_files(folder):
            log.warning("Running the system's Python file %s", path)
        if parser.command and not trees:
            log.warning("Running the system's parser command: %s", parser.command)
        self._model = Model(self.manifest.parts, self.folder)
        if parser.model:
            parser = parser.model_copy(update={"model": self.folder / parser.model})
        parses = not trees and parser.backend != "trees"
        self.source = Pair.of(self.manifest.parts.languages, self.manifest.simplify).source
        reading = self.source, self.manifest.segmented, self.folder / "parser"
        self._parser = load_parser(parser, *reading) if parses else None

    @property
    def preorderers(self) -> list[TrainedScorer]:
        return self._model.preorderers

    def explain(self, lines: Sequence[str]) -> str:
        """An HTML page that shows how each sentence was ordered, and why."""
        from reorderlab.explain import explain
        from reorderlab.report.explorer import explanation_page
        from reorderlab.translated import Translated

        if not lines:
            raise UserError("there is no sentence to explain", "Give one on each line.")
        parsed = self.parse(lines, 1)
        treebank, orders = self._model.arrange(parsed)
        translated = Translated(self._model, treebank, *self.decode(treebank, 1), orders)
        sources = lines if self._parser else map(self.source.join, parsed.words)
        return explanation_page(explain(translated, sources))

    def translate(self, lines: Sequence[str], first: int) -> list[str]:
        treebank, _ = self._model.arrange(self.parse(lines, first), first)
        return self._model.write(treebank, self.decode(treebank, first)[1])

    def n_best(self, lines: Sequence[str], first: int, size: int) -> list[str]:
        """For each line, the lines of its list."""
        treebank, _ = self._model.arrange(self.parse(lines, first), first)
        lists = self._model.n_best(treebank, *self.decode(treebank, first, size), first - 1)
        return list(map("\n".join, lists))

    def parse(self, lines: Sequence[str], first: int) -> Treebank:
        if self._parser is None:
            trees: Iterable[Tree | None] = map(self._tree, lines, count(first))
        else:
            refuse_long_lines(lines, first)
            trees = self._parser.parse(map(self.source.normalize, lines))
        return Treebank.from_trees(trees, self.source.heads)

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
        text = (" ".join if self.manifest.segmented else self.source.join)(trees[0].words())
        characters = self.source.normalize(text).replace(" ", "")
        return next(iter(respell(trees[0], iter(characters), self.source)), None)

    def decode(self, treebank: Treebank, first: int, k: int = 1) -> tuple[Batch, KBest]:
        batch = self._model.prepare(treebank, first=first)
        self.require_weights(batch.features)
        weights = batch.vector(self.manifest.weights)
        return batch, batch.decode(weights, k, threads=self._threads, steps=True)

    def require_weights(self, names: Iterable[str]) -> None:
        if missing := set(names) - set(self.manifest.weights):
            cause = f"the feature {min(missing)!r} has no weight"
            raise UserError(cause, "Export the system again.", path=self.folder / FILE)

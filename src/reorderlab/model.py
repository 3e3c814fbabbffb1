"""A trained system, loaded: what tuning, testing and `reorderlab translate` all decode with."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path

from pydantic import AliasChoices, Field

from reorderlab import store
from reorderlab.arrays import Array, Ragged
from reorderlab.decode.batch import Batch, KBest
from reorderlab.decode.btg import prepare_btg
from reorderlab.decode.language_model import LanguageModel
from reorderlab.decode.lattice import MAX_NODES, Lattice
from reorderlab.decode.n_best import n_best_lists
from reorderlab.decode.phrase_based import prepare_phrase_based
from reorderlab.decode.settings import SearchSettings
from reorderlab.errors import UserError
from reorderlab.languages.pair import PAPERS, Codes, Pair
from reorderlab.lattice.settings import LatticeSettings
from reorderlab.phrases import glossary
from reorderlab.phrases.table import PhraseTable
from reorderlab.reordering.model import MaxEnt
from reorderlab.scorers.preordering import arrange
from reorderlab.scorers.scores import OrderScores
from reorderlab.scorers.trained import TrainedScorer
from reorderlab.settings import Settings
from reorderlab.syntax.controls import TreeControl
from reorderlab.syntax.treebank import Treebank
from reorderlab.target.conventions import Conventions

KENLM_FILE = "model.kenlm"
MAX_WORDS = MAX_NODES // 2


class Parts(Settings):
    """The folders that hold a system's models, and how it searches."""

    target_side: Path = Field(validation_alias=AliasChoices("target_side", "english"))
    """Releases up to 0.2.0 stored it as `english`."""
    phrase_table: Path
    language_models: dict[str, Path]
    reordering_models: dict[str, Path]
    search: SearchSettings
    patterns: Path | None = None
    lattices: LatticeSettings | None = None
    scorers: dict[str, Path] = {}
    languages: Codes = PAPERS
    preorder: dict[str, Path] = {}
    tree_control: TreeControl | None = None
    operation_model: Path | None = None

    def folders(self) -> list[Path]:
        models = [*self.language_models.values(), *self.reordering_models.values()]
        models += [*self.scorers.values(), *self.preorder.values()]
        models += filter(None, [self.patterns, self.operation_model])
        return [self.target_side, self.phrase_table, *models]


def load_weights(tuning: Path) -> dict[str, float]:
    weights: dict[str, float] = store.read_json(tuning / "weights.json")["weights"]
    return weights


def load_scores(folders: Mapping[str, Path], rows: Array | None = None) -> dict[str, OrderScores]:
    """Each scorer's stored scores of a set, or of these of its sentences."""
    whole = {name: store.load(folder, OrderScores) for name, folder in folders.items()}
    return whole if rows is None else {name: each.take(rows) for name, each in whole.items()}


class Model:
    def __init__(self, parts: Parts, root: Path = Path()) -> None:
        """The folders of `parts` are found from `root`."""
        self.parts, self._root = parts, root
        self.table = store.load(root / parts.phrase_table, PhraseTable)
        # A table of format 1 has no glossary.
        folder = root / parts.phrase_table / glossary.FOLDER
        self.glossary = store.load(folder, glossary.Glossary) if folder.is_dir() else None
        self.language_models = {
            name: LanguageModel(root / folder / KENLM_FILE)
            for name, folder in parts.language_models.items()
        }
        self.reordering_models = {
            name: MaxEnt.load(root / folder) for name, folder in parts.reordering_models.items()
        }
        self.operation_model = None
        if parts.operation_model:
            self.operation_model = LanguageModel(root / parts.operation_model / KENLM_FILE)

    @cached_property
    def conventions(self) -> Conventions:
        return store.load(self._root / self.parts.target_side, Conventions)

    @cached_property
    def scorers(self) -> dict[str, TrainedScorer]:
        folders = self.parts.scorers.items()
        return {name: TrainedScorer.load(self._root / folder) for name, folder in folders}

    @cached_property
    def preorderers(self) -> list[TrainedScorer]:
        folders = self.parts.preorder.values()
        return [TrainedScorer.load(self._root / each, for_search=False) for each in folders]

    def arrange(self, treebank: Treebank, first: int = 1) -> tuple[Treebank, Ragged | None]:
        return arrange(treebank, self.preorderers, self.parts.tree_control, first)

    def prepare(
        self, treebank: Treebank, scores: Mapping[str, OrderScores] | None = None, first: int = 1
    ) -> Batch:
        """Without their `scores`, the scorers are run. Messages count the lines from `first`."""
        if (longest := treebank.words.ids.lengths.max(initial=0)) > MAX_WORDS:
            cause = f"a line has {longest:,} words, more than the limit of {MAX_WORDS:,}"
            line = int(treebank.words.ids.lengths.argmax()) + first
            raise UserError(cause, "Put one sentence on each line.", line=line)
        if scores is None:
            scores = {name: each.score(treebank, first) for name, each in self.scorers.items()}
        search, table, lms = self.parts.search, self.table, self.language_models
        if search.decoder == "btg":
            models, source = self.reordering_models, Pair.of(self.parts.languages).source
            return prepare_btg(treebank, table, lms, models, search, source, self.glossary, scores)
        return prepare_phrase_based(
            self._lattices(treebank),
            table,
            lms,
            search,
            glossary=self.glossary,
            scores=scores,
            operations=self.operation_model,
        )

    def write(self, treebank: Treebank, found: KBest) -> list[str]:
        """Each sentence's best translation, as ordinary text."""
        return list(map(self.conventions.restore, found.best(), treebank.words))

    def n_best(
        self, treebank: Treebank, batch: Batch, found: KBest, first: int
    ) -> Iterator[list[str]]:
        """Each sentence's lines of an n-best list, numbered from `first`, as ordinary text."""
        sources = list(treebank.words)
        return n_best_lists(
            batch, found, first, lambda row, words: self.conventions.restore(words, sources[row])
        )

    def _lattices(self, treebank: Treebank) -> list[Lattice]:
        if self.parts.patterns is None or self.parts.lattices is None:
            return [Lattice.of_sentence(words) for words in treebank.words]
        from reorderlab.lattice.build import build_lattices
        from reorderlab.lattice.patterns import Patterns

        patterns = store.load(self._root / self.parts.patterns, Patterns)
        return list(build_lattices(treebank, patterns, self.parts.lattices))

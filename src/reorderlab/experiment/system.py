"""A system: every option that a row of a table can change."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import Field, NonNegativeInt, PositiveInt, field_validator

from reorderlab.align.settings import Aligner, AlignerCommand, Method
from reorderlab.corpus.settings import Files, Name, TrainingSets
from reorderlab.decode.settings import SearchSettings
from reorderlab.errors import UserError
from reorderlab.io.python_files import is_python
from reorderlab.languages.language import Language
from reorderlab.lattice.settings import LatticeSettings
from reorderlab.reordering.attributes import HEAD_TAG, HEAD_WORD, LABEL, TAG
from reorderlab.reordering.examples import Ranking, Selection
from reorderlab.reordering.feature_sets import load_templates, reads
from reorderlab.reordering.settings import MaxEntSettings
from reorderlab.scorers.controls import ORACLE
from reorderlab.scorers.pairwise.settings import PairwiseSettings
from reorderlab.settings import Btg, Only, PhraseBased, ShortSettings
from reorderlab.syntax.controls import TreeControl
from reorderlab.syntax.settings import ParserSettings, Scheme
from reorderlab.target.conventions import Casing
from reorderlab.tune.settings import TuningSettings

TRAINED_LMS = ("target", "whole-target", "monolingual", "monolingual-if-given")
MAX_BEAM = 100_000
Share = Annotated[float, Field(gt=0, le=1)]
Names = Annotated[list[str], Field(min_length=1)]


class ReorderingModel(ShortSettings):
    """A MaxEnt model: its feature sets, and any choice of examples that is not its system's."""

    MAIN = "features"

    features: Names
    """Named feature sets, or Python files of templates."""
    examples: Selection | None = None
    """In place of the system's."""
    example_share: Share | None = None
    """In place of the system's."""
    example_ranking: Ranking | None = None
    """In place of the system's."""


class System(MaxEntSettings, SearchSettings):
    train: TrainingSets | None = None
    """Training sets of its own, in place of the corpus's."""
    parser: ParserSettings = ParserSettings()
    """What splits the source into words and parses it."""
    tree_control: TreeControl | None = None
    """Replace every tree by one that knows no syntax. The words, tags and links stay."""
    casing: Casing = "truecase"
    """How the target is written inside the models."""
    training_share: Share = 1.0
    """Train on this share of the corpus. A smaller share lies within a larger one."""
    aligner: Aligner | Literal["given"] | AlignerCommand | None = None
    """`fast` is fast_align's model: some 50 times quicker than `eflomal`, and less accurate. The
    default is `given` if the training sets have an `alignment`, and otherwise `eflomal`."""
    alignment_seed: NonNegativeInt | None = None
    """Seeds `eflomal`; `fast` draws nothing. By default, the experiment's `seed`."""
    max_aligned_pairs: PositiveInt = 500_000
    """A larger corpus is aligned in parts of this size."""
    symmetrization: Method = "grow-diag-final-and"
    """How the aligner's two directions are combined into one set of links."""
    max_phrase_length: int = Field(default=7, ge=1, le=20)
    """The most words on either side of a phrase pair."""

    language_models: Names = ["target"]
    """Each is `target`, `monolingual`, `monolingual-if-given`, or an ARPA or KenLM file.
    `whole-target` is `target` whatever the `training_share`. Each has its own weight. A file must
    be tokenised and cased as the system's target is."""
    lm_order: int = Field(default=4, ge=2, le=6)
    """The longest n-gram in a language model that is trained here."""

    reordering_models: Btg[dict[str, ReorderingModel]] = {
        "lexical": ReorderingModel(features=["last-words"])
    }
    """Maximum entropy models by name. Each has its own weight."""
    examples: Btg[Selection] = "extremes"
    """Where several pairs of blocks meet at one point, `extremes` trains on only the smallest
    straight and the largest inverted pair."""
    example_share: Btg[Share] = 1.0
    """Take examples only from this share of the sentence pairs, the best aligned."""
    example_ranking: Btg[Ranking] = "per-word"
    """How those are ranked. `per-sentence` favours short pairs, as GIZA++ does."""
    word_classes: Btg[int] = Field(default=50, ge=2, le=1000)
    """How many classes the target words are sorted into."""
    annotation: Btg[Scheme] = "B-C-B"
    """How a span gets its label from the parse tree."""
    annotated_phrases: Btg[bool | Literal["smoothed"]] = False
    """Let a phrase's translations depend on its label and head word, as in LABTG. `smoothed` mixes
    them with the plain table's, so that a rare annotation rules none out."""
    sentence_tags: Btg[bool] = False
    """Treat the two ends of a sentence, `<s>` and `</s>`, as aligned words."""

    lattices: PhraseBased[LatticeSettings | None] = None
    """Translate lattices of reordered sentences. `{}` gives the paper's settings."""

    scorers: list[str] = []
    """Python files that score word order, and the built-in `pairwise`, `distance` and `oracle`."""
    preorder: list[str] = []
    """Scorers of pairs that reorder the source of every set, which is then aligned again."""
    pairwise: PairwiseSettings = PairwiseSettings()
    """The options of the scorer `pairwise`."""

    dev: str | None = None
    """One of the corpus's `devs` to tune on, in place of its `dev`."""
    tuning: TuningSettings = TuningSettings()
    """How the weights of its models are found."""
    weights_from: Name | None = None
    """Take this system's tuned weights, run for run. It must have one for every feature."""

    outputs: Annotated[dict[Name, Files], Field(min_length=1)] | None = None
    """Another program's translations: for each test set, a file for each run."""

    @field_validator("beam", "pop_limit")
    @classmethod
    def _can_finish(cls, size: int | None) -> int | None:
        if size and size > MAX_BEAM:
            raise ValueError(f"it should be at most {MAX_BEAM:,}")
        return size

    def own_files(self) -> list[Path]:
        """The user's files that its options name."""
        sets = (name for model in self.reordering_models.values() for name in model.features)
        return [
            *(path for chosen in self.train or () for path in chosen.files()),
            *filter(None, [self.parser.model, *self.parser.files, self.pairwise.encoder_folder]),
            *getattr(self.aligner, "files", ()),
            *(Path(lm).expanduser() for lm in self.language_models if lm not in TRAINED_LMS),
            *map(Path, filter(is_python, [*sets, *self.scorers, *self.preorder])),
            *(path for runs in (self.outputs or {}).values() for path in runs),
        ]

    def in_language(self, source: Language) -> Self:
        """With the language's own tags for `standard`."""
        if not self.lattices or self.lattices.functional_tags != "standard":
            return self
        tags = {"functional_tags": tuple(source.functional_tags)}
        return self.model_copy(update={"lattices": self.lattices.model_copy(update=tags)})

    @property
    def option_without_trees(self) -> str | None:
        """An option that needs trees or tags, which the parser or `preorder` leaves it without."""
        if self.parser.backend != "none" and not self.preorder:
            return None
        lost = [LABEL, HEAD_WORD, HEAD_TAG, *([TAG] if self.parser.backend == "none" else [])]
        needs = {
            "annotated_phrases": self.annotated_phrases,
            "inversion": self.inversion == "constituents",
            "lattices": self.lattices is not None,
            "tree_control": self.tree_control is not None,
        }
        sets = [name for model in self.reordering_models.values() for name in model.features]
        with suppress(UserError):  # Planning the model reports a bad template, with its place.
            templates = load_templates(sets)
            needs["reordering_models"] = reads(templates, *lost)
        return next(filter(needs.get, needs), None)

    @property
    def is_monotone(self) -> bool:
        """It cannot move one phrase past another."""
        is_fixed = self.inversion == "none" or (self.distortion_limit == 0 and not self.lattices)
        return is_fixed and not self.preorder

    @property
    def is_ceiling(self) -> bool:
        """It has seen the references, so it is no method."""
        return ORACLE.name in self.scorers

    @property
    def maxent(self) -> MaxEntSettings:
        return MaxEntSettings(**{name: getattr(self, name) for name in MaxEntSettings.model_fields})

    @property
    def search(self) -> SearchSettings:
        return SearchSettings(**{name: getattr(self, name) for name in SearchSettings.model_fields})


def foreign_options(decoder: str) -> set[str]:
    """The options that belong to another decoder."""
    return {
        name
        for name, field in System.model_fields.items()
        if any(isinstance(mark, Only) and mark.decoder != decoder for mark in field.metadata)
    }

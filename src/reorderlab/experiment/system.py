"""A system: every option that a row of a table can change."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import Field, PositiveInt, field_validator

from reorderlab.align.settings import Aligner, AlignerCommand, Method
from reorderlab.corpus.settings import Files, Name, TrainingSets
from reorderlab.decode.settings import Btg, Only, PhraseBased, SearchSettings
from reorderlab.errors import UserError
from reorderlab.io.python_files import is_python
from reorderlab.languages.language import Language
from reorderlab.lattice.settings import LatticeSettings
from reorderlab.reordering.attributes import HEAD_TAG, HEAD_WORD, LABEL, TAG
from reorderlab.reordering.examples import Ranking, Selection
from reorderlab.reordering.feature_sets import load_templates, reads
from reorderlab.scorers.pairwise.settings import PairwiseSettings
from reorderlab.settings import ShortSettings
from reorderlab.syntax.settings import ParserSettings, Scheme
from reorderlab.target.conventions import Casing
from reorderlab.tune.settings import TuningSettings

TRAINED_LMS = ("target", "monolingual", "monolingual-if-given")
MAX_BEAM = 100_000
Share = Annotated[float, Field(gt=0, le=1)]
Names = Annotated[list[str], Field(min_length=1)]


class ReorderingModel(ShortSettings):
    """A MaxEnt model: its feature sets, and any choice of examples that is not its system's."""

    MAIN = "features"

    features: Names
    examples: Selection | None = None
    example_share: Share | None = None
    example_ranking: Ranking | None = None


class System(SearchSettings):
    train: TrainingSets | None = None
    """Training sets of its own, in place of the corpus's."""
    parser: ParserSettings = ParserSettings()
    casing: Casing = "truecase"
    """How the target is written inside the models."""
    training_share: Share = 1.0
    """Train on this share of the corpus, for a learning curve."""
    aligner: Aligner | Literal["given"] | AlignerCommand | None = None
    """By default `given`, the training sets' own `alignment`, if they have one; else `eflomal`."""
    max_aligned_pairs: PositiveInt = 500_000
    """A larger corpus is aligned in parts."""
    symmetrization: Method = "grow-diag-final-and"
    """How the two directions of `eflomal` or `fast` are combined."""
    max_phrase_length: int = Field(default=7, ge=1, le=20)

    language_models: Names = ["target"]
    """Each is `target`, `monolingual`, `monolingual-if-given`, or an ARPA or KenLM file."""
    lm_order: int = Field(default=4, ge=2, le=6)

    reordering_models: Btg[dict[str, ReorderingModel]] = {
        "lexical": ReorderingModel(features=["last-words"])
    }
    """MaxEnt models by name, each a list of feature sets or Python files."""
    examples: Btg[Selection] = "extremes"
    """At each corner, the smallest straight and the largest inverted example, or all."""
    example_share: Btg[Share] = 1.0
    """Take examples from this share of the pairs, the best aligned."""
    example_ranking: Btg[Ranking] = "per-word"
    """The best aligned by probability for a word, or by the whole pair's, as in GIZA++."""
    max_examples: Btg[PositiveInt] = 20_000_000
    """Train on whole sentences, in a seeded order, until this many examples are distinct."""
    prior_variance: Btg[float] = Field(default=1.0, gt=0, allow_inf_nan=False)
    """Of the Gaussian prior on the MaxEnt weights."""
    word_classes: Btg[int] = Field(default=50, ge=2, le=1000)
    """How many classes of target words the feature sets over classes use."""
    annotation: Btg[Scheme] = "B-C-B"
    """How spans are labelled, for annotated phrases and for the feature set `labels`."""
    annotated_phrases: Btg[bool] = False
    """Condition phrase probabilities on the source span's annotation."""
    sentence_tags: Btg[bool] = False
    """Treat the two ends of a sentence as aligned words."""

    lattices: PhraseBased[LatticeSettings | None] = None
    """Translate syntactic reordering lattices; `{}` gives the paper's settings."""

    scorers: list[str] = []
    """Python files that score pairs of source words or merges, and the built-in `pairwise`."""
    pairwise: PairwiseSettings = PairwiseSettings()
    """The options of the scorer `pairwise`."""

    dev: str | None = None
    """One of the corpus's `devs` to tune on, in place of its `dev`."""
    tuning: TuningSettings = TuningSettings()
    weights_from: Name | None = None
    """Another system, whose tuned weights it takes in place of tuning."""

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
            *map(Path, filter(is_python, [*sets, *self.scorers])),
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
        """An option that needs trees or tags, if its parser gives none."""
        if self.parser.backend != "none":
            return None
        needs = {
            "annotated_phrases": self.annotated_phrases,
            "inversion": self.inversion == "constituents",
            "lattices": self.lattices is not None,
        }
        sets = [name for model in self.reordering_models.values() for name in model.features]
        with suppress(UserError):  # Planning the model reports a bad template, with its place.
            templates = load_templates(sets)
            needs["reordering_models"] = reads(templates, TAG, LABEL, HEAD_WORD, HEAD_TAG)
        return next(filter(needs.get, needs), None)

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

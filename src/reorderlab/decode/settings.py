"""The decoders' options: pruning, limits on reordering, and the features that they switch on."""

from typing import Annotated, Literal

from pydantic import Field, NonNegativeInt, PositiveInt

from reorderlab.decode.features import (
    DISTORTION,
    HIERARCHICAL_ORIENTATIONS,
    LATTICE,
    OPERATIONS,
    ORIENTATIONS,
    Feature,
)
from reorderlab.languages.language import Language
from reorderlab.settings import Btg, Decoder, Only, PhraseBased, Settings

BEAMS = {"btg": 40, "phrase-based": 100}


class SearchSettings(Settings):
    decoder: Decoder = "btg"
    """How translations are searched for."""
    beam: PositiveInt | None = None
    """The most partial translations that search keeps for a span (by default 40), or of each kind
    in a stack (100). At most 100,000."""
    pop_limit: PositiveInt | None = None
    """How many candidates search tries for those places. By default `beam`, and at most 100,000."""
    threshold: float = Field(default=0.01, ge=0, le=1)
    """Drop a candidate whose probability is below this share of the best one's. 0 keeps all."""
    table_limit: PositiveInt = 20
    """The most translations that a source phrase offers."""

    swapping_window: Btg[PositiveInt | None] = None
    """Two blocks may be inverted only if together they have fewer source words than this."""
    punctuation_restriction: Btg[bool] = False
    """Never invert blocks that hold one of `punctuation_marks`."""
    punctuation_marks: Btg[list[str] | None] = None
    """A list of those marks. By default, the source language's."""
    inversion: Btg[Literal["any", "constituents", "none"]] = "any"
    """Which blocks may be inverted. `constituents` needs both to be whole subtrees."""
    max_span: Btg[int] = Field(default=60, ge=2)
    """A longer sentence is cut at punctuation into pieces that keep their order."""

    distortion_limit: PhraseBased[NonNegativeInt | None] = 6
    """The longest jump, in words; `null` for no limit."""
    lexicalized_reordering: PhraseBased[bool | Literal["hierarchical"]] = True
    """Learn where each phrase tends to go: Moses's model wbe-msd-bidirectional-fe. `hierarchical`
    is its hier-mslr-bidirectional-fe, which sets a phrase against whole blocks."""
    operation_sequence: Annotated[PhraseBased[bool], *OPERATIONS] = False
    """Add an n-gram model of translating, skipping and jumping, as Moses's OpSequenceModel."""

    @property
    def is_hierarchical(self) -> bool:
        return self.decoder == "phrase-based" and self.lexicalized_reordering == "hierarchical"

    @property
    def orientations(self) -> tuple[str, ...]:
        """The names of the lexicalised reordering model's features, if it has one."""
        if self.decoder != "phrase-based" or not self.lexicalized_reordering:
            return ()
        return HIERARCHICAL_ORIENTATIONS if self.is_hierarchical else ORIENTATIONS

    @property
    def search_features(self) -> list[Feature]:
        """The decoder's own features, and each `Feature` in the type of an option that is on."""
        features = [DISTORTION, LATTICE] if self.decoder == "phrase-based" else []
        features += [Feature(name, 0.3) for name in self.orientations]
        for name, field in SearchSettings.model_fields.items():
            decoders = [each.decoder for each in field.metadata if isinstance(each, Only)]
            if getattr(self, name) and decoders in ([], [self.decoder]):
                features += [each for each in field.metadata if isinstance(each, Feature)]
        return features

    @property
    def beam_size(self) -> int:
        """`beam`, or the decoder's default."""
        return self.beam or BEAMS[self.decoder]

    def marks_in(self, language: Language) -> list[str]:
        """`punctuation_marks`, or the language's."""
        given = self.punctuation_marks
        return list(language.punctuation_marks if given is None else given)

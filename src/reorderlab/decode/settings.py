"""The options of search. None of them changes a trained model."""

from typing import Literal

from pydantic import Field, NonNegativeInt, PositiveInt

from reorderlab.settings import Settings

BEAMS = {"btg": 40, "phrase-based": 100}


class SearchSettings(Settings):
    decoder: Literal["btg", "phrase-based"] = "btg"
    beam: PositiveInt | None = None
    """The most hypotheses that a chart cell or a stack keeps. By default 40 and 100."""
    pop_limit: PositiveInt | None = None
    """The most candidates that cube pruning tries for a cell or a stack. By default, `beam`."""
    threshold: float = Field(default=0.01, ge=0, le=1)
    """A hypothesis goes if its probability is below this share of the best one's."""
    table_limit: PositiveInt = 20
    """The most translations that a source phrase offers."""

    swapping_window: PositiveInt | None = None
    """BTG: two blocks may be inverted only if together they have fewer source words than this."""
    punctuation_restriction: bool = False
    """BTG: blocks that hold one of `punctuation_marks` are never inverted."""
    punctuation_marks: list[str] = list("，、：；「」《》（）“”")
    """BTG: the marks of that restriction."""
    inversion: Literal["any", "constituents", "none"] = "any"
    """BTG: which blocks may be inverted."""
    max_span: int = Field(default=60, ge=2)
    """BTG: a longer sentence is cut at punctuation into pieces that keep their order."""

    distortion_limit: NonNegativeInt | None = 6
    """Phrase-based: the longest jump, in words; `null` for no limit."""
    lexicalized_reordering: bool = True
    """Phrase-based: use the msd-bidirectional-fe model beside the cost of distance."""

    @property
    def beam_size(self) -> int:
        """`beam`, or the decoder's default."""
        return self.beam or BEAMS[self.decoder]

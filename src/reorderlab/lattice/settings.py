"""The options of reordering lattices."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from reorderlab.settings import Settings

PATTERN_OPTIONS = {"max_phrase_length", "max_expansion", "min_nonterminals", "max_nonterminals"}
"""What the learnt patterns depend on. The other options only choose among them."""


class LatticeSettings(Settings):
    """How reordering patterns are learnt, and how they turn a sentence into a lattice."""

    max_phrase_length: int = Field(default=3, ge=1, le=20)
    """The longest phrase in a training pair's phrase alignment. Long ones hide the swaps."""
    max_expansion: int = Field(default=2, ge=0, le=1000)
    """The most words of context on each side of a swap."""
    min_nonterminals: int = Field(default=3, ge=3)
    """The fewest nodes in a pattern."""
    max_nonterminals: int = Field(default=9, ge=3, le=100)
    """The most nodes in a pattern."""
    functional_tags: (
        Annotated[tuple[str, ...], Field(min_length=1)] | Literal["standard"] | None
    ) = None
    """Keep only patterns that hold one of a list of tags. `standard` is the language's list."""
    alpha: float = Field(default=0.05, gt=0, lt=1)
    """The least probability of the original word order at a lattice node."""
    max_schemes: int = Field(default=30, ge=0, le=1000)
    """The most reorderings in one sentence's lattice."""
    max_span: int = Field(default=30, ge=2, le=1000)
    """The most words that one reordering may cover."""

    @model_validator(mode="after")
    def _check_range(self) -> Self:
        if self.min_nonterminals > self.max_nonterminals:
            raise ValueError("min_nonterminals is greater than max_nonterminals")
        return self

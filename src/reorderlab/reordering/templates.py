"""The language of reordering features.

An *attribute* gives a string to each source word, source span or target word. A *slot* reads one
at a block, and a *template* is a conjunction of slots: each tuple of values is a feature.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, Literal

from reorderlab.errors import UserError

Side = Literal["source", "target"]
Domain = Literal["source word", "source span", "target word"]


@dataclass(frozen=True)
class Attribute:
    name: str
    domain: Domain
    values: Callable[[Any], Any]
    """Maps `attributes.Sentences` to a `Text`, or `attributes.Words` to a list of strings."""


class Position(IntEnum):
    LEFT, RIGHT, PARENT = range(3)


class Reading(IntEnum):
    SOURCE_FIRST, SOURCE_LAST, SOURCE_SPAN, SOURCE_ONE_WORD, SOURCE_LONGER = range(5)
    TARGET_FIRST, TARGET_LAST, TARGET_ONE_WORD, TARGET_LONGER = range(5, 9)


@dataclass(frozen=True)
class Slot:
    position: Position
    reading: Reading
    attribute: Attribute | None = None

    def __post_init__(self) -> None:
        if self.position == Position.PARENT and self.reading >= Reading.TARGET_FIRST:
            cause = "the parent's target side depends on the order that the model must predict"
            raise UserError(cause, "Read the target side of `left` or `right`.")

    def __str__(self) -> str:
        where = f"{self.position.name}_{self.reading.name}".lower().replace("_", " ")
        return f"{where} {self.attribute.name}" if self.attribute else where


@dataclass(frozen=True)
class Block:
    """One of two neighbouring blocks, in source order, or the block that they make together."""

    position: Position

    def first(self, attribute: Attribute) -> Slot:
        """An attribute of the first word, on the side that the attribute belongs to."""
        return self._word("FIRST", attribute)

    def last(self, attribute: Attribute) -> Slot:
        """An attribute of the last word, on the side that the attribute belongs to."""
        return self._word("LAST", attribute)

    def span(self, attribute: Attribute) -> Slot:
        """An attribute of the source span."""
        if _domain(attribute) != "source span":
            raise UserError(f"{attribute.name} is a word's attribute", "Use first() or last().")
        return Slot(self.position, Reading.SOURCE_SPAN, attribute)

    def one_word(self, side: Side) -> Slot:
        """Whether that side is one word long."""
        return self._length("ONE_WORD", side)

    def longer(self, side: Side) -> Slot:
        """A condition: the template has no feature where that side is one word long."""
        return self._length("LONGER", side)

    def _length(self, test: str, side: Side) -> Slot:
        if side not in ("source", "target"):
            raise UserError(f"{side!r} is not a side", "Write 'source' or 'target'.")
        return Slot(self.position, Reading[f"{side.upper()}_{test}"])

    def _word(self, end: str, attribute: Attribute) -> Slot:
        if _domain(attribute) == "source span":
            raise UserError(f"{attribute.name} is a span's attribute", "Use span().")
        side = attribute.domain.split()[0].upper()
        return Slot(self.position, Reading[f"{side}_{end}"], attribute)


def _domain(attribute: object) -> Domain:
    if not isinstance(attribute, Attribute):
        name = getattr(attribute, "__name__", repr(attribute))
        remedy = "Put @source_word, @source_span or @target_word above a function of your own."
        raise UserError(f"{name} is not an attribute", remedy)
    return attribute.domain


left, right, parent = map(Block, Position)


class Template:
    """A conjunction of slots. With none, it is a prior."""

    def __init__(self, *slots: Slot) -> None:
        if not all(isinstance(slot, Slot) for slot in slots):
            raise UserError("a template is made of slots", "Write, say, Template(left.last(WORD)).")
        self.slots = slots

    def __str__(self) -> str:
        return " & ".join(map(str, self.slots)) or "prior"

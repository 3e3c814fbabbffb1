"""A MaxEnt feature in words. Models know it only by its fingerprint."""

from typing import Any

from reorderlab.arrays import span_index
from reorderlab.reordering.attributes import BoundTemplates
from reorderlab.reordering.templates import Position, Reading, Slot, Template


def spell_feature(template: Template, example: Any, bound: BoundTemplates) -> str:
    """That of a template for an `EXAMPLE` row, given as a tuple."""
    spelled = (_spell_slot(slot, example, bound) for slot in template.slots)
    # `one_word` and `longer` can say the same thing.
    return " & ".join(dict.fromkeys(spelled)) or "prior"


def _spell_slot(slot: Slot, example: Any, bound: BoundTemplates) -> str:
    sentence, _, left, right = example
    begin, end, first, last, length = right if slot.position == Position.RIGHT else left
    end = right[1] if slot.position == Position.PARENT else end
    if slot.attribute is None:
        side = "target" if slot.reading >= Reading.TARGET_FIRST else "source"
        size = "one word" if (length if side == "target" else end - begin) == 1 else "longer"
        return f"{slot.position.name.lower()} {side} is {size}"
    text = bound.texts[bound.attributes.index(slot.attribute)]
    row, place = {
        Reading.SOURCE_FIRST: (sentence, begin),
        Reading.SOURCE_LAST: (sentence, end - 1),
        Reading.SOURCE_SPAN: (sentence, span_index(begin, end)),
        Reading.TARGET_FIRST: (0, first),
        Reading.TARGET_LAST: (0, last),
    }[slot.reading]
    return f"{slot} = {text.vocabulary[text.ids[row][place]]}"

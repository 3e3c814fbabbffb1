"""What Chinese and Japanese share."""

import re
from collections.abc import Iterator

from reorderlab.languages import amounts, han, han_forms
from reorderlab.languages.language import Language

_GAP = re.compile("(?<=[\u3041-\u30ff\u4e00-\u9fff]) (?=[\u3041-\u30ff\u4e00-\u9fff])")


class Unspaced(Language):
    spaced, has_segmenter = False, True
    western_marks = han_forms.MARKS

    def is_written(self, text: str) -> bool:
        return self.count_letters(text) >= 0.1 * len(text)

    def symptoms(self, text: str, segmented: bool) -> Iterator[str]:
        letters, gaps = self.count_letters(text), len(_GAP.findall(text))
        if letters >= 100 and segmented and gaps < 0.05 * letters:
            yield "the source is taken as split into words, but has few spaces; see `segmented`"
        if letters >= 100 and not segmented and gaps > 0.25 * letters:
            yield "the source seems to be split into words; set `segmented: true` to keep them"

    def estimate_words(self, line: str) -> float:
        return han.estimate_words(line)

    def find_amounts(self, text: str) -> list[tuple[int, int]]:
        return amounts.find_amounts(text)

    def english_amount(self, text: str) -> list[str]:
        return amounts.in_english(text)

    def english_date(self, text: str) -> list[str]:
        return han_forms.english_date(text)

"""Finding a language by its code, and what depends on both languages of a corpus."""

from dataclasses import dataclass
from functools import cache, cached_property

from reorderlab.languages.chinese.language import Chinese
from reorderlab.languages.english.language import English
from reorderlab.languages.japanese.language import Japanese
from reorderlab.languages.language import Language

Codes = tuple[str, str]

PAPERS: Codes = ("zh", "en")
"""The languages of the four papers, and of whatever names none."""

_OWN: dict[str, type[Language]] = {"zh": Chinese, "en": English, "ja": Japanese}


@cache
def language(code: str, simplify: bool = False) -> Language:
    """An unknown code is a ValueError."""
    if code in _OWN:
        return _OWN[code](code, simplify)
    from reorderlab.languages.other import Other

    if (plain := code.partition("-")[0]) in _OWN:
        raise ValueError(f"write {plain} for {code!r}")
    return Other(code, simplify)


@dataclass(frozen=True)
class Pair:
    source: Language
    target: Language

    @staticmethod
    def of(codes: Codes, simplify: bool = False) -> "Pair":
        return _pair(*codes, simplify)

    @cached_property
    def scripts_differ(self) -> bool:
        # English's pattern has fewer letters than the script.
        latin = [bool(each.script.match("a")) for each in (self.source, self.target)]
        return not all(latin) and self.source.script.pattern != self.target.script.pattern

    def is_source(self, text: str) -> bool:
        """Whether it has a letter that only the source language has."""
        return self.scripts_differ and bool(self.source.script.search(text))

    def amounts(self, text: str) -> list[tuple[int, int]]:
        """Where the source has amounts that `amount` is for. Only English has rules for them."""
        return self.source.find_amounts(text) if isinstance(self.target, English) else []

    def amount(self, text: str) -> list[str]:
        """The target's tokens for an amount; none for other text."""
        return self.source.english_amount(text) if isinstance(self.target, English) else []

    def date(self, text: str) -> list[str]:
        return self.source.english_date(text) if isinstance(self.target, English) else []

    def heading(self, meaning: str) -> str:
        """A pattern for the words that say this in a table's heading. English is always known."""
        known = (each.headings.get(meaning) for each in (language("en"), self.source, self.target))
        return "|".join(dict.fromkeys(filter(None, known)))


@cache
def _pair(source: str, target: str, simplify: bool) -> Pair:
    """Filtering asks for it at every line."""
    return Pair(language(source, simplify), language(target))

"""A sentence in Universal Dependencies, and changes to which words it has."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from reorderlab.syntax.enclosures import outermost


class Word(NamedTuple):
    form: str
    tag: str
    head: int
    """From 0. A root is its own head."""
    relation: str
    own_tag: str = "_"
    """In its treebank's own tag set."""


def highest(words: Sequence[Word], places: range) -> int:
    """The first of these words that is nearest to the root."""

    def depth(word: int) -> int:
        return 0 if words[word].head == word else 1 + depth(words[word].head)

    return min(places, key=depth)


def merged(words: Sequence[Word], places: range) -> list[Word]:
    """With the highest of these words standing for them all."""

    def moved(word: int) -> int:
        return min(word, places.start) if word < places.stop else word - len(places) + 1

    kept = [*words[: places.start], words[highest(words, places)], *words[places.stop :]]
    return [word._replace(head=moved(word.head)) for word in kept]


def part(words: Sequence[Word], places: range) -> list[Word]:
    """These words alone. One whose head is not among them hangs from the highest."""
    root = highest(words, places)
    heads = (head if (head := words[n].head) in places else root for n in places)
    return [words[n]._replace(head=h - places.start) for n, h in zip(places, heads, strict=True)]


def around_asides(
    sentences: Sequence[Sequence[str]], analyse: Callable[[list[list[str]]], list[list[Word]]]
) -> Iterator[list[Word]]:
    """A small parser goes astray on what stands in brackets, so it gets that separately."""
    plans = []
    for forms in sentences:
        asides = [places for places in outermost(forms, asides=True) if places.start]
        main = sorted(set(range(len(forms))).difference(*asides))
        plans.append((forms, main, asides))
    pieces = [
        [forms[n] for n in places]
        for forms, main, asides in plans
        for places in (main, *(each[1:-1] for each in asides))
    ]
    analyses = iter(analyse(pieces))
    for forms, main, asides in plans:
        # Each aside hangs from the word before it, and its marks do too.
        found = {
            n: Word(forms[n], "PUNCT", each.start - 1, "punct") for each in asides for n in each
        }
        for places in (main, *(each[1:-1] for each in asides)):
            for place, word in zip(places, next(analyses), strict=True):
                head = places[word.head]
                tops_aside = head == place and places is not main
                found[place] = word._replace(head=places[0] - 2 if tops_aside else head)
        yield [found[place] for place in range(len(forms))]

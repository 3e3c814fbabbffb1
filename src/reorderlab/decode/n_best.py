"""Moses's format for lists of translations."""

from collections.abc import Callable, Iterator
from itertools import pairwise

from reorderlab.decode.batch import Batch, KBest
from reorderlab.phrases.moses import SEPARATOR


def entry(sentence: int, translation: str, *fields: str) -> str:
    return f" {SEPARATOR} ".join(
        [str(sentence), translation.replace(SEPARATOR, "&#124;" * 3), *fields]
    )


def n_best_lists(
    batch: Batch, found: KBest, first: int, write: Callable[[int, list[str]], str]
) -> Iterator[list[str]]:
    """The entries of each sentence, numbered from `first`. `write` makes text of its words."""
    names = ["_".join(name.replace(SEPARATOR, "").split()) for name in batch.features]
    for sentence, (begin, end) in enumerate(pairwise(found.offsets.tolist())):
        entries: dict[str, str] = {}
        for row in range(begin, end):
            if (text := write(sentence, found.words[row])) not in entries:
                values = zip(names, found.features[row].tolist(), strict=True)
                features = " ".join(f"{name}= {value + 0:g}" for name, value in values)
                entries[text] = entry(first + sentence, text, features, f"{found.scores[row]:g}")
        yield list(entries.values())

"""Word links that come with a set, kept true while its text is normalised."""

import re
from collections.abc import Callable

from reorderlab.io.lines import split_words

_LINK = re.compile("([0-9]{1,9})-([0-9]{1,9})")


def normalize_tokens(line: str, normalize: Callable[[str], str]) -> tuple[str, list[range]]:
    """The normalised line, and where each old token is now: it may split, or vanish."""
    tokens, whole = split_words(line), normalize(line)
    if line.isprintable():
        return whole, [range(place, place + 1) for place in range(len(tokens))]
    places, end = [], 0
    for token in tokens:
        begin, end = end, end + len(normalize(token).split())
        places.append(range(begin, end))
    return whole, places


def move_links(line: str, sources: list[range], targets: list[range]) -> str:
    links = []
    for word in split_words(line):
        if not (link := _LINK.fullmatch(word)):
            raise ValueError(f"{word[:40]!r} is not a link such as 0-1")
        source, target = int(link[1]), int(link[2])
        if source >= len(sources) or target >= len(targets):
            lengths = f"{len(sources)} source and {len(targets)} target words"
            raise ValueError(f"the link {word} is outside a pair of {lengths}")
        links += [f"{i}-{j}" for i in sources[source] for j in targets[target]]
    return " ".join(links)

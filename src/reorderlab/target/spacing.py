"""Putting tokens together as the training text did, and otherwise as Moses's detokeniser does."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from reorderlab.languages.language import Language

_BEFORE, _AFTER = 1, 2
"""The bits of a mark's spacing: it touches the token before it, or the one after."""

# A mark between its neighbours, and its spacing.
Sighting = tuple[str, str, str, int]

_QUOTES = {'"', "'", "`"}


def attachments(tokens: Sequence[str], line: str) -> list[bool]:
    """Whether each of the line's tokens follows the one before it with no space."""
    attached, end = [], -1
    for token in tokens:
        start = line.find(token, max(end, 0))
        attached.append(start == end)
        end = start + len(token) if start >= 0 else end
    return attached


def sightings(tokens: Sequence[str], line: str) -> list[Sighting]:
    attached = [*attachments(tokens, line), False]
    return [
        (*_neighbours(tokens, place), _BEFORE * attached[place] + _AFTER * attached[place + 1])
        for place, token in enumerate(tokens)
        if _is_mark(token)
    ]


def learn_spacing(seen: Mapping[Sighting, int]) -> dict[str, int]:
    """The commonest spacing in each context, where a more general context does not give it."""
    stops = Counter[int]()
    levels: list[dict[str, tuple[Counter[int], list[str]]]] = [{} for _ in range(4)]
    for (before, mark, after, spacing), count in seen.items():
        stops[spacing] += count * (mark == "." and not after)
        contexts = _contexts(before, mark, after)
        for level, context in enumerate(contexts):
            entry = levels[len(contexts) - 1 - level].setdefault(context, (Counter(), contexts))
            entry[0][spacing] += count
    if stops[0] > stops[_BEFORE]:
        return {}  # The text came tokenised, so it cannot show how the language is written.
    learned: dict[str, int] = {}
    for entries in levels:
        for context, (counts, contexts) in entries.items():
            usual = counts.most_common(1)[0][0]
            if context != contexts[0] or usual != _look_up(learned, contexts)[1]:
                learned[context] = usual
    return learned


def attach(tokens: Sequence[str], learned: Mapping[str, int], language: Language) -> list[bool]:
    """Whether to write each token with no space before it."""
    attached = attachments(tokens, language.detokenize(tokens))
    votes = defaultdict(list)
    for place, token in enumerate(tokens):
        if learned and _is_mark(token):
            level, spacing = _look_up(learned, _contexts(*_neighbours(tokens, place)))
            for gap, other, bit in ((place, place - 1, _BEFORE), (place + 1, place + 1, _AFTER)):
                # Only counting tells whether a quotation mark opens or closes.
                if spacing is not None and 0 < gap < len(tokens) and tokens[other] not in _QUOTES:
                    votes[gap].append((level, bool(spacing & bit)))
    return [min(votes[gap])[1] if gap in votes else rule for gap, rule in enumerate(attached)]


def _is_mark(token: str) -> bool:
    return not token[0].isalnum() and not any(map(str.isalnum, token))


def _neighbours(tokens: Sequence[str], place: int) -> tuple[str, str, str]:
    before, after = tokens[place - 1] if place else "", "".join(tokens[place + 1 : place + 2])
    return before.lower(), tokens[place], after.lower()


def _contexts(before: str, mark: str, after: str) -> list[str]:
    """From the most particular to the most general."""
    left, right = _shape(before), _shape(after)
    if mark in _QUOTES:  # After a number, it may stand for feet or inches.
        pairs = [(before, after)] if left == "<0>" else []
    elif mark in ",.;!?":  # One slip of the keyboard must not follow a word everywhere.
        pairs = [(before, after), (left, right)]
    else:
        pairs = [(before, after), (left, after), (before, right), (left, right)]
    return list(dict.fromkeys(f"{a} {mark} {b}" for a, b in pairs))


def _shape(token: str) -> str:
    return token if not token or _is_mark(token) else "<0>" if token[0].isdigit() else "<a>"


def _look_up(learned: Mapping[str, int], contexts: list[str]) -> tuple[int, int | None]:
    """The first context that is known, and its spacing."""
    known = ((level, learned[each]) for level, each in enumerate(contexts) if each in learned)
    return next(known, (len(contexts), None))

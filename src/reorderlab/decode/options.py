"""Translation options: what a phrase table offers for a batch of lattices."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reorderlab._native import phrases as native
from reorderlab.align.tags import SENTENCE_TAGS
from reorderlab.arrays import Array, Ragged, Text, offsets_of, ranges, span_index
from reorderlab.decode.features import PENALTIES, PHRASES, UNKNOWN, WORDS
from reorderlab.decode.formulas import COPIED, with_formulas
from reorderlab.decode.lattice import Lattice
from reorderlab.phrases.glossary import Glossary
from reorderlab.phrases.table import RELATIVE_FREQUENCIES, SCORES, PhraseTable

_LOG_FLOOR = -100
_PIECE_OF_AN_AMOUNT = 100
"""It counts as so many unknown words: it is for where search cannot take the amount whole."""


@dataclass(frozen=True, eq=False)
class Options:
    """Each span of the input has a group of options, and equal phrases share their group."""

    spans: Ragged
    """For each sentence: the first node, the last node and the group of each span."""
    paths: Ragged
    """For each span, the numbers of its arcs in its lattice."""
    input_scores: Array
    """For each span, the log probability of its arcs."""
    backed_off: Array
    """For each span, whether an annotated table knew its phrase but not its annotation."""
    groups: Array
    """Where each group's options start."""
    targets: Text
    features: Array
    """For each option: the table's scores, and then the `PENALTIES`."""
    orientations: Array | None
    links: Ragged | None
    """Those within each option, if the table has them. A copied word has none."""

    @property
    def scores(self) -> int:
        """How many of the features are the table's."""
        return int(self.features.shape[1]) - len(PENALTIES)


def find_options(
    table: PhraseTable,
    lattices: Sequence[Lattice],
    annotations: Ragged | None = None,
    max_length: int = 100,
    glossary: Glossary | None = None,
) -> Options:
    """Look up every path. A word with no entry of its own is copied, or gets the `glossary`'s.

    An annotated table needs the `span_annotations` of the input, which must then be sentences.
    """
    words = Text.encode([arc.word for arc in lattice.arcs] for lattice in lattices)
    arcs = [(arc.begin, arc.end, arc.probability) for each in lattices for arc in each.arcs]
    begin, end, probability = np.array(arcs).reshape(-1, 3).T
    begin, end = begin.astype(np.int64), end.astype(np.int64)
    sentence = np.repeat(np.arange(len(lattices)), words.ids.lengths)
    leaving, arriving = sentence << 32 | begin, sentence << 32 | end
    successors = np.column_stack([np.searchsorted(leaving, arriving + step) for step in (0, 1)])
    rows, paths = native.match(
        table.sources.ids, table.source_ids(words).values, successors, max_length
    )
    if glossary:
        rows, paths = with_formulas(rows, paths, lattices, successors, glossary.pair)

    first, last = paths.values[paths.offsets[:-1]], paths.values[paths.offsets[1:] - 1]
    rules = np.zeros((len(rows), 2), np.int64)
    if annotations is not None:
        places = annotations.offsets[sentence[first]] + span_index(begin[first], end[last])
        rules = _find_rules(table, rows, annotations.values[places])
    # Copied words sort first, as negative numbers.
    unknown = paths.take(np.flatnonzero(rows < 0))
    spelled = Text(unknown.with_values(words.ids.values[unknown.values]), words.vocabulary)
    phrases = list(zip(map(tuple, spelled), (rows[rows < 0] == COPIED).tolist(), strict=True))
    copied = sorted(set(phrases))
    numbers = {phrase: number - len(copied) for number, phrase in enumerate(copied)}
    keys = np.column_stack([rows, rules])
    keys[rows < 0, 0] = [numbers[phrase] for phrase in phrases]
    groups, group = np.unique(keys, axis=0, return_inverse=True)
    sizes, pairs, scores = _gather(table, groups[len(copied) :])

    copies = Text.encode(
        phrase if as_it_is or not glossary else glossary.translate("".join(phrase))
        for phrase, as_it_is in copied
    )
    targets = Text.concatenate([copies, table.targets.take(pairs).compact()])
    orientations = None if table.orientations is None else table.orientations[pairs]
    links = None
    if table.links is not None:
        unlinked = Ragged.from_rows([[]] * len(copied), np.uint32)
        links = Ragged.concatenate([unlinked, table.links.take(pairs)])
    return Options(
        spans=Ragged(
            np.column_stack([begin[first], end[last], group.ravel()]).astype(np.int32).ravel(),
            3 * np.searchsorted(first, words.ids.offsets),
        ),
        paths=paths.with_values(paths.values - words.ids.offsets[sentence[paths.values]]),
        input_scores=np.add.reduceat(_log(probability)[paths.values], paths.offsets[:-1]),
        backed_off=(rows >= 0) & (rules[:, 1] == 0) & (annotations is not None),
        groups=offsets_of(np.concatenate([np.ones(len(copied), np.int64), sizes])),
        targets=targets,
        features=np.hstack([_log(scores, len(copied)), _penalties(targets, copied)]),
        orientations=None if orientations is None else _log(orientations, len(copied)),
        links=links,
    )


def _find_rules(table: PhraseTable, rows: Array, annotations: Array) -> Array:
    """The start and the number of the rules for each source phrase with its annotation."""
    assert table.rules is not None
    known = table.rules.annotations
    found = np.zeros((len(rows), 2), np.int64)
    for span in np.flatnonzero(rows >= 0).tolist():
        run, wanted = known[rows[span]], annotations[span]
        begin, end = run.searchsorted(wanted), run.searchsorted(wanted, "right")
        if begin < end:
            found[span] = known.offsets[rows[span]] + begin, end - begin
    return found


def _gather(table: PhraseTable, groups: Array) -> tuple[Array, Array, Array]:
    """The size of each group, and the pair and the probabilities of each option."""
    sources, first_rules, rule_counts = groups.T
    starts = table.scores.offsets[sources]
    sizes = table.scores.offsets[sources + 1] - starts
    if table.rules is None:
        pairs = ranges(starts, sizes)
        return sizes, pairs, table.scores.values[pairs]

    rules, annotated = ranges(first_rules, rule_counts), rule_counts > 0
    if table.rules.plain_shares is None:
        sizes = np.where(annotated, rule_counts, sizes)
        pairs, ruled = ranges(starts, sizes), np.flatnonzero(np.repeat(annotated, sizes))
        pairs[ruled] = np.repeat(starts, rule_counts) + table.rules.pairs[rules]
        scores = table.scores.values[pairs]
    else:
        pairs = ranges(starts, sizes)
        ruled = np.repeat(offsets_of(sizes)[:-1], rule_counts) + table.rules.pairs[rules]
        scores, shares = table.scores.values[pairs], table.rules.plain_shares[first_rules]
        scores[:, SCORES.index("p(e|f)")] *= np.repeat(np.where(annotated, shares, 1), sizes)
    scores[ruled[:, None], RELATIVE_FREQUENCIES] = table.rules.scores[rules]
    return sizes, pairs, scores


def _log(probabilities: Array, copies: int = 0) -> Array:
    """Logarithms, after a row of zeros for each copied word."""
    logs = np.zeros((copies + len(probabilities), *probabilities.shape[1:]), np.float32)
    with np.errstate(divide="ignore"):
        np.log(probabilities, out=logs[copies:], dtype=np.float64)
    return np.maximum(logs, _LOG_FLOOR, out=logs)


def _penalties(targets: Text, copied: list[tuple[tuple[str, ...], bool]]) -> Array:
    """Tags are not words, and a tag's translation into itself is free. A formula is not unknown."""
    is_word = targets.recode([word not in SENTENCE_TAGS for word in targets.vocabulary], np.int64)
    words = np.diff(offsets_of(is_word.values)[is_word.offsets])
    unknown = np.zeros(len(targets), int)
    unknown[: len(copied)] = [
        _PIECE_OF_AN_AMOUNT if is_piece else len(phrase) == 1 for phrase, is_piece in copied
    ]
    columns = {
        PHRASES: (unknown == 0) | (words > 0),
        WORDS: -words,
        UNKNOWN: -np.sign(words) * unknown,
    }
    return np.column_stack([columns[penalty] for penalty in PENALTIES]).astype(np.float32)

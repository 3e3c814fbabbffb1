"""From a word-aligned corpus to scored phrase pairs, in bounded memory.

Occurrences are grouped twice, each time in buckets of first words that fit in memory: by target
phrase to count c(e), then by source phrase for everything else.
"""

import logging
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from reorderlab._native import phrases as native
from reorderlab.align.bitext import Bitext
from reorderlab.align.tags import tag_bitext
from reorderlab.arrays import Array, Ragged, Text, batches, run_offsets, span_index
from reorderlab.phrases.lexicon import Lexicon, estimate_lexicon
from reorderlab.phrases.occurrences import OCCURRENCE, extract, locate, spell
from reorderlab.phrases.table import (
    RELATIVE_FREQUENCIES,
    AnnotatedRules,
    PhraseTable,
    span_annotations,
)
from reorderlab.syntax.settings import Scheme
from reorderlab.syntax.treebank import Treebank

log = logging.getLogger(__name__)

_BATCH = 4000
_BYTES_PER_OCCURRENCE = 300
# Small buckets reuse their memory. Large ones get fresh pages, which costs more than the disk does.
_BEST_BUCKET_MB = 150
_ORIENTATION_SMOOTHING = 0.5


@dataclass(frozen=True)
class Scorer:
    max_length: int = 7
    tagged: bool = False
    annotation: tuple[Treebank, Scheme] | None = None
    """The trees of the source side, to score LABTG's annotated rules."""
    details: bool = False
    """Keep the counts and links that Moses's format shows."""
    null: str | None = None
    """A word that is taken for no word, as Moses takes NULL."""
    smoothed: bool = False
    """Interpolate the annotated rules with the plain pairs."""
    hierarchical: bool = False
    """Count the orientations of the hierarchical reordering model."""
    memory_mb: float = 2000
    scratch: Path | None = None

    def extract(self, bitext: Bitext, rows: Array) -> Iterator[Array]:
        """The occurrences in these pairs, in parts."""
        return (self._extract(bitext, rows[part]) for part in batches(len(rows), _BATCH))

    def score(self, bitext: Bitext, found: Iterable[Array] | None = None) -> Iterator[PhraseTable]:
        """The table in parts, which follow each other in the order of their source phrases.

        `found` is what `extract` gave for all pairs, if that has been done elsewhere.
        """
        found = self.extract(bitext, np.arange(len(bitext))) if found is None else found
        bitext = tag_bitext(bitext) if self.tagged else bitext
        lexicon = estimate_lexicon(bitext, self.null)
        buckets = self._count_buckets(bitext)
        counted = _count_targets(bitext, self._regroup(found, bitext.target, "target", buckets))
        for done, bucket in enumerate(self._regroup(counted, bitext.source, "source", buckets), 1):
            yield self._score_bucket(bitext, lexicon, bucket)
            log.info("Scored part %d of about %d", done, buckets)

    def _count_buckets(self, bitext: Bitext) -> int:
        step = len(bitext) // _BATCH + 1
        sample = extract(bitext.take(np.arange(0, len(bitext), step)), self.max_length)
        megabytes = len(sample) * step * _BYTES_PER_OCCURRENCE / 1e6
        return int(megabytes / min(self.memory_mb, _BEST_BUCKET_MB)) + 1

    def _extract(self, bitext: Bitext, rows: Array) -> Array:
        part = tag_bitext(bitext.take(rows)) if self.tagged else bitext.take(rows)
        found = extract(part, self.max_length, self.hierarchical)
        if self.tagged:
            found = found[~_only_a_tag(part.source, found, "source")]
            found = found[~_only_a_tag(part.target, found, "target")]
        if self.annotation:
            treebank, scheme = self.annotation
            spans = span_annotations(treebank.take(rows), scheme, self.tagged)
            begin = found["source_begin"].astype(np.int64)
            place = span_index(begin, begin + found["source_length"])
            found["annotation"] = spans.values[spans.offsets[found["sentence"]] + place]
        found["sentence"] = rows[found["sentence"]]
        return found

    def _regroup(
        self, parts: Iterable[Array], text: Text, side: str, count: int
    ) -> Iterator[Array]:
        """The same occurrences in `count` buckets, by rising first word on one side."""
        if count == 1:
            yield np.concatenate([part.view(np.uint64) for part in parts]).view(OCCURRENCE)
            return
        frequencies = np.bincount(text.ids.values)
        bucket_of = (np.cumsum(frequencies) - frequencies) * count // frequencies.sum()
        with tempfile.TemporaryDirectory(prefix=".phrases-", dir=self.scratch) as folder:
            for part in parts:
                buckets = bucket_of[text.ids.values[locate(text, part, side)[0]]]
                order = np.argsort(buckets, kind="stable")
                runs = Ragged(part.take(order), run_offsets(buckets[order]))
                for bucket, run in zip(np.unique(buckets), runs, strict=True):
                    with Path(folder, str(bucket)).open("ab") as stream:
                        stream.write(run.view(np.uint64).data)
            for path in sorted(Path(folder).iterdir(), key=lambda path: int(path.name)):
                yield np.fromfile(path, OCCURRENCE)
                path.unlink()

    def _score_bucket(self, bitext: Bitext, lexicon: Lexicon, found: Array) -> PhraseTable:
        source = _rank(bitext.source, found, "source")
        keys = source.astype(np.uint64) << np.uint64(32) | found["target_rank"]
        order = np.argsort(keys)
        found, source, pairs = found.take(order), source[order], run_offsets(keys[order])

        typical, joint = found.take(pairs[:-1]), np.diff(pairs)
        source_of_pair = source[pairs[:-1]]
        source_counts, runs = np.bincount(source)[source_of_pair], run_offsets(source_of_pair)
        lexical, links = native.weigh_pairs(bitext, lexicon, found.view(np.uint64), pairs)
        scores = np.empty((len(joint), 4), np.float32)
        scores[:, 0], scores[:, 2] = joint / typical["target_count"], joint / source_counts
        scores[:, 1::2] = lexical
        table = PhraseTable(
            sources=spell(bitext.source, typical.take(runs[:-1]), "source"),
            scores=Ragged(scores, runs),
            targets=spell(bitext.target, typical, "target"),
            tagged=self.tagged,
        )
        pair = np.repeat(np.arange(len(joint)), joint)
        if self.annotation:
            return _with_rules(table, self.annotation[1], self.smoothed, found, source, pair)
        kinds = 4 if self.hierarchical else 3
        table = replace(table, orientations=_orientations(found, pair, joint, kinds))
        if self.details:
            counts = np.column_stack([typical["target_count"], source_counts, joint])
            table = replace(table, counts=counts, links=links)
        return table


def _only_a_tag(text: Text, found: Array, side: str) -> Array:
    starts, lengths = locate(text, found, side)
    only: Array = (lengths == 1) & (text.ids.values[starts] >= len(text.vocabulary) - 2)
    return only


def _rank(text: Text, found: Array, side: str) -> Array:
    return native.rank(text.ids.values, *locate(text, found, side))


def _count_targets(bitext: Bitext, buckets: Iterable[Array]) -> Iterator[Array]:
    before = 0
    for found in buckets:
        ranks = _rank(bitext.target, found, "target")
        counts = np.bincount(ranks)
        found["target_rank"], found["target_count"] = ranks + np.uint32(before), counts[ranks]
        before += len(counts)
        yield found


def _orientations(found: Array, pair: Array, joint: Array, kinds: int) -> Array:
    probabilities = np.empty((len(joint), 2 * kinds), np.float32)
    totals = (joint + kinds * _ORIENTATION_SMOOTHING)[:, None]
    for column, direction in ((0, "previous"), (kinds, "next")):
        counts = np.bincount(pair * kinds + found[direction], minlength=kinds * len(joint))
        smoothed = counts.reshape(-1, kinds) + _ORIENTATION_SMOOTHING
        probabilities[:, column : column + kinds] = smoothed / totals
    return probabilities


def _with_rules(
    table: PhraseTable, scheme: Scheme, smoothed: bool, found: Array, source: Array, pair: Array
) -> PhraseTable:
    """Add the annotated rules. Unless `smoothed`, the pairs' scores become the paper's back-off."""
    annotations, annotation = np.unique(found["annotation"], return_inverse=True)
    _, context, context_counts = np.unique(
        source.astype(np.int64) << 32 | annotation, return_inverse=True, return_counts=True
    )
    keys = context << 32 | pair
    order = np.argsort(keys)
    runs = run_offsets(keys[order])
    one, joint = order[runs[:-1]], np.diff(runs)
    seen, plain_shares = context_counts[context[one]], None

    if smoothed:
        # Witten and Bell: the plain table counts once for each different translation that was seen.
        different = np.bincount(context[one])[context[one]]
        plain_shares = (different / (seen + different)).astype(np.float32)
        scores = table.scores.values[pair[one]][:, RELATIVE_FREQUENCIES]
        scores[:, 1] = (joint + different * scores[:, 1]) / (seen + different)
    else:
        totals = np.column_stack([found["target_count"][one], seen])
        scores = (joint[:, None] / totals).astype(np.float32)
        for column, of_rules in zip(RELATIVE_FREQUENCIES, scores.T, strict=True):
            best = np.zeros(len(table.targets), np.float32)
            np.maximum.at(best, pair[one], of_rules)
            table.scores.values[:, column] = best
    rules = AnnotatedRules(
        scheme,
        Ragged(annotations[annotation[one]], run_offsets(source[one])),
        (pair[one] - table.scores.offsets[source[one]]).astype(np.int32),
        scores,
        plain_shares,
    )
    return replace(table, rules=rules)

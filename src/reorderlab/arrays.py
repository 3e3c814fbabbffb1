"""Corpora as flat integer arrays, the form that the C++ kernels read."""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from hashlib import blake2b
from typing import Any, Self

import numpy as np
from numpy.typing import DTypeLike, NDArray

Array = NDArray[Any]


def offsets_of(lengths: Array | Sequence[int]) -> Array:
    """Where rows of these lengths start when laid end to end, and where the last one ends."""
    return np.concatenate([[0], np.cumsum(lengths, dtype=np.int64)])


def ranges(starts: Array, lengths: Array) -> Array:
    """The ranges `start, ..., start + length - 1`, concatenated."""
    offsets = offsets_of(lengths)
    indices: Array = np.repeat(starts - offsets[:-1], lengths) + np.arange(offsets[-1])
    return indices


def run_offsets(values: Array) -> Array:
    """Where each run of equal values starts, and where the last one ends."""
    changes = np.ones(len(values) + 1, bool)
    changes[1:-1] = values[1:] != values[:-1]
    return np.flatnonzero(changes)


def batches(count: int, size: int) -> Iterator[Array]:
    """The numbers below `count`, at most `size` at a time; always at least one batch."""
    for start in range(0, max(count, 1), size):
        yield np.arange(start, min(start + size, count))


def shard_rows(count: int, shard: int, shards: int) -> Array:
    """One of `shards` consecutive and nearly equal parts of the numbers below `count`."""
    return np.arange(count * shard // shards, count * (shard + 1) // shards)


def fingerprints(strings: Iterable[str]) -> Array:
    """A `uint64` for each string, the same in every corpus and process."""
    digests = (blake2b(string.encode(), digest_size=8).digest() for string in strings)
    return np.frombuffer(b"".join(digests), "<u8")


def span_index(begin: Any, end: Any) -> Any:
    """The place of the span `[begin, end)` among its sentence's; for integers or arrays."""
    return end * (end - 1) // 2 + begin


def span_bounds(lengths: Array) -> tuple[Array, Array, Array]:
    """Sentence, begin and end of every span of sentences of these lengths, in span order."""
    ends = ranges(np.ones_like(lengths), lengths)
    sentences = np.repeat(np.arange(len(lengths)), lengths)
    return np.repeat(sentences, ends), ranges(np.zeros_like(ends), ends), np.repeat(ends, ends)


def pack_links(source: Any, target: Any) -> Array:
    """Alignment links as one `uint32` each; they sort by source, then by target."""
    links: Array = np.asarray(source, np.uint32) << np.uint32(16) | np.asarray(target, np.uint32)
    return links


def unpack_links(links: Array) -> tuple[Array, Array]:
    """The source and the target positions of packed links."""
    return (links >> 16).astype(np.int32), (links & 0xFFFF).astype(np.int32)


@dataclass(frozen=True, eq=False)
class Ragged:
    """Rows of unequal length: row `i` is `values[offsets[i]:offsets[i + 1]]`."""

    values: Array
    offsets: Array

    @classmethod
    def from_rows(cls, rows: Iterable[Iterable[Any]], dtype: DTypeLike = np.int32) -> Self:
        values, offsets = array(np.dtype(dtype).char), array("q", [0])
        for row in rows:
            values.extend(row)
            offsets.append(len(values))
        return cls(np.asarray(values, dtype), np.asarray(offsets, np.int64))

    @classmethod
    def concatenate(cls, parts: Sequence[Self]) -> Self:
        lengths = np.concatenate([part.lengths for part in parts])
        return cls(np.concatenate([part.values for part in parts]), offsets_of(lengths))

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def __getitem__(self, row: int) -> Array:
        return self.values[self.offsets[row] : self.offsets[row + 1]]

    def __iter__(self) -> Iterator[Array]:
        return (self[row] for row in range(len(self)))

    @property
    def lengths(self) -> Array:
        return np.diff(self.offsets)

    def take(self, rows: Array) -> Self:
        """The rows with these numbers, in this order."""
        starts = self.offsets[rows]
        lengths = self.offsets[rows + 1] - starts
        return type(self)(self.values[ranges(starts, lengths)], offsets_of(lengths))

    def with_values(self, values: Array) -> Self:
        """Other values in rows of the same lengths."""
        return type(self)(values, self.offsets)


@dataclass(frozen=True, eq=False)
class Text:
    """Rows of strings (a sentence's words, tags or span labels) as `int32` ids."""

    ids: Ragged
    vocabulary: Sequence[str]

    @classmethod
    def encode(cls, sentences: Iterable[Iterable[str]]) -> Self:
        """Number the strings in order of first appearance."""
        index: dict[str, int] = {}
        rows = ([index.setdefault(word, len(index)) for word in words] for words in sentences)
        return cls(Ragged.from_rows(rows), list(index))

    @classmethod
    def concatenate(cls, parts: Sequence[Self]) -> Self:
        index: dict[str, int] = {}
        rows = [
            part.recode([index.setdefault(word, len(index)) for word in part.vocabulary])
            for part in parts
        ]
        return cls(Ragged.concatenate(rows), list(index))

    def __len__(self) -> int:
        return len(self.ids)

    def __getitem__(self, row: int) -> list[str]:
        return [self.vocabulary[word] for word in self.ids[row].tolist()]

    def __iter__(self) -> Iterator[list[str]]:
        return (self[row] for row in range(len(self)))

    def take(self, rows: Array) -> Self:
        return type(self)(self.ids.take(rows), self.vocabulary)

    def recode(self, codes: Array | Sequence[int], dtype: DTypeLike = np.int32) -> Ragged:
        """Replace each word by its entry in `codes`, which runs parallel to the vocabulary."""
        return self.ids.with_values(np.asarray(codes, dtype)[self.ids.values])

    def map(self, function: Callable[[str], str]) -> Self:
        """Apply `function` to every word, calling it once for each distinct one."""
        index: dict[str, int] = {}
        codes = [index.setdefault(function(word), len(index)) for word in self.vocabulary]
        return type(self)(self.recode(codes), list(index))

    def compact(self) -> Self:
        """The same text without the vocabulary that it does not use."""
        used = np.zeros(len(self.vocabulary), bool)
        used[self.ids.values] = True
        vocabulary = [self.vocabulary[word] for word in np.flatnonzero(used).tolist()]
        return type(self)(self.recode(np.cumsum(used) - 1), vocabulary)

    def fingerprints(self) -> Ragged:
        """The text with each word replaced by its fingerprint."""
        compact = self.compact()
        return compact.recode(fingerprints(compact.vocabulary), np.uint64)

import random
from itertools import groupby

import numpy as np
import pytest
from random_models import spans

from reorderlab import arrays
from reorderlab.arrays import Text


@pytest.mark.parametrize("seed", range(20))
def test_text_behaves_as_lists_do(seed):
    rng = random.Random(seed)
    one, other = (
        [rng.choices(words, k=rng.randint(0, 4)) for _ in range(rng.randint(0, 5))]
        for words in ("aAbc", "cCd词")
    )
    text, both = Text.concatenate([Text.encode(one), Text.encode(other)]), one + other
    assert list(text) == both
    assert list(text.map(str.lower)) == [[word.lower() for word in words] for words in both]
    rows = [row for row in rng.sample(range(len(both)), len(both)) if rng.random() < 0.5] * 2
    taken = text.take(np.array(rows, int)).compact()
    assert list(taken) == [both[row] for row in rows]
    assert sorted(taken.vocabulary) == sorted({word for row in rows for word in both[row]})
    fingerprints = [row.tolist() for row in text.fingerprints()]
    assert fingerprints == [arrays.fingerprints(words).tolist() for words in both]


def test_spans_are_numbered_by_end_and_then_by_begin():
    lengths = [3, 0, 1, 5]
    found = list(zip(*arrays.span_bounds(np.array(lengths)), strict=True))
    assert found == [(row, *span) for row, length in enumerate(lengths) for span in spans(length)]
    assert [arrays.span_index(*span) for span in spans(5)] == list(range(15))


@pytest.mark.parametrize("values", [[], [4], [1, 1, 2, 1, 3, 3]])
def test_runs(values):
    lengths = [len(list(run)) for _, run in groupby(values)]
    assert np.diff(arrays.run_offsets(np.array(values))).tolist() == lengths


def test_batches():
    assert [rows.tolist() for rows in arrays.batches(5, 2)] == [[0, 1], [2, 3], [4]]
    assert [rows.tolist() for rows in arrays.batches(0, 2)] == [[]]


def test_packed_links_sort_by_source():
    packed = np.sort(arrays.pack_links([65535, 0, 1, 1], [0, 65535, 2, 1]))
    assert np.array_equal(arrays.unpack_links(packed), [[0, 1, 1, 65535], [65535, 1, 2, 0]])

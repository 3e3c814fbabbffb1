import numpy as np
import pytest
from sacrebleu.metrics import BLEU

from reorderlab.tune.pro import sentence_bleu


@pytest.mark.parametrize(
    ("length", "matches"), [(6, [5, 3, 1, 0]), (10, [10, 9, 8, 7]), (14, [8, 2, 0, 0])]
)
def test_sentence_bleu_is_sacrebleus_with_one_added_to_counts_and_reference(length, matches):
    totals = [length - n for n in range(4)]
    expected = BLEU.compute_bleu([m + 1 for m in matches], [t + 1 for t in totals], length, 11)
    (found,) = sentence_bleu(np.array([[length, 10, *matches, *totals]]))
    assert 100 * found == pytest.approx(expected.score)


def test_an_empty_translation_scores_next_to_nothing():
    assert sentence_bleu(np.array([[0, 10] + [0] * 8]))[0] < 0.001

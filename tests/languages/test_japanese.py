from importlib.util import find_spec

import pytest
from syntax.random_trees import parse_tree

from reorderlab.languages.pair import Pair, language

needs_sudachi = pytest.mark.skipif(
    not find_spec("sudachipy"), reason="the extra `japanese` is not installed"
)


def test_widths_are_folded_and_characters_kept():
    assert language("ja").normalize("ｶﾞｲﾄﾞ　１２階、國學（Ａ）") == "ガイド 12階、國學（A）"


def test_amounts_and_dates_get_their_english():
    assert Pair.of(("ja", "en")).amount("3億") == ["300", "million"]
    assert Pair.of(("ja", "en")).date("1868年4月") == ["April", "1868"]
    assert Pair.of(("ja", "de")).date("1868年4月") == []


@needs_sudachi
def test_another_segmenters_spaces_and_a_very_long_line_change_no_word():
    segment = language("ja").segmenter()
    words = ["寺", "で", "ある", "Pure", "Land", "。"]
    assert segment(["寺であるPure Land。", "寺 で あ る Pure Land 。"]) == [words] * 2
    assert segment(["寺である。" * 5000]) == [["寺", "で", "ある", "。"] * 5000]


@needs_sudachi
def test_the_parser_gives_particles_their_phrases(reorderlab):
    text = "彼が京都で新しい寺（金閣）を建てた。\n\n。\n"
    tree, empty, stop = reorderlab("parse", "--language", "ja", stdin=text).stdout.splitlines()
    assert tree.startswith("(S (PP (NP (PRON 彼)) (GA が)) (VP (PP (NP (PROPN 京都)) (DE で))")
    assert tree.endswith("(WO を)) (VERB 建て) (AUX た))) (PUNCT 。))")
    assert "(PRN (PUNCT （)" in tree and not empty and parse_tree(stop).words() == ["。"]

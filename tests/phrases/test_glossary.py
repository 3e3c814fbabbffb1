import pytest
from random_models import table_of

from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Ragged, Text, pack_links
from reorderlab.decode.lattice import Lattice
from reorderlab.decode.options import find_options
from reorderlab.phrases.glossary import LEFT_OUT, Glossary, learn_glossary


def test_a_word_gets_its_commonest_link_or_is_left_out():
    source = Text.encode([["雨", "的", "API"], ["雨", "的"], ["雨", "的"]])
    target = Text.encode([["Rain", "of", "API"], ["rain"], ["rain"]])
    links = [pack_links([0, 1, 2], [0, 1, 2]), pack_links([0], [0]), pack_links([0], [0])]
    glossary = learn_glossary(Bitext(source, target, Ragged.from_rows(links, "uint32")))
    assert glossary == Glossary({"雨": "rain", "的": LEFT_OUT}, lowercase=False)


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("雨水", ["rain", "water"]),
        ("pH水", ["pH", "water"]),
        ("雨伞", ["雨伞"]),
        ("的的", ["的的"]),
    ],
)
def test_a_new_word_is_translated_only_if_all_its_pieces_are_known(word, expected):
    assert Glossary({"雨": "rain", "水": "water", "的": LEFT_OUT}).translate(word) == expected


def test_an_amount_is_translated_whole_or_copied():
    known = {("到",): "to", ("30", "万"): "300,000", ("需要", "20"): "needs", ("需要",): "needs"}
    table = table_of({source: {(target,): [1] * 10} for source, target in known.items()})
    lattice = Lattice.of_sentence(["需要", "20", "到", "30", "万"])
    options = find_options(table, [lattice], glossary=Glossary({"万": "million"}))
    offered = {
        (begin, end): " ".join(options.targets[options.groups[group]])
        for begin, end, group in options.spans[0].reshape(-1, 3).tolist()
    }
    copied = {(1, 2): "20", (2, 3): "到", (3, 4): "30", (4, 5): "万"}
    assert offered == {(0, 1): "needs", (1, 5): "200,000 to 300,000", **copied}
    # However well the language model knows "20", the copies are a last resort.
    assert sorted(options.features[:, -1]) == [-100] * 4 + [0, 0]


def test_a_date_of_several_words_is_offered_whole_and_is_not_unknown():
    table = table_of({("年",): {("year",): [1] * 10}})
    lattice = Lattice.of_sentence(["2008", "年", "5", "月", "3", "0万"])
    options = find_options(table, [lattice], glossary=Glossary({"月": "month"}))
    offered = {
        (begin, end): (" ".join(options.targets[option]), options.features[option, -1])
        for begin, end, group in options.spans[0].reshape(-1, 3).tolist()
        for option in [options.groups[group]]
    }
    assert offered == {
        (0, 1): ("2008", -1),
        (0, 2): ("2008", 0),
        (0, 4): ("May 2008", 0),
        (1, 2): ("year", 0),
        (2, 3): ("5", -1),
        (2, 4): ("May", 0),
        (3, 4): ("month", -1),
        (4, 5): ("3", -1),
        (5, 6): ("0", -1),
    }

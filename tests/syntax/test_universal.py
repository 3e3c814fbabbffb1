"""The projection of Universal Dependencies to phrases."""

import random

import pytest

from reorderlab.languages.pair import language
from reorderlab.parsing.supplied import supplied_trees
from reorderlab.syntax.treebank import Treebank
from reorderlab.syntax.universal import project
from reorderlab.syntax.words import Word, around_asides


def words(text):
    """Each is form/tag/head/relation, with heads from 1 as in CoNLL-U."""
    rows = (word.split("/") for word in text.split())
    return [Word(f, tag, (int(h) or n) - 1, rel) for n, (f, tag, h, rel) in enumerate(rows, 1)]


def heads(tree, code):
    bank = Treebank.from_trees([tree], language(code).heads)
    return [bank.words[0][head] for head in bank.phrases[0][2::3]]


def test_a_head_initial_sentence():
    tree = project(
        words(
            "She/PRON/2/nsubj reads/VERB/0/root old/ADJ/4/amod books/NOUN/2/obj in/ADP/6/case "
            "Kyoto/PROPN/2/obl:loc ./PUNCT/2/punct"
        )
    )
    assert str(tree) == (
        "(S (NP (PRON She)) (VP (VP (VERB reads) (NP (ADJP (ADJ old)) (NP (NOUN books))))"
        " (PP (ADP in) (NP (PROPN Kyoto)))) (PUNCT .))"
    )
    assert heads(tree, "en")[-2:] == ["in", "Kyoto"] and heads(tree, "en")[0] == "reads"


def test_a_head_final_sentence_with_an_aside():
    tree = language("ja").project(
        words(
            "彼/PRON/8/nsubj が/ADP/1/case 本/NOUN/8/obj （/NOUN/5/compound 経/NOUN/8/obl "
            "）/PUNCT/5/punct を/ADP/3/case 読ん/VERB/0/root で/SCONJ/8/mark いる/VERB/9/fixed"
        )
    )
    assert str(tree).startswith("(S (PP (NP (PRON 彼)) (GA が)) (VP (PP (NP (NP (NOUN 本)) (PRN ")
    assert str(tree).endswith("(WO を)) (VERB 読ん) (AUX で) (AUX いる)))")
    assert heads(tree, "ja")[:2] == ["読ん", "が"]


def random_words(rng):
    size, relations = rng.randint(1, 14), "nsubj obj case mark aux cop conj cc compound fixed nmod"
    order = rng.sample(range(size), size)
    head = {word: rng.choice(order[:n] or [word]) for n, word in enumerate(order)}
    tags, forms = ["NOUN", "VERB", "ADP", "AUX"], 'aaaaaa,()「」"'
    return [
        Word(rng.choice(forms), rng.choice(tags), head[n], rng.choice(relations.split()))
        for n in range(size)
    ]


def test_any_dependencies_give_a_tree_over_their_words():
    rng = random.Random(1)
    for given in (random_words(rng) for _ in range(3000)):
        assert project(given).words() == [word.form for word in given], given


def test_every_subtree_of_a_projective_parse_is_a_phrase():
    def grow(places, head, found, spans):
        own = rng.choice(places)
        found[own] = Word("a", "NOUN", own if head is None else head, rng.choice(["obj", "nmod"]))
        spans.add((places.start, places.stop))
        for rest in (range(places.start, own), range(own + 1, places.stop)):
            while rest:
                size = rng.randint(1, len(rest))
                grow(rest[:size], own, found, spans)
                rest = rest[size:]

    rng = random.Random(2)
    for _ in range(300):
        found, spans = {}, set()
        grow(range(rng.randint(1, 12)), None, found, spans)
        bank = Treebank.from_trees([project([found[n] for n in sorted(found)])])
        assert spans <= {(begin, end) for begin, end, _ in bank.phrases[0].reshape(-1, 3).tolist()}


def test_a_parser_gets_asides_separately():
    def analyse(pieces):
        asked.extend(map("".join, pieces))
        return [[Word(form, "X", len(each) - 1, "dep") for form in each] for each in pieces]

    asked = []
    first, second = around_asides([list("ab(cd)e"), list("(f)")], analyse)
    assert asked == ["abe", "cd", "(f)"] and [word.form for word in second] == list("(f)")
    assert [word.head for word in first] == [6, 6, 1, 4, 1, 1, 6]


@pytest.mark.parametrize(("text", "segmented"), [("Geh zum Zug", False), ("Geh zu dem Zug", True)])
def test_a_contraction_is_written_as_the_text_has_it(write, text, segmented):
    rows = ["1 Geh _ VERB _ _ 0 root", "2-3 zum _ _ _ _ _ _", "2 zu _ ADP _ _ 4 case"]
    rows += ["3 dem _ DET _ _ 4 det", "4 Zug _ NOUN _ _ 1 obl"]
    path = write("a.conllu", "".join(f"{row} _ _\n".replace(" ", "\t") for row in rows))
    (tree,) = supplied_trees(path, [(0, text)], language("de"), segmented=segmented)
    assert tree.words() == text.split() and tree.children[1].label == "PP"

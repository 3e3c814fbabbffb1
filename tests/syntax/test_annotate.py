import dataclasses
import random
from typing import NamedTuple, get_args

import numpy as np
import pytest
from syntax.random_trees import PAPER, parse_tree, random_tree

from reorderlab.arrays import span_index
from reorderlab.languages.pair import language
from reorderlab.syntax.annotate import annotate
from reorderlab.syntax.settings import Scheme
from reorderlab.syntax.treebank import Treebank


def spans_of(annotation, row):
    columns = annotation.head_word, annotation.head_tag, annotation.label, annotation.constituent
    return list(zip(*(column[row] for column in columns), strict=True))


@pytest.mark.parametrize(
    ("i", "j", "word", "tag", "boundary", "neighbour"),
    [
        (1, 2, "金融", "NN", "NULL-NP-NN", "NULL-NP-NN"),
        (2, 3, "工作", "NN", "NP", "NP"),
        (2, 4, "取得", "VV", "NP-IP-NP", "NP-IP-AS"),
        (3, 4, "取得", "VV", "NP-IP-NP", "NN-IP-AS"),
    ],
)
def test_table_1_of_the_paper(i, j, word, tag, boundary, neighbour):
    treebank = Treebank.from_trees([parse_tree(PAPER)], language("zh").heads)
    for scheme, label in [("B-C-B", boundary), ("N-C-N", neighbour)]:
        assert spans_of(annotate(treebank, scheme), 0)[span_index(i - 1, j)][:3] == (
            word,
            tag,
            label,
        )


class Node(NamedTuple):
    label: str
    begin: int
    end: int
    head: int
    siblings: tuple


def nodes_of(tree, begin=0, siblings=("NULL", "NULL")):
    """In pre-order, so that higher nodes come first."""
    labels = ["NULL", *(child.label for child in tree.children), "NULL"]
    below, heads, end = [], [], begin
    for i, child in enumerate(tree.children):
        nodes = nodes_of(child, end, (labels[i], labels[i + 2]))
        below, heads, end = below + nodes, [*heads, nodes[0].head], nodes[0].end
    if not below:
        return [Node(tree.label, begin, begin + 1, begin, siblings)]
    head = heads[language("zh").heads.child(tree.label, tuple(labels[1:-1]))]
    return [Node(tree.label, begin, end, head, siblings), *below]


def figure_1(tree, begin, end, scheme):
    nodes, leaves = nodes_of(tree), tree.leaves()
    exact = [node for node in nodes if (node.begin, node.end) == (begin, end)]
    if exact:
        centre = exact[0]
        left, right = centre.siblings if scheme == "composite" else (None, None)
    else:
        centre = [node for node in nodes if node.begin <= begin and end <= node.end][-1]
        before = [node for node in nodes if centre.begin <= node.begin and node.end <= begin]
        after = [node for node in nodes if end <= node.begin and node.end <= centre.end]
        if scheme == "N-C-N":
            left = next((node.label for node in before if node.end == begin), "NULL")
            right = next((node.label for node in after if node.begin == end), "NULL")
        else:
            left = next((node.label for node in before if node.begin == centre.begin), "NULL")
            right = next((node.label for node in after if node.end == centre.end), "NULL")
    head = leaves[min(range(begin, end), key=lambda word: abs(word - centre.head))]
    parts = [centre.label] if scheme == "C" else [left, centre.label, right]
    hidden = (None, "NULL") if scheme == "B-C-B-no-null" else (None,)
    return head.word, head.label, "-".join(p for p in parts if p not in hidden), bool(exact)


@pytest.mark.parametrize("scheme", get_args(Scheme))
def test_the_kernel_equals_the_papers_algorithm(scheme):
    rng = random.Random(1)
    lengths = [rng.randrange(10) for _ in range(80)]
    trees = [random_tree(rng, list("abcdefghi"[:n])) if n else None for n in lengths]
    annotation = annotate(Treebank.from_trees(trees, language("zh").heads), scheme)
    assert len(set(annotation.label.vocabulary)) == len(annotation.label.vocabulary)
    for row, (tree, n) in enumerate(zip(trees, lengths, strict=True)):
        expected = [figure_1(tree, b, e, scheme) for e in range(n + 1) for b in range(e)]
        assert spans_of(annotation, row) == expected


def test_no_sentences():
    assert len(annotate(Treebank.from_trees([]), "B-C-B").label) == 0


def test_damaged_phrases_raise():
    treebank = Treebank.from_trees([parse_tree(PAPER)], language("zh").heads)
    for place in range(len(treebank.phrases.values)):
        for number in (-1, 99):
            values = np.array(treebank.phrases.values)
            values[place] = number
            damaged = dataclasses.replace(treebank, phrases=treebank.phrases.with_values(values))
            with pytest.raises(ValueError, match=r"tree|phrase"):
                annotate(damaged, "B-C-B")
